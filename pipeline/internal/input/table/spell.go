package table

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"sync"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// spelled is a cell as the file has it, and as it was read.
type spelled struct{ cell, read string }

// speller writes new values as a file writes its own. A cell's old text is the model. What that
// leaves open is taken from the column, and then from the file. Each result must read back as its value.
type speller struct {
	reader  *Reader
	samples func() (*samples, error)
	// lastDay spares a column of business dates the same work on every row.
	lastDay struct{ old, day, text string }
}

func newSpeller(ctx context.Context, r *Reader) *speller {
	return &speller{reader: r, samples: sync.OnceValues(func() (*samples, error) { return r.sample(ctx) })}
}

func (s *speller) spell(column int, old spelled, becomes string) (string, error) {
	kind := s.reader.cellKind(column)
	switch {
	case becomes == "":
		return "", nil
	case kind == number || kind == whole:
		return s.number(column, old, becomes)
	case kind == day:
		return s.day(column, old, calendar.Day(becomes))
	case kind == flag:
		return s.flag(column, old, becomes)
	case kind == code || kind == isin:
		return inCodesCase(becomes, old.cell), nil
	case kind == text && strings.HasSuffix(old.cell, old.read): // A guard before it stays.
		return strings.TrimSuffix(old.cell, old.read) + becomes, nil
	}
	return "", cannotSpell(becomes)
}

// cellKind takes a carried column for what it stands in for.
func (r *Reader) cellKind(column int) kind {
	if r.standIn(column, ContractSize) != nil {
		return number
	}
	return specs[r.Columns[column].Field].kind
}

func (r *Reader) standIn(column int, f Field) *Carried {
	for _, c := range r.standIns(f) {
		if c.at == column {
			return c
		}
	}
	return nil
}

func cannotSpell(becomes string) error {
	return problem.New("--own-layout cannot write "+problem.Clip(becomes)+" as this cell is spelled",
		"export the column in a plainer form, or run without --own-layout")
}

func inCodesCase(code, like string) string {
	if like == strings.ToLower(like) && like != strings.ToUpper(like) {
		return strings.ToLower(code)
	}
	return code
}

func (s *speller) number(column int, old spelled, becomes string) (string, error) {
	form, err := s.numberForm(column, old, becomes)
	if err != nil {
		return "", err
	}
	// 1.090 and 108,696 can be misread, where 1090 and 108,6960 cannot.
	ungrouped, longer := form, form
	ungrouped.Group = ""
	longer.Decimals = max(form.Decimals, value.Decimals(value.Trim(becomes))) + 1
	for _, f := range []value.NumberForm{form, ungrouped, longer} {
		if text := f.Spell(becomes); value.Trim(s.reader.readNumber(column, text, f.Mark)) == value.Trim(becomes) {
			return text, nil
		}
	}
	return "", cannotSpell(becomes)
}

func (s *speller) numberForm(column int, old spelled, becomes string) (value.NumberForm, error) {
	form := value.FormOf(old.cell, s.reader.readNumber(column, old.cell, 0))
	digits, fraction, _ := strings.Cut(strings.TrimPrefix(value.Trim(becomes), "-"), ".")
	lacksMark := form.Mark == 0 && fraction != ""
	lacksGroup := !form.ShowsGroup && len(digits) > 3
	if old.cell != "" && !lacksMark && !lacksGroup {
		return form, nil
	}
	seen, err := s.samples()
	if err != nil {
		return form, err
	}
	if first := seen.columns[column].first; old.cell == "" {
		form = value.FormOf(first.cell, first.read)
	}
	if long := seen.columns[column].long; !form.ShowsGroup {
		form.Group = value.FormOf(long.cell, long.read).Group
	}
	form.Mark = cmp.Or(form.Mark, seen.columns[column].mark, seen.mark)
	if form.Mark == 0 && fraction != "" {
		return form, problem.New("--own-layout has to write "+becomes+", and no number in the file shows its decimal mark",
			"pass --decimal-mark point or --decimal-mark comma")
	}
	return form, nil
}

// readNumber reads a cell of a column as the file would be read, had it shown this mark. It returns nothing for a fault.
func (r *Reader) readNumber(column int, cell string, mark value.Mark) string {
	if c := r.standIn(column, ContractSize); c != nil {
		row := Row{Cells: make([]string, column+1)}
		row.Cells[column] = cell
		return c.Reading(&row, ContractSize)
	}
	conventions := *r.cells[column].conventions
	conventions.mark = cmp.Or(mark, conventions.mark)
	number, _ := conventions.number(cell)
	return number
}

func (s *speller) day(column int, old spelled, day calendar.Day) (string, error) {
	if s.lastDay.old == old.cell && s.lastDay.day == string(day) {
		return s.lastDay.text, nil
	}
	models, err := s.dayModels(column, old)
	if err != nil {
		return "", err
	}
	fault := cannotSpell(string(day))
	for _, model := range models {
		for _, order := range []value.Order{value.DayFirst, value.MonthFirst} {
			text := value.SpellDay(day.Time(), model, order)
			if read, err := s.reader.cells[column].read(text); err == nil && read == string(day) {
				s.lastDay.old, s.lastDay.day, s.lastDay.text = old.cell, string(day), text
				return text, nil
			}
			if text != "" && needsOrder(text) {
				fault = problem.New("--own-layout has to write "+string(day)+", and the file does not show whether the day or the month comes first",
					"pass --date-order dmy or --date-order mdy")
			}
		}
	}
	return "", fault
}

// dayModels returns the cell itself or, for an empty one, the file's other dates.
func (s *speller) dayModels(column int, old spelled) ([]string, error) {
	if old.cell != "" {
		return []string{old.cell}, nil
	}
	seen, err := s.samples()
	if err != nil {
		return nil, err
	}
	models := []string{seen.columns[column].first.cell}
	for i, other := range seen.columns {
		if s.reader.cellKind(i).isDate() && !strings.Contains(other.first.cell, ":") {
			models = append(models, other.first.cell)
		}
	}
	return append(models, "2000-01-01"), nil
}

func (s *speller) flag(column int, old spelled, becomes string) (string, error) {
	seen, err := s.samples()
	if err != nil {
		return "", err
	}
	words := seen.columns[column].words
	if i := slices.IndexFunc(words, func(w spelled) bool { return w.read == becomes }); i >= 0 {
		return words[i].cell, nil
	}
	return value.SpellFlag(becomes, cmp.Or(old.cell, seen.columns[column].first.cell)), nil
}

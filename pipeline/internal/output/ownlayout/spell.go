package ownlayout

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"sync"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/notation"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// spelled is a cell as the file has it, and as it was read.
type spelled struct{ cell, read string }

// speller writes new values as a file writes its own. A cell's old text is the model. What that
// leaves open is taken from the column, and then from the file. Each result must read back as its value.
type speller struct {
	reader  *table.Reader
	samples func() (*samples, error)
	// lastDay spares a column of business dates the same work on every row.
	lastDay struct{ old, day, text string }
}

func newSpeller(ctx context.Context, r *table.Reader) *speller {
	return &speller{reader: r, samples: sync.OnceValues(func() (*samples, error) { return takeSamples(ctx, r) })}
}

func (s *speller) spell(column int, old spelled, becomes string) (string, error) {
	c := s.reader.All()[column]
	switch form := c.Field.Form(); {
	case becomes == "":
		return "", nil
	case c.Stated != nil && c.Stated.Values != nil:
		return firmsWord(c.Stated.Values, becomes)
	case c.Field.IsNumber():
		return s.number(column, old, becomes)
	case form == field.Day:
		return s.day(column, old, calendar.Day(becomes))
	case form == field.YesOrNo:
		return s.flag(column, old, becomes)
	case form == field.Code || form == field.ISINCode:
		return inCodesCase(becomes, old.cell), nil
	case form == field.Text && strings.HasSuffix(old.cell, old.read): // A guard before it stays.
		return strings.TrimSuffix(old.cell, old.read) + becomes, nil
	}
	return "", cannotSpell(becomes)
}

func firmsWord(words []layout.Word, ours string) (string, error) {
	for _, w := range words {
		if value.Trim(w.Ours) == value.Trim(ours) {
			return w.Theirs, nil
		}
	}
	return "", problem.New("--own-layout has to write "+problem.Clip(ours)+", and the layout's values have no word for it", "add yours there")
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
		if text := f.Spell(becomes); value.Trim(s.readNumber(column, text, f.Mark)) == value.Trim(becomes) {
			return text, nil
		}
	}
	return "", cannotSpell(becomes)
}

func (s *speller) numberForm(column int, old spelled, becomes string) (value.NumberForm, error) {
	form := value.FormOf(old.cell, s.readNumber(column, old.cell, 0))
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
			notation.MarkRemedy(s.reader.Layout.Origin))
	}
	return form, nil
}

// readNumber reads a cell of a column as the file would be read, had it shown this mark. It returns nothing for a fault.
func (s *speller) readNumber(column int, cell string, mark value.Mark) string {
	number, _ := s.reader.ReadCell(column, cell, mark)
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
			if read, err := s.reader.ReadCell(column, text, 0); err == nil && read == string(day) {
				s.lastDay.old, s.lastDay.day, s.lastDay.text = old.cell, string(day), text
				return text, nil
			}
			if text != "" && value.NeedsOrder(text) {
				fault = problem.New("--own-layout has to write "+string(day)+", and the file does not show whether the day or the month comes first",
					notation.OrderRemedy(s.reader.Layout.Origin))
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
		if s.reader.All()[i].Field.IsDate() && !strings.Contains(other.first.cell, ":") {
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

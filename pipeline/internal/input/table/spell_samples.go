package table

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"rfactor/pipeline/internal/value"
)

// samples show how a file spells what a single cell does not.
type samples struct {
	columns []columnSamples
	// mark is zero where nothing shows it.
	mark value.Mark
}

// columnSamples are a column's first sound cells of each sort.
type columnSamples struct {
	first spelled
	// long has four digits or more before the mark.
	long spelled
	mark value.Mark
	// words are one for yes and one for no.
	words []spelled
}

// sample reads the whole file.
func (r *Reader) sample(ctx context.Context) (*samples, error) {
	seen := &samples{columns: make([]columnSamples, len(r.Columns))}
	var carried evidence
	err := r.eachRecord(ctx, func(rec *record) error {
		for i, c := range r.Columns {
			if c.from < 0 || c.from >= len(rec.cells) {
				continue
			}
			cell := trim(rec.cells[c.from])
			if r.cellKind(i) != text {
				r.addSample(&seen.columns[i], i, cell)
			} else if c.Field == Unknown && len(cell) < value.MaxDigits {
				carried.addNumber(cell)
			}
		}
		return nil
	})
	seen.mark = r.markOf(seen.columns, carried)
	return seen, err
}

func (r *Reader) addSample(s *columnSamples, column int, cell string) {
	read, err := r.cells[column].read(cell)
	if r.Columns[column].Field == Unknown {
		read = r.readNumber(column, cell, 0)
	}
	if err != nil || read == "" {
		return
	}
	kept := func() spelled { return spelled{strings.Clone(cell), strings.Clone(read)} }
	if s.first.cell == "" {
		s.first = kept()
	}
	switch r.cellKind(column) {
	case number, whole:
		digits, _, _ := strings.Cut(strings.TrimPrefix(read, "-"), ".")
		if s.long.cell == "" && len(digits) > 3 {
			s.long = kept()
		}
		if s.mark == 0 && strings.ContainsAny(cell, ".,") {
			s.mark = value.FormOf(cell, read).Mark
		}
	case flag:
		if !slices.ContainsFunc(s.words, func(w spelled) bool { return w.read == read }) {
			s.words = append(s.words, kept())
		}
	default:
	}
}

// markOf goes by the known numbers, then by the flag, then by the carried ones. A file that is
// separated by commas, and shows no decimal comma, has points.
func (r *Reader) markOf(columns []columnSamples, carried evidence) value.Mark {
	var mark value.Mark
	for _, c := range columns {
		mark = cmp.Or(mark, c.mark)
	}
	conventions := r.cells[0].conventions
	mark = cmp.Or(mark, conventions.mark, decide(value.Point, value.Comma, carried.points, carried.commas, 0))
	if mark == 0 && conventions.lonePointIsDecimal {
		return value.Point
	}
	return mark
}

package ownlayout

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/table"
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

// takeSamples reads the whole file.
func takeSamples(ctx context.Context, r *table.Reader) (*samples, error) {
	seen := &samples{columns: make([]columnSamples, len(r.All()))}
	var carried value.Evidence
	err := r.Peek(ctx, func(rec *cells.Record) bool {
		for i, c := range r.All() {
			switch {
			case c.From < 0:
			case c.Field.Form() != field.Text:
				seen.columns[i].add(r, i, cells.Trim(rec.Cells[c.From]))
			case c.Field == field.Unknown && len(rec.Cells[c.From]) < value.MaxDigits:
				carried.AddNumber(cells.Trim(rec.Cells[c.From]))
			}
		}
		return true
	})
	seen.mark = markOf(r, seen.columns, carried)
	return seen, err
}

func (s *columnSamples) add(r *table.Reader, column int, cell string) {
	read, err := r.ReadCell(column, cell, 0)
	if err != nil || read == "" {
		return
	}
	kept := func() spelled { return spelled{strings.Clone(cell), strings.Clone(read)} }
	if s.first.cell == "" {
		s.first = kept()
	}
	switch f := r.All()[column].Field; {
	case f.IsNumber():
		digits, _, _ := strings.Cut(strings.TrimPrefix(read, "-"), ".")
		if s.long.cell == "" && len(digits) > 3 {
			s.long = kept()
		}
		if s.mark == 0 && strings.ContainsAny(cell, ".,") {
			s.mark = value.FormOf(cell, read).Mark
		}
	case f.Form() == field.YesOrNo:
		if !slices.ContainsFunc(s.words, func(w spelled) bool { return w.read == read }) {
			s.words = append(s.words, kept())
		}
	}
}

// markOf goes by the known numbers, then by the layout, then by the carried ones. A file that is
// separated by commas, and shows no decimal comma, has points.
func markOf(r *table.Reader, columns []columnSamples, carried value.Evidence) value.Mark {
	var mark value.Mark
	for _, c := range columns {
		mark = cmp.Or(mark, c.mark)
	}
	mark = cmp.Or(mark, r.Layout.DecimalMark, carried.Mark())
	if mark == 0 && r.LonePointIsDecimal() {
		return value.Point
	}
	return mark
}

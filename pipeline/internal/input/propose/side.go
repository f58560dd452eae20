package propose

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/propose/header"
	"rfactor/pipeline/internal/value"
)

// sideColumn is a column with a listed header, while it has shown nothing but marks for long and short.
type sideColumn struct {
	header string
	place  int
	marks  []string
}

// addSide adds a listed column that holds nothing but marks for long and short, in a table without signed quantities.
func (p *proposer) addSide(ctx context.Context) {
	quantity := cmp.Or(p.Layout.Column(field.Quantity), p.Layout.Column(field.Contracts))
	if quantity == nil || p.has(field.Side) || !p.schema.Has(field.Side) {
		return
	}
	sideOf := value.SideOf
	if quantity.Field == field.Contracts {
		sideOf = value.ExerciseSideOf
	}
	var columns []*sideColumn
	for _, h := range p.once(slices.Concat(p.listedFor(field.Side), p.carriedWhere(header.IsSideIfMarked))) {
		columns = append(columns, &sideColumn{header: h, place: p.placeOf(h)})
	}
	if len(columns) == 0 {
		return
	}
	quantityAt := p.placeOf(quantity.Header)
	p.scan(ctx, func(rec *cells.Record) bool {
		columns = slices.DeleteFunc(columns, func(c *sideColumn) bool { return !c.takes(rec.Text(c.place), sideOf) })
		if value.IsBelowZero(rec.Text(quantityAt)) || disagree(columns, rec, sideOf) {
			columns = nil
		}
		return len(columns) > 0
	})
	for _, c := range columns {
		if words, isClear := c.words(sideOf); isClear {
			p.Layout.Set(layout.Column{Field: field.Side, Source: layout.Source{Header: c.header}, Values: words, Keep: true})
			return
		}
	}
}

// takes notes a cell, and reports whether it is a mark.
func (c *sideColumn) takes(cell string, sideOf func(string) value.Side) bool {
	const mostMarks = 12
	if cell == "" || slices.Contains(c.marks, cell) {
		return true
	}
	c.marks = append(c.marks, strings.Clone(cell))
	isMark := sideOf(cell) != 0 || value.MayMarkLong(cell) || value.IsShortSign(cell)
	return isMark && len(c.marks) <= mostMarks
}

func disagree(columns []*sideColumn, rec *cells.Record, sideOf func(string) value.Side) bool {
	if len(columns) < 2 {
		return false
	}
	says := func(side value.Side) bool {
		return slices.ContainsFunc(columns, func(c *sideColumn) bool { return sideOf(rec.Text(c.place)) == side })
	}
	return says(value.Long) && says(value.Short)
}

// words returns the layout's values, if the column has marks that are not known by themselves.
// Under a header like Type, a lone letter for short is not clear without a mark for long.
func (c *sideColumn) words(sideOf func(string) value.Side) (words []layout.Word, isClear bool) {
	isShort := func(mark string) bool { return sideOf(mark) == value.Short }
	spellsShortOut := slices.ContainsFunc(c.marks, func(mark string) bool { return isShort(mark) && len(mark) > 1 })
	isClear = header.IsListedFor(field.Side, c.header) || value.MarksLong(c.marks, sideOf) || spellsShortOut
	isClear = isClear && value.HoldsOnlyMarks(c.marks, sideOf)
	if !slices.ContainsFunc(c.marks, func(mark string) bool { return sideOf(mark) == 0 }) {
		return nil, isClear
	}
	for _, mark := range c.marks {
		word := layout.Word{Theirs: mark, Ours: "long"}
		if isShort(mark) {
			word.Ours = "short"
		}
		isListed := slices.ContainsFunc(words, func(w layout.Word) bool { return layout.Fold(w.Theirs) == layout.Fold(mark) })
		if !isListed && !value.IsShortSign(mark) { // A dash may as well be a blank, so it is refused where it matters.
			words = append(words, word)
		}
	}
	return words, isClear && slices.ContainsFunc(c.marks, isShort)
}

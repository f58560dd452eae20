package intake

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/productcode"
	"rfactor/pipeline/internal/input/propose/header"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// Hints settle what a file leaves open, as the flags of the same names give them.
type Hints struct {
	Columns     []string `json:"columns"`
	DecimalMark string   `json:"decimal_mark"`
	DateOrder   string   `json:"date_order"`
	// ProductCodes are a firm's own codes, each as THEIRS=EUREX.
	ProductCodes []string `json:"product_codes,omitempty"`
	// Layouts are paths, which a run folder does not record. It keeps the layouts themselves.
	Layouts []string `json:"-"`
}

// ignoreHint stands for a field in a --column that says that a header means nothing.
const ignoreHint = "ignore"

// NewGuide reads the hints and their layout files, and names all their faults at once.
func NewGuide(ctx context.Context, h Hints) (Guide, error) {
	g := Guide{hints: h}
	var problems problem.List
	for _, hint := range h.Columns {
		_ = problems.Collect(g.addColumn(hint)) // It can only be bad input.
	}
	var err error
	g.amendments.DecimalMark, err = value.MarkNamed(h.DecimalMark)
	if err != nil {
		problems.Add(problem.In("--decimal-mark").With(h.DecimalMark).Because(err))
	}
	g.amendments.DateOrder, err = value.OrderNamed(h.DateOrder)
	if err != nil {
		problems.Add(problem.In("--date-order").With(h.DateOrder).Because(err))
	}
	g.codes, err = productcode.Parse(h.ProductCodes)
	_ = problems.Collect(err) // It can only be bad input.
	for _, path := range h.Layouts {
		if failure := problems.Collect(g.addLayout(ctx, path)); failure != nil {
			return g, failure
		}
	}
	return g, problems.Err()
}

func (g *Guide) addColumn(hint string) error {
	name, header, _ := strings.Cut(hint, "=")
	flags := &g.amendments.Columns
	switch f := field.Named(name); {
	case strings.TrimSpace(header) == "", f == field.Unknown && value.Name(name) != ignoreHint:
		return problem.In("--column").With(hint).Problem("not one of our columns and a header", `write it like strike="My header"`)
	case f == field.Unknown:
		flags.Ignored = append(flags.Ignored, value.HeaderName(header))
	default:
		flags.Headers[f] = append(flags.Headers[f], value.HeaderName(header))
	}
	return nil
}

// addLayout takes a file that is given twice as one.
func (g *Guide) addLayout(ctx context.Context, path string) error {
	l, err := layout.Load(ctx, path)
	if err != nil {
		return err
	}
	if !slices.ContainsFunc(g.Layouts, func(other *layout.Layout) bool { return bytes.Equal(other.Origin.Bytes, l.Origin.Bytes) }) {
		g.Layouts = append(g.Layouts, l)
	}
	return nil
}

// Ignoring returns only the hints that set a column aside. They hold for a run's output too.
func (h Hints) Ignoring() Hints {
	var kept Hints
	for _, hint := range h.Columns {
		if name, _, _ := strings.Cut(hint, "="); value.Name(name) == ignoreHint {
			kept.Columns = append(kept.Columns, hint)
		}
	}
	return kept
}

// CheckCodes reports a --product-code that makes no sense beside the named products.
func (g Guide) CheckCodes(types productcode.Types) error { return g.codes.Check(types) }

// CheckUsed reports a --column that had no effect: its header is in none of the tables, or only in one whose layout says otherwise.
func (g Guide) CheckUsed(tables ...*Table) error {
	var problems problem.List
	for _, hint := range g.hints.Columns {
		name, wanted, _ := strings.Cut(hint, "=")
		having := slices.DeleteFunc(slices.Clone(tables), func(t *Table) bool { return header.Find(t.Grid.Headers, wanted) == "" })
		place := problem.In("--column").With(hint)
		switch {
		case len(having) == 0:
			problems.Add(place.Problem("no input has this header", "spell it as the file does"))
		case !slices.ContainsFunc(having, func(t *Table) bool { return t.Layout.Origin.IsProposed || t.reads(wanted, field.Named(name)) }):
			problems.Add(place.Problem("the file with this header has a layout, which no flag amends", "say it in "+having[0].Layout.Origin.File.Path+", and leave out the flag"))
		}
	}
	return problems.Err()
}

// reads reports whether the layout gives a header to a field, or for field.Unknown to none.
func (t *Table) reads(wanted string, f field.Field) bool {
	if f == field.Unknown {
		return header.Find(t.Layout.Headers(), wanted) == ""
	}
	c := t.Layout.Column(f)
	return c != nil && header.Find(c.Headers(), wanted) != ""
}

// CheckServes reports layouts of which none has served any of the tables.
func (g Guide) CheckServes(tables ...*Table) error {
	var problems problem.List
	if slices.ContainsFunc(tables, func(t *Table) bool { return t.Proposal == nil }) {
		return nil
	}
	for _, l := range g.Layouts {
		for _, t := range tables {
			problems.Add(misfit(l, t.Grid))
		}
	}
	return problems.Err()
}

// CheckKinds reports a layout that seems to be for the wrong kind of table. None of its own kind is among
// the tables, it fits one that has no layout, and it reads a column there that the proposal passes over.
func (g Guide) CheckKinds(tables ...*Table) error {
	var problems problem.List
	for _, l := range g.Layouts {
		if slices.ContainsFunc(tables, func(t *Table) bool { return t.Layout.For == l.For }) {
			continue
		}
		for _, t := range tables {
			if t.Proposal != nil && len(l.Lacking(t.Grid.Headers)) == 0 && len(t.Layout.Unread(l.Headers())) > 0 {
				problems.Add(l.Place().Problem(fmt.Sprintf("the layout is for %s, yet fits %s, which would be read without it", l.For, t.File().Path),
					"write for: "+t.Layout.For+", or leave the layout out"))
			}
		}
	}
	return problems.Err()
}

// Package draft turns a proposal into a layout file that a person can check. Each line has sample
// values beside it, and each doubt is a FILL_IN with its candidates. It goes by the content too,
// since nothing is read by its guesses until a person has looked at them.
package draft

import (
	"context"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/propose"
	"rfactor/pipeline/internal/problem"
)

// StandardSizes has the standard contract size of each product code in a series file. It is nil without one.
type StandardSizes map[string]string

// Draft is a layout file.
type Draft struct {
	Text []byte
	// Gaps are the keys that are still to be filled in.
	Gaps []string
}

// drafter works on a layout in which each gap has its likeliest candidate, so that the rows can be read and show the further gaps.
type drafter struct {
	proposal *propose.Proposal
	schema   layout.Schema
	listed   StandardSizes
	layout   *layout.Layout
	notes    layout.Notes
	// sample is the proposal's. Once the rows have been read, it is without the totals.
	sample propose.Sample
	// open has the candidates of each field whose header is to be filled in. gaps are all the keys that have a FILL_IN.
	open map[field.Field][]string
	gaps []string
	// unsettled are the changes that would keep the rows from being read, and so come last.
	unsettled []func()
}

// Of returns the draft for a proposal.
func Of(ctx context.Context, p *propose.Proposal, schema layout.Schema, listed StandardSizes) (Draft, error) {
	l := *p.Layout
	l.Columns, l.Series = slices.Clone(l.Columns), slices.Clone(l.Series)
	d := &drafter{proposal: p, schema: schema, listed: listed, layout: &l, sample: p.Sample, open: map[field.Field][]string{}}
	d.findProduct()
	d.findColumns()
	d.findEmptyWords()
	if err := d.tryOnRows(ctx); err != nil {
		return Draft{}, err
	}
	d.suggestOptional()
	return d.finish(), nil
}

func (d *drafter) finish() Draft {
	for _, change := range d.unsettled {
		change()
	}
	for _, f := range slices.Sorted(maps.Keys(d.open)) {
		d.layout.Set(layout.Under(f, layout.Gap))
		for _, header := range d.open[f] {
			d.remark(f.String(), "  candidate: "+problem.Clip(header)+"   ("+d.samples(header)+")")
		}
	}
	order := slices.Concat(d.schema.Fields, d.schema.Kept)
	slices.SortStableFunc(d.layout.Columns, func(a, b layout.Column) int { return slices.Index(order, a.Field) - slices.Index(order, b.Field) })
	d.layout.Carry = append([]string{}, d.layout.Unread(d.proposal.Grid.Headers)...)
	d.notes.Samples = d.samples
	d.notes.Heading = []string{"What each column of " + filepath.Base(d.proposal.Grid.Source.File.Path) + " is. Check each line against the values beside it."}
	if len(d.gaps) > 0 {
		d.notes.Heading = append(d.notes.Heading, "The line above each open key says what it needs. A header that you fill in may stay under carry.")
	}
	return Draft{Text: d.layout.Text(d.notes), Gaps: d.gaps}
}

// samples returns the first few distinct cells under a header.
func (d *drafter) samples(header string) string {
	const shown, longest = 3, 32
	cells := d.cells(header)
	if len(cells) == 0 {
		return "(empty)"
	}
	clip := func(cell string) string { return problem.ClipTo(cell, longest) }
	return strings.Join(problem.FirstFew(cells, shown, clip), " | ")
}

func (d *drafter) cells(header string) []string { return d.sample.Cells(header) }

func (d *drafter) has(f field.Field) bool {
	_, isOpen := d.open[f]
	return isOpen || d.layout.Gives(f)
}

// unused returns the headers from which no value is read yet. Names and classes may be more than that.
func (d *drafter) unused() []string {
	var used []string
	for _, c := range d.layout.Columns {
		if !slices.Contains([]field.Field{field.Name, field.AssetClass, field.ExpiryDay}, c.Field) {
			used = append(used, c.Headers()...)
		}
	}
	return layout.Without(d.proposal.Grid.Headers, slices.Concat(used, d.proposal.Ignored))
}

func (d *drafter) remark(key, text string) {
	d.notes.Remarks = append(d.notes.Remarks, layout.Remark{Key: key, Text: text})
}

// gap notes that a key has a FILL_IN, and reports whether it is the first there.
func (d *drafter) gap(key, question string) (isFirst bool) {
	if slices.Contains(d.gaps, key) {
		return false
	}
	d.gaps = append(d.gaps, key)
	d.remark(key, question)
	return true
}

// ask leaves a field's header to be filled in.
func (d *drafter) ask(f field.Field, question string, candidates []string) {
	const most = 6
	if d.gap(f.String(), question) {
		d.open[f] = candidates[:min(len(candidates), most)]
	}
}

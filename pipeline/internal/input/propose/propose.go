// Package propose makes a layout for a table that has none. With the packages below it, it is the only code that guesses.
//
// Only a listed header gives a column that can change a figure. What a header or a column's content merely
// resembles is for package doubt, which may warn or refuse, and for package draft, which asks a person.
package propose

import (
	"cmp"
	"context"
	"slices"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/propose/header"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/format"
	"rfactor/pipeline/internal/value"
)

// Amendments are what flags say of every table that has no layout.
type Amendments struct {
	Columns     header.Flags
	DecimalMark value.Mark
	DateOrder   value.Order
}

// Proposal is a layout for one table.
type Proposal struct {
	Layout *layout.Layout
	Grid   *cells.Grid
	// Known names a known export, such as "degiro".
	Known  string
	Sample Sample
	// Ignored are the headers that a flag sets aside.
	Ignored []string
	// Rivals are the headers of each field that has several, of which none is surer than the others.
	Rivals map[field.Field][]string
	// Faults are those of the header.
	Faults problem.List
}

// proposer builds a Proposal.
type proposer struct {
	Proposal
	schema  layout.Schema
	rules   format.Rules
	matcher header.Matcher
	headers []string
	// err is a failure of the system while the rows were looked at.
	err error
}

// For proposes a layout for the table in a source.
func For(ctx context.Context, src *source.Source, schema layout.Schema, a Amendments, rules format.Rules) (*Proposal, error) {
	p := &proposer{schema: schema, rules: rules, matcher: header.NewMatcher(schema, a.Columns)}
	p.Rivals = map[field.Field][]string{}
	var err error
	p.Grid, err = cells.Find(ctx, src, cells.Search{Score: p.matcher.Score, Suits: p.suits})
	if err != nil {
		return nil, err
	}
	p.headers = p.Grid.Headers
	p.Sample, err = takeSample(ctx, p.Grid)
	if err != nil {
		return nil, err
	}
	p.Layout = &layout.Layout{For: schema.Kind, Origin: layout.Origin{IsProposed: true}}
	p.addNamedColumns(ctx)
	if err := p.addSeriesColumns(ctx); err != nil {
		return nil, err
	}
	p.addKeptColumns(ctx)
	p.skipRecordMarks()
	p.Layout.Carry = append([]string{}, p.Layout.Unread(p.headers)...)
	if len(p.Grid.OtherSheets) > 0 {
		p.Layout.Sheet = p.Grid.Source.Sheet().Name
	}
	p.addConventions(ctx, a)
	p.Ignored = slices.DeleteFunc(slices.Clone(p.headers), func(h string) bool { return !p.matcher.Ignores(h) })
	return &p.Proposal, p.err
}

// suits reports whether a sheet has the required columns. A sheet of series has those of
// positions too, so it counts as positions only with an account or a quantity.
func (p *proposer) suits(headers []string) bool {
	has := func(m header.Matcher, f field.Field) bool {
		return slices.ContainsFunc(headers, func(h string) bool { return m.Match(h).Field == f })
	}
	_, inParts := header.ExpiryParts(headers)
	_, isSure := p.matcher.Score(headers)
	lacks := func(f field.Field) bool { return !has(p.matcher, f) && (f != field.Expiry || !inParts) }
	if !isSure && (p.schema.Required == nil || slices.ContainsFunc(p.schema.Required, lacks)) {
		return false
	}
	if p.schema.Kind != layout.Positions.Kind {
		return true
	}
	_, listsSeries := header.NewMatcher(layout.Series, header.Flags{}).Score(headers)
	holds := func(f field.Field) bool { return has(p.matcher, f) }
	return !listsSeries || slices.ContainsFunc([]field.Field{field.Account, field.Quantity, field.Long, field.Short}, holds)
}

func (p *proposer) has(f field.Field) bool { return p.Layout.Column(f) != nil }

// carried returns the headers that no field has taken the place of, but for those that a flag ignores.
func (p *proposer) carried() []string {
	var taken []string
	for _, c := range p.Layout.Columns {
		if !c.Keep && !p.schema.Keeps(c.Field) && c.Joined == nil {
			taken = append(taken, c.Source.Headers()...)
		}
	}
	return slices.DeleteFunc(layout.Without(p.headers, taken), p.matcher.Ignores)
}

// scan visits the whole rows of the file until told to stop.
func (p *proposer) scan(ctx context.Context, visit func(*cells.Record) (more bool)) {
	err := p.Grid.Peek(ctx, func(rec *cells.Record) bool { return len(rec.Cells) < len(p.headers) || visit(rec) })
	p.err = cmp.Or(p.err, err)
}

func (p *proposer) placeOf(header string) int { return slices.Index(p.headers, header) }

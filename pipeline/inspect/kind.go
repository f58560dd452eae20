package inspect

import (
	"context"
	"math"
	"regexp"
	"slices"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/input/terms"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// tableKind is a kind of table that a file may hold.
type tableKind struct {
	schema layout.Schema
	// marks are the fields that only this kind has.
	marks []field.Field
	// isSuggestedBy reports whether headers that give no field speak for the kind.
	isSuggestedBy func(headers []string) bool
	// isRare says that a file is taken for the kind only where its headers suggest that, since nearly any would fit.
	isRare bool
	// read is the run's own pass.
	read func(context.Context, *read.Pass, *intake.Table) error
}

// kinds are in the order that settles a tie.
var kinds = []tableKind{
	{
		schema: layout.Positions, marks: []field.Field{field.Account, field.Quantity, field.Long, field.Short},
		isSuggestedBy: hasHeader(`account|konto|fund|fonds|portfolio|depot|position|bestand|quantity|qty|quantit|compte|conto|nominal|mktval|marketvalue|kurswert`, `^order|^auftrag`),
		read:          forFaults((*read.Pass).Positions),
	},
	{schema: layout.Series, marks: []field.Field{field.OpenInterest}, read: forFaults((*read.Pass).Series)},
	// No share is wanted, since a run reads only the rows of its own shares and day.
	{
		schema: layout.Prices, marks: []field.Field{field.ClosingPrice},
		isSuggestedBy: hasHeader(`^(id)?isin$`, `exp|matur|verfall|strike|basis|quantit|qty|bestand|anzahl|position|product|produkt|symbol`),
		read: func(ctx context.Context, p *read.Pass, t *intake.Table) error {
			_, err := p.Closes(ctx, t, nil)
			return err
		},
	},
	{
		schema: layout.Orders, isRare: true, isSuggestedBy: hasHeader(`^order|^auftrag|^limit(price|preis)?$`, `^trade(id|date)|^long|^short|mktval|marketvalue`),
		read: forFaults((*read.Pass).Orders),
	},
	{schema: layout.Delivery, marks: []field.Field{field.DeliverableShares}, read: forFaults((*read.Pass).Deliveries)},
	{
		schema: layout.FairValues, isSuggestedBy: hasHeader(`^fair(value|valueprice|erwert)$`, `quantity|qty|^long|^short|bestand`),
		read: forFaults((*read.Pass).FairValues),
	},
	{
		schema: layout.Exercises, isSuggestedBy: hasHeader(`^exercise(d|id|date)?$|^ausuebung$`, `^long|^short|^net`),
		read: func(ctx context.Context, p *read.Pass, t *intake.Table) error {
			return t.Each(ctx, p.Problems(), func(row *table.Row) error {
				terms.Contracts(row)
				row.Report(p.Problems())
				return nil
			})
		},
	},
}

// forFaults makes a pass drop what it has read, since only its faults and warnings are shown.
func forFaults[T any](pass func(*read.Pass, context.Context, *intake.Table) (T, error)) func(context.Context, *read.Pass, *intake.Table) error {
	return func(ctx context.Context, p *read.Pass, t *intake.Table) error {
		_, err := pass(p, ctx, t)
		return err
	}
}

// hasHeader returns a test for a header that matches one pattern, in a file with none that matches another.
func hasHeader(wanted, unless string) func([]string) bool {
	matches := func(headers []string, pattern string) bool {
		re := regexp.MustCompile(pattern)
		return slices.ContainsFunc(headers, func(h string) bool { return re.MatchString(value.Name(h)) })
	}
	return func(headers []string) bool { return matches(headers, wanted) && !matches(headers, unless) }
}

func kindsFor(name string) ([]tableKind, error) {
	if name == "" {
		return kinds, nil
	}
	for _, k := range kinds {
		if value.Name(k.schema.Kind) == value.Name(name) {
			return []tableKind{k}, nil
		}
	}
	return nil, problem.In("--as").With(name).Problem("unknown", "give "+layout.KindNames())
}

// fit counts the columns that are understood, less the faults. A mark of the kind counts for several, and a header that suggests it for more.
func (o *opened) fit() int {
	const markWeight = 3
	fit := -o.faults.Count()
	for _, c := range o.reader.Columns {
		if c.Field != field.Unknown && c.InFile() {
			fit++
		}
	}
	switch {
	case o.kind.isSuggestedBy != nil && o.kind.isSuggestedBy(o.reader.Grid.Headers):
		return fit + 2*markWeight
	case slices.ContainsFunc(o.kind.marks, o.reader.Has):
		return fit + markWeight
	case o.kind.isRare:
		return math.MinInt
	}
	return fit
}

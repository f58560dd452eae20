package inspect

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// kind is a kind of file, named as run's flag for it.
type kind struct {
	name   string
	schema table.Schema
	// marks are the fields that only this kind has, and word a header that only it has.
	marks []table.Field
	word  *regexp.Regexp
	// read is the run's own pass.
	read func(context.Context, *read.Pass, *table.Reader) error
}

// kinds are in the order that settles a tie.
var kinds = []kind{
	{
		name: "positions", schema: table.Positions, marks: []table.Field{table.Account, table.Quantity, table.Long, table.Short},
		read: passOf((*read.Pass).Positions),
	},
	{name: "series", schema: table.Series, marks: []table.Field{table.OpenInterest}, read: passOf((*read.Pass).Series)},
	{name: "prices", schema: table.Prices, marks: []table.Field{table.ClosingPrice}, read: readPrices},
	{name: "orders", schema: table.Orders, word: regexp.MustCompile(`order|auftrag|limit`), read: passOf((*read.Pass).Orders)},
	{name: "delivery", schema: table.Delivery, marks: []table.Field{table.DeliverableShares}, read: passOf((*read.Pass).Deliveries)},
	{name: "fair-values", schema: table.FairValues, word: regexp.MustCompile(`^fair`), read: passOf((*read.Pass).FairValues)},
}

func passOf[T any](pass func(*read.Pass, context.Context, *table.Reader) (T, error)) func(context.Context, *read.Pass, *table.Reader) error {
	return func(ctx context.Context, p *read.Pass, r *table.Reader) error {
		_, err := pass(p, ctx, r)
		return err
	}
}

// readPrices wants no share, since a run reads only the rows of its own shares and day.
func readPrices(ctx context.Context, p *read.Pass, r *table.Reader) error {
	_, err := p.Closes(ctx, r, nil)
	return err
}

func kindsFor(name string) ([]kind, error) {
	if name == "" {
		return kinds, nil
	}
	var names []string
	for _, k := range kinds {
		if value.Name(k.name) == value.Name(name) {
			return []kind{k}, nil
		}
		names = append(names, k.name)
	}
	return nil, problem.In("--as").With(name).Problem("unknown", "give "+strings.Join(names, ", "))
}

// fit counts the columns that are understood, less the faults. A mark of the kind counts for several.
func (o *opened) fit() int {
	const markWeight = 3
	fit := -o.faults.Count()
	hasWord := false
	for _, use := range o.reader.Uses() {
		fit += len(use.Fields)
		hasWord = hasWord || o.kind.word != nil && o.kind.word.MatchString(value.Name(use.Header))
	}
	switch {
	case hasWord:
		return fit + 2*markWeight
	case slices.ContainsFunc(o.kind.marks, o.reader.Has):
		return fit + markWeight
	}
	return fit
}

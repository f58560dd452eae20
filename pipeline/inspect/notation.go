package inspect

import (
	"cmp"
	"context"
	"slices"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/lazy"
	"rfactor/pipeline/internal/value"
)

// notation is a file's decimal mark and date order, in words.
type notation struct{ mark, order string }

// notationOf returns what the layout states, or else what the file shows.
func notationOf(ctx context.Context, r *table.Reader) (notation, error) {
	seen, err := r.Evidence()
	if err != nil {
		return notation{}, err
	}
	mark := cmp.Or(r.Layout.DecimalMark, seen.Mark())
	if mark == 0 && r.LonePointIsDecimal() && seen.Commas == 0 {
		mark = value.Point
	}
	unsettled := "not shown by any number"
	if seen.Points > 0 && seen.Commas > 0 {
		unsettled = "mixed, with no clear majority"
	}
	n := notation{mark: cmp.Or(mark.String(), unsettled), order: cmp.Or(r.Layout.DateOrder, seen.Order()).String()}
	if n.order != "" {
		return n, nil
	}
	isDotted, err := hasDottedDate(ctx, r)
	switch {
	case !isDotted:
		n.order = "not shown by any date"
	case seen.DayFirst+seen.MonthFirst+seen.OpenDates > 0:
		n.order = "dmy in the dates with points, and not settled in the others"
	default:
		n.order = "dmy (points put the day first)"
	}
	return n, err
}

var dottedDate = lazy.Regexp(`^\d\d?\. ?\d\d?\.`)

// hasDottedDate reports whether a date that is read is spelled like 18.09.2015. That is no evidence for a date with slashes.
func hasDottedDate(ctx context.Context, r *table.Reader) (found bool, err error) {
	var columns []int
	for _, c := range r.Layout.Columns {
		for at, header := range r.Grid.Headers {
			if c.Field.IsDate() && layout.Has(c.Headers(), header) {
				columns = append(columns, at)
			}
		}
	}
	err = r.Peek(ctx, func(rec *cells.Record) bool {
		found = slices.ContainsFunc(columns, func(at int) bool { return dottedDate().MatchString(rec.Text(at)) && value.DaysIn(rec.Text(at)) != nil })
		return !found
	})
	return found, err
}

package pipeline

import (
	"context"
	"errors"
	"iter"
	"slices"
	"strings"

	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/table"
)

var errEnough = errors.New("no more rows wanted")

// pairColumns returns, for each stored column, the replay's column or -1. Only
// the stored file's columns count, since a later release may write more.
func (v *verifying) pairColumns(name string, stored, replayed *table.Reader) []int {
	if stored.HeaderLine() != 1 {
		v.found.Add(v.Place(name).Problem("lines stand above its header", notAsRun))
	}
	twins, unpaired := make([]int, len(stored.Columns)), replayed.Names()
	for i, c := range stored.Columns {
		switch twins[i] = slices.Index(replayed.Names(), c.Name); {
		case !c.InFile():
			twins[i] = -1
		case twins[i] < 0:
			v.found.Add(v.Place(name).With(c.Name).Problem("the replay gives no such column", notAsRun))
		default:
			unpaired = slices.DeleteFunc(unpaired, func(other string) bool { return other == c.Name })
		}
	}
	if len(unpaired) > 0 {
		v.notes = append(v.notes, problem.Printable(name+" lacks columns that this release writes: "+strings.Join(unpaired, ", ")))
	}
	return twins
}

// compareRows compares a stored result with the replayed one, row by row and by value.
func compareRows(ctx context.Context, file problem.Place, stored, replayed *table.Reader, twins []int, found *problem.List) error {
	var replayErr error
	next, stop := iter.Pull(func(yield func(*table.Row) bool) {
		replayErr = replayed.Each(ctx, found, func(row *table.Row) error {
			if !yield(row) {
				return errEnough
			}
			return nil
		})
	})
	defer stop()
	err := stored.Each(ctx, found, func(row *table.Row) error {
		file.Line = row.Line
		twin, ok := next()
		if !ok {
			return file.Problem("the replay gives no such row", notAsRun)
		}
		for i, c := range stored.Columns {
			if twins[i] >= 0 && !c.Same(row.Cells[i], twin.Cells[twins[i]]) {
				place := file.With(row.Cells[i])
				place.Column = c.Name
				found.Add(place.Problem("the replay gives "+problem.Quote(twin.Cells[twins[i]]), notAsRun))
			}
		}
		return nil
	})
	if _, more := next(); more && err == nil {
		found.Add(file.Problem("the replay gives more rows than the file has", notAsRun))
	}
	return errors.Join(err, replayErr)
}

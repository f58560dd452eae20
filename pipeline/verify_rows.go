package pipeline

import (
	"context"
	"errors"
	"iter"
	"slices"

	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/table"
)

var errEnough = errors.New("no more rows wanted")

// compareRows compares a stored result with the replayed one, row by row and by
// value. It looks at the stored file's columns alone, since a later release may
// write more.
func compareRows(ctx context.Context, file problem.Place, stored, replayed *table.Reader, found *problem.List) error {
	twins := make([]int, len(stored.Columns))
	for i, c := range stored.Columns {
		if twins[i] = slices.Index(replayed.Names(), c.Name); twins[i] < 0 && c.InFile() {
			found.Add(file.With(c.Name).Problem("the replay gives no such column", notAsRun))
		}
	}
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
			if c.InFile() && twins[i] >= 0 && !c.Same(row.Cells[i], twin.Cells[twins[i]]) {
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

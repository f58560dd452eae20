package replay

import (
	"context"
	"errors"
	"iter"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
)

var errEnough = errors.New("no more rows wanted")

// pairColumns returns, for each stored column, the replay's column or -1. Only
// the stored file's columns count, since a later release may write more.
func (a *audit) pairColumns(name string, stored, replayed *table.Reader) []int {
	if stored.HeaderLine() != 1 {
		a.differs(a.Place(name), "lines stand above its header")
	}
	twins := make([]int, len(stored.Columns))
	unpaired := replayed.Names()
	for i, c := range stored.Columns {
		twins[i] = slices.Index(replayed.Names(), c.Name)
		switch {
		case !c.InFile():
			twins[i] = -1
		case twins[i] < 0:
			a.differs(a.Place(name).With(c.Name), "the replay gives no such column")
		default:
			unpaired = slices.DeleteFunc(unpaired, func(other string) bool { return other == c.Name })
		}
	}
	if len(unpaired) > 0 {
		a.notes = append(a.notes, problem.Printable(name+" lacks columns that this release writes: "+strings.Join(unpaired, ", ")))
	}
	return twins
}

// compareRows compares a stored result with the replayed one, row by row and by value.
func (a *audit) compareRows(ctx context.Context, name string, stored, replayed *table.Reader) error {
	twins := a.pairColumns(name, stored, replayed)
	var replayErr error
	next, stop := iter.Pull(func(yield func(*table.Row) bool) {
		replayErr = replayed.Each(ctx, &a.found, func(row *table.Row) error {
			if !yield(row) {
				return errEnough
			}
			return nil
		})
	})
	defer stop()
	line := a.Place(name)
	err := stored.Each(ctx, &a.found, func(row *table.Row) error {
		line.Line = row.Line
		twin, ok := next()
		if !ok {
			return line.Problem("the replay gives no such row", a.verdict)
		}
		for i, c := range stored.Columns {
			if twins[i] >= 0 && !c.Same(row.Cells[i], twin.Cells[twins[i]]) {
				cell := line.With(row.Cells[i])
				cell.Column = c.Name
				a.differs(cell, "the replay gives "+problem.Quote(twin.Cells[twins[i]]))
			}
		}
		return nil
	})
	if _, more := next(); more && err == nil {
		a.differs(line, "the replay gives more rows than the file has")
	}
	return errors.Join(err, replayErr)
}

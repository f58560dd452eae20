package output

import (
	"context"
	"errors"
	"io"

	"golang.org/x/sync/errgroup"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/output/ownlayout"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
)

var errOtherReading = errors.New("--own-layout read the export differently the second time")

// CheckOwnLayout refuses the exports that cannot be written as they came, before any is read.
func CheckOwnLayout(in read.Inputs) error {
	written := []*source.Source{in.Sources[folder.SeriesRole], in.Sources[folder.PositionsRole]}
	for _, book := range in.Books {
		written = append(written, book.Source)
	}
	var problems problem.List
	for _, src := range written {
		if src != nil && src.Workbook() {
			problems.Add(src.Place(0).Problem("a workbook, which --own-layout cannot write", "save the sheet as CSV, or run without --own-layout"))
		}
	}
	return problems.Err()
}

// WriteOwnLayout writes the adjusted exports as they came, if the manifest lists them, by a second pass over each.
func (r Results) WriteOwnLayout(ctx context.Context, draft *folder.Draft) error {
	writers := map[string]func(io.Writer) error{
		folder.OwnLayoutFile(folder.SeriesRole, ""): func(w io.Writer) error {
			return rewrite(ctx, w, r.Night.ExDay, r.Exports.Table(folder.SeriesRole).Reader, r.Exports.Series, seriesToExDay(r.Night))
		},
	}
	for _, f := range r.Exports.PositionFiles {
		writers[folder.OwnLayoutFile(folder.PositionsRole, f.Book)] = func(w io.Writer) error {
			return rewrite(ctx, w, r.Night.ExDay, f.Table.Reader, f.File, positionToExDay(r.Night))
		}
	}
	names := r.Manifest.OwnLayoutFiles()
	faults := make([]error, len(names))
	var group errgroup.Group
	for i, name := range names {
		group.Go(func() error {
			faults[i] = draft.Write(name, writers[name])
			return nil
		})
	}
	_ = group.Wait() // The errors are in faults, in a fixed order.
	var problems problem.List
	if err := problems.Collect(faults...); err != nil {
		return err
	}
	return problems.Err()
}

// rewrite gives each row of an export the changes that it has in the canonical file.
func rewrite[T read.Item](ctx context.Context, out io.Writer, exDay calendar.Day, r *table.Reader, file read.File[T], toExDay toExDay[T]) error {
	named := file.Named
	rows := adjusted[T]{toExDay: toExDay}
	isNamed := func(line int) bool { return len(named) > 0 && named[0].Line() == line }
	mayChange := func(line int) bool { return isNamed(line) || r.Has(field.BusinessDate) }
	err := ownlayout.Write(ctx, out, r, exDay, mayChange, func(row *table.Row) (stays bool, err error) {
		setBusinessDate(row, exDay)
		if !isNamed(row.Line) {
			return true, nil
		}
		stays, err = rows.revise(named[0])
		named = named[1:]
		copyChanges(row, &rows.before, &rows.after)
		return stays, err
	})
	if err == nil && len(named) > 0 {
		return errOtherReading
	}
	return err
}

func setBusinessDate(row *table.Row, exDay calendar.Day) {
	if row.Kind != table.NotOurs && row.Get(field.BusinessDate) != "" && !row.Faulty(field.BusinessDate) {
		row.Set(field.BusinessDate, string(exDay))
	}
}

// copyChanges leaves out what the night's reading alone made of a row.
func copyChanges(to, before, after *table.Row) {
	for i, is := range after.Values() {
		if before.Values()[i] != is {
			to.Values()[i] = is
		}
	}
}

package output

import (
	"context"
	"errors"
	"io"
	"slices"

	"golang.org/x/sync/errgroup"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
)

var errOtherReading = errors.New("--own-layout read the export differently the second time")

// Destination creates a file, which fill writes.
type Destination func(name string, fill func(io.Writer) error) error

// Nowhere is the destination of a dry run.
func Nowhere(_ string, fill func(io.Writer) error) error { return fill(io.Discard) }

// OwnLayout is a night with the exports that it was read from.
type OwnLayout struct {
	Night    *night.Night
	Exports  *read.Exports
	Manifest folder.Manifest
	Sources  map[folder.Role]*source.Source
}

// CheckOwnLayout refuses the exports that cannot be written as they came, before any is read.
func CheckOwnLayout(sources map[folder.Role]*source.Source) error {
	var problems problem.List
	for _, role := range []folder.Role{folder.SeriesRole, folder.PositionsRole} {
		if src := sources[role]; src != nil && src.Workbook() {
			problems.Add(src.Place(0).Problem("a workbook, which --own-layout cannot write", "save the sheet as CSV, or run without --own-layout"))
		}
	}
	return problems.Err()
}

// Write writes the adjusted exports as they came, if the manifest lists them, by a second pass over each.
func (o OwnLayout) Write(ctx context.Context, to Destination) error {
	writers := map[string]func(io.Writer) error{
		folder.OwnSeriesFile: func(w io.Writer) error {
			return rewrite(ctx, w, o, folder.SeriesRole, o.Exports.Series, seriesToExDay(o.Night))
		},
		folder.OwnPositionsFile: func(w io.Writer) error {
			return rewrite(ctx, w, o, folder.PositionsRole, o.Exports.Positions, positionToExDay(o.Night))
		},
	}
	names := o.Manifest.OwnLayoutFiles()
	faults := make([]error, len(names))
	var group errgroup.Group
	for i, name := range names {
		group.Go(func() error {
			faults[i] = to(name, writers[name])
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

func (o OwnLayout) open(ctx context.Context, role folder.Role) (*table.Reader, error) {
	schema := read.BookSchema(role, o.Manifest.SeriesSource() == folder.SeriesRole)
	src := *o.Sources[role]
	src.OnRead = nil // The reading stage is over.
	return table.Open(ctx, &src, schema, o.Manifest.Options)
}

// rewrite gives each row of an export the changes that it has in the canonical file.
func rewrite[T read.Item](ctx context.Context, out io.Writer, o OwnLayout, role folder.Role, file read.File[T], toExDay toExDay[T]) error {
	r, err := o.open(ctx, role)
	if err != nil {
		return err
	}
	if !slices.Equal(r.Names(), file.Layout.Names()) {
		return errOtherReading
	}
	r.UseKinds(read.KindsOf(o.Exports.Codes))
	exDay := o.Night.ExDay
	named := file.Named
	var before, after table.Row
	err = r.Rewrite(ctx, out, exDay, func(row *table.Row) (stays bool) {
		setBusinessDate(row, exDay)
		if len(named) == 0 || named[0].Line() != row.Line {
			return true
		}
		named[0].Into(&before)
		named[0].Into(&after)
		stays = toExDay(&named[0].Item, &after)
		named = named[1:]
		copyChanges(row, &before, &after)
		return stays
	})
	if err == nil && len(named) > 0 {
		return errOtherReading
	}
	return err
}

func setBusinessDate(row *table.Row, exDay calendar.Day) {
	if row.Get(table.BusinessDate) != "" && !row.Faulty(table.BusinessDate) {
		row.Set(table.BusinessDate, string(exDay))
	}
}

// copyChanges leaves out what the night's reading alone made of a row.
func copyChanges(to, before, after *table.Row) {
	for i := range to.Cells {
		if before.Cells[i] != after.Cells[i] {
			to.Cells[i] = after.Cells[i]
		}
	}
}

// Package read brings tables into the model of a night. Every command reads
// series, positions, prices and deliveries through it.
package read

import (
	"context"
	"maps"
	"os"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/sealed/folder"
)

// Inputs are a night's exports, and how to read them.
type Inputs struct {
	// Sources has an entry for each export that was given. It is nil if the file is missing.
	Sources map[folder.Role]*source.Source
	Hints   table.Hints
	// SureColumnsOnly leaves a carried column unread unless its header surely means something.
	SureColumnsOnly bool
	// LeavesSeriesCells carries a series in one cell, and a broker's account column, as any other text, as format 1 did.
	LeavesSeriesCells bool
	// Spool, if set, gives a working file for the rows that pass through.
	Spool func() (*os.File, error)
	// Progress, if set, hears the percentage that has been read. Calls may overlap.
	Progress func(percent int)
}

// Exports are a night's exports, read.
type Exports struct {
	// Codes are the agenda's, and the flex codes that the series file gives.
	Codes     night.Codes
	Series    File[night.Series]
	Positions File[night.Position]
	Orders    Orders
	// Closes is nil without a price file.
	Closes *night.Closes
	// Books leave out the products with a refused row, whose later faults would only be echoes.
	Books []*night.Book
	// Whole says that every row of every file was seen.
	Whole bool
	Forms []Form
}

// Form is how one export was read.
type Form struct {
	Role folder.Role
	table.Form
}

// Extents say how much came in.
func (e *Exports) Extents() night.Exports {
	return night.Exports{
		Series:    e.Series.extent(),
		Positions: e.Positions.extent(),
		Orders:    night.Extent{Given: e.Orders.Layout != nil, Rows: e.Orders.Rows, Named: len(e.Orders.Named)},
	}
}

// Surveys return what the controls need of the exports.
func (e *Exports) Surveys() night.Surveys {
	return night.Surveys{Series: e.Series.Survey, Positions: e.Positions.Survey, Held: e.held()}
}

// held adds up the positions as they came in, apart from the books that the stages work on.
func (e *Exports) held() map[*night.Product]night.Holdings {
	held := map[*night.Product]night.Holdings{}
	for _, row := range e.Positions.Named {
		product := row.Item.Product()
		held[product] = held[product].With(&row.Item)
	}
	return held
}

// export is one input on its way through.
type export struct {
	role   folder.Role
	schema table.Schema
	read   func(context.Context, *Pass, *table.Reader) error

	notes *night.Notes
	table *table.Reader
	pass  *Pass
}

// BookSchema returns the schema of the series or the positions, on a night with or without a series file.
func BookSchema(role folder.Role, hasSeries bool) table.Schema {
	switch {
	case role == folder.SeriesRole:
		return table.Series
	case hasSeries:
		return table.Positions
	}
	return table.OwnBook
}

// All reads the exports side by side, and notes their faults in a fixed order.
// The error is a failure of the system.
func All(ctx context.Context, agenda *night.Agenda, in Inputs, notes *night.Notes) (*Exports, error) {
	got := &Exports{Codes: agenda.Codes}
	_, hasSeries := in.Sources[folder.SeriesRole]
	var deliveries Deliveries
	var fairValues FairValues
	all := []*export{
		{role: folder.SeriesRole, schema: BookSchema(folder.SeriesRole, hasSeries), read: func(ctx context.Context, p *Pass, t *table.Reader) (err error) {
			got.Series, err = p.Series(ctx, t)
			return err
		}},
		{role: folder.PositionsRole, schema: BookSchema(folder.PositionsRole, hasSeries), read: func(ctx context.Context, p *Pass, t *table.Reader) (err error) {
			got.Positions, err = p.Positions(ctx, t)
			return err
		}},
		{role: folder.PricesRole, schema: table.Prices, read: func(ctx context.Context, p *Pass, t *table.Reader) (err error) {
			got.Closes, err = p.Closes(ctx, t, sharesOf(agenda))
			return err
		}},
		{role: folder.OrdersRole, schema: table.Orders, read: func(ctx context.Context, p *Pass, t *table.Reader) (err error) {
			got.Orders, err = p.Orders(ctx, t)
			return err
		}},
		{role: folder.DeliveryRole, schema: table.Delivery, read: func(ctx context.Context, p *Pass, t *table.Reader) (err error) {
			deliveries, err = p.Deliveries(ctx, t)
			return err
		}},
		{role: folder.FairValuesRole, schema: table.FairValues, read: func(ctx context.Context, p *Pass, t *table.Reader) (err error) {
			fairValues, err = p.FairValues(ctx, t)
			return err
		}},
	}
	given, err := in.open(ctx, all, notes)
	if err != nil {
		return nil, err
	}
	if series := all[0].table; series != nil {
		got.Codes, err = WithFlexCodes(ctx, agenda.Codes, series)
		if err != nil {
			return nil, err
		}
	}
	if err := notes.Problems.Collect(in.Hints.CheckCodes(KindsOf(got.Codes))); err != nil {
		return nil, err
	}
	scope := Scope{Codes: got.Codes, Day: agenda.Date, DayIs: "the last cum day", ExDay: agenda.ExDay, Spool: in.Spool}
	scope.earlierExDays, err = earlierExDays(ctx, all[0].table, all[1].table)
	if err != nil {
		return nil, err
	}
	in.trackProgress()
	if err := readSideBySide(ctx, given, scope); err != nil {
		return nil, err
	}
	got.Whole = len(given) == len(in.Sources)
	for _, e := range given {
		notes.Merge(e.notes)
		got.Whole = got.Whole && e.table != nil && e.pass.Whole()
		if e.table != nil {
			got.Forms = append(got.Forms, Form{e.role, e.table.Form()})
		}
	}
	if !hasSeries {
		got.Series = seriesOf(got.Positions, notes)
	}
	got.Books = Books(agenda, got.Series, got.Positions)
	for _, b := range got.Books {
		b.Deliveries = deliveries[b.Product]
		b.FairValues = fairValues[b.Product]
		b.SeriesFromPositions = !hasSeries
	}
	return got, nil
}

// open checks the header of each file that is there.
func (in Inputs) open(ctx context.Context, all []*export, notes *night.Notes) ([]*export, error) {
	var given []*export
	var layouts []*table.Layout
	for _, e := range all {
		src := in.Sources[e.role]
		if src == nil {
			continue
		}
		given = append(given, e)
		e.notes = notes.Fork()
		reader, err := in.openTable(ctx, src, e.schema)
		if failure := e.notes.Problems.Collect(err); failure != nil {
			return nil, failure
		}
		if reader != nil {
			e.table = reader
			layouts = append(layouts, reader.Layout)
		}
	}
	if len(layouts) < len(given) {
		return given, nil
	}
	return given, notes.Problems.Collect(in.Hints.CheckUsed(layouts...))
}

func readSideBySide(ctx context.Context, given []*export, scope Scope) error {
	group, ctx := errgroup.WithContext(ctx)
	for _, e := range given {
		if e.table != nil {
			e.pass = scope.Pass(e.notes)
			group.Go(func() error { return e.read(ctx, e.pass, e.table) })
		}
	}
	return group.Wait()
}

func (in Inputs) trackProgress() {
	if in.Progress == nil {
		return
	}
	var total int64
	var done atomic.Int64
	for src := range maps.Values(in.Sources) {
		if src == nil {
			continue
		}
		total += src.Size
		var last int64
		src.OnRead = func(offset int64) {
			in.Progress(int(100 * done.Add(offset-last) / max(total, 1)))
			last = offset
		}
	}
}

// Books gathers each named product's rows. It leaves out a product with a refused row.
func Books(agenda *night.Agenda, series File[night.Series], positions File[night.Position]) []*night.Book {
	var books []*night.Book
	for _, p := range agenda.Products {
		if !series.refused[p] && !positions.refused[p] {
			books = append(books, &night.Book{Product: p, Series: series.byProduct[p], Positions: positions.byProduct[p]})
		}
	}
	return books
}

func (in Inputs) openTable(ctx context.Context, src *source.Source, schema table.Schema) (*table.Reader, error) {
	schema.CarriesLayoutsAccount = in.LeavesSeriesCells
	reader, err := table.Open(ctx, src, schema, in.Hints)
	if err == nil && in.SureColumnsOnly {
		reader.KeepSureColumns()
	}
	if err == nil && in.LeavesSeriesCells {
		reader.LeaveSeriesCells()
	}
	return reader, err
}

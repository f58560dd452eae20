package read

import (
	"context"
	"maps"
	"os"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/sealed/folder"
)

// Inputs are a night's exports, and how to read them.
type Inputs struct {
	// Sources has an entry for each export that was given. It is nil if the file is missing.
	Sources map[folder.Role]*source.Source
	// Books take the place of the source for positions.
	Books  []folder.BookSource
	Guide  intake.Guide
	Writes Writes
	// Spool, if set, gives a working file for the rows that pass through.
	Spool func() (*os.File, error)
	// Progress, if set, hears the percentage that has been read. Calls may overlap.
	Progress func(percent int)
}

// countExports counts the missing ones too.
func (in Inputs) countExports() int {
	count := len(in.Sources) + len(in.Books)
	if in.Sources[folder.PostedRole] != nil {
		count--
	}
	return count
}

// Writes says which optional files a night has, since some columns matter only to those.
type Writes struct{ Bookings, OwnLayout bool }

// Exports are a night's exports, read.
type Exports struct {
	// Codes are the agenda's, and the flex codes that the series file gives.
	Codes  night.Codes
	Series File[night.Series]
	// Positions pools the rows of PositionFiles. On a night with books it has no Header and no Rest.
	Positions     File[night.Position]
	PositionFiles []*PositionFile
	Orders        Orders
	// Closes is nil without a price file.
	Closes *night.Closes
	// Books leave out the products with a refused row, whose later faults would only be echoes.
	Books []*night.Book
	// Whole says that every row of every file was seen.
	Whole bool
	// Tables are the exports that could be opened, in the order of their roles. They last as long as their sources.
	Tables []Table
	// Posted are the entries of the night that this one corrects, or nil.
	Posted *source.Source

	scope Scope
}

// Table is an export, open.
type Table struct {
	Role folder.Role
	// Book is the name that --book gave it.
	Book string
	*intake.Table
}

// Table returns the export with a role, or nil. A book's is in its PositionFile.
func (e *Exports) Table(role folder.Role) *intake.Table { return e.tableOf(role, "") }

func (e *Exports) tableOf(role folder.Role, book string) *intake.Table {
	for _, t := range e.Tables {
		if t.Role == role && t.Book == book {
			return t.Table
		}
	}
	return nil
}

// Extents say how much came in.
func (e *Exports) Extents() night.Exports {
	return night.Exports{
		Series:    e.Series.extent(),
		Positions: e.Positions.extent(),
		Orders:    night.Extent{Given: e.Orders.Header != nil, Rows: e.Orders.Rows, Named: len(e.Orders.Named)},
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
	role folder.Role
	book string
	// source is nil if the file was not given, or is missing.
	source *source.Source
	schema layout.Schema
	read   func(context.Context, *Pass, *intake.Table) error

	notes *night.Notes
	table *intake.Table
	pass  *Pass
}

// All reads the exports side by side, and notes their faults in a fixed order.
// The error is a failure of the system.
func All(ctx context.Context, agenda *night.Agenda, in Inputs, notes *night.Notes) (*Exports, error) {
	got := &Exports{Codes: agenda.Codes, Posted: in.Sources[folder.PostedRole]}
	_, hasSeries := in.Sources[folder.SeriesRole]
	book := layout.OwnBook
	if hasSeries {
		book = layout.Positions
	}
	var deliveries Deliveries
	var fairValues FairValues
	series := in.withSources([]*export{{role: folder.SeriesRole, schema: layout.Series, read: into(&got.Series, (*Pass).Series)}})
	others := in.withSources([]*export{
		{role: folder.PricesRole, schema: layout.Prices, read: func(ctx context.Context, p *Pass, t *intake.Table) (err error) {
			got.Closes, err = p.Closes(ctx, t, sharesOf(agenda))
			return err
		}},
		{role: folder.OrdersRole, schema: layout.Orders, read: into(&got.Orders, (*Pass).Orders)},
		{role: folder.DeliveryRole, schema: layout.Delivery, read: into(&deliveries, (*Pass).Deliveries)},
		{role: folder.FairValuesRole, schema: layout.FairValues, read: into(&fairValues, (*Pass).FairValues)},
	})
	given, err := got.open(ctx, in, notes, slices.Concat(series, got.positionExports(in, book), others))
	if err != nil {
		return nil, err
	}
	got.framePositions(book)
	if err := got.setScope(ctx, agenda, in, notes); err != nil {
		return nil, err
	}
	stopTracking := in.trackProgress()
	defer stopTracking()
	if err := readSideBySide(ctx, given, got.scope); err != nil {
		return nil, err
	}

	got.Whole = len(given) == in.countExports()
	for _, e := range given {
		notes.Merge(e.notes)
		got.Whole = got.Whole && e.table != nil && e.pass.Whole()
	}
	if got.Whole {
		for _, f := range got.PositionFiles {
			countContracts(agenda, got.Series, f.File, notes)
		}
		warnOfCopiedBooks(got.PositionFiles, notes)
	}
	got.Positions = pool(got.PositionFiles)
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

// result is what the pass over one kind of table makes.
type result interface {
	File[night.Series] | File[night.Position] | Orders | Deliveries | FairValues
}

// into returns a pass that keeps its result.
func into[T result](kept *T, pass func(*Pass, context.Context, *intake.Table) (T, error)) func(context.Context, *Pass, *intake.Table) error {
	return func(ctx context.Context, p *Pass, t *intake.Table) (err error) {
		*kept, err = pass(p, ctx, t)
		return err
	}
}

// withSources gives each export the source of its role.
func (in Inputs) withSources(exports []*export) []*export {
	for _, e := range exports {
		e.source = in.Sources[e.role]
	}
	return exports
}

// open checks the header of each file that is there.
func (e *Exports) open(ctx context.Context, in Inputs, notes *night.Notes, all []*export) (given []*export, err error) {
	var opened []*intake.Table
	for _, one := range all {
		if one.source == nil {
			continue
		}
		given = append(given, one)
		one.notes = notes.Fork()
		one.table, err = in.Guide.ForBook(one.book).Open(ctx, one.source, one.schema)
		if failure := one.notes.Problems.Collect(err); failure != nil {
			return nil, failure
		}
		if one.table != nil {
			opened = append(opened, one.table)
			e.Tables = append(e.Tables, Table{one.role, one.book, one.table})
		}
	}
	if len(opened) < len(given) {
		return given, nil
	}
	return given, notes.Problems.Collect(in.Guide.CheckUsed(opened...), in.Guide.CheckKinds(opened...))
}

// setScope learns from the series what the passes over all files need to know.
func (e *Exports) setScope(ctx context.Context, agenda *night.Agenda, in Inputs, notes *night.Notes) (err error) {
	series := e.Table(folder.SeriesRole)
	if series != nil {
		e.Codes, err = WithFlexCodes(ctx, agenda.Codes, series)
		if err != nil {
			return err
		}
	}
	if err := notes.Problems.Collect(in.Guide.CheckCodes(TypesOf(e.Codes))); err != nil {
		return err
	}
	e.scope = Scope{Codes: e.Codes, Day: agenda.Date, DayIs: "the last cum day", ExDay: agenda.ExDay, Spool: in.Spool, Writes: in.Writes}
	e.scope.withheld = agenda.WithheldCodes
	e.scope.earlierExDays, err = earlierExDays(ctx, series, e.PositionFiles)
	return err
}

func readSideBySide(ctx context.Context, given []*export, scope Scope) error {
	group, ctx := errgroup.WithContext(ctx)
	for _, e := range given {
		if e.table != nil {
			group.Go(func() error { return e.table.WithPresumedMark(ctx, func() error { return e.readAnew(ctx, scope) }) })
		}
	}
	return group.Wait()
}

// readAnew forgets the notes of an earlier pass, though its warnings stay in the log. Opening left no notes, or the table would be nil.
func (e *export) readAnew(ctx context.Context, scope Scope) error {
	e.notes = e.notes.Fork()
	e.pass = scope.Pass(e.notes)
	return e.read(ctx, e.pass, e.table)
}

func (in Inputs) trackProgress() (stop func()) {
	var tracked []*source.Source
	var total int64
	var done atomic.Int64
	sources := slices.Collect(maps.Values(in.Sources))
	for _, book := range in.Books {
		sources = append(sources, book.Source)
	}
	for _, src := range sources {
		if src == nil || in.Progress == nil {
			continue
		}
		tracked = append(tracked, src)
		total += src.Size
		var last atomic.Int64
		src.OnRead = func(offset int64) {
			in.Progress(int(100 * done.Add(offset-last.Swap(offset)) / max(total, 1)))
		}
	}
	return func() {
		for _, src := range tracked {
			src.OnRead = nil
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

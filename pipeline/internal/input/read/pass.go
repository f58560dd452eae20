package read

import (
	"context"
	"io"
	"os"
	"slices"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/productcode"
	"rfactor/pipeline/internal/input/survey"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/input/triage"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
)

// Scope says what is wanted of a table.
type Scope struct {
	// Codes are the products whose rows are kept.
	Codes night.Codes
	// Only, if set, narrows them.
	Only func(*night.Product) bool
	// Day is the business date that the file must state, if it states one, and
	// DayIs says which day that is. Without a Day any date passes.
	Day   calendar.Day
	DayIs string
	// ExDay takes the place of a stated business date.
	ExDay calendar.Day
	// Spool, if set, gives a working file for the rows that pass through.
	Spool func() (*os.File, error)
	// OwnOutput says that the table is a run's result, whose series cells may keep a firm's codes.
	OwnOutput bool
	Writes    Writes
	// Book is the name of the book that the table's positions are in.
	Book string

	// withheld are the products of the actions that are not carried out. Their faults are known.
	withheld      []string
	earlierExDays []calendar.Day
}

// Pass is one read of one table.
type Pass struct {
	Scope
	notes     *night.Notes
	wrongDay  string
	rowFaults int
	// reportDate is the last one that was checked.
	reportDate        string
	refusedReportDate bool
	sorter            *triage.Sorter
	frame             *table.Frame
}

// Pass starts a read, whose faults and warnings go to notes.
func (s Scope) Pass(notes *night.Notes) *Pass { return &Pass{Scope: s, notes: notes} }

// Problems returns the list that the pass's faults go to.
func (p *Pass) Problems() *problem.List { return &p.notes.Problems }

// Whole reports whether every row was seen, though some may have been refused.
func (p *Pass) Whole() bool { return p.notes.Problems.Count() == p.rowFaults }

// TypesOf says which codes are options and which futures, for --product-code.
func TypesOf(codes night.Codes) productcode.Types {
	types := productcode.Types{}
	for code, listing := range codes {
		types[code] = productcode.Future
		if listing.Product.IsOption() {
			types[code] = productcode.Option
		}
	}
	return types
}

// Begin readies a table for the pass, and warns of headers that its layout does not know.
func (p *Pass) Begin(r *intake.Table) {
	r.UseTypes(TypesOf(p.Codes))
	p.sorter = triage.New(r.Reader, p.Codes, p.OwnOutput, p.notes)
	if drift, found := r.Drift(); found {
		p.notes.Warnings.Add(drift)
	}
}

// listing returns the product that a row is in, if it is one that the pass wants.
func (p *Pass) listing(row *table.Row) (night.Listing, bool) {
	listing, named := p.sorter.Listing(row)
	return listing, named && (p.Only == nil || p.Only(listing.Product))
}

// CheckSeriesCells holds a named row against the cells that spell its whole series.
func (p *Pass) CheckSeriesCells(row *table.Row, l night.Listing) { p.sorter.CheckSeriesCells(row, l) }

// itemReader makes the items of one kind of file.
type itemReader[T Item] interface {
	// check gives a named row its faults.
	check(*table.Row, night.Listing)
	// item reads a sound row, whose cells are safe to keep.
	item(*table.Row, night.Listing, night.Origin) T
}

// scan keeps the rows of named products. The others go to a spool as they come,
// with no arithmetic and no memory kept.
func scan[T Item](ctx context.Context, p *Pass, r *intake.Table, items itemReader[T]) (File[T], error) {
	p.Begin(r)
	file := newFile[T](r.Header)
	file.Frame = p.frame
	spool, rest, err := p.openRest()
	if err != nil {
		return file, err
	}
	surveyor := survey.New(r.Header, p.ExDay)
	surveyor.Book = p.Book
	err = r.Each(ctx, &p.notes.Problems, func(row *table.Row) error {
		file.Rows++
		if row.Kind == table.NotOurs {
			file.NotOurs++
			surveyor.CountOther()
			return rest.Write(file.Frame.Fit(row.Cells))
		}
		if p.checkDay(row) {
			surveyor.Dated = true
			row.Set(field.BusinessDate, string(p.ExDay))
		}
		if p.sorter.IsNoDerivative(row) {
			file.NonDerivatives++
			p.sorter.WarnOfUnreadOption(row)
			surveyor.CountOther()
			row.ReportAmbiguous(&p.notes.Problems)
			return rest.Write(file.Frame.Fit(row.Cells))
		}
		listing, named := p.listing(row)
		surveyor.See(row, named)
		if !named {
			if !slices.Contains(p.withheld, row.Get(field.Product)) {
				p.sorter.Carry(row)
			}
			return rest.Write(file.Frame.Fit(row.Cells))
		}
		p.CheckSeriesCells(row, listing)
		items.check(row, listing)
		p.rowFaults += len(row.Faults)
		if !row.Report(&p.notes.Problems) {
			file.refused[listing.Product] = true
			return nil
		}
		kept := &Row[T]{Held: row.Hold(), Offset: rest.Offset()}
		kept.Item = items.item(row, listing, kept)
		file.add(listing.Product, kept)
		return nil
	})
	if err != nil {
		return file, err
	}
	if err := p.reviewOtherSheets(ctx, r); err != nil {
		return file, err
	}
	if drift, found := r.DriftInWords(); found {
		p.notes.Warnings.Add(drift)
	}
	p.checkTrailer(r.Trailer)
	surveyor.Dated = surveyor.Dated || r.Trailer.Line > 0
	file.Survey = surveyor.Survey
	if spool != nil {
		file.Rest = io.NewSectionReader(spool, 0, rest.Offset())
	}
	return file, rest.Close()
}

func (p *Pass) openRest() (*os.File, *cells.Writer, error) {
	if p.Spool == nil {
		return nil, cells.NewWriter(io.Discard), nil
	}
	spool, err := p.Spool()
	if err != nil {
		return nil, nil, err
	}
	return spool, cells.NewWriter(spool), nil
}

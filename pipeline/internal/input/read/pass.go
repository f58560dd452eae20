package read

import (
	"context"
	"io"
	"os"
	"regexp"
	"strings"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
	"rfactor/pipeline/internal/warning"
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
	// lastUnnamed is a plain code that no action names, and that the next row is likely to have too.
	lastUnnamed []byte
	// refusedLine is that of the last row to be refused as an unread series.
	refusedLine int
	reader      *table.Reader
	named       namedCodes
	// spellsSeries says that the table has a column for a series in one cell.
	spellsSeries bool
}

// Pass starts a read, whose faults and warnings go to notes.
func (s Scope) Pass(notes *night.Notes) *Pass { return &Pass{Scope: s, notes: notes} }

// Problems returns the list that the pass's faults go to.
func (p *Pass) Problems() *problem.List { return &p.notes.Problems }

// Whole reports whether every row was seen, though some may have been refused.
func (p *Pass) Whole() bool { return p.notes.Problems.Count() == p.rowFaults }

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
	spool, rest, err := p.openRest()
	if err != nil {
		return file, err
	}
	survey := newSurveyor(r.Header, p.ExDay)
	err = r.Each(ctx, &p.notes.Problems, func(row *table.Row) error {
		file.Rows++
		if row.Kind == table.NotOurs {
			file.NotOurs++
			survey.countOthers(1)
			return rest.Write(row.Cells)
		}
		if p.checkDay(row) {
			survey.Dated = true
			row.Set(field.BusinessDate, string(p.ExDay))
		}
		if p.isNoDerivative(row) {
			file.NonDerivatives++
			p.warnOfUnreadOption(row)
			survey.countOthers(1)
			row.ReportAmbiguous(&p.notes.Problems)
			return rest.Write(row.Cells)
		}
		listing, named := p.listing(row)
		survey.see(row, named)
		if !named {
			p.carry(row)
			return rest.Write(row.Cells)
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
	p.checkTrailer(r.Trailer)
	survey.Dated = survey.Dated || r.Trailer.Line > 0
	file.Survey = survey.Survey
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
	return spool, cells.NewWriter(spool), err
}

// listing refuses a code that leaves open whether the row is a named product's.
func (p *Pass) listing(row *table.Row) (night.Listing, bool) {
	if row.Kind == table.NotOurs {
		return night.Listing{}, false
	}
	code := row.Get(field.Product)
	isPlainRow := row.Kind != table.Bare && !p.spellsSeries
	if isPlainRow && code != "" && code == string(p.lastUnnamed) {
		return night.Listing{}, false
	}
	if listing, named := p.Codes[code]; named {
		return listing, p.Only == nil || p.Only(listing.Product)
	}
	if p.refuseUnreadSeries(row) {
		p.refusedLine = row.Line
		return night.Listing{}, false
	}
	if code == "" || !table.IsPlainCode(code) {
		p.checkOddCode(row.Place(field.Product))
	} else {
		p.lastUnnamed = append(p.lastUnnamed[:0], code...)
	}
	return night.Listing{}, false
}

// usualCode allows the punctuation that firms' own product codes have.
var usualCode = regexp.MustCompile(`^[A-Z0-9._/,&-]+$`)

func (p *Pass) checkOddCode(cell problem.Place) {
	alike, named := p.Codes[strings.ToUpper(value.Name(cell.Value))]
	switch {
	case cell.Value == "":
		p.notes.Refuse(cell, "the product is missing", "fill it in on every row, or list such rows under skip in a layout")
	case named:
		p.notes.Refuse(cell, "almost the named product "+alike.Product.Code, "correct the code")
	case !usualCode.MatchString(cell.Value):
		odd := cell.Problem("not like a product code", "no action names it, so the row is not adjusted")
		p.notes.Warnings.Add(warning.New(warning.OddProductCode, odd))
	}
}

// carry lets the faults of a row that no action names pass as warnings.
func (p *Pass) carry(row *table.Row) {
	if row.Line == p.refusedLine {
		return
	}
	if row.Header.Column(field.Expiry).Stated != nil { // A series in one cell may be of an exchange that spells them otherwise.
		Require(row, field.Expiry)
	}
	row.ReportAmbiguous(&p.notes.Problems)
	for _, fault := range row.Faults {
		if fault.Reach == table.Malformed {
			fault.Remedy = "no action names " + problem.Clip(row.Get(field.Product)) + ", so the value is carried through as it is"
			p.notes.Warnings.Add(warning.New(warning.MalformedValue, fault.Problem))
		}
	}
}

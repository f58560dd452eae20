package book

import (
	"context"
	"fmt"
	"regexp"
	"strings"

	"rfactor/pipeline/internal/calendar"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/table"
	"rfactor/pipeline/internal/value"
)

// Pass is one read of one export into a Night. Passes over different kinds of
// file may run side by side.
type Pass struct {
	Night *Night
	// Day is the business date that the file must state, if it states one, and
	// DayIs says which day that is. Without a Day any date passes.
	Day   calendar.Day
	DayIs string
	// Only, if set, narrows the named products.
	Only func(*Product) bool

	Problems problem.List
	Warnings problem.Warnings

	wrongDay  string
	rowFaults int
}

// Whole reports whether every row was seen, though some may have been refused.
func (p *Pass) Whole() bool { return p.Problems.Count() == p.rowFaults }

// scan hands the rows of named products to hold. The others go to rest as they
// come, with no arithmetic and no memory kept.
func (p *Pass) scan(ctx context.Context, r *table.Reader, rest *table.Writer, count *int, hold func(*table.Row, Listing)) error {
	err := r.Each(ctx, &p.Problems, func(row *table.Row) error {
		*count++
		if p.checkDay(row) {
			row.Set(table.BusinessDate, string(p.Night.ExDay))
		}
		if listing, named := p.listing(row); named {
			hold(row, listing)
			return nil
		}
		p.carry(row)
		return rest.WriteRow(row)
	})
	if err != nil {
		return err
	}
	p.checkTrailer(r.Trailer)
	return rest.Close()
}

// listing refuses a code that leaves open whether the row is a named product's.
func (p *Pass) listing(row *table.Row) (Listing, bool) {
	code := row.Get(table.Product)
	if listing, named := p.Night.codes[code]; named {
		return listing, p.Only == nil || p.Only(listing.Product)
	}
	if code == "" || !table.IsPlainCode(code) {
		p.checkOddCode(row.Place(table.Product))
	}
	return Listing{}, false
}

// usualCode allows the punctuation that firms' own product codes have.
var usualCode = regexp.MustCompile(`^[A-Z0-9._/,&-]+$`)

func (p *Pass) checkOddCode(cell problem.Place) {
	switch alike, named := p.Night.codes[strings.ToUpper(value.Name(cell.Value))]; {
	case cell.Value == "":
		p.Problems.Add(cell.Problem("the product is missing", "fill it in on every row, or delete the row"))
	case named:
		p.Problems.Add(cell.Problem("almost the named product "+alike.Product.Code, "correct the code"))
	case !usualCode.MatchString(cell.Value):
		p.Warnings.Add(cell.Problem("not like a product code", "no action names it, so the row is not adjusted"))
	}
}

// accept reports a named row's faults, and whether it has none.
func (p *Pass) accept(row *table.Row, l Listing) bool {
	sound := row.Report(&p.Problems)
	if p.rowFaults += len(row.Faults); !sound {
		l.Product.Damaged.Store(true)
	}
	return sound
}

// carry lets the faults of a row that no action names pass as warnings.
func (p *Pass) carry(row *table.Row) {
	Require(row, table.Expiry)
	row.ReportAmbiguous(&p.Problems)
	for _, fault := range row.Faults {
		if !fault.Ambiguous {
			fault.Remedy = "no action names " + problem.Clip(row.Get(table.Product)) + ", so the value is carried through as it is"
			p.Warnings.Add(fault.Problem)
		}
	}
}

// checkDay reports whether the row states a business date, and refuses a wrong one.
func (p *Pass) checkDay(row *table.Row) bool {
	stated := row.Get(table.BusinessDate)
	if stated == "" || p.Day == "" || row.Faulty(table.BusinessDate) {
		return false
	}
	if stated != string(p.Day) && stated != p.wrongDay {
		p.wrongDay = stated
		p.refuseDay(row.Place(table.BusinessDate))
	}
	return true
}

func (p *Pass) checkTrailer(trailer problem.Place) {
	if trailer.Line == 0 || p.Day == "" {
		return
	}
	if stated, _ := value.Day(trailer.Value, 0); stated != p.Day {
		if trailer.Column = "business date of the trailer"; stated != "" {
			trailer.Value = string(stated)
		}
		p.refuseDay(trailer)
	}
}

func (p *Pass) refuseDay(place problem.Place) {
	remedy := "use the export of " + string(p.Day)
	if place.Value < string(p.Day) {
		remedy += ", or drop the column if an earlier run's output is meant"
	}
	p.Problems.Add(place.Problem(fmt.Sprintf("the file's business date is not %s, %s, so it is stale or from a later day", p.DayIs, p.Day), remedy))
}

// ReadOrders keeps the orders and quotes in named products. Only their product
// matters, so any other cell may hold anything.
func (p *Pass) ReadOrders(ctx context.Context, r *table.Reader) error {
	file := &p.Night.Orders
	file.Layout = r.Layout
	return r.Each(ctx, &p.Problems, func(row *table.Row) error {
		file.Rows++
		p.checkDay(row)
		if _, named := p.listing(row); named {
			file.Named = append(file.Named, row.Hold().Row())
			row.ReportAmbiguous(&p.Problems)
		}
		return nil
	})
}

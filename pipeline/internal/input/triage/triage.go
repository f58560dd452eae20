// Package triage sorts the rows of a table: a row is in a product that an action names, or in
// another product, or it is no derivative. A row that leaves this open is refused, since it
// would otherwise pass through unadjusted.
package triage

import (
	"regexp"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/input/terms"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
	"rfactor/pipeline/internal/warning"
)

// Sorter sorts the rows of one table, in one pass.
type Sorter struct {
	reader *table.Reader
	codes  night.Codes
	named  namedCodes
	notes  *night.Notes
	// isOwnOutput says that the table is a run's result, whose series cells may keep a firm's codes.
	isOwnOutput bool
	// spellsSeries says that the table has a column for a series in one cell.
	spellsSeries bool
	// lastUnnamed is a plain code that no action names, and that the next row is likely to have too.
	lastUnnamed []byte
	// refusedLine is that of the last row to be refused as an unread series.
	refusedLine int
}

// New returns a sorter for the named codes, whose faults and warnings go to notes.
func New(r *table.Reader, codes night.Codes, isOwnOutput bool, notes *night.Notes) *Sorter {
	return &Sorter{
		reader: r, codes: codes, named: newNamedCodes(codes, r), notes: notes, isOwnOutput: isOwnOutput,
		spellsSeries: slices.ContainsFunc(r.SeriesColumns, (*table.SeriesColumn).HoldsSeries),
	}
}

// IsNamed reports whether a code is a named product's, in Eurex's spelling or the firm's.
func (t *Sorter) IsNamed(code string) bool { return t.named.isOne[code] }

// Listing returns the named product that a row is in, if any.
// It refuses a code that leaves open whether the row is a named product's.
func (t *Sorter) Listing(row *table.Row) (night.Listing, bool) {
	if row.Kind == table.NotOurs {
		return night.Listing{}, false
	}
	code := row.Get(field.Product)
	isPlainRow := row.Kind != table.Bare && !t.spellsSeries
	if isPlainRow && code != "" && code == string(t.lastUnnamed) {
		return night.Listing{}, false
	}
	if listing, named := t.codes[code]; named {
		return listing, true
	}
	if t.refuseUnreadSeries(row) {
		t.refusedLine = row.Line
		return night.Listing{}, false
	}
	if code == "" || !value.IsPlainCode(code) {
		t.checkOddCode(row.Place(field.Product))
	} else {
		t.lastUnnamed = append(t.lastUnnamed[:0], code...)
	}
	return night.Listing{}, false
}

// usualCode allows the punctuation that firms' own product codes have.
var usualCode = regexp.MustCompile(`^[A-Z0-9._/,&-]+$`)

func (t *Sorter) checkOddCode(cell problem.Place) {
	alike, named := t.codes[strings.ToUpper(value.Name(cell.Value))]
	switch {
	case cell.Value == "":
		t.notes.Refuse(cell, "the product is missing", "fill it in on every row, or list such rows under skip in a layout")
	case named:
		t.notes.Refuse(cell, "almost the named product "+alike.Product.Code, "correct the code")
	case !usualCode.MatchString(cell.Value):
		odd := cell.Problem("not like a product code", "no action names it, so the row is not adjusted")
		t.notes.Warnings.Add(warning.New(warning.OddProductCode, odd))
	}
}

// Carry lets the faults of a row that no action names pass as warnings.
func (t *Sorter) Carry(row *table.Row) {
	if row.Line == t.refusedLine {
		return
	}
	if row.Header.Column(field.Expiry).Stated != nil { // A series in one cell may be of an exchange that spells them otherwise.
		terms.Require(row, field.Expiry)
	}
	row.ReportAmbiguous(&t.notes.Problems)
	for _, fault := range row.Faults {
		if fault.Severity == table.Malformed {
			fault.Remedy = "no action names " + problem.Clip(row.Get(field.Product)) + ", so the value is carried through as it is"
			t.notes.Warnings.Add(warning.New(warning.MalformedValue, fault.Problem))
		}
	}
}

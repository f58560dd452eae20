package triage

import (
	"fmt"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/symbol"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

const (
	patternRemedy = "give its pattern in a layout, under series"
	// longestCode is that of a product or a ticker. A series takes more.
	longestCode = 5
)

// refuseUnreadSeries refuses a row under an unnamed code that holds a named product's series, and reports whether it did.
func (t *Sorter) refuseUnreadSeries(row *table.Row) bool {
	product := row.Get(field.Product)
	if row.Kind == table.Bare || !value.IsPlainCode(product) {
		if code := t.named.mentionedIn(product); code != "" {
			t.notes.Problems.Add(row.Place(field.Product).Because(unreadSeries(code)))
			return true
		}
	}
	for _, c := range row.Header.SeriesColumns {
		if t.isOwnOutput || !c.HoldsSeries() {
			continue
		}
		if err := t.checkStrayCell(row, c); err != nil {
			t.notes.Problems.Add(row.PlaceAt(c.At).Because(err))
			return true
		}
	}
	return false
}

func unreadSeries(code string) error {
	return problem.New("it seems to be a series of "+code+", and cannot be read as one",
		patternRemedy+"; if it is no derivative, say so in a column asset_class")
}

// checkStrayCell lets a kindred code pass, since a weekly option's cell may have the share's ticker.
func (t *Sorter) checkStrayCell(row *table.Row, c *table.SeriesColumn) error {
	cell, product := c.Cell(row), row.Get(field.Product)
	if code := t.named.runsOnFrom(product, cell); code != "" && c.Role == table.GivesKey {
		return unreadSeries(code)
	}
	if !t.named.leads(cell) {
		return nil
	}
	s, ok := c.Series(row)
	if code := t.named.mentionedIn(cell); !ok && code != "" && c.Role == table.GivesKey {
		return unreadSeries(code)
	}
	code := t.reader.EurexCode(s.Code, row)
	if _, named := t.codes[code]; ok && named && !table.AreAkin(code, product) {
		return otherProduct(code, product)
	}
	return nil
}

func otherProduct(inCell, inRow string) problem.Problem {
	return problem.New(fmt.Sprintf("the series in this cell is of %s, and the row's product is %s", inCell, problem.Clip(inRow)),
		"correct the one that is wrong, or pass --product-code if one is your code for the other")
}

// CheckSeriesCells holds a named row against the cells that spell its whole series, since they are
// rewritten with it. The row takes its version from them if it has none.
func (t *Sorter) CheckSeriesCells(row *table.Row, l night.Listing) {
	hasNoSeries := row.Get(field.Expiry) == "" && !t.spellsSeries
	if hasNoSeries || len(row.Faults) > 0 {
		return
	}
	for _, c := range row.Header.SeriesColumns {
		if err := t.checkSeriesCell(row, c, l); err != nil {
			row.Faults = append(row.Faults, table.Fault{Problem: row.PlaceAt(c.At).Because(err)})
		}
	}
}

func (t *Sorter) checkSeriesCell(row *table.Row, c *table.SeriesColumn, l night.Listing) error {
	if c.Role == table.Loose {
		return nil
	}
	s, ok := c.Series(row)
	contradiction, contradicts := row.Contradiction(s)
	switch {
	case !ok && mustBeSeries(row, c, l):
		return problem.New("not a series in a spelling that can be rewritten, so it would stay as it is", patternRemedy)
	case !ok, t.isMereName(s, row, c):
	case contradicts:
		return contradiction
	case s.Code != "" && !t.isOwnOutput && !t.mayStandFor(s.Code, row, l):
		return otherProduct(s.Code, row.Get(field.Product))
	case s.Version != "" && row.Get(field.Version) == "":
		row.Set(field.Version, s.Version)
	}
	return nil
}

// isMereName spares a word and a date, such as "Kiln JUN26", in a column of names, unless the word is a named future.
func (t *Sorter) isMereName(s symbol.Series, row *table.Row, c *table.SeriesColumn) bool {
	if s.IsOption() || c.Role != table.Names {
		return false
	}
	listing, named := t.codes[t.reader.EurexCode(s.Code, row)]
	return !named || listing.Product.IsOption()
}

// mustBeSeries spares a bare code. Where the row has its key in columns, it also spares a name
// without figures, and a future's, in which no figure changes.
func mustBeSeries(row *table.Row, c *table.SeriesColumn, l night.Listing) bool {
	cell := c.Cell(row)
	switch c.Role {
	case table.GivesKey:
		hasOwnKey := row.Header.Column(field.Product).Stated != nil && row.Get(field.Expiry) != "" && !l.Product.IsOption()
		return len(cell) > longestCode && cell != l.Product.Code && !hasOwnKey
	case table.BesideKey:
		return l.Product.IsOption() && symbol.Resembles(cell)
	default:
		return false
	}
}

// mayStandFor allows a cell the share's ticker, but not the code of another named product of the row's kind.
func (t *Sorter) mayStandFor(inCell string, row *table.Row, l night.Listing) bool {
	code := t.reader.EurexCode(inCell, row)
	if other, named := t.codes[code]; named {
		isSiblingOfOtherType := other.Product.Action == l.Product.Action && other.Product.IsOption() != l.Product.IsOption()
		return other.Product == l.Product || isSiblingOfOtherType
	}
	return table.AreAkin(code, l.Product.Code) || table.AreAkin(inCell, l.Product.Code)
}

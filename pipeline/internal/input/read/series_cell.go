package read

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/symbol"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
)

const (
	spellingRemedy = "write it like VO3 C120.00 17DEC21"
	// longestCode is that of a product or a ticker. A series takes more.
	longestCode = 5
)

// namedCodes finds the named products in texts, by Eurex's codes and the firm's.
type namedCodes struct {
	codes []string
	isOne map[string]bool
	seen  map[string]string
}

func newNamedCodes(named night.Codes, r *table.Reader) namedCodes {
	n := namedCodes{isOne: map[string]bool{}, seen: map[string]string{}}
	for code := range named {
		n.isOne[code] = true
		for _, theirs := range r.OwnCodes(code) {
			n.isOne[theirs] = true
		}
	}
	n.codes = slices.Sorted(maps.Keys(n.isOne))
	return n
}

// mentionedIn returns the code of which a text may be a series, or nothing.
func (n namedCodes) mentionedIn(text string) string {
	const longestText, maxKept = 200, 4096
	if len(text) <= longestCode || len(text) > longestText {
		return ""
	}
	code, known := n.seen[text]
	if known {
		return code
	}
	if symbol.Resembles(text) {
		if i := slices.IndexFunc(n.codes, func(code string) bool { return symbol.Mentions(text, code) }); i >= 0 {
			code = n.codes[i]
		}
	}
	if len(n.seen) >= maxKept {
		clear(n.seen)
	}
	n.seen[strings.Clone(text)] = code
	return code
}

// leads reports whether one of the codes is a cell's first or second word, as in every spelling.
func (n namedCodes) leads(cell string) bool {
	first, rest, _ := strings.Cut(cell, " ")
	second, _, _ := strings.Cut(strings.TrimLeft(rest, " "), " ")
	return n.isOne[first] || n.isOne[second]
}

// refuseUnreadSeries refuses a row under an unnamed code that holds a named product's series, and reports whether it did.
func (p *Pass) refuseUnreadSeries(row *table.Row) bool {
	product := row.Get(table.Product)
	if row.Kind == table.Bare || !table.IsPlainCode(product) {
		if code := p.named.mentionedIn(product); code != "" {
			p.notes.Problems.Add(row.Place(table.Product).Because(unreadSeries(code)))
			return true
		}
	}
	for _, c := range row.Layout.SeriesColumns() {
		if p.OwnOutput || !p.named.leads(c.Cell(row)) {
			continue
		}
		if err := p.checkStrayCell(row, c); err != nil {
			p.notes.Problems.Add(c.Place(row).Because(err))
			return true
		}
	}
	return false
}

func unreadSeries(code string) error {
	return problem.New("it seems to be a series of "+code+", and cannot be read as one",
		spellingRemedy+", or give each part a column; if it is no derivative, say so in a column asset_class")
}

// checkStrayCell lets a kindred code pass, since a weekly option's cell may have the share's ticker.
func (p *Pass) checkStrayCell(row *table.Row, c *table.Carried) error {
	s, ok := c.Series(row)
	if code := p.named.mentionedIn(c.Cell(row)); !ok && code != "" && row.Layout.GivesKey(c) {
		return unreadSeries(code)
	}
	code, product := p.reader.EurexCode(s.Code, row), row.Get(table.Product)
	if _, named := p.Codes[code]; ok && named && !table.AreAkin(code, product) {
		return otherProduct(code, product, c)
	}
	return nil
}

func otherProduct(inCell, inRow string, c *table.Carried) problem.Problem {
	return problem.New(fmt.Sprintf("the series in this cell is of %s, and the row's product is %s", inCell, problem.Clip(inRow)),
		"correct the one that is wrong, pass --product-code if one is your code for the other, or "+c.IfUnrelated())
}

// CheckSeriesCells holds a named row against the cells that spell its whole series, since they are
// rewritten with it. The row takes its version from them if it has none.
func (p *Pass) CheckSeriesCells(row *table.Row, l night.Listing) {
	if row.Get(table.Expiry) == "" && len(row.Layout.SeriesColumns()) == 0 || len(row.Faults) > 0 {
		return
	}
	for _, c := range row.Layout.Telling(table.InstrumentTopic) {
		s, ok := c.Series(row)
		fault, contradicts := row.Contradiction(s)
		switch {
		case !ok && c.HoldsSeries() && mustBeSeries(row, c, l):
			c.Refuse(row, "not a series in a spelling that can be rewritten, so it would stay as it is", spellingRemedy+", or "+c.IfUnrelated())
		case !ok, p.isMereName(s, row, c):
		case contradicts:
			c.Refuse(row, fault.What, fault.Remedy+", or "+c.IfUnrelated())
		case !p.OwnOutput && !p.mayStandFor(s.Code, row, l):
			fault = otherProduct(s.Code, row.Get(table.Product), c)
			c.Refuse(row, fault.What, fault.Remedy)
		case s.Version != "" && row.Get(table.Version) == "":
			row.Set(table.Version, s.Version)
		}
	}
}

// isMereName spares a word and a date, such as "Kiln JUN26", beside a key in columns, unless the word is a named future.
func (p *Pass) isMereName(s symbol.Series, row *table.Row, c *table.Carried) bool {
	if s.IsOption() || !row.Layout.MayHoldNames(c) {
		return false
	}
	listing, named := p.Codes[p.reader.EurexCode(s.Code, row)]
	return !named || listing.Product.IsOption()
}

// mustBeSeries spares a bare code. Beside a key in columns it also spares a name without figures,
// and a future's, in which no figure changes.
func mustBeSeries(row *table.Row, c *table.Carried, l night.Listing) bool {
	if row.Layout.GivesKey(c) {
		return len(c.Cell(row)) > longestCode && c.Cell(row) != l.Product.Code
	}
	return l.Product.IsOption() && !row.Layout.MayHoldNames(c) && symbol.Resembles(c.Cell(row))
}

// mayStandFor allows a cell the share's ticker, but not the code of another named product of the row's kind.
func (p *Pass) mayStandFor(inCell string, row *table.Row, l night.Listing) bool {
	code := p.reader.EurexCode(inCell, row)
	if other, named := p.Codes[code]; named {
		return other.Product == l.Product || other.Product.Action == l.Product.Action && other.Product.IsOption() != l.Product.IsOption()
	}
	return table.AreAkin(code, l.Product.Code) || table.AreAkin(inCell, l.Product.Code)
}

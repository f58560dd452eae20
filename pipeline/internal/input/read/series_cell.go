package read

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/symbol"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
)

const (
	patternRemedy = "give its pattern in a layout, under series"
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

// isAkinTo reports whether a text starts with a short word that starts like one of the codes, as a weekly option's code does.
func (n namedCodes) isAkinTo(text string) bool {
	const shared = 3
	letters := len(text) - len(strings.TrimLeftFunc(text, unicode.IsLetter))
	return letters <= longestCode && slices.ContainsFunc(n.codes, func(code string) bool {
		return strings.HasPrefix(text, code[:min(len(code), shared)])
	})
}

// leads reports whether one of the codes is a cell's first or second word, as in every spelling.
func (n namedCodes) leads(cell string) bool {
	first, rest, _ := strings.Cut(cell, " ")
	second, _, _ := strings.Cut(strings.TrimLeft(rest, " "), " ")
	return n.isOne[first] || n.isOne[second]
}

// refuseUnreadSeries refuses a row under an unnamed code that holds a named product's series, and reports whether it did.
func (p *Pass) refuseUnreadSeries(row *table.Row) bool {
	product := row.Get(field.Product)
	if row.Kind == table.Bare || !table.IsPlainCode(product) {
		if code := p.named.mentionedIn(product); code != "" {
			p.notes.Problems.Add(row.Place(field.Product).Because(unreadSeries(code)))
			return true
		}
	}
	for _, c := range row.Header.SeriesColumns {
		if p.OwnOutput || !c.HoldsSeries() {
			continue
		}
		if err := p.checkStrayCell(row, c); err != nil {
			p.notes.Problems.Add(row.PlaceAt(c.At).Because(err))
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
func (p *Pass) checkStrayCell(row *table.Row, c *table.SeriesColumn) error {
	cell, product := c.Cell(row), row.Get(field.Product)
	if code := p.named.runsOnFrom(product, cell); code != "" && c.Role == table.GivesKey {
		return unreadSeries(code)
	}
	if !p.named.leads(cell) {
		return nil
	}
	s, ok := c.Series(row)
	if code := p.named.mentionedIn(cell); !ok && code != "" && c.Role == table.GivesKey {
		return unreadSeries(code)
	}
	code := p.reader.EurexCode(s.Code, row)
	if _, named := p.Codes[code]; ok && named && !table.AreAkin(code, product) {
		return otherProduct(code, product)
	}
	return nil
}

// runsOnFrom returns a named code that a cell starts with, if a pattern has taken its last digit for part of a figure.
func (n namedCodes) runsOnFrom(product, cell string) string {
	if len(cell) <= len(product) || !strings.HasPrefix(cell, product) || !n.isOne[cell[:len(product)+1]] {
		return ""
	}
	return cell[:len(product)+1]
}

func otherProduct(inCell, inRow string) problem.Problem {
	return problem.New(fmt.Sprintf("the series in this cell is of %s, and the row's product is %s", inCell, problem.Clip(inRow)),
		"correct the one that is wrong, or pass --product-code if one is your code for the other")
}

// CheckSeriesCells holds a named row against the cells that spell its whole series, since they are
// rewritten with it. The row takes its version from them if it has none.
func (p *Pass) CheckSeriesCells(row *table.Row, l night.Listing) {
	if row.Get(field.Expiry) == "" && !p.spellsSeries || len(row.Faults) > 0 {
		return
	}
	for _, c := range row.Header.SeriesColumns {
		if err := p.checkSeriesCell(row, c, l); err != nil {
			row.Faults = append(row.Faults, table.Fault{Problem: row.PlaceAt(c.At).Because(err)})
		}
	}
}

func (p *Pass) checkSeriesCell(row *table.Row, c *table.SeriesColumn, l night.Listing) error {
	if c.Role == table.Loose {
		return nil
	}
	s, ok := c.Series(row)
	contradiction, contradicts := row.Contradiction(s)
	switch {
	case !ok && mustBeSeries(row, c, l):
		return problem.New("not a series in a spelling that can be rewritten, so it would stay as it is", patternRemedy)
	case !ok, p.isMereName(s, row, c):
	case contradicts:
		return contradiction
	case s.Code != "" && !p.OwnOutput && !p.mayStandFor(s.Code, row, l):
		return otherProduct(s.Code, row.Get(field.Product))
	case s.Version != "" && row.Get(field.Version) == "":
		row.Set(field.Version, s.Version)
	}
	return nil
}

// isMereName spares a word and a date, such as "Kiln JUN26", in a column of names, unless the word is a named future.
func (p *Pass) isMereName(s symbol.Series, row *table.Row, c *table.SeriesColumn) bool {
	if s.IsOption() || c.Role != table.Names {
		return false
	}
	listing, named := p.Codes[p.reader.EurexCode(s.Code, row)]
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
func (p *Pass) mayStandFor(inCell string, row *table.Row, l night.Listing) bool {
	code := p.reader.EurexCode(inCell, row)
	if other, named := p.Codes[code]; named {
		return other.Product == l.Product || other.Product.Action == l.Product.Action && other.Product.IsOption() != l.Product.IsOption()
	}
	return table.AreAkin(code, l.Product.Code) || table.AreAkin(inCell, l.Product.Code)
}

package table

import (
	"cmp"
	"strings"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/symbol"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// seriesCache keeps the readings of a column's cells, since a book holds one series in many accounts.
type seriesCache map[string]*symbol.Series

// parse returns nil for a cell that is no series.
func (c seriesCache) parse(cell string) *symbol.Series {
	series, known := c[cell]
	if known || len(cell) > 200 {
		return series
	}
	if len(c) >= maxCachedCells {
		clear(c)
	}
	cell = strings.Clone(cell)
	if s, ok := symbol.Parse(cell); ok {
		series = &s
	}
	c[cell] = series
	return series
}

// fillFromSeries gives a row the parts of its key that only its series cell has.
// It returns the underlying's ticker where the product is the cell's and may be at odds with it.
func (r *Reader) fillFromSeries(row *Row, rec *record) (otherTicker string) {
	var cell, ticker string
	if r.keySource.series != absent {
		cell = unguard(trim(rec.cells[r.keySource.series]))
	}
	if r.keySource.ticker != absent {
		ticker = value.Code(rec.cells[r.keySource.ticker])
	}
	s := r.series.parse(cell)
	if s == nil {
		row.putIfEmpty(Product, r.codeWithoutSeries(value.Code(cell), ticker))
		return ""
	}
	hasNoKey := row.Get(Expiry) == "" && row.Get(CallPut) == "" && row.Get(Strike) == ""
	for _, part := range [...]struct {
		field Field
		cell  string
	}{{Expiry, string(s.Expiry)}, {CallPut, s.CallPut}, {Strike, s.Strike}} {
		if hasNoKey || r.Columns[r.index[part.field]-1].from == fromSeries {
			row.put(part.field, part.cell)
		}
	}
	row.putIfEmpty(Version, s.Version)
	row.putIfEmpty(Product, s.Code)
	if ticker == s.Code {
		return ""
	}
	return ticker
}

func (r *Reader) codeWithoutSeries(cell, ticker string) string {
	if r.codes.isInUse(cell) {
		return cell
	}
	return cmp.Or(ticker, cell)
}

// checkTicker refuses a series of some other product under a named product's ticker.
func (r *Reader) checkTicker(row *Row, ticker string) {
	product := r.codes.eurex(ticker, row)
	if _, named := r.codes.kinds[product]; named && !AreAkin(product, row.Get(Product)) {
		if _, isNamedToo := r.codes.kinds[row.Get(Product)]; !isNamedToo || r.codes.targets[ticker] != nil {
			row.put(Product, product) // The checks of a named row find the cell at odds with it.
		}
	}
}

// AreAkin reports whether two codes start alike, as a share's ticker and its products' codes mostly do.
func AreAkin(a, b string) bool { return len(a) >= 2 && strings.HasPrefix(b, a[:2]) || a == b }

// Series returns the series in the column's cell, if it is one.
func (c *Carried) Series(row *Row) (symbol.Series, bool) {
	if c.signs[InstrumentTopic] == Unrelated {
		return symbol.Series{}, false
	}
	return symbol.Parse(c.Cell(row))
}

// LeaveSeriesCells stops reading and rewriting the series in carried cells.
func (l *Layout) LeaveSeriesCells() {
	l.withSeries = nil
	l.telling[InstrumentTopic] = nil
	for _, c := range l.carried {
		c.signs[InstrumentTopic] = Unrelated
	}
}

// Contradiction says in what a series differs from the row's own columns, the product aside.
func (r *Row) Contradiction(s symbol.Series) (fault problem.Problem, found bool) {
	var f Field
	switch {
	case !s.Expiry.Fits(calendar.Expiry(r.Get(Expiry))):
		f = Expiry
	case s.CallPut != r.Get(CallPut):
		f = CallPut
	case value.Trim(s.Strike) != value.Trim(r.Get(Strike)):
		f = Strike
	case s.Version != "" && r.Get(Version) != "" && s.Version != r.Get(Version):
		f = Version
	default:
		return problem.Problem{}, false
	}
	return problem.New("the series in this cell contradicts the row's "+f.String()+", "+cmp.Or(r.Get(f), "which is empty"), "correct the one that is wrong"), true
}

// setSeriesCells rewrites the carried cells that hold the row's series, each in its own spelling.
func (r *Row) setSeriesCells(f Field, cell string) {
	if f != Product && f != Strike && f != Version {
		return
	}
	for _, c := range r.Layout.carried {
		s, ok := c.Series(r)
		if !ok {
			continue
		}
		if _, isOther := r.Contradiction(s); isOther || c.signs[InstrumentTopic] != Sure && !AreAkin(s.Code, r.Get(Product)) {
			continue
		}
		switch {
		case f == Strike:
			r.Cells[c.at], _ = s.With(symbol.Change{Strike: cell})
		case f == Version:
			r.Cells[c.at], _ = s.With(symbol.Change{Version: cell})
		case s.Code == r.Get(Product): // A firm's own code stays.
			r.Cells[c.at], _ = s.With(symbol.Change{Code: cell})
		}
		r.verbatim = ""
	}
}

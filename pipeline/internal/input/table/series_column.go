package table

import (
	"slices"

	"rfactor/pipeline/internal/input/symbol"
)

// rowScanner visits the cells of a file's rows until told to stop.
type rowScanner func(visit func(cells []string) (more bool))

// ofWidth leaves out the rows that are cut off.
func (rows rowScanner) ofWidth(width int) rowScanner {
	return func(visit func([]string) bool) {
		rows(func(cells []string) bool { return len(cells) < width || visit(cells) })
	}
}

// seriesSource is where a file's rows take their key from, if not from a column for each part.
// Both are indexes into the file's columns, or absent.
type seriesSource struct{ series, ticker int }

var noSource = seriesSource{absent, absent}

func (s seriesSource) exists() bool { return s != noSource }

// sighting is what a look at a file's rows shows of one column.
type sighting struct{ series, option, version bool }

// lookForSeries looks through some columns for a series in one cell: in the first
// rows, and with toTheEnd on until it has found one.
func lookForSeries(rows rowScanner, columns []int, toTheEnd bool) map[int]sighting {
	seen := map[int]sighting{}
	if len(columns) == 0 {
		return seen
	}
	count := 0
	rows(func(cells []string) bool {
		for _, from := range columns {
			if s, ok := symbol.Parse(trim(cells[from])); ok {
				seen[from] = sighting{true, seen[from].option || s.IsOption(), seen[from].version || s.Version != ""}
			}
		}
		count++
		return count < sampleRows || toTheEnd && len(seen) == 0
	})
	return seen
}

// yieldToOwnProduct lets a run's output be read again. There our product column stands
// beside the header, such as Produkt, under which the series came in one cell.
func (l *Layout) yieldToOwnProduct(matches []match, rows rowScanner) {
	own, expiry := slices.Index(l.headers, Product.String()), slices.Index(l.headers, Expiry.String())
	if own < 0 || expiry < 0 || matches[own].field != Product {
		return
	}
	for i, found := range matches {
		if i == own || found != (match{Product, byName}) {
			continue
		}
		isDated, hasSeries := false, false
		rows(func(cells []string) bool {
			isDated = isDated || trim(cells[expiry]) != ""
			_, hasSeries = symbol.Parse(trim(cells[i]))
			return !hasSeries
		})
		if hasSeries || !isDated {
			matches[i] = match{}
		}
	}
}

// findSeries decides whether the key comes from one cell, and lays out the columns for that.
func (l *Layout) findSeries(m matcher, matches []match, rows rowScanner) {
	if !m.schema.namesSeries() {
		return
	}
	product := l.columnOf(Product)
	lacksKey := product < 0 || l.columnOf(Expiry) < 0
	candidates := l.seriesCandidates(m, lacksKey)
	l.sightings = lookForSeries(rows, candidates, lacksKey && slices.Contains(m.schema.Required, Expiry))
	l.keySource = l.knownSource(m, matches)
	for _, from := range candidates {
		isProduct := product >= 0 && l.Columns[product].from == from
		if l.keySource.series == absent && l.sightings[from].series && (isProduct || lacksKey) {
			l.keySource.series = from
		}
	}
	if l.keySource.exists() {
		l.deriveKey(m.schema)
	}
}

// seriesCandidates lists the file's columns that may hold a series, the likeliest first.
func (l *Layout) seriesCandidates(m matcher, lacksKey bool) []int {
	var product, named, others []int
	for _, c := range l.Columns {
		switch {
		case c.Field == Product:
			product = append(product, c.from)
		case c.Field != Unknown || m.ignores(c.header):
		case signOf(InstrumentTopic, c.header) == Sure:
			named = append(named, c.from)
		case lacksKey && signOf(InstrumentTopic, c.header) == Silent:
			others = append(others, c.from)
		}
	}
	return slices.Concat(product, named, others)
}

// knownSource gives way to a product column that a flag or a surer header names.
func (l *Layout) knownSource(m matcher, matches []match) seriesSource {
	from := func(name string) int {
		return slices.IndexFunc(l.headers, func(h string) bool { return name != "" && headerName(h) == name && !m.ignores(h) })
	}
	source := seriesSource{from(l.known.series), from(l.known.ticker)}
	if at := l.columnOf(Product); at >= 0 && l.Columns[at].from != source.series && matches[l.Columns[at].from].rank >= byName {
		return noSource
	}
	return source
}

// deriveKey carries the series' column, and adds each part of the key that has no column of its own.
func (l *Layout) deriveKey(s Schema) {
	if at := l.columnOf(Product); at >= 0 && l.Columns[at].from == l.keySource.series {
		c := &l.Columns[at]
		c.Field = Unknown
		c.Name = c.header
		if headerName(c.header) == Product.String() {
			c.Name = "input_" + c.header
		}
	}
	fields := []Field{Product}
	if l.keySource.series != absent {
		fields = append(fields, Expiry, CallPut, Strike)
	}
	if l.sightings[l.keySource.series].version {
		fields = append(fields, Version)
	}
	from := l.keySource.series
	if from == absent {
		from = l.keySource.ticker
	}
	for _, f := range fields {
		if l.columnOf(f) < 0 && s.has(f) {
			l.Columns = append(l.Columns, Column{Name: f.String(), Field: f, header: l.headers[from], from: fromSeries})
		}
	}
}

// SeriesColumns returns the carried columns that are known to hold a series in one cell.
func (l *Layout) SeriesColumns() []*Carried { return l.withSeries }

// HoldsSeries reports whether the column is one of its layout's SeriesColumns.
func (c *Carried) HoldsSeries() bool { return c.holdsSeries }

// MayHoldNames reports whether a column stands beside the key and shows no option.
// What looks like a future there may be a mere name.
func (l *Layout) MayHoldNames(c *Carried) bool {
	return !l.GivesKey(c) && !l.sightings[l.Columns[c.at].from].option
}

// GivesKey reports whether rows take their key from the column.
func (l *Layout) GivesKey(c *Carried) bool { return l.Columns[c.at].from == l.keySource.series }

func (l *Layout) markSeriesColumn(c *Carried) {
	c.holdsSeries = l.GivesKey(c) || c.signs[InstrumentTopic] == Sure && l.sightings[l.Columns[c.at].from].series
	if c.holdsSeries {
		c.signs[InstrumentTopic] = Sure
		l.withSeries = append(l.withSeries, c)
	}
}

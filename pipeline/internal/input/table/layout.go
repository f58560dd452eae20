package table

import (
	"fmt"
	"slices"
	"strings"

	"rfactor/pipeline/internal/problem"
)

// Layout is the columns of a file, in the order in which they are written.
type Layout struct {
	Columns []Column

	place   problem.Place // of the header
	headers []string      // without the empty ones at the end
	parts   dateParts
	index   [fieldCount]int // into Columns, plus one
	carried []*Carried
	telling [topicCount][]*Carried
	content func() *Content

	known       knownLayout
	keySource   seriesSource
	sightings   map[int]sighting // by the file's columns
	withSeries  []*Carried
	spareDates  spareDates
	needsExpiry bool
}

// newLayout goes by the header alone.
func newLayout(place problem.Place, cells []string, m matcher) (*Layout, error) {
	return layoutOver(place, cells, m, func(func([]string) bool) {})
}

// layoutOver looks at the rows where the header leaves something open.
func layoutOver(place problem.Place, cells []string, m matcher, rows rowScanner) (*Layout, error) {
	l := &Layout{place: place, keySource: noSource, needsExpiry: slices.Contains(m.schema.Required, Expiry)}
	for _, cell := range cells {
		l.headers = append(l.headers, strings.Clone(unguard(trim(cell))))
	}
	for len(l.headers) > 0 && l.headers[len(l.headers)-1] == "" {
		l.headers = l.headers[:len(l.headers)-1]
	}
	var problems problem.List
	l.known = l.recognise(m.schema)
	rows = rows.ofWidth(len(l.headers))
	matches := l.matchHeaders(m, rows)
	l.assign(m, matches)
	l.findSeries(m, matches, rows)
	l.copyAccount(m)
	l.checkNames(&problems)
	l.arrange(m.schema)
	l.findCarried(m)
	l.findSpareDates(matches)
	for _, f := range m.schema.Required {
		if !l.Has(f) {
			problems.Add(l.Missing(f))
		}
	}
	return l, problems.Err()
}

// LayoutOf returns the layout of rows that no file gave.
func LayoutOf(fields ...Field) *Layout {
	l := &Layout{keySource: noSource}
	l.arrange(Schema{Fields: fields, Filled: fields})
	return l
}

// matchHeaders says what each header means in this file.
func (l *Layout) matchHeaders(m matcher, rows rowScanner) []match {
	matches := make([]match, len(l.headers))
	for i, header := range l.headers {
		matches[i] = m.match(header)
	}
	l.known.apply(l.headers, matches, m)
	l.yieldToOwnProduct(matches, rows)
	l.preferFilledDate(matches, rows)
	return matches
}

// assign gives each field to the header that means it most surely.
func (l *Layout) assign(m matcher, matches []match) {
	var best [fieldCount]rank
	var rivals [fieldCount][]string
	for i, header := range l.headers {
		found := matches[i]
		if found.rank > best[found.field] {
			best[found.field] = found.rank
			rivals[found.field] = nil
		}
		if found.rank == best[found.field] {
			rivals[found.field] = append(rivals[found.field], header)
		}
	}
	inParts := l.findParts(m.schema, best[Expiry])
	for i, found := range matches {
		c := Column{Name: l.headers[i], header: l.headers[i], from: i}
		f := found.field
		switch {
		case inParts && i == l.parts.year:
			c = Column{Name: Expiry.String(), Field: Expiry, header: c.header, from: fromParts}
		case inParts && (i == l.parts.month || i == l.parts.day):
			continue
		case c.header == "":
			c.Name = fmt.Sprint("column_", i+1)
		case m.setsAside(c.header): // Its own header would mean the field in the next run.
			c.Name = "input_" + c.header
		case f == Unknown, inParts && f == Expiry, f == Quantity && found.rank == byFallback && best[Long] > noMatch:
		case found.rank < best[f]:
			if found.rank == byName { // Its own header would mean the field again in the next run.
				c.Name = "input_" + c.header
			}
		case len(rivals[f]) == 1:
			c.mapTo(f)
		case found.rank > byFallback || slices.Contains(m.schema.Required, f):
			c.mapTo(f) // checkNames refuses it.
		}
		if slices.Contains(m.schema.InPlace, c.Field) {
			c.Name = c.header
		}
		l.Columns = append(l.Columns, c)
	}
}

// findParts reports whether the expiry is to be put together from year, month and day.
func (l *Layout) findParts(s Schema, expiry rank) (found bool) {
	l.parts, found = findDateParts(l.headers)
	return found && s.has(Expiry) && expiry < byName
}

func (l *Layout) checkNames(problems *problem.List) {
	first := map[string]Column{}
	for _, c := range l.Columns {
		name := strings.ToLower(c.Name)
		if other, taken := first[name]; taken {
			place := l.place
			place.Column = c.header
			problems.Add(place.Problem(
				fmt.Sprintf("duplicate header: %s and %s both mean %s",
					problem.Quote(other.header), problem.Quote(c.header), problem.Clip(c.Name)),
				"remove or rename one, or choose with --column"))
		}
		first[name] = c
	}
}

// arrange puts the known columns first, in the schema's order.
func (l *Layout) arrange(s Schema) {
	add := func(fields []Field) {
		for _, f := range fields {
			if !slices.ContainsFunc(l.Columns, func(c Column) bool { return c.Field == f }) {
				l.Columns = append(l.Columns, Column{Name: f.String(), Field: f, header: f.String(), from: absent})
			}
		}
	}
	position := func(c Column) int {
		if c.Field == Unknown || slices.Contains(s.InPlace, c.Field) {
			return len(s.Fields)
		}
		return slices.Index(s.Fields, c.Field)
	}
	add(s.Filled)
	if !s.KeepOrder {
		slices.SortStableFunc(l.Columns, func(a, b Column) int { return position(a) - position(b) })
	}
	add(s.Appended)
	for i, c := range l.Columns {
		if c.Field != Unknown {
			l.index[c.Field] = i + 1
		}
	}
}

// Has reports whether the file itself has the field.
func (l *Layout) Has(f Field) bool { return l.index[f] > 0 && l.Columns[l.index[f]-1].InFile() }

// IsTwoSided reports whether the file has both long and short.
func (l *Layout) IsTwoSided() bool { return l.Has(Long) && l.Has(Short) }

// HeaderLine returns the line that the header stands on.
func (l *Layout) HeaderLine() int { return l.place.Line }

// HeaderPlace points at a field's header.
func (l *Layout) HeaderPlace(f Field) problem.Place {
	return l.Columns[l.index[f]-1].place(l.place.File, l.place.Line, "")
}

// Names returns the header to write.
func (l *Layout) Names() []string {
	names := make([]string, len(l.Columns))
	for i, c := range l.Columns {
		names[i] = c.Name
	}
	return names
}

// Find returns the index of the column with this name or header, or -1.
func (l *Layout) Find(name string) int {
	name = headerName(name)
	if i := slices.IndexFunc(l.Columns, func(c Column) bool { return headerName(c.Name) == name }); i >= 0 {
		return i
	}
	return slices.IndexFunc(l.Columns, func(c Column) bool { return headerName(c.header) == name })
}

// Missing is the fault of a header without the field.
func (l *Layout) Missing(f Field) problem.Problem {
	place := l.place.With(strings.Join(l.headers, ","))
	place.Column = f.String()
	return place.Problem("the header has no such column", fmt.Sprintf(`add it, or name yours with --column %s="My header"`, f))
}

func (l *Layout) hasHeader(header string) bool {
	return slices.ContainsFunc(l.headers, func(h string) bool { return headerName(h) == headerName(header) })
}

// keepsLine reports whether a row is written with the file's own columns first,
// in their order.
func (l *Layout) keepsLine() bool {
	for i, c := range l.Columns {
		if c.from != i && (c.from != absent || i < len(l.headers)) {
			return false
		}
	}
	return true
}

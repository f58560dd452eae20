package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// binder builds a Header.
type binder struct {
	*Header
	schema layout.Schema
	// places are those of each header in the file, by layout.Fold.
	places map[string][]int
}

func newHeader(grid *cells.Grid, schema layout.Schema, l *layout.Layout, problems *problem.List) *Header {
	h := &Header{Layout: l, place: grid.HeaderPlace(), headers: grid.Headers, needsExpiry: schema.Requires(field.Expiry)}
	h.delimiter, h.limitRemedy = grid.Delimiter, grid.LimitRemedy()
	b := binder{Header: h, schema: schema, places: map[string][]int{}}
	for i, header := range h.headers {
		b.places[layout.Fold(header)] = append(b.places[layout.Fold(header)], i)
	}
	b.checkHeaders(problems)
	b.addFileColumns()
	b.addDerivedColumns()
	b.arrange()
	b.nameCarriedColumns()
	written := len(h.all)
	b.addKeptColumns()
	h.Columns = h.all[:written:written]
	for i, c := range h.all {
		if c.Field != field.Unknown && !c.isRepeat {
			h.index[c.Field] = i + 1
		}
	}
	b.bindSeriesColumns(problems)
	b.bindSpareDates()
	for _, f := range schema.Required {
		if !h.Has(f) {
			problems.Add(h.Missing(f))
		}
	}
	return h
}

// placeOf returns where the file has a header, or absent.
func (b binder) placeOf(header string) int {
	if places := b.places[layout.Fold(header)]; header != "" && len(places) > 0 {
		return places[0]
	}
	return absent
}

func (b binder) checkHeaders(problems *problem.List) {
	for _, header := range b.Layout.Headers() {
		place := b.place
		place.Column = header
		switch count := len(b.places[layout.Fold(header)]); {
		case count == 0:
			problems.Add(place.Problem("the header has no such column, which its layout needs", "add it, or correct the layout"))
		case count > 1:
			problems.Add(place.Problem(fmt.Sprintf("duplicate header: it stands %d times, so either may be meant", count), "remove or rename all but one"))
		}
	}
}

func (b binder) isKept(c *layout.Column) bool { return c.Keep || b.schema.Keeps(c.Field) }

// ourColumn returns the column that shows a field under our name.
func (b binder) ourColumn(stated *layout.Column) Column {
	c := Column{Name: stated.Field.String(), Field: stated.Field, Stated: stated, From: b.placeOf(stated.Header), isGiven: true}
	c.Header = c.Name
	if headers := stated.Source.Headers(); len(headers) > 0 && b.placeOf(headers[0]) != absent {
		c.Header = b.headers[b.placeOf(headers[0])]
	}
	if c.From == absent {
		c.compose = b.composer(stated.Source)
	}
	if slices.Contains(b.schema.InPlace, c.Field) && c.From != absent {
		c.Name = c.Header
	}
	return c
}

// composer returns the function that takes a source's value out of a record.
func (b binder) composer(s layout.Source) func(*cells.Record) string {
	cellUnder := func(header string) func(*cells.Record) string {
		at := b.placeOf(header)
		return func(rec *cells.Record) string {
			if at == absent || layout.IsAmong(rec.Text(at), b.Layout.Empty) {
				return ""
			}
			return rec.Text(at)
		}
	}
	switch {
	case s.Header != "":
		return cellUnder(s.Header)
	case s.Date.Year != "":
		year, month, day := cellUnder(s.Date.Year), cellUnder(s.Date.Month), cellUnder(s.Date.Day)
		return func(rec *cells.Record) string { return value.JoinDate(year(rec), month(rec), day(rec)) }
	case s.Joined == nil:
		return func(*cells.Record) string { return s.Value }
	}
	var parts []func(*cells.Record) string
	for _, header := range s.Joined {
		parts = append(parts, cellUnder(header))
	}
	return func(rec *cells.Record) string { return join(parts, rec) }
}

// join leaves out the empty parts at the end, such as a sub-account that a row lacks.
func join(parts []func(*cells.Record) string, rec *cells.Record) string {
	text, length := "", 0
	for i, part := range parts {
		if i > 0 {
			text += "/"
		}
		if cell := part(rec); cell != "" {
			text += cell
			length = len(text)
		}
	}
	return text[:length]
}

// addFileColumns gives each of the file's columns to the fields that take its place, or else carries it.
func (b binder) addFileColumns() {
	takenBy := make([][]Column, len(b.headers))
	isDatePart := make([]bool, len(b.headers))
	for i := range b.Layout.Columns {
		stated := &b.Layout.Columns[i]
		at := b.placeOf(cmp.Or(stated.Header, stated.Date.Year))
		if at == absent || b.isKept(stated) || stated.InShares {
			continue
		}
		takenBy[at] = append(takenBy[at], b.ourColumn(stated))
		for _, part := range []string{stated.Date.Month, stated.Date.Day} {
			if b.placeOf(part) != absent {
				isDatePart[b.placeOf(part)] = true
			}
		}
	}
	for at, header := range b.headers {
		b.all = append(b.all, takenBy[at]...)
		holdsSeries := slices.ContainsFunc(b.Layout.Series, func(s layout.SeriesColumn) bool { return b.placeOf(s.Header) == at })
		if isTaken := takenBy[at] != nil || isDatePart[at]; holdsSeries || !isTaken {
			b.all = append(b.all, Column{Name: header, Header: header, From: at, isGiven: true})
		}
	}
}

// addDerivedColumns adds the fields that have no one column of the file to themselves.
func (b binder) addDerivedColumns() {
	keyHeader := ""
	if key := b.Layout.KeyColumn(); key != nil {
		keyHeader = key.Header
	} else if underlying := b.Layout.Column(field.UnderlyingCode); underlying != nil {
		keyHeader = underlying.Header
	}
	for _, f := range []field.Field{field.Product, field.Expiry, field.CallPut, field.Strike, field.Version} {
		if b.Layout.Column(f) == nil && b.Layout.Gives(f) && b.schema.Has(f) {
			b.derivesKey = true
			b.all = append(b.all, Column{Name: f.String(), Field: f, Header: keyHeader, From: absent, isGiven: true})
		}
	}
	for i := range b.Layout.Columns {
		stated := &b.Layout.Columns[i]
		if b.isKept(stated) || b.lists(stated.Field) {
			continue
		}
		c := b.ourColumn(stated)
		if stated.InShares {
			b.countsShares = true
			c.From = absent
		}
		b.all = append(b.all, c)
	}
}

func (b binder) lists(f field.Field) bool {
	return slices.ContainsFunc(b.all, func(c Column) bool { return c.Field == f })
}

// arrange puts the known columns first, in the schema's order.
func (b binder) arrange() {
	addEmpty := func(fields []field.Field) {
		for _, f := range fields {
			if !b.lists(f) {
				b.all = append(b.all, Column{Name: f.String(), Field: f, Header: f.String(), From: absent})
			}
		}
	}
	position := func(c Column) int {
		if c.Field == field.Unknown || slices.Contains(b.schema.InPlace, c.Field) {
			return len(b.schema.Fields)
		}
		return slices.Index(b.schema.Fields, c.Field)
	}
	addEmpty(b.schema.Filled)
	if !b.schema.KeepsOrder {
		slices.SortStableFunc(b.all, func(x, y Column) int { return position(x) - position(y) })
	}
	addEmpty(b.schema.Appended)
}

// nameCarriedColumns keeps each from having the name of one of ours, or of another.
func (b binder) nameCarriedColumns() {
	isOurs, isTaken := map[string]bool{}, map[string]bool{}
	for _, c := range b.all {
		if c.Field != field.Unknown {
			isOurs[strings.ToLower(c.Name)] = true
			isTaken[strings.ToLower(c.Name)] = true
		}
	}
	for i, c := range b.all {
		if c.Field != field.Unknown {
			continue
		}
		if isOurs[strings.ToLower(c.Name)] || layout.Has(b.Layout.SetAside, c.Name) {
			c.Name = layout.SetAsidePrefix + c.Name
		}
		if isTaken[strings.ToLower(c.Name)] {
			c.Name = fmt.Sprint(c.Name, "_", c.From+1)
		}
		isTaken[strings.ToLower(c.Name)] = true
		b.all[i] = c
	}
}

func (b binder) addKeptColumns() {
	for i := range b.Layout.Columns {
		stated := &b.Layout.Columns[i]
		switch {
		case stated.InShares:
			b.all = append(b.all, b.keptColumn(stated.Field.InShares(), stated, stated.Source))
		case b.isKept(stated):
			b.all = append(b.all, b.keptColumn(stated.Field, stated, stated.Source))
		}
		for _, header := range stated.Also {
			c := b.keptColumn(stated.Field, stated, layout.Source{Header: header})
			c.isRepeat = true
			b.all = append(b.all, c)
		}
	}
}

func (b binder) keptColumn(f field.Field, stated *layout.Column, from layout.Source) Column {
	c := b.ourColumn(&layout.Column{Field: f, Source: from})
	c.Name = c.Header
	c.Stated = stated
	c.isKept = true
	c.shownAt = b.carrierOf(from.Header)
	return c
}

// carrierOf returns the place of the column that carries a header's cells, or absent.
func (b binder) carrierOf(header string) int {
	at := b.placeOf(header)
	return slices.IndexFunc(b.all, func(c Column) bool { return c.Field == field.Unknown && c.From == at })
}

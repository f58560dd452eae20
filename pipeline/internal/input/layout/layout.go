// Package layout says what each column of a firm's table is.
//
// A [Layout] is a value, and reading a table by one never guesses what a column is. It comes from a
// file that a person has checked ([Read]), or from package propose. [Layout.Text]
// writes it as such a file, which is how a run folder keeps it. A [Schema] says which
// columns each kind of table can have.
package layout

import (
	"slices"
	"strings"
	"unicode"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/symbol"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// Layout says how one kind of table is read. docs/layouts.md describes its file.
type Layout struct {
	// For is the Kind of a Schema.
	For     string
	Columns []Column
	Series  []SeriesColumn
	// Carry is nil unless the other headers are listed.
	Carry []string
	// SetAside are carried headers that get the prefix input_ in our results.
	SetAside []string
	// A row is ours if it meets all of Only. A line that meets any of Skip is no row.
	Only, Skip []Filter
	// Empty are the cells that mean nothing.
	Empty []string
	// DecimalMark and DateOrder are zero where the table's own values are to settle them.
	DecimalMark        value.Mark
	DateOrder          value.Order
	Sheet              string
	EmptyVersionIsZero bool

	Origin Origin
}

// Origin is where a layout comes from.
type Origin struct {
	// File and Bytes are empty for a proposal that has not been sealed.
	File  problem.File
	Bytes []byte
	// IsProposed says that no person has checked it.
	IsProposed bool
}

// IsChecked reports whether the layout is a file that a person has given.
func (o Origin) IsChecked() bool { return o.Bytes != nil && !o.IsProposed }

// Column says where one of our columns gets its value.
type Column struct {
	Field field.Field
	Source
	// Or are the sources of a date that the first leaves empty.
	Or []Source
	// Also are further headers that say the same. They are carried.
	Also []string
	// Values turn the firm's words into ours. With any, every other word is a fault.
	Values []Word
	// InShares says that a quantity counts shares and not contracts.
	InShares bool
	// Keep leaves the column under its own header and in its own place in our results.
	Keep bool
}

// Under returns the column of a field that stands under one header.
func Under(f field.Field, header string) Column {
	return Column{Field: f, Source: Source{Header: header}}
}

// Source is one of four things, and the others are empty.
type Source struct {
	Header string
	// Joined are several headers, whose cells are joined with a slash. They are carried too.
	Joined []string
	Date   DateParts
	// Value is the same for every row, in canonical spelling.
	Value string
}

// DateParts are the headers of a date that stands in several columns. Day may be empty.
type DateParts struct{ Year, Month, Day string }

// Word is a firm's word, and what it means in canonical spelling.
type Word struct{ Theirs, Ours string }

// SeriesColumn is a column that holds a whole series in each cell.
type SeriesColumn struct {
	Header string
	// Patterns are as package symbol takes them.
	Patterns []string
	// IsLoose says that a cell is rewritten if it is the row's series, and may hold anything else.
	IsLoose bool
}

// Filter is met by a row that has one of the words under the header.
type Filter struct {
	Header string
	Words  []string
}

// Fold spells a header or a word so that case and padding make no difference. In capitals, ß becomes SS.
func Fold(text string) string {
	return strings.ReplaceAll(value.Fold(strings.Join(strings.Fields(text), " ")), "ß", "ss")
}

// Index returns the place of a header or a word in a list, or -1.
func Index(list []string, text string) int {
	text = Fold(text)
	return slices.IndexFunc(list, func(other string) bool { return Fold(other) == text })
}

// Has reports whether a list has a header or a word.
func Has(list []string, text string) bool { return Index(list, text) >= 0 }

// IsAmong reports whether a trimmed cell is one of a layout's words. Unlike Has, it is quick enough for every cell.
func IsAmong(cell string, words []string) bool {
	for _, word := range words {
		if isSameWord(cell, word) {
			return true
		}
	}
	return false
}

// isSameWord needs Fold only for a word with a space or a letter outside ASCII.
func isSameWord(cell, word string) bool {
	if strings.ContainsFunc(word, func(r rune) bool { return r == ' ' || r > unicode.MaxASCII }) {
		return Fold(cell) == Fold(word)
	}
	return strings.EqualFold(cell, word)
}

// Column returns the column of a field, or nil.
func (l *Layout) Column(f field.Field) *Column {
	for i := range l.Columns {
		if l.Columns[i].Field == f {
			return &l.Columns[i]
		}
	}
	return nil
}

// Headers returns the headers that a source reads.
func (s Source) Headers() []string {
	all := append([]string{s.Header, s.Date.Year, s.Date.Month, s.Date.Day}, s.Joined...)
	return slices.DeleteFunc(all, func(header string) bool { return header == "" })
}

// Headers returns all the headers that a column reads.
func (c *Column) Headers() []string {
	headers := c.Source.Headers()
	for _, spare := range c.Or {
		headers = append(headers, spare.Headers()...)
	}
	return append(headers, c.Also...)
}

// Headers returns, once each, the headers that a table must have for the layout to serve it.
func (l *Layout) Headers() (headers []string) {
	var all []string
	for _, c := range l.Columns {
		all = append(all, c.Headers()...)
	}
	for _, s := range l.Series {
		all = append(all, s.Header)
	}
	for _, f := range slices.Concat(l.Only, l.Skip) {
		all = append(all, f.Header)
	}
	for _, header := range all {
		if !Has(headers, header) {
			headers = append(headers, header)
		}
	}
	return headers
}

// Lacking returns those of its headers that a table does not have.
func (l *Layout) Lacking(headers []string) []string { return Without(l.Headers(), headers) }

// Unread returns a table's headers of which the layout reads nothing.
func (l *Layout) Unread(headers []string) []string { return Without(headers, l.Headers()) }

// Without returns the headers that are not among the others.
func Without(headers, others []string) []string {
	isOther := map[string]bool{}
	for _, header := range others {
		isOther[Fold(header)] = true
	}
	return slices.DeleteFunc(slices.Clone(headers), func(header string) bool { return isOther[Fold(header)] })
}

// KeyColumn returns the series column that gives rows the parts of their key which have no column, or nil.
func (l *Layout) KeyColumn() *SeriesColumn {
	lacks := func(f field.Field) bool { return l.Column(f) == nil }
	if !slices.ContainsFunc([]field.Field{field.Product, field.Expiry, field.Strike}, lacks) {
		return nil
	}
	for i := range l.Series {
		if !l.Series[i].IsLoose {
			return &l.Series[i]
		}
	}
	return nil
}

// Gives reports whether rows get the field, from a column of its own or from a series in one cell.
func (l *Layout) Gives(f field.Field) bool {
	if l.Column(f) != nil {
		return true
	}
	key := l.KeyColumn()
	switch f {
	case field.Product:
		return key != nil || l.Column(field.UnderlyingCode) != nil
	case field.Expiry, field.CallPut, field.Strike:
		return key != nil
	case field.Version:
		return key != nil && symbol.HasVersion(key.Patterns)
	default:
		return false
	}
}

// Set puts a column in place of its field's, or adds it.
func (l *Layout) Set(c Column) {
	if old := l.Column(c.Field); old != nil {
		*old = c
		return
	}
	l.Columns = append(l.Columns, c)
}

// Remove takes out a field's column.
func (l *Layout) Remove(f field.Field) {
	l.Columns = slices.DeleteFunc(l.Columns, func(c Column) bool { return c.Field == f })
}

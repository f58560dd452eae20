package table

import (
	"cmp"
	"strings"
)

// Held is a row kept as one string. NUL parts the values, since no input holds one.
type Held struct {
	header *Header
	line   int
	values string
	// ownCode is the Row's.
	ownCode string
}

// Hold copies the row out of the reader's buffer. The row's own cells then
// point into the copy, so they are safe to keep as well.
func (r *Row) Hold() Held {
	h := Held{r.Header, r.Line, strings.Join(r.values, "\x00"), strings.Clone(r.ownCode)}
	if len(r.values) == 1 { // Join has made no copy.
		h.values = strings.Clone(h.values)
	}
	start := 0
	for i, cell := range r.values {
		r.values[i] = h.values[start : start+len(cell)]
		start += len(cell) + 1
	}
	return h
}

// Row returns a copy of the row that is free to change.
func (h Held) Row() *Row {
	row := new(Row)
	h.Into(row)
	return row
}

// Into is Row without the allocation.
func (h Held) Into(row *Row) {
	values := row.values[:0]
	start := 0
	for i := range len(h.values) {
		if h.values[i] == 0 {
			values = append(values, h.values[start:i])
			start = i + 1
		}
	}
	values = append(values, h.values[start:])
	*row = Row{Header: h.header, Line: h.line, Cells: values[:len(h.header.Columns)], values: values, ownCode: h.ownCode}
}

// Line returns the row's line in its file.
func (h Held) Line() int { return h.line }

// Text returns the row's values, and the firm's own product code where that is another.
func (h Held) Text() string { return h.values + h.ownCode }

// Compare orders rows by their text, to break ties without regard to input order.
func (h Held) Compare(other Held) int {
	return cmp.Or(strings.Compare(h.values, other.values), strings.Compare(h.ownCode, other.ownCode))
}

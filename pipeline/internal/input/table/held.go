package table

import (
	"strings"
)

// Held is a row kept as one string. NUL parts the cells, since no input holds one.
type Held struct {
	layout *Layout
	line   int
	cells  string
}

// Hold copies the row out of the reader's buffer. The row's own cells then
// point into the copy, so they are safe to keep as well.
func (r *Row) Hold() Held {
	h := Held{r.Layout, r.Line, strings.Clone(strings.Join(r.Cells, "\x00"))}
	start := 0
	for i, cell := range r.Cells {
		r.Cells[i] = h.cells[start : start+len(cell)]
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
	cells := row.Cells[:0]
	start := 0
	for i := range len(h.cells) {
		if h.cells[i] == 0 {
			cells = append(cells, h.cells[start:i])
			start = i + 1
		}
	}
	*row = Row{Layout: h.layout, Line: h.line, Cells: append(cells, h.cells[start:])}
}

// Line returns the row's line in its file.
func (h Held) Line() int { return h.line }

// Compare orders rows by their text, to break ties without regard to input order.
func (h Held) Compare(other Held) int { return strings.Compare(h.cells, other.cells) }

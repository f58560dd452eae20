package report

import (
	"slices"
	"strings"
	"unicode/utf8"

	"rfactor/pipeline/internal/problem"
)

// column is a column of a table for a terminal.
type column struct {
	head     string
	isNumber bool
	cells    []string
}

func columnOf[T any](head string, rows []T, cell func(T) string) column {
	c := column{head: head}
	for _, row := range rows {
		c.cells = append(c.cells, problem.Printable(cell(row)))
	}
	return c
}

func (c column) ofNumbers() column {
	c.isNumber = true
	return c
}

// padded returns the head and the cells at one width.
func (c column) padded() []string {
	cells := append([]string{c.head}, c.cells...)
	width := 0
	for _, cell := range cells {
		width = max(width, utf8.RuneCountInString(cell))
	}
	for i, cell := range cells {
		padding := strings.Repeat(" ", width-utf8.RuneCountInString(cell))
		if c.isNumber {
			cells[i] = padding + cell
		} else {
			cells[i] = cell + padding
		}
	}
	return cells
}

// table writes columns of one length side by side. It leaves out a column whose cells are all empty.
func (t *text) table(columns ...column) {
	rows := make([][]string, len(columns[0].cells)+1)
	for _, c := range columns {
		if !slices.ContainsFunc(c.cells, func(cell string) bool { return cell != "" }) {
			continue
		}
		for i, cell := range c.padded() {
			rows[i] = append(rows[i], cell)
		}
	}
	for _, row := range rows {
		t.line(0, strings.Join(row, "  "))
	}
}

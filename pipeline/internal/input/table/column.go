package table

import (
	"strings"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// absent is the index of what is not there.
const absent = -1

// Column is a column of the rows that a Reader hands out.
type Column struct {
	// Name is its header in our results: the field's name, or the file's own header.
	Name string
	// Field is field.Unknown in a carried column.
	Field field.Field
	// Header is as the file has it.
	Header string
	// From is its place in the file. It is below zero where the value stands in no one cell.
	From int
	// Stated is what the layout says of it. It is nil in a carried column, and in one that the layout lacks.
	Stated *layout.Column

	// compose makes the value where it stands in no one cell.
	compose func(*cells.Record) string
	isGiven bool
	// isKept marks a column that is read and not written. The file's cell is carried in the column shownAt, if in any.
	isKept  bool
	shownAt int
	// isRepeat marks a kept column that says again what the field's first says.
	isRepeat bool
}

func (c *Column) cellOf(rec *cells.Record) string {
	switch {
	case c.From >= 0:
		return cells.Trim(rec.Cells[c.From])
	case c.compose != nil:
		return c.compose(rec)
	}
	return ""
}

// InFile reports whether the file gives the column, as against one that our results add empty.
func (c Column) InFile() bool { return c.isGiven }

// Same reports whether two of the column's cells hold the same value.
func (c Column) Same(a, b string) bool { return a == b || c.Comparable(a) == c.Comparable(b) }

// Comparable spells a cell so that equal values are equal strings. In a column
// that is not known, whatever looks like a plain number counts as one.
func (c Column) Comparable(cell string) string {
	switch {
	case c.Field == field.ExerciseStyle:
		return value.Style(cell)
	case c.Field == field.SettlementType:
		return value.Settlement(cell)
	case c.IsNumber(cell):
		return value.Trim(cell)
	}
	return cell
}

// IsNumber reports whether a cell of the column is a number.
func (c Column) IsNumber(cell string) bool {
	if c.Field != field.Unknown && !c.Field.IsNumber() {
		return false
	}
	_, ok := value.IsCanonical(strings.TrimPrefix(cell, "-"))
	return ok
}

// SameName reports whether two columns have one name, case and spacing aside.
func (c Column) SameName(other Column) bool {
	return value.HeaderName(c.Name) == value.HeaderName(other.Name)
}

// Place points at one of the column's cells.
func (c Column) Place(file problem.File, line int, cell string) problem.Place {
	name := c.Name
	switch {
	case c.Field == field.Unknown:
		name = c.Header
	case c.Header != c.Name:
		name += " (" + c.Header + ")"
	}
	return problem.Place{File: file, Line: line, Column: name, Value: cell}
}

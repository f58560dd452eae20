package table

import (
	"strings"

	"rfactor/pipeline/internal/value"
)

// The sources of a column that is no column of the file.
const (
	absent    = -1
	fromParts = -2
	// fromSeries is a part of the key that a series in one cell gives.
	fromSeries = -3
)

// Column is a column of the rows that a Reader hands out.
type Column struct {
	// Name is the field's name, or the header of an unknown column.
	Name  string
	Field Field

	header string // as the file has it
	from   int    // its index in the file
}

// mapTo makes the column a known one, under its field's name.
func (c *Column) mapTo(f Field) {
	c.Name = f.String()
	c.Field = f
}

// InFile reports whether the file itself has the column.
func (c Column) InFile() bool { return c.from != absent }

// Same reports whether two of the column's cells hold the same value.
func (c Column) Same(a, b string) bool { return a == b || c.Comparable(a) == c.Comparable(b) }

// Comparable spells a cell so that equal values are equal strings. In a column
// that is not known, whatever looks like a plain number counts as one.
func (c Column) Comparable(cell string) string {
	switch {
	case c.Field == ExerciseStyle:
		return value.Style(cell)
	case c.Field == SettlementType:
		return value.Settlement(cell)
	case c.IsNumber(cell):
		return value.Trim(cell)
	}
	return cell
}

// IsNumber reports whether a cell of the column is a number.
func (c Column) IsNumber(cell string) bool {
	if c.Field != Unknown && !c.Field.IsNumber() {
		return false
	}
	_, ok := value.IsCanonical(strings.TrimPrefix(cell, "-"))
	return ok
}

// SameName reports whether two columns have one name, case and spacing aside.
func (c Column) SameName(other Column) bool { return headerName(c.Name) == headerName(other.Name) }

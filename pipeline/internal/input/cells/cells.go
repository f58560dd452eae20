// Package cells cuts the lines of a table into cells, and writes cells as lines again.
// It knows delimiters, quotes and where a header stands, and nothing of what a column means.
//
// [Find] returns the [Grid] in a source, whose records can be read as often as asked.
// Eurex's settlement-price file has no header, and is given one. A [Writer] writes
// the one form of CSV that our results have.
package cells

import (
	"slices"
	"strings"
)

// Record is a row as the file has it.
type Record struct {
	Cells []string
	Line  int
	// IsUnended says that the file stops without a line end after it.
	IsUnended bool
	// Underlying is nil but in the settlement-price file.
	Underlying *Underlying
	// HasNoApostrophe says that no cell has an apostrophe, so that none needs [Unguard].
	HasNoApostrophe bool
	// Size is the length of its lines, and of those that were passed over before it. Its cells may keep that much memory alive.
	Size int
}

// Text returns a cell without its padding and its guard. Past the record's end it is empty.
func (r *Record) Text(column int) string {
	if column >= len(r.Cells) {
		return ""
	}
	cell := Trim(r.Cells[column])
	if r.HasNoApostrophe {
		return cell
	}
	return Unguard(cell)
}

// IsEmpty reports whether no cell holds more than padding.
func (r *Record) IsEmpty() bool { return AreEmpty(r.Cells) }

// Clone returns a copy that outlasts the pass.
func (r *Record) Clone() Record {
	kept := Record{Cells: slices.Clone(r.Cells), Line: r.Line, IsUnended: r.IsUnended}
	for i, cell := range kept.Cells {
		kept.Cells[i] = strings.Clone(cell)
	}
	return kept
}

// AreEmpty reports whether no cell holds more than padding.
func AreEmpty(cells []string) bool {
	for _, cell := range cells {
		if Trim(cell) != "" {
			return false
		}
	}
	return true
}

// Trim removes a cell's padding. Most cells have none, and leave at once.
func Trim(cell string) string {
	if !MayBePadded(cell) {
		return cell
	}
	return strings.TrimSpace(cell)
}

// MayBePadded is a quick test for the cells that need [Trim].
func MayBePadded(cell string) bool {
	return cell != "" && (!isVisibleASCII(cell[0]) || !isVisibleASCII(cell[len(cell)-1]))
}

func isVisibleASCII(c byte) bool { return '!' <= c && c <= '~' }

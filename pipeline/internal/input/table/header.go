package table

import (
	"fmt"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// Header is a layout laid over the headers of one table.
type Header struct {
	Layout *layout.Layout
	// Columns are those of our results, in their order.
	Columns []Column
	// SeriesColumns are the carried columns whose cells may spell a whole series.
	SeriesColumns []*SeriesColumn

	// all are Columns, and after them the kept ones.
	all     []Column
	index   [field.Count]int // into all, plus one
	place   problem.Place
	headers []string
	// delimiter and limitRemedy are the grid's.
	delimiter   byte
	limitRemedy string

	keyColumn    *SeriesColumn
	derivesKey   bool
	spareDates   []func(*cells.Record) string
	countsShares bool
	needsExpiry  bool
}

// HeaderOf returns the header of rows that no file gave.
func HeaderOf(fields ...field.Field) *Header {
	return newHeader(&cells.Grid{Source: &source.Source{}}, layout.Schema{Fields: fields, Filled: fields}, &layout.Layout{}, new(problem.List))
}

// All returns Columns, and after them those that are read and not written. They are in the order of a row's Values.
func (h *Header) All() []Column { return h.all }

func (h *Header) indexOf(f field.Field) int { return h.index[f] - 1 }

// Has reports whether the table gives the field.
func (h *Header) Has(f field.Field) bool { return h.index[f] > 0 && h.all[h.indexOf(f)].isGiven }

// Keeps reports whether the field is read from a column that is carried as it came.
func (h *Header) Keeps(f field.Field) bool { return h.Has(f) && h.all[h.indexOf(f)].isKept }

// Column returns the column of a field that the header has.
func (h *Header) Column(f field.Field) Column { return h.all[h.indexOf(f)] }

// IsTwoSided reports whether the table has both long and short.
func (h *Header) IsTwoSided() bool { return h.Has(field.Long) && h.Has(field.Short) }

// HoldsPositions reports whether the table says how much is held.
func (h *Header) HoldsPositions() bool { return h.Has(field.Quantity) || h.IsTwoSided() }

// CountsShares reports whether a quantity is in shares, so that its contracts follow from a size.
func (h *Header) CountsShares() bool { return h.countsShares }

// HeaderLine returns the line that the header stands on.
func (h *Header) HeaderLine() int { return h.place.Line }

// HeaderPlace points at a field's header.
func (h *Header) HeaderPlace(f field.Field) problem.Place {
	return h.Column(f).Place(h.place.File, h.place.Line, "")
}

// Names returns the header to write.
func (h *Header) Names() []string {
	names := make([]string, len(h.Columns))
	for i, c := range h.Columns {
		names[i] = c.Name
	}
	return names
}

// Find returns the place among Columns of the one with this name or header, or of the one that a field of this name is read from. Otherwise it is -1.
func (h *Header) Find(name string) int {
	name = value.HeaderName(name)
	if i := slices.IndexFunc(h.Columns, func(c Column) bool { return value.HeaderName(c.Name) == name }); i >= 0 {
		return i
	}
	if i := slices.IndexFunc(h.Columns, func(c Column) bool { return value.HeaderName(c.Header) == name }); i >= 0 {
		return i
	}
	if f := field.Named(name); h.Keeps(f) {
		return h.Column(f).shownAt
	}
	return absent
}

// Missing is the fault of a header without the field.
func (h *Header) Missing(f field.Field) problem.Problem {
	place := h.place.With(strings.Join(h.headers, string(h.delimiter)))
	place.Column = f.String()
	return place.Problem("the header has no such column", h.limitRemedy+fmt.Sprintf(`add it, or name yours with --column %s="My header" or in a layout`, f))
}

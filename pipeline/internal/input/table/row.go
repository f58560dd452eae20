package table

import (
	"cmp"
	"errors"
	"slices"
	"strconv"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/notation"
	"rfactor/pipeline/internal/problem"
)

// Fault is a cell that could not be read. The cell keeps its text.
type Fault struct {
	problem.Problem
	Field    field.Field
	Severity Severity
}

// Severity says what a fault means in a row that no action touches.
type Severity uint8

// The severities.
const (
	// Malformed is worth a warning.
	Malformed Severity = iota
	// Harmless is of no account, such as a word that the layout does not list.
	Harmless
	// Ambiguous has two readings. Written out as it is, it would be taken for one of them, so it is refused.
	Ambiguous
)

// Row is a row with its known cells in canonical spelling.
type Row struct {
	Header *Header
	Line   int
	// Cells are those of the header's Columns.
	Cells  []string
	Faults []Fault
	// Kind is set while a Reader hands the row out. A held row does not keep it.
	Kind Kind
	// Underlying is nil but in the settlement-price file.
	Underlying *cells.Underlying

	// values are Cells, and after them the values of the kept columns.
	values []string
	// ownCode is the product code that the file has, where Eurex's has taken its place.
	ownCode string
}

// NewRow returns an empty row under the header.
func (h *Header) NewRow() *Row {
	values := make([]string, len(h.all))
	return &Row{Header: h, Cells: values[:len(h.Columns)], values: values}
}

// Values returns the row's cells in the order of the header's All.
func (r *Row) Values() []string { return r.values }

// CopyFrom makes the row equal to another, in memory of its own.
func (r *Row) CopyFrom(other *Row) {
	values := r.values[:0]
	values = append(values, other.values...)
	*r = Row{Header: other.Header, Line: other.Line, Kind: other.Kind, Cells: values[:len(other.Cells)], values: values, ownCode: other.ownCode}
}

// Get returns a field's value, or nothing if the table lacks the field.
func (r *Row) Get(f field.Field) string {
	if i := r.Header.index[f]; i > 0 {
		return r.values[i-1]
	}
	return ""
}

// OwnCode returns the product code that the file has for the row.
func (r *Row) OwnCode() string { return cmp.Or(r.ownCode, r.Get(field.Product)) }

// Int returns a value of a whole-number field. An empty one is zero.
func (r *Row) Int(f field.Field) int64 {
	cell := r.Get(f)
	if cell == "" {
		return 0
	}
	n, _ := strconv.ParseInt(cell, 10, 64) // A cell that would fail here is among the Faults.
	return n
}

// Set replaces a field's value, if the header has the field, and nothing else. See Follow.
func (r *Row) Set(f field.Field, cell string) {
	if i := r.Header.index[f]; i > 0 {
		r.values[i-1] = cell
	}
}

func (r *Row) setIfEmpty(f field.Field, cell string) {
	if r.Get(f) == "" {
		r.Set(f, cell)
	}
}

// Place points at a field's cell.
func (r *Row) Place(f field.Field) problem.Place {
	if i := r.Header.index[f]; i > 0 {
		return r.PlaceAt(i - 1)
	}
	return problem.Place{File: r.Header.place.File, Line: r.Line, Column: f.String()}
}

// PlaceAt points at the cell of a column.
func (r *Row) PlaceAt(column int) problem.Place {
	return r.Header.all[column].Place(r.Header.place.File, r.Line, r.values[column])
}

func (r *Row) addFault(column int, cell string, err error) {
	c := &r.Header.all[column]
	fault := Fault{Problem: c.Place(r.Header.place.File, r.Line, cell).Because(err), Field: c.Field}
	switch {
	case c.isKept, errors.Is(err, notation.ErrUnlistedWord):
		fault.Severity = Harmless
	case errors.Is(err, notation.ErrAmbiguous):
		fault.Severity = Ambiguous
	}
	r.Faults = append(r.Faults, fault)
}

// Refuse records a fault in a field, unless it has one already.
func (r *Row) Refuse(f field.Field, err error) {
	if !r.Faulty(f) {
		r.Faults = append(r.Faults, Fault{Problem: r.Place(f).Because(err), Field: f})
	}
}

// Forgive takes back a field's fault, where its value is not needed.
func (r *Row) Forgive(f field.Field) {
	if r.Faulty(f) {
		r.Faults = slices.DeleteFunc(r.Faults, func(fault Fault) bool { return fault.Field == f })
		r.Set(f, "")
	}
}

// Fault returns a field's fault, or nil.
func (r *Row) Fault(f field.Field) *Fault {
	for i := range r.Faults {
		if r.Faults[i].Field == f {
			fault := r.Faults[i]
			return &fault
		}
	}
	return nil
}

// Faulty reports whether a field has a fault.
func (r *Row) Faulty(f field.Field) bool { return r.Fault(f) != nil }

// Report adds the row's faults to problems, and reports whether it has none.
func (r *Row) Report(problems *problem.List) (sound bool) {
	for _, fault := range r.Faults {
		problems.Add(fault.Problem)
	}
	return len(r.Faults) == 0
}

// ReportAmbiguous adds only the faults that no reader can let pass.
func (r *Row) ReportAmbiguous(problems *problem.List) {
	for _, fault := range r.Faults {
		if fault.Severity == Ambiguous {
			problems.Add(fault.Problem)
		}
	}
}

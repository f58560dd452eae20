package table

import (
	"strconv"

	"rfactor/pipeline/internal/problem"
)

// Fault is a cell that could not be read. The cell keeps its text.
type Fault struct {
	problem.Problem
	Field Field
	// Ambiguous says that the cell has two readings. Written out as it is, it
	// would be taken for one of them.
	Ambiguous bool
}

// Row is a row with its known cells in canonical spelling.
type Row struct {
	Layout *Layout
	Line   int
	Cells  []string
	Faults []Fault
	// Kind is set while a Reader hands the row out. A held row does not keep it.
	Kind Kind
	// Underlying is nil but in the settlement-price file.
	Underlying *Underlying

	// verbatim is the file's own line, where writing the cells would give just that.
	verbatim string
}

// Get returns a cell, or nothing if the layout lacks the field.
func (r *Row) Get(f Field) string {
	if i := r.Layout.index[f]; i > 0 {
		return r.Cells[i-1]
	}
	return ""
}

// Int returns a cell of a whole-number field. An empty one is zero.
func (r *Row) Int(f Field) int64 {
	cell := r.Get(f)
	if cell == "" {
		return 0
	}
	n, _ := strconv.ParseInt(cell, 10, 64) // A cell that would fail here is among the Faults.
	return n
}

// Set replaces a cell, if the layout has the field, and the carried cells that stand in for it or hold the whole series.
func (r *Row) Set(f Field, cell string) {
	r.setStandIns(f, cell)
	r.setSeriesCells(f, cell)
	r.put(f, cell)
}

func (r *Row) putIfEmpty(f Field, cell string) {
	if r.Get(f) == "" {
		r.put(f, cell)
	}
}

// put replaces the field's own cell alone.
func (r *Row) put(f Field, cell string) {
	if i := r.Layout.index[f]; i > 0 {
		r.Cells[i-1] = cell
		r.verbatim = ""
	}
}

// Place points at a cell.
func (r *Row) Place(f Field) problem.Place {
	if c := r.StandIn(f); c != nil {
		return c.Place(r)
	}
	column := Column{Name: f.String(), header: f.String()}
	if i := r.Layout.index[f]; i > 0 {
		column = r.Layout.Columns[i-1]
	}
	return column.place(r.Layout.place.File, r.Line, r.Get(f))
}

func (c Column) place(file problem.File, line int, cell string) problem.Place {
	name := c.Name
	if c.header != c.Name {
		name += " (" + c.header + ")"
	}
	return problem.Place{File: file, Line: line, Column: name, Value: cell}
}

// Refuse records a fault in a cell, unless it has one already.
func (r *Row) Refuse(f Field, err error) {
	if !r.Faulty(f) {
		r.Faults = append(r.Faults, Fault{Problem: r.Place(f).Because(err), Field: f})
	}
}

// Fault returns a cell's fault, or nil.
func (r *Row) Fault(f Field) *Fault {
	for i := range r.Faults {
		if r.Faults[i].Field == f {
			fault := r.Faults[i]
			return &fault
		}
	}
	return nil
}

// Faulty reports whether a cell has a fault.
func (r *Row) Faulty(f Field) bool { return r.Fault(f) != nil }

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
		if fault.Ambiguous {
			problems.Add(fault.Problem)
		}
	}
}

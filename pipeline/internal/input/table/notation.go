package table

import (
	"context"
	"math"
	"slices"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/notation"
	"rfactor/pipeline/internal/value"
)

// useNotation gives each column its cell reader.
func (r *Reader) useNotation(ctx context.Context) {
	r.notation = notation.New(r.Grid, r.Layout, func() (value.Evidence, error) { return r.survey(ctx, math.MaxInt) })
	if r.Grid.Source.Workbook() {
		r.Grid = r.notation.OverSheet(ctx, r.Grid, r.sheetColumns())
	}
	r.cells, r.verbatim, r.toParse = nil, nil, nil
	for i, c := range r.all {
		r.cells = append(r.cells, r.notation.CellReader(r.notationOf(c)))
		way := route{from: c.From, to: i, isCanonical: r.cells[i].CanonicalTest()}
		if c.From >= 0 && r.cells[i].PassesThrough() {
			r.verbatim = append(r.verbatim, way)
		} else {
			r.toParse = append(r.toParse, way)
		}
	}
}

// WithPresumedMark runs a pass over all rows, and reads their decimal mark from the first ones, to spare the file a second reading.
// If the whole file has another mark after all, it runs the pass again, so that must be safe to repeat.
func (r *Reader) WithPresumedMark(ctx context.Context, pass func() error) error {
	const enoughProofs = 1000
	r.notation.Presume(func() (value.Evidence, error) { return r.survey(ctx, enoughProofs) })
	if err := pass(); err != nil || !r.notation.WasMisled() {
		return err
	}
	r.useNotation(ctx)
	return pass()
}

func (h *Header) notationOf(c Column) notation.Column {
	return notation.Column{Field: c.Field, Stated: c.Stated, IsKept: c.isKept, IsRepeat: c.isRepeat, Header: c.Place(h.place.File, h.place.Line, "")}
}

// sheetColumns returns the first column that is read from each place in the file, but for those of listed words.
func (h *Header) sheetColumns() map[int]notation.Column {
	columns := map[int]notation.Column{}
	for _, c := range slices.Backward(h.all) {
		isRead := c.Stated != nil && c.From != absent
		if column := h.notationOf(c); isRead && !c.isRepeat && !column.HasWords() {
			columns[c.From] = column
		}
	}
	return columns
}

// survey reads until so many cells have proved a decimal mark.
func (r *Reader) survey(ctx context.Context, enough int) (seen value.Evidence, err error) {
	var numbers []int // by their place in the file
	var dates []*Column
	for i, c := range r.all {
		switch {
		case c.isRepeat, r.notationOf(c).HasWords():
		case c.Field.IsDate():
			dates = append(dates, &r.all[i])
		case c.Field.IsNumber() && c.From != absent:
			numbers = append(numbers, c.From)
		}
	}
	err = r.Peek(ctx, func(rec *cells.Record) bool {
		for _, from := range numbers {
			if value.HasMark(rec.Cells[from]) {
				seen.AddNumber(cells.Trim(rec.Cells[from]))
			}
		}
		for _, c := range dates {
			r.addDates(&seen, c, rec)
		}
		return seen.Points+seen.Commas < enough
	})
	return seen, err
}

func (r *Reader) addDates(seen *value.Evidence, c *Column, rec *cells.Record) {
	cell := c.cellOf(rec)
	seen.AddDate(cell)
	if c.Field == field.Expiry && cell == "" {
		for _, spare := range r.spareDates {
			seen.AddDate(spare(rec))
		}
	}
}

// Evidence reads the whole file, once, for the known cells that prove how it writes numbers and dates.
func (r *Reader) Evidence() (value.Evidence, error) { return r.notation.Evidence() }

// LonePointIsDecimal reports whether 1.000 is one unless the file shows otherwise, as where commas part the cells.
func (r *Reader) LonePointIsDecimal() bool { return r.notation.LonePointIsDecimal() }

// ReadCell reads a text as a cell of a column, in a file that has shown this decimal mark, if it is not zero.
func (r *Reader) ReadCell(column int, text string, mark value.Mark) (string, error) {
	return r.cells[column].ReadWithMark(text, mark)
}

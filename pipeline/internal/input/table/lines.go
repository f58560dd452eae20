package table

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// lineRules tell a table's rows from its other lines, and our rows from those of others.
type lineRules struct {
	grid       *cells.Grid
	only, skip []filter
	// notes stand between the header and the first row.
	notes []cells.Record
	// products are the file's columns that say which product a row is in, and keys those and the rest of its key.
	products, keys []int
	names          []int
	// hasContracts says that the rows are about series, so that one without a key is none of them.
	hasContracts bool
	// endsInFigure says that the last column is one that a row does not leave empty.
	endsInFigure bool
}

// filter is a layout's, laid over a table.
type filter struct {
	column int
	words  []string
}

// isMetBy is false for a record that lacks the column, which may be cut off.
func (f filter) isMetBy(rec *cells.Record) bool {
	return f.column < len(rec.Cells) && isAmong(rec.Text(f.column), f.words)
}

func newLineRules(ctx context.Context, h *Header, grid *cells.Grid) (rules lineRules, err error) {
	rules = lineRules{grid: grid, only: filtersOver(h.Layout.Only, grid), skip: filtersOver(h.Layout.Skip, grid)}
	columnsOf := func(fields ...field.Field) (columns []int) {
		for _, f := range fields {
			if c := h.Layout.Column(f); c != nil {
				columns = append(columns, placesOf(c.Headers(), grid)...)
			}
		}
		return columns
	}
	rules.products = columnsOf(field.Product, field.UnderlyingCode)
	if key := h.Layout.KeyColumn(); key != nil {
		rules.products = append(rules.products, placesOf([]string{key.Header}, grid)...)
	}
	rules.hasContracts = h.Has(field.Expiry)
	rules.keys = slices.Concat(rules.products, columnsOf(field.Expiry, field.CallPut, field.Strike))
	for _, c := range h.SeriesColumns {
		if c.Role != Loose {
			rules.names = append(rules.names, h.all[c.At].From)
		}
	}
	figures := columnsOf(field.SettlementPrice, field.Long, field.Short, field.Quantity, field.Contracts, field.Version, field.ClosingPrice, field.DeliverableShares)
	rules.endsInFigure = slices.Contains(figures, len(grid.Headers)-1)
	rules.notes, err = rules.findNotes(ctx)
	if err != nil {
		return rules, err
	}
	if len(h.Layout.Columns) == 0 { // Then no row is known to be the header.
		return rules, nil
	}
	return rules, rules.checkAbove()
}

func placesOf(headers []string, grid *cells.Grid) (places []int) {
	for _, header := range headers {
		if at := layout.Index(grid.Headers, header); at >= 0 {
			places = append(places, at)
		}
	}
	return places
}

func filtersOver(stated []layout.Filter, grid *cells.Grid) (filters []filter) {
	for _, f := range stated {
		if at := layout.Index(grid.Headers, f.Header); at >= 0 {
			filters = append(filters, filter{at, f.Words})
		}
	}
	return filters
}

func (l *lineRules) isOurs(rec *cells.Record) bool {
	for _, f := range l.only {
		if !f.isMetBy(rec) {
			return false
		}
	}
	return true
}

func (l *lineRules) isSkipped(rec *cells.Record) bool {
	for _, f := range l.skip {
		if f.isMetBy(rec) {
			return true
		}
	}
	return false
}

// checkAbove keeps data from being skipped as a title, as it would be in a file that was sorted with its header.
func (l *lineRules) checkAbove() error {
	for _, rec := range l.grid.Above {
		numbers := 0
		for i := range rec.Cells {
			if _, err := value.Loose(rec.Text(i), value.Point); err == nil {
				numbers++
			}
		}
		if len(rec.Cells) == l.grid.Width && numbers >= 2 && !l.isSkipped(&rec) {
			return l.place(&rec).Problem("a row of data stands above the header", "move the header to the top, or delete this row")
		}
	}
	return nil
}

func (l *lineRules) place(rec *cells.Record) problem.Place {
	return l.grid.Source.Place(rec.Line).With(strings.Join(rec.Cells, string(l.grid.Delimiter)))
}

// lineCheck takes one pass over a table's lines. It holds each row to the header's length. Empty
// cells past that are trailing separators, unless they hide a number split at its decimal comma.
type lineCheck struct {
	lineRules
	problems *problem.List

	lastRow rowStart
	// short are the lines with too few cells since the last row. At the file's end they may be a footer.
	short    []cells.Record
	sawExact bool
	suspect  problem.Place
}

// rowStart is what a cut-off row would have in common with the one before.
type rowStart struct {
	line      int
	firstCell string
	// count is that of the rows up to it.
	count int
}

func (c *lineCheck) isRow(rec *cells.Record) bool {
	isNote := len(c.notes) > 0 && rec.Line <= c.notes[len(c.notes)-1].Line
	if isNote || c.isSkipped(rec) || c.isTotal(rec) {
		return false
	}
	width := len(c.grid.Headers)
	if len(rec.Cells) < width {
		c.holdBack(rec)
		return false
	}
	c.refuseShort()
	c.lastRow = rowStart{rec.Line, rec.Cells[0], c.lastRow.count + 1}
	switch {
	case len(rec.Cells) == width:
		c.sawExact = true
	case !cells.AreEmpty(rec.Cells[width:]):
		c.tooLong(c.place(rec))
		return false
	case c.suspect.Line == 0 && c.mayHideDecimals(rec.Cells[width-1]):
		c.suspect = c.place(rec)
	}
	return true
}

func (c *lineCheck) mayHideDecimals(lastCell string) bool {
	isDigits := lastCell != "" && strings.Trim(lastCell, "0123456789") == ""
	return isDigits && c.grid.Delimiter == ',' && !c.endsInFigure
}

func (c *lineCheck) holdBack(rec *cells.Record) {
	if len(c.short) == cells.HeadLines {
		c.refuseShort()
	}
	c.short = append(c.short, rec.Clone())
}

func (c *lineCheck) refuseShort() {
	for _, rec := range c.short {
		c.cutOff(&rec)
	}
	c.short = c.short[:0]
}

func (c *lineCheck) finish() {
	isApart := false
	lastLine := max(c.lastRow.line, c.grid.HeaderLine)
	for _, rec := range c.short {
		isApart = isApart || rec.Line > lastLine+1
		if !c.isFooter(&rec, isApart) {
			c.cutOff(&rec)
		}
	}
	if c.sawExact && c.suspect.Line > 0 {
		c.tooLong(c.suspect)
	}
}

func (c *lineCheck) cutOff(rec *cells.Record) {
	place := c.place(rec)
	place.Column = c.grid.Headers[len(rec.Cells)]
	what := fmt.Sprintf("the row is cut off: it has %s, and the header %d", problem.Count(len(rec.Cells), "cell"), len(c.grid.Headers))
	c.problems.Add(place.Problem(what, "export the file again, or list the line under a layout's skip if it is no row"))
}

func (c *lineCheck) tooLong(place problem.Place) {
	c.problems.Add(place.Problem(fmt.Sprintf("the row has more cells than the header's %d", len(c.grid.Headers)),
		"put quotes around a value that holds the delimiter, such as a decimal comma"))
}

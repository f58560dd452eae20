// Package lines tells the rows of a table from its other lines, such as notes, totals and a footer.
//
// [NewRules] lays a layout over a table once. Each pass over the table then takes a [Check], which
// also refuses a row that is cut off or too long.
package lines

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

// Table is a table, and what is known of its columns.
type Table struct {
	Grid   *cells.Grid
	Layout *layout.Layout
	// NameColumns are the file's columns that name a row's series in one cell.
	NameColumns []int
	// HasContracts says that the rows are about series, so that one without a key is none of them.
	HasContracts bool
	// HasLongRows lets a row have more cells than the header.
	HasLongRows bool
}

// Rules tell a table's rows from its other lines, and our rows from those of others.
type Rules struct {
	grid       *cells.Grid
	only, skip []filter
	// notes stand between the header and the first row.
	notes []cells.Record
	// products are the file's columns that say which product a row is in, and keys those and the rest of its key.
	products, keys []int
	names          []int
	hasContracts   bool
	hasLongRows    bool
	// endsInFigure says that the last column is one that a row does not leave empty.
	endsInFigure bool

	// footer is what the last pass found below the rows.
	footer []cells.Record
	// rejections and hasOurs are what IsOurs has seen.
	rejections []Rejection
	hasOurs    bool
}

// filter is a layout's, laid over a table.
type filter struct {
	column int
	words  []string
}

// isMetBy is false for a record that lacks the column, which may be cut off.
func (f filter) isMetBy(rec *cells.Record) bool {
	return f.column < len(rec.Cells) && layout.IsAmong(rec.Text(f.column), f.words)
}

// NewRules refuses a row of data above the header. The rules serve even then.
func NewRules(ctx context.Context, t Table) (rules *Rules, err error) {
	grid := t.Grid
	rules = &Rules{grid: grid, names: t.NameColumns, hasContracts: t.HasContracts, only: filtersOver(t.Layout.Only, grid), skip: filtersOver(t.Layout.Skip, grid)}
	rules.hasLongRows = t.HasLongRows
	columnsOf := func(fields ...field.Field) (columns []int) {
		for _, f := range fields {
			if c := t.Layout.Column(f); c != nil {
				columns = append(columns, placesOf(c.Headers(), grid)...)
			}
		}
		return columns
	}
	rules.products = columnsOf(field.Product, field.UnderlyingCode)
	if key := t.Layout.KeyColumn(); key != nil {
		rules.products = append(rules.products, placesOf([]string{key.Header}, grid)...)
	}
	rules.keys = slices.Concat(rules.products, columnsOf(field.Expiry, field.CallPut, field.Strike))
	figures := columnsOf(field.SettlementPrice, field.Long, field.Short, field.Quantity, field.Contracts, field.Version, field.ClosingPrice, field.DeliverableShares)
	rules.endsInFigure = slices.Contains(figures, len(grid.Headers)-1)
	rules.notes, err = rules.findNotes(ctx)
	if err != nil {
		return rules, err
	}
	if len(t.Layout.Columns) == 0 { // Then no row is known to be the header.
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

// Notes returns the lines of one cell between the header and the first row.
func (l *Rules) Notes() []cells.Record { return l.notes }

func (l *Rules) isSkipped(rec *cells.Record) bool {
	for _, f := range l.skip {
		if f.isMetBy(rec) {
			return true
		}
	}
	return false
}

// checkAbove keeps data from being skipped as a title, as it would be in a file that was sorted with its header.
func (l *Rules) checkAbove() error {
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

func (l *Rules) place(rec *cells.Record) problem.Place {
	return l.grid.Source.Place(rec.Line).With(strings.Join(rec.Cells, string(l.grid.Delimiter)))
}

// Check takes one pass over a table's lines. It holds each row to the header's length. Empty
// cells past that are trailing separators, unless they hide a number split at its decimal comma.
type Check struct {
	*Rules
	problems *problem.List

	lastRow rowStart
	// short are the lines with too few cells since the last row. At the file's end they may be a footer.
	short []cells.Record
	// below are the totals and footers since the last row.
	below    []cells.Record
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

// NewCheck starts a pass, whose faults go to problems.
func (l *Rules) NewCheck(problems *problem.List) *Check { return &Check{Rules: l, problems: problems} }

// IsRow judges the next line. One with too few cells is no row, and is refused later unless it proves a footer.
func (c *Check) IsRow(rec *cells.Record) bool {
	isNote := len(c.notes) > 0 && rec.Line <= c.notes[len(c.notes)-1].Line
	if isNote || c.isSkipped(rec) {
		return false
	}
	if c.isTotal(rec) {
		c.noteBelow(rec)
		return false
	}
	width := len(c.grid.Headers)
	if len(rec.Cells) < width {
		c.holdBack(rec)
		return false
	}
	c.refuseShort()
	c.below = c.below[:0]
	c.lastRow = rowStart{rec.Line, rec.Cells[0], c.lastRow.count + 1}
	switch {
	case len(rec.Cells) == width:
		c.sawExact = true
	case c.hasLongRows:
	case !cells.AreEmpty(rec.Cells[width:]):
		c.tooLong(c.place(rec))
		return false
	case c.suspect.Line == 0 && c.mayHideDecimals(rec.Cells[width-1]):
		c.suspect = c.place(rec)
	}
	return true
}

func (c *Check) mayHideDecimals(lastCell string) bool {
	isDigits := lastCell != "" && strings.Trim(lastCell, "0123456789") == ""
	return isDigits && c.grid.Delimiter == ',' && !c.endsInFigure
}

func (c *Check) holdBack(rec *cells.Record) {
	if len(c.short) == cells.HeadLines {
		c.refuseShort()
	}
	c.short = append(c.short, rec.Clone())
}

func (c *Check) refuseShort() {
	for _, rec := range c.short {
		c.cutOff(&rec)
	}
	c.short = c.short[:0]
}

// Finish ends the pass, and reports the faults that only the end of the file shows.
func (c *Check) Finish() {
	isApart := false
	lastLine := max(c.lastRow.line, c.grid.HeaderLine)
	for _, rec := range c.short {
		isApart = isApart || rec.Line > lastLine+1
		if !c.isFooter(&rec, isApart) {
			c.cutOff(&rec)
			continue
		}
		c.noteBelow(&rec)
	}
	c.checkFooter()
	if c.sawExact && c.suspect.Line > 0 {
		c.tooLong(c.suspect)
	}
}

func (c *Check) cutOff(rec *cells.Record) {
	place := c.place(rec)
	place.Column = c.grid.Headers[len(rec.Cells)]
	what := fmt.Sprintf("the row is cut off: it has %s, and the header %d", problem.Count(len(rec.Cells), "cell"), len(c.grid.Headers))
	c.problems.Add(place.Problem(what, "export the file again, or list the line under a layout's skip if it is no row"))
}

func (c *Check) tooLong(place problem.Place) {
	c.problems.Add(place.Problem(fmt.Sprintf("the row has more cells than the header's %d", len(c.grid.Headers)),
		"put quotes around a value that holds the delimiter, such as a decimal comma"))
}

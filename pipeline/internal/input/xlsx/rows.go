package xlsx

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"rfactor/pipeline/internal/input/markup"
	"rfactor/pipeline/internal/problem"
)

// The size of an Excel sheet.
const (
	maxRows    = 1 << 20
	maxColumns = 1 << 14
)

// CellType is what a cell holds.
type CellType uint8

// The kinds of cell.
const (
	// Typed is a number, a date or a truth value, so its spelling is ours.
	Typed CellType = iota
	// Text is spelt as somebody wrote it.
	Text
	// Failed is an error such as #N/A.
	Failed
	// Uncalculated is a formula that was saved without its value.
	Uncalculated
	// InUTC is a time that was stored with the zone Z, which its text leaves out.
	InUTC
	// BeforeMidnight is a serial that falls some seconds short of a day, as a rounded one does.
	BeforeMidnight
)

// Cell is a cell that is not blank.
type Cell struct {
	// Column counts from zero.
	Column int
	Type   CellType
	Text   string
}

// AsDate returns the cell's text for a column of days.
func (c Cell) AsDate() string {
	at, err := time.Parse(time.DateTime, c.Text)
	switch {
	case err == nil && c.Type == InUTC:
		return c.Text + "Z"
	case err == nil && c.Type == BeforeMidnight:
		return at.Add(time.Minute).Format(time.DateOnly)
	}
	return c.Text
}

// Row is a row that is not blank. Its Number is the one that Excel shows.
type Row struct {
	Number int
	Cells  []Cell
}

// Rows is one pass over a sheet, hidden rows and columns included.
type Rows struct {
	ctx    context.Context
	book   *Book
	walker *markup.Walker
	row    Row
}

// Rows starts a pass.
func (b *Book) Rows(ctx context.Context, sheet Sheet) (*Rows, error) {
	w, err := b.walker(ctx, sheet.part, maxSheetBytes)
	return &Rows{ctx: ctx, book: b, walker: w}, err
}

// Next returns a row, whose cells are reused, or io.EOF. It reads the sheet to
// its very end, where the checksum is tested.
func (r *Rows) Next() (Row, error) {
	for e := range r.walker.Inside(markup.Document) {
		if e.Name != "row" || e.Depth() != rowDepth {
			continue
		}
		err := r.readRow(e)
		if r.walker.Err() != nil {
			break
		}
		if err != nil {
			return Row{}, problem.Place{Line: r.row.Number}.Because(damaged(err))
		}
		if len(r.row.Cells) > 0 {
			return r.row, nil
		}
	}
	return Row{}, cmp.Or(walkError(r.ctx, r.walker), io.EOF)
}

// rowDepth is that of worksheet, sheetData, row. The anchor of a button has a row too.
const rowDepth = 3

func (r *Rows) readRow(row markup.Element) error {
	number := r.row.Number + 1
	if stated := row.Attribute("r"); stated != "" {
		number, _ = strconv.Atoi(stated) // No number is out of order.
	}
	if number <= r.row.Number || number > maxRows {
		return errors.New("the next row is out of order, or past Excel's last")
	}
	r.row = Row{number, r.row.Cells[:0]}
	column, size := -1, 0
	for e := range r.walker.Inside(row) {
		if e.Name != "c" {
			continue
		}
		next := columnOf(e.Attribute("r"), column+1)
		if next <= column || next >= maxColumns {
			return errors.New("a cell is out of order, or past Excel's last column")
		}
		column = next
		kind, text, err := r.readCell(e)
		if err != nil {
			return err
		}
		size += len(text)
		if size > maxTextBytes {
			return fmt.Errorf("the row is longer than the limit of %d MiB", maxTextBytes>>20)
		}
		if strings.TrimSpace(text) != "" {
			r.row.Cells = append(r.row.Cells, Cell{column, kind, text})
		}
	}
	return nil
}

// columnOf reads the letters of a reference such as AB12, which a cell need not have.
func columnOf(reference string, otherwise int) int {
	if reference == "" {
		return otherwise
	}
	column := 0
	for _, letter := range reference {
		if letter < 'A' || letter > 'Z' || column > maxColumns {
			break
		}
		column = column*26 + int(letter-'A') + 1
	}
	return column - 1
}

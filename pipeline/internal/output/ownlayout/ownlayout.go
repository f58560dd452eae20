// Package ownlayout writes a firm's export back as it came, but for the cells that a night changes.
// It goes through the same layout that read the export, and spells each new value as the file spells its own.
package ownlayout

import (
	"bufio"
	"context"
	"errors"
	"io"
	"slices"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/input/symbol"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
)

const writeBuffer = 64 << 10

// Revise brings a row to the ex-day, and reports whether it stays in the file.
type Revise func(*table.Row) (stays bool, err error)

// rewriter copies a file's bytes, and stops at the rows that change.
type rewriter struct {
	reader  *table.Reader
	lines   *source.RawLines
	out     *bufio.Writer
	speller *speller
	// headings is nil but in the settlement-price file.
	headings *headings
}

// Write writes a table as it came, but for the cells that revise changes and the rows that
// it drops. A change to a column that the file lacks is left out. A trailer gets the day.
// A row for whose line mayChange reports false is copied unread. With a nil mayChange every row is read.
func Write(ctx context.Context, out io.Writer, r *table.Reader, day calendar.Day, mayChange func(line int) bool, revise Revise) error {
	lines, err := r.Grid.Source.RawLines(ctx)
	if err != nil {
		return err
	}
	w := &rewriter{reader: r, lines: lines, out: bufio.NewWriterSize(out, writeBuffer), speller: newSpeller(ctx, r)}
	if r.Grid.IsSettlementFile {
		w.headings = &headings{day: day}
		mayChange = nil // The headings go by every row under them.
	}
	_, _ = w.out.Write(lines.Mark) // The writer keeps its first error for Flush.
	var problems problem.List
	var before table.Row
	err = r.EachOnOneCore(ctx, &problems, mayChange, func(row *table.Row) error {
		before.CopyFrom(row)
		stays, err := revise(row)
		if err != nil {
			return err
		}
		return w.row(&before, row, stays)
	})
	if err := errors.Join(err, problems.Err()); err != nil {
		return err
	}
	return errors.Join(w.copyRest(), w.out.Flush())
}

func (w *rewriter) row(before, row *table.Row, stays bool) error {
	if w.headings != nil {
		w.headings.announce(before, row, stays)
	}
	for w.lines.Number < row.Line-1 {
		if err := w.copyLine(); err != nil {
			return err
		}
	}
	if stays && slices.Equal(before.Values(), row.Values()) {
		return nil // Its lines are copied on the way to the next row.
	}
	rec, err := readRaw(w.lines, w.reader.File(), w.reader.Grid.Delimiter)
	if err != nil || !stays {
		return err
	}
	if err := recodeSeriesCell(before, row); err != nil {
		return err
	}
	for column := range w.reader.All() {
		if err := w.change(rec, column, before, row); err != nil {
			return err
		}
	}
	_, err = w.out.Write(rec.bytes())
	return err
}

// recodeSeriesCell puts a new code in place of a firm's own, in a file that has no other cell for it.
func recodeSeriesCell(before, row *table.Row) error {
	code := row.Get(field.Product)
	if before.Get(field.Product) == code || row.Header.Column(field.Product).From >= 0 {
		return nil
	}
	for _, c := range row.Header.SeriesColumns {
		if s, ok := c.Series(row); ok && c.Role == table.GivesKey && s.Code != "" {
			row.Cells[c.At], _ = s.With(symbol.Change{Code: code}) // Only a strike can fail to fit.
			return nil
		}
	}
	return row.Place(field.Product).Problem("--own-layout has no cell for this new code, since the row names only its underlying",
		"export the product's code or the series too, or run without --own-layout")
}

// change writes a column's new value into its cell, if it has one and the value is another.
func (w *rewriter) change(rec *rawRecord, column int, before, row *table.Row) error {
	c := w.reader.All()[column]
	at, was, becomes := w.cellOf(c), before.Values()[column], row.Values()[column]
	if at < 0 || c.Same(was, becomes) || w.reader.IsFollower(column) {
		return nil
	}
	if c.Field == field.Strike && rec.value(at) == "" && was != "" { // The row has its key in one cell.
		return nil
	}
	text, err := w.speller.spell(column, spelled{rec.value(at), was}, becomes)
	if err == nil {
		err = rec.set(at, text)
	}
	if errors.Is(err, problem.ErrInput) {
		return c.Place(w.reader.File(), row.Line, rec.value(at)).Because(err)
	}
	return err
}

func (w *rewriter) copyLine() error {
	line, err := w.lines.Next()
	if err != nil {
		return err
	}
	if w.headings != nil {
		line, err = w.headings.revise(w.lines, line)
	}
	if err == nil {
		_, err = w.out.Write(line)
	}
	return err
}

func (w *rewriter) copyRest() error {
	var err error
	for err == nil {
		err = w.copyLine()
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// cellOf returns a column's place in a row's line, or less than zero if it has none.
func (w *rewriter) cellOf(c table.Column) int {
	switch {
	case w.headings == nil:
		return c.From
	case c.Field == field.Product || c.Field == field.Expiry: // They stand in the headings.
		return -1
	}
	return c.From - 1
}

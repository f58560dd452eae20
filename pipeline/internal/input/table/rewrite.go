package table

import (
	"bufio"
	"context"
	"errors"
	"io"
	"slices"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/input/symbol"
	"rfactor/pipeline/internal/problem"
)

// rewriter copies a file's bytes, and stops at the rows that change.
type rewriter struct {
	reader  *Reader
	lines   *source.RawLines
	out     *bufio.Writer
	speller *speller
	// headings is nil but in the settlement-price file.
	headings *headings
}

// Rewrite writes the file as it came, but for the cells that revise changes and the rows that
// it drops. A change to a column that the file lacks is left out. A trailer gets the day.
func (r *Reader) Rewrite(ctx context.Context, out io.Writer, day calendar.Day, revise func(*Row) (stays bool)) error {
	lines, err := r.source.RawLines(ctx)
	if err != nil {
		return err
	}
	w := &rewriter{reader: r, lines: lines, out: bufio.NewWriterSize(out, writeBuffer), speller: newSpeller(ctx, r)}
	if r.dialect.settlement {
		w.headings = &headings{day: day}
	}
	_, _ = w.out.Write(lines.Mark) // The writer keeps its first error for Flush.
	var problems problem.List
	var before []string
	err = r.Each(ctx, &problems, func(row *Row) error {
		before = append(before[:0], row.Cells...)
		stays := revise(row)
		return w.row(before, row, stays)
	})
	if err := errors.Join(err, problems.Err()); err != nil {
		return err
	}
	return errors.Join(w.copyRest(), w.out.Flush())
}

func (w *rewriter) row(before []string, row *Row, stays bool) error {
	if w.headings != nil {
		w.headings.announce(before, row, stays)
	}
	for w.lines.Number < row.Line-1 {
		if err := w.copyLine(); err != nil {
			return err
		}
	}
	if stays && slices.Equal(before, row.Cells) {
		return nil // Its lines are copied on the way to the next row.
	}
	rec, err := readRaw(w.lines, w.reader.source.File, w.reader.delimiter())
	if err != nil || !stays {
		return err
	}
	if err := recodeSeriesCell(before, row); err != nil {
		return err
	}
	for i, c := range w.reader.Columns {
		at := w.reader.cellOf(c)
		if at < 0 || c.Same(before[i], row.Cells[i]) {
			continue
		}
		if c.Field == Strike && rec.value(at) == "" && before[i] != "" { // The row has its key in one cell.
			continue
		}
		if err := w.change(rec, at, i, before[i], row.Cells[i]); err != nil {
			return w.locate(err, c.place(w.reader.source.File, row.Line, rec.value(at)))
		}
	}
	_, err = w.out.Write(rec.bytes())
	return err
}

// recodeSeriesCell puts a new code in place of a firm's own, in a file that has no other cell for it.
func recodeSeriesCell(before []string, row *Row) error {
	l := row.Layout
	product := l.index[Product] - 1
	if l.Columns[product].from != fromSeries || before[product] == row.Cells[product] {
		return nil
	}
	for _, c := range l.SeriesColumns() {
		if s, ok := c.Series(row); ok && l.GivesKey(c) {
			row.Cells[c.at], _ = s.With(symbol.Change{Code: row.Cells[product]})
			return nil
		}
	}
	return row.Place(Product).Problem("--own-layout has no cell for this new code, since the row names only its underlying",
		"export the product's code or the series too, or run without --own-layout")
}

func (w *rewriter) change(rec *rawRecord, at, column int, was, becomes string) error {
	text, err := w.speller.spell(column, spelled{rec.value(at), was}, becomes)
	if err != nil {
		return err
	}
	return rec.set(at, text)
}

func (w *rewriter) locate(err error, place problem.Place) error {
	if errors.Is(err, problem.ErrInput) {
		return place.Because(err)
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

func (r *Reader) delimiter() byte {
	if r.dialect.settlement {
		return ';'
	}
	return r.dialect.delimiter
}

// cellOf returns a column's place in a row's line, or less than zero if it has none.
func (r *Reader) cellOf(c Column) int {
	switch {
	case !r.dialect.settlement:
		return c.from
	case c.Field == Product || c.Field == Expiry: // They stand in the headings.
		return absent
	}
	return c.from - 1
}

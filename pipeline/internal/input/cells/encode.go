package cells

import (
	"bufio"
	"errors"
	"io"
	"iter"
	"maps"
	"reflect"
	"slices"

	"github.com/gocarina/gocsv"
)

// Encode writes structs with csv tags under their header, also when there are none.
func Encode[T comparable](out io.Writer, rows []T) error {
	return gocsv.MarshalCSV(rows, NewWriter(out))
}

// EncodeAs is Encode for the row that each item gives, a struct of strings. It is
// for the long reports, and holds one row at a time. It leaves out the columns named in without.
func EncodeAs[Item, T comparable](out io.Writer, items []Item, row func(Item) T, without ...string) error {
	return EncodeEach(out, rowsOf(items, row), without...)
}

// EncodeEach is EncodeAs for rows that are made as they are written.
func EncodeEach[T comparable](out io.Writer, rows iter.Seq[T], without ...string) error {
	w := NewWriter(out)
	return errors.Join(gocsv.MarshalCSV([]T{}, headerWriter{w, without}), encodeRows(w, rows, without), w.Close())
}

// headerWriter writes a header without some of its columns.
type headerWriter struct {
	*Writer
	without []string
}

func (h headerWriter) Write(names []string) error {
	return h.Writer.Write(slices.DeleteFunc(slices.Clone(names), func(name string) bool { return slices.Contains(h.without, name) }))
}

func rowsOf[Item, T comparable](items []Item, row func(Item) T) iter.Seq[T] {
	return func(yield func(T) bool) {
		for _, item := range items {
			if !yield(row(item)) {
				return
			}
		}
	}
}

// encodeRows reads the fields itself, since gocsv would copy each row to the heap.
func encodeRows[T comparable](w gocsv.CSVWriter, rows iter.Seq[T], without []string) error {
	var current T
	var fields []*string
	for column, field := range reflect.ValueOf(&current).Elem().Fields() {
		if slices.Contains(without, column.Tag.Get("csv")) {
			continue
		}
		address, _ := reflect.TypeAssert[*string](field.Addr()) // A row is a struct of strings.
		fields = append(fields, address)
	}
	cells := make([]string, len(fields))
	for current = range rows {
		for i, field := range fields {
			cells[i] = *field
		}
		if err := w.Write(cells); err != nil {
			return err
		}
	}
	return nil
}

// EncodeGrouped is EncodeAs with the rows sorted by their first two columns, and
// otherwise left in order. It sorts the finished text, which is far quicker than
// visiting the items out of their order in memory.
func EncodeGrouped[Item, T comparable](out io.Writer, items []Item, row func(Item) T, without ...string) error {
	g := &groups{text: map[[2]string]*blocks{}}
	if err := errors.Join(EncodeAs(out, nil, row, without...), encodeRows(g, rowsOf(items, row), without)); err != nil {
		return err
	}
	w := bufio.NewWriterSize(out, writeBuffer)
	for _, key := range slices.SortedFunc(maps.Keys(g.text), func(a, b [2]string) int { return slices.Compare(a[:], b[:]) }) {
		for _, text := range append(g.text[key].full, g.text[key].last) {
			_, _ = w.Write(text) // Flush reports the error.
		}
	}
	return w.Flush()
}

// groups keeps the text of rows by their first two cells.
type groups struct {
	text map[[2]string]*blocks
}

// blocks is text that grows without being copied.
type blocks struct {
	full [][]byte
	last []byte
}

func (g *groups) Write(cells []string) error {
	const blockBytes, rowBytes = 16 << 10, 256
	b := g.text[[2]string(cells)]
	if b == nil {
		b = &blocks{}
		g.text[[2]string(cells)] = b
	}
	if len(b.last) > blockBytes/8 && cap(b.last)-len(b.last) < rowBytes {
		b.full = append(b.full, b.last)
		b.last = make([]byte, 0, min(2*cap(b.last), blockBytes))
	}
	b.last = append(appendCells(b.last, cells), '\n')
	return nil
}

func (*groups) Flush()       {}
func (*groups) Error() error { return nil }

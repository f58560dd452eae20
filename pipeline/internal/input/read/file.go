package read

import (
	"io"
	"strings"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
)

// Item is what a row of a named product becomes.
type Item interface{ night.Series | night.Position }

// File is an export that is written again. Its Header is nil if it was not given.
type File[T Item] struct {
	Header *table.Header
	// Frame sets a book's rows into positions.csv. It is nil in any other file.
	Frame *table.Frame
	Rows  int
	// NonDerivatives counts the shares, cash, bonds and the like among them.
	NonDerivatives int
	// NotOurs counts those that do not meet the layout's only.
	NotOurs int
	// Named are the rows of named products, in input order.
	Named []*Row[T]
	// Rest is the other rows, as they are to be written. It is nil without a spool.
	Rest *io.SectionReader
	// Survey is what the controls need of all the rows.
	Survey night.Survey

	byProduct map[*night.Product][]*T
	refused   map[*night.Product]bool
}

func newFile[T Item](header *table.Header) File[T] {
	return File[T]{Header: header, byProduct: map[*night.Product][]*T{}, refused: map[*night.Product]bool{}}
}

// Names returns the header to write.
func (f *File[T]) Names() []string {
	if f.Frame != nil {
		return f.Frame.Names
	}
	return f.Header.Names()
}

func (f *File[T]) add(p *night.Product, row *Row[T]) {
	f.Named = append(f.Named, row)
	f.byProduct[p] = append(f.byProduct[p], &row.Item)
}

func (f *File[T]) extent() night.Extent {
	return night.Extent{Given: f.Survey.Given, Rows: f.Rows, Named: len(f.Named), NonDerivatives: f.NonDerivatives, NotOurs: f.NotOurs}
}

// Row is a row of a named product, kept back from the output until it has been adjusted.
type Row[T Item] struct {
	table.Held
	// Offset is where it belongs among the bytes of the rest.
	Offset int64
	Item   T
}

// Place makes the row the origin of its item.
func (r *Row[T]) Place(fact night.Fact) problem.Place { return origin{r.Row()}.Place(fact) }

// origin is a row of a small table as the origin of something in the model.
type origin struct{ row *table.Row }

func (o origin) Line() int { return o.row.Line }

func (o origin) Text() string { return strings.Join(o.row.Values(), "\x00") }

func (o origin) Place(fact night.Fact) problem.Place {
	return o.row.Place(field.Named(string(fact)))
}

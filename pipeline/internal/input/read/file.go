package read

import (
	"io"
	"slices"

	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
)

// Item is what a row of a named product becomes.
type Item interface{ night.Series | night.Position }

// File is an export that is written again. Its Layout is nil if it was not given.
type File[T Item] struct {
	Layout *table.Layout
	Rows   int
	// NonDerivatives counts the shares, cash, bonds and the like among them.
	NonDerivatives int
	// Named are the rows of named products, in input order.
	Named []*Row[T]
	// Rest is the other rows, as they are to be written. It is nil without a spool.
	Rest *io.SectionReader
	// Survey is what the controls need of all the rows.
	Survey night.Survey

	runs      []run
	byProduct map[*night.Product][]*T
	refused   map[*night.Product]bool
}

func newFile[T Item](layout *table.Layout) File[T] {
	return File[T]{Layout: layout, byProduct: map[*night.Product][]*T{}, refused: map[*night.Product]bool{}}
}

func (f *File[T]) add(p *night.Product, row *Row[T]) {
	f.Named = appendDoubling(f.Named, row)
	if len(f.runs) == 0 || f.runs[len(f.runs)-1].product != p {
		f.runs = appendDoubling(f.runs, run{product: p})
	}
	f.runs[len(f.runs)-1].rows++
}

// run is some named rows in a row that are of one product.
type run struct {
	product *night.Product
	rows    int
}

// groupByProduct comes after the last row, so that each list can be made at its size.
func (f *File[T]) groupByProduct() {
	counts := map[*night.Product]int{}
	for _, r := range f.runs {
		counts[r.product] += r.rows
	}
	rest := f.Named
	for _, r := range f.runs {
		items := slices.Grow(f.byProduct[r.product], counts[r.product]-len(f.byProduct[r.product]))
		for _, row := range rest[:r.rows] {
			items = append(items, &row.Item)
		}
		f.byProduct[r.product] = items
		rest = rest[r.rows:]
	}
	f.runs = nil
}

// appendDoubling leaves a quarter of the garbage of append, which grows a long list in small steps.
func appendDoubling[T comparable](list []T, item T) []T {
	if len(list) == cap(list) {
		list = slices.Grow(list, len(list)+1)
	}
	return append(list, item)
}

func (f *File[T]) extent() night.Extent {
	return night.Extent{Given: f.Survey.Given, Rows: f.Rows, Named: len(f.Named), NonDerivatives: f.NonDerivatives}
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

func (o origin) Place(fact night.Fact) problem.Place {
	if fact == night.CurrencyFact {
		_, place := currencyOf(o.row, table.ClosingPrice)
		return place
	}
	return o.row.Place(table.FieldNamed(string(fact)))
}

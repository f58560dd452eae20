package output

import (
	"bufio"
	"io"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
)

// toExDay brings the row of an item to the ex-day, and reports whether it stays in the book.
type toExDay[T read.Item] func(*T, *table.Row) (stays bool)

func seriesToExDay(n *night.Night) toExDay[night.Series] {
	return func(s *night.Series, row *table.Row) (stays bool) {
		o := n.Outcomes[s.Product.Number]
		r := &o.Revisions[s.Number]
		if !s.Expired {
			setNames(row, o)
		}
		if r.Change != nil {
			setTerms(row, r)
			row.Set(field.AdjustedFor, string(o.Action.ExDate))
		}
		return !r.IsClosed()
	}
}

func positionToExDay(n *night.Night) toExDay[night.Position] {
	return func(p *night.Position, row *table.Row) (stays bool) {
		o := n.Outcomes[p.Product().Number]
		if !o.Matches[p.Number].Expired {
			setNames(row, o)
		}
		r := o.Destination(p)
		if r != nil {
			setTerms(row, r)
			row.Set(field.TradePrice, r.NewTradePrice(row.Get(field.TradePrice)))
		}
		return r == nil || !r.IsClosed()
	}
}

// adjusted brings the rows of one export to the ex-day.
type adjusted[T read.Item] struct {
	toExDay toExDay[T]
	// before and after are the last row that was revised.
	before, after table.Row
}

// revise changes a named row's fields, and then the carried cells that repeat them.
func (a *adjusted[T]) revise(named *read.Row[T]) (stays bool, err error) {
	named.Into(&a.before)
	a.after.CopyFrom(&a.before)
	stays = a.toExDay(&named.Item, &a.after)
	return stays, a.after.Follow(&a.before)
}

func positionFiles(exports *read.Exports) (files []read.File[night.Position]) {
	for _, f := range exports.PositionFiles {
		files = append(files, f.File)
	}
	return files
}

// merge writes an export, or one book after another, under one header.
func merge[T read.Item](out io.Writer, toExDay toExDay[T], files ...read.File[T]) error {
	w := cells.NewWriter(out)
	_ = w.Write(files[0].Names()) // The Writer keeps its first error for Close.
	for _, file := range files {
		if err := mergeRows(w, file, toExDay); err != nil {
			return err
		}
	}
	return w.Close()
}

// mergeRows writes a file's rows in input order: those that passed through as bytes,
// with each named row, brought to the ex-day, back in its place if it stays in the book.
func mergeRows[T read.Item](w *cells.Writer, file read.File[T], toExDay toExDay[T]) error {
	rest := bufio.NewReaderSize(io.NewSectionReader(file.Rest, 0, file.Rest.Size()), 64<<10)
	rows := adjusted[T]{toExDay: toExDay}
	var at int64
	for _, named := range file.Named {
		w.Splice(rest, named.Offset-at)
		at = named.Offset
		stays, err := rows.revise(named)
		if err == nil && stays {
			err = w.Write(file.Frame.Fit(rows.after.Cells))
		}
		if err != nil {
			return err
		}
	}
	w.Splice(rest, file.Rest.Size()-at)
	return w.Error()
}

// setNames gives a row its product's new code, and its new ISINs if it has such columns. A flex code stays.
func setNames(row *table.Row, o *night.Outcome) {
	if o.CodeFromExDay != "" && row.Get(field.Product) == o.Code {
		row.Set(field.Product, o.CodeFromExDay)
	}
	if o.NewUnderlyingISIN != "" {
		row.Set(field.UnderlyingISIN, o.NewUnderlyingISIN)
	}
	if o.NewProductISIN != "" {
		row.Set(field.ProductISIN, o.NewProductISIN)
	}
}

// setTerms gives a row the terms of a changed series. With a new strike it states
// lepo, since a standard strike can land on a LEPO's.
func setTerms(row *table.Row, r *night.Revision) {
	if r.Change.Size != "" {
		row.Set(field.ContractSize, r.Change.Size)
		row.SetShares(r.Change.Size)
	}
	if r.Change.Price != "" {
		row.Set(field.SettlementPrice, r.Change.Price)
	}
	if r.Change.Strike != "" {
		row.Set(field.Strike, r.Change.Strike)
		row.Set(field.Version, whole(r.Key.Version+r.Change.VersionStep))
		row.Set(field.LEPO, night.YesNo(r.IsLEPO))
	}
}

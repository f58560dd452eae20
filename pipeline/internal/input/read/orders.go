package read

import (
	"context"

	"rfactor/pipeline/internal/input/table"
)

// Orders is a file of orders and quotes. Its Layout is nil if it was not given.
type Orders struct {
	Layout *table.Layout
	Rows   int
	// Named are those in named products, which Eurex deletes.
	Named []*table.Row
}

// Orders reads an order file. Only an order's product matters, so any other cell may hold anything.
func (p *Pass) Orders(ctx context.Context, r *table.Reader) (Orders, error) {
	p.Begin(r)
	orders := Orders{Layout: r.Layout}
	err := r.Each(ctx, &p.notes.Problems, func(row *table.Row) error {
		orders.Rows++
		p.checkDay(row)
		if p.isOrderInOther(row) {
			return nil
		}
		if _, named := p.listing(row); named {
			orders.Named = append(orders.Named, row.Hold().Row())
			row.ReportAmbiguous(&p.notes.Problems)
		}
		return nil
	})
	return orders, err
}

// isOrderInOther takes any order under a named code for a derivative's, unless the row says otherwise.
func (p *Pass) isOrderInOther(row *table.Row) bool {
	_, named := p.Codes[row.Get(table.Product)]
	return (row.Kind == table.Other || !named && len(row.Layout.SeriesColumns()) > 0) && p.isNoDerivative(row)
}

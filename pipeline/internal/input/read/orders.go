package read

import (
	"context"
	"slices"

	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/propose/doubt"
	"rfactor/pipeline/internal/input/table"
)

// Orders is a file of orders and quotes. Its Header is nil if it was not given.
type Orders struct {
	Header *table.Header
	Rows   int
	// Named are those in named products, which Eurex deletes.
	Named []*table.Row
}

// Orders reads an order file. Only an order's product matters, so any other cell may hold anything.
func (p *Pass) Orders(ctx context.Context, r *intake.Table) (Orders, error) {
	p.Begin(r)
	orders := Orders{Header: r.Header}
	err := r.Each(ctx, &p.notes.Problems, func(row *table.Row) error {
		orders.Rows++
		if row.Kind == table.NotOurs {
			return nil
		}
		p.checkDay(row)
		if p.sorter.IsOrderInOther(row) {
			return nil
		}
		if _, named := p.listing(row); named {
			orders.Named = append(orders.Named, row.Hold().Row())
			row.ReportAmbiguous(&p.notes.Problems)
		}
		return nil
	})
	if err != nil {
		return orders, err
	}
	return orders, p.Review(ctx, r, slices.Values([]doubt.Row{}))
}

package read

import (
	"context"

	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
)

// FairValues are Eurex's values for the series of the products that are closed out.
type FairValues map[*night.Product][]night.FairValue

// FairValues reads a file of fair values. It may list any other products.
func (p *Pass) FairValues(ctx context.Context, r *table.Reader) (FairValues, error) {
	p.Begin(r)
	values := FairValues{}
	err := r.Each(ctx, &p.notes.Problems, func(row *table.Row) error {
		listing, named := p.listing(row)
		if !named || listing.Product.Action.CloseOut == nil || row.Get(table.FairValue) == "" {
			return nil
		}
		p.CheckSeriesCells(row, listing)
		CheckKey(row, listing.Product)
		if listing.Product.Type != action.TotalReturnFuture {
			notNegative(row, table.FairValue)
		}
		if row.Report(&p.notes.Problems) {
			kept := row.Hold().Row()
			v := night.FairValue{Origin: origin{kept}, Key: Contract(kept, listing).Key, Value: kept.Get(table.FairValue)}
			values[listing.Product] = append(values[listing.Product], v)
		}
		return nil
	})
	return values, err
}

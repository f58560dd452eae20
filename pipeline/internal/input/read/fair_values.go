package read

import (
	"context"
	"slices"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/propose/doubt"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/input/terms"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
)

// FairValues are Eurex's values for the series of the products that are closed out.
type FairValues map[*night.Product][]night.FairValue

// FairValues reads a file of fair values. It may list any other products.
func (p *Pass) FairValues(ctx context.Context, r *intake.Table) (FairValues, error) {
	p.Begin(r)
	values := FairValues{}
	var used []doubt.Row
	err := r.Each(ctx, &p.notes.Problems, func(row *table.Row) error {
		listing, named := p.listing(row)
		if !named || !listing.Product.Action.TakesFairValues() || row.Get(field.FairValue) == "" {
			return nil
		}
		p.checkReportDate(row, p.Day, listing.Product.Action.ExDate)
		p.CheckSeriesCells(row, listing)
		terms.CheckKey(row, listing.Product)
		if listing.Product.Type != action.TotalReturnFuture {
			terms.NotNegative(row, field.FairValue)
		}
		if row.Report(&p.notes.Problems) {
			kept := row.Hold().Row()
			v := night.FairValue{Origin: origin{kept}, Key: terms.Contract(kept, listing).Key, Value: kept.Get(field.FairValue)}
			used = append(used, doubt.Row{Row: kept})
			values[listing.Product] = append(values[listing.Product], v)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	if len(used) > 0 {
		p.warnOfTitleDay(r)
	}
	return values, p.Review(ctx, r, slices.Values(used))
}

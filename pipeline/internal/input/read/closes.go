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
	"rfactor/pipeline/internal/problem"
)

type priceRow struct {
	ISIN  string `csv:"isin"`
	Price string `csv:"closing_price"`
}

// Shares are the ISINs whose prices are wanted, each with the currency that is expected.
type Shares map[string]string

func sharesOf(agenda *night.Agenda) Shares {
	shares := Shares{}
	for _, a := range agenda.Actions {
		if a.ISIN != "" {
			shares[a.ISIN] = a.Currency
		}
	}
	return shares
}

// Closes reads the wanted ISINs from a price file. It may hold any other shares and days.
func (p *Pass) Closes(ctx context.Context, r *intake.Table, wanted Shares) (*night.Closes, error) {
	p.Begin(r)
	closes := &night.Closes{File: r.File(), ByISIN: map[string][]night.Quote{}, OtherDay: map[string]problem.Place{}}
	rows, err := table.Decode[priceRow](ctx, r.Reader, &p.notes.Problems, func(row *table.Row) bool {
		if fault := row.Fault(field.ISIN); fault != nil && closes.BadISIN == nil {
			closes.BadISIN = &fault.Problem
		}
		if _, isWanted := wanted[row.Get(field.ISIN)]; !isWanted || row.Kind == table.NotOurs {
			return false
		}
		terms.Require(row, field.Date)
		if !row.Faulty(field.Date) && row.Get(field.Date) != string(p.Day) {
			closes.OtherDay[row.Get(field.ISIN)] = row.Place(field.Date)
			return false
		}
		terms.RequirePositive(row, field.ClosingPrice)
		return true
	})
	if err != nil {
		return nil, err
	}
	var quoted []doubt.Row
	for _, row := range rows {
		quoted = append(quoted, doubt.Row{Row: row.Row, Currency: wanted[row.Value.ISIN]})
		quote := night.Quote{Origin: origin{row.Row}, Price: row.Value.Price, Currency: terms.CurrencyOf(row.Row)}
		closes.ByISIN[row.Value.ISIN] = append(closes.ByISIN[row.Value.ISIN], quote)
	}
	return closes, p.Review(ctx, r, slices.Values(quoted))
}

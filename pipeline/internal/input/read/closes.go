package read

import (
	"context"

	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
)

type priceRow struct {
	ISIN  string `csv:"isin"`
	Price string `csv:"closing_price"`
}

func sharesOf(agenda *night.Agenda) map[string]bool {
	isins := map[string]bool{}
	for _, a := range agenda.Actions {
		isins[a.ISIN] = a.ISIN != ""
	}
	return isins
}

// Closes reads the wanted ISINs from a price file. It may hold any other shares and days.
func (p *Pass) Closes(ctx context.Context, r *table.Reader, wanted map[string]bool) (*night.Closes, error) {
	closes := &night.Closes{File: r.File(), ByISIN: map[string][]night.Quote{}, OtherDay: map[string]problem.Place{}}
	rows, err := table.Decode[priceRow](ctx, r, &p.notes.Problems, func(row *table.Row) bool {
		if fault := row.Fault(table.ISIN); fault != nil && closes.BadISIN == nil {
			closes.BadISIN = &fault.Problem
		}
		if !wanted[row.Get(table.ISIN)] {
			return false
		}
		Require(row, table.Date)
		if !row.Faulty(table.Date) && row.Get(table.Date) != string(p.Day) {
			closes.OtherDay[row.Get(table.ISIN)] = row.Place(table.Date)
			return false
		}
		requirePositive(row, table.ClosingPrice)
		checkPriceKind(row)
		return true
	})
	for _, row := range rows {
		quote := night.Quote{Origin: origin{row.Row}, Price: row.Value.Price, Currency: quoteCurrency(row.Row)}
		closes.ByISIN[row.Value.ISIN] = append(closes.ByISIN[row.Value.ISIN], quote)
	}
	return closes, err
}

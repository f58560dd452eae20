package exday

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/night/stage"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// referencePrices are the prices at which fractions are paid.
type referencePrices struct {
	// single is --price, and closes are --prices on the day of the exercise. Either may be missing.
	single string
	closes *night.Closes
	day    calendar.Day
}

func checkPriceFlags(o ExerciseOptions) (prices referencePrices, err error) {
	if o.Price == "" && o.Prices == "" {
		return prices, problem.In("--price").Problem("a reference price is required", "give --price for one share, or --prices for a basket")
	}
	if o.Price != "" {
		price, err := value.Positive(o.Price)
		if err != nil {
			return prices, problem.In("--price").With(o.Price).Because(err)
		}
		prices.single = price.String()
	}
	if o.PriceDate != "" {
		prices.day, err = value.Day(o.PriceDate, 0)
		if err != nil {
			return prices, problem.In("--price-date").With(o.PriceDate).Because(err)
		}
	}
	return prices, nil
}

// readCloses reads the wanted shares' prices, all of one day.
func (p *referencePrices) readCloses(ctx context.Context, r *intake.Table, wanted read.Shares, exDay calendar.Day) (err error) {
	if p.day == "" {
		p.day, err = onlyDay(ctx, r, wanted, exDay)
		if err != nil {
			return err
		}
	}
	var notes night.Notes
	p.closes, err = read.Scope{Day: p.day}.Pass(&notes).Closes(ctx, r, wanted)
	if err != nil {
		return err
	}
	return notes.Problems.Err()
}

// onlyDay returns the one day from the ex-day on that has prices, and with none the ex-day.
func onlyDay(ctx context.Context, r *intake.Table, wanted read.Shares, exDay calendar.Day) (calendar.Day, error) {
	seen := map[string]bool{}
	var reportedLater problem.List
	err := r.Each(ctx, &reportedLater, func(row *table.Row) error {
		_, isWanted := wanted[row.Get(field.ISIN)]
		if isWanted && !row.Faulty(field.Date) && row.Get(field.Date) >= string(exDay) {
			seen[strings.Clone(row.Get(field.Date))] = true
		}
		return nil
	})
	days := slices.Sorted(maps.Keys(seen))
	switch {
	case err != nil || len(days) == 0:
		return exDay, err
	case len(days) > 1:
		return "", problem.Place{File: r.File()}.Problem(fmt.Sprintf("it has prices of several days, from %s to %s", days[0], days[len(days)-1]),
			"name the day of the exercise with --price-date")
	}
	return calendar.Day(days[0]), nil
}

// of returns a share's price from --prices, in the action's currency.
func (p *referencePrices) of(share action.Component, a *action.Action) (decimal.Decimal, error) {
	if p.day < a.ExDate {
		what := fmt.Sprintf("prices of %s are from before the ex-day of %s, %s", p.day, a.ID, a.ExDate)
		return decimal.Zero, problem.Place{File: p.closes.File}.Problem(what, "supply the prices of the day of the exercise")
	}
	price, err := stage.AgreedPrice(a, p.closes.ByISIN[share.ISIN])
	if price != "" || err != nil {
		return value.Decimal(price), err
	}
	what := fmt.Sprintf("no price of %s for %s", strings.TrimSpace(share.ISIN+" "+share.Name), p.day)
	if bad := p.closes.BadISIN; bad != nil {
		return decimal.Zero, bad.Problem(bad.What+", and there is "+what, "correct the ISIN, or add the price")
	}
	if other, ok := p.closes.OtherDay[share.ISIN]; ok {
		return decimal.Zero, other.Problem(what+", only for other days", "supply the price of the day of the exercise, which is the ex-day or later")
	}
	return decimal.Zero, problem.Place{File: p.closes.File}.Problem(what, "add it")
}

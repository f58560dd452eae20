package exday

import (
	"slices"

	"github.com/shopspring/decimal"

	"rfactor/adjust"
	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
	"rfactor/pipeline/internal/warning"
)

// exercise is a sound row of the file.
type exercise struct {
	cells     []string
	place     problem.Place
	series    *night.Series
	contracts int64
}

func (e exercise) at(price decimal.Decimal) adjust.Exercise {
	key := e.series.Key
	return adjust.Exercise{Put: key.CallPut == "P", Strike: value.Decimal(key.Strike), Contracts: e.contracts, ReferencePrice: price}
}

// leg is what an exercise moves of one share.
type leg struct {
	adjust.Settlement
	basis night.SplitBasis
	isin  string
}

// table returns the header and a row for each leg. Only a basket adds the column isin.
func (s *settler) table() [][]string {
	added := []string{"shares", "strike_amount", "cash_settlement", "basis"}
	if slices.ContainsFunc(s.exercises, func(e exercise) bool { return s.fates.basketOf(e.series.Product) != nil }) {
		added = append(added, "isin")
	}
	header := slices.Clone(s.header)
	for i, name := range header {
		if slices.Contains(added, name) {
			header[i] = "input_" + name
		}
	}
	rows := [][]string{append(header, added...)}
	for _, e := range s.exercises {
		for _, l := range s.legs(e) {
			figures := []string{l.Shares.String(), night.Money(l.StrikeAmount), night.Money(l.Cash), string(l.basis), l.isin}
			rows = append(rows, slices.Concat(e.cells, figures[:len(added)]))
		}
	}
	return rows
}

func (s *settler) legs(e exercise) []leg {
	if basket := s.fates.basketOf(e.series.Product); basket != nil {
		return s.basketLegs(e, basket)
	}
	return []leg{s.shareLeg(e)}
}

// rulesFor goes by the day of the prices, and by the ex-day where no later one is known.
func (s *settler) rulesFor(e exercise) adjust.Rules {
	return adjust.RulesOn(max(s.prices.day, e.series.Product.Action.ExDate).Time())
}

func (s *settler) shareLeg(e exercise) leg {
	isin := s.fates.underlyingOf(e.series.Product)
	price := value.Decimal(s.prices.single)
	if s.prices.single == "" {
		price = s.priceOf(action.Component{ISIN: isin}, e.series.Product.Action)
	}
	split := s.splits.of(e.series)
	rules := s.rulesFor(e)
	basis := split.Basis
	if basis == night.Estimated && !rules.SplitMayDiffer { // The rule changed between the ex-day and the exercise.
		basis = night.Computed
	}
	if basis == night.Estimated {
		estimate := e.place.Problem("the split into shares and cash is only estimated, since before 5 July 2021 Eurex's could differ from version 2 on",
			"pass Eurex's report RPTTA111 with --delivery, or name a later day of the exercise with --price-date")
		s.notes.Warnings.Add(warning.New(warning.EstimatedSplit, estimate))
	}
	return leg{rules.Settle(split.Delivery, e.at(price)), basis, isin}
}

// basketLegs pays each fraction at its full price, since the strike is paid on the whole size.
func (s *settler) basketLegs(e exercise, basket *action.Basket) []leg {
	size := value.Decimal(e.series.Size)
	terms := e.at(decimal.Zero)
	bought := terms.Contracts
	if terms.Put {
		bought = -bought
	}
	var legs []leg
	for i, d := range night.Deliverables(basket, e.series.Size, value.IsCash(e.series.Key.Settlement)) {
		l := leg{basis: night.Computed, isin: d.ISIN}
		cash := d.Delivery.CashFraction.Mul(s.priceOf(d.Component, e.series.Product.Action))
		if i == 0 {
			l.StrikeAmount = adjust.Amount(terms.Strike.Mul(size), -bought)
			cash = cash.Add(value.Decimal(basket.Cash).Mul(size))
		}
		l.Shares = d.Delivery.Shares.Mul(decimal.NewFromInt(bought))
		l.Cash = s.rulesFor(e).Amount(cash, bought)
		legs = append(legs, l)
	}
	return legs
}

// priceOf reports each fault once.
func (s *settler) priceOf(share action.Component, a *action.Action) decimal.Decimal {
	price, err := s.prices.of(share, a)
	if err != nil && !s.reported[err.Error()] {
		s.reported[err.Error()] = true
		_ = s.notes.Problems.Collect(err) // It can only be bad input.
	}
	return price
}

// wantedShares returns the ISINs that the exercises need from --prices.
func (s *settler) wantedShares() read.Shares {
	wanted := read.Shares{}
	for _, e := range s.exercises {
		basket := s.fates.basketOf(e.series.Product)
		switch {
		case basket != nil:
			for _, c := range basket.Components {
				wanted[c.ISIN] = e.series.Product.Action.Currency
			}
		case s.prices.single == "":
			wanted[s.fates.underlyingOf(e.series.Product)] = e.series.Product.Action.Currency
		}
	}
	return wanted
}

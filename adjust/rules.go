package adjust

import (
	"time"

	"github.com/shopspring/decimal"
)

// The first day of each rule that has changed at Eurex.
const (
	wholePartDeliveredFrom = "2021-07-05" // C7 release 7.1
	roundedPerPositionFrom = "2023-11-20" // C7 release 10.0
	wholeSharesFrom        = "2025-11-14" // Circular 101/25
)

// Rules are those of Eurex's rules that go by the date. [RulesOn] gives a day's.
type Rules struct {
	// SplitMayDiffer holds before 5 July 2021. From version 2 on, Eurex could then
	// deliver other than the whole part of a size.
	SplitMayDiffer bool
	// RoundsPerContract holds before 20 November 2023. Variation margin, premium and the
	// cash of a fraction were then rounded for one contract, and not once for the position.
	RoundsPerContract bool
	// WholeShares holds from 14 November 2025. It is the value for [Adjustment.WholeShares].
	WholeShares bool
}

// RulesOn returns the rules in force on a day, which is read in its own time zone.
// An adjustment goes by its ex-day, and an exercise by its own day.
func RulesOn(day time.Time) Rules {
	date := day.Format(time.DateOnly)
	return Rules{
		SplitMayDiffer:    date < wholePartDeliveredFrom,
		RoundsPerContract: date < roundedPerPositionFrom,
		WholeShares:       date >= wholeSharesFrom,
	}
}

// Amount returns a position's variation margin, premium or cash of a fraction, to 2
// decimals, from the exact amount for one contract. Short contracts are negative.
func (r Rules) Amount(perContract decimal.Decimal, contracts int64) decimal.Decimal {
	if r.RoundsPerContract {
		perContract = Amount(perContract, 1)
	}
	return Amount(perContract, contracts)
}

// VariationMargin is the function [VariationMargin], rounded by these rules.
func (r Rules) VariationMargin(settlementPrice, adjustedPrice, size decimal.Decimal, contracts int64) decimal.Decimal {
	return r.Amount(settlementPrice.Sub(adjustedPrice).Mul(size), contracts)
}

// Settle is [Delivery.Settle], with the cash of the fraction rounded by these rules.
func (r Rules) Settle(d Delivery, e Exercise) Settlement {
	bought := e.Contracts
	if e.Put {
		bought = -bought
	}
	return Settlement{
		Shares:       d.Shares.Mul(decimal.NewFromInt(bought)),
		StrikeAmount: Amount(d.Shares.Mul(e.Strike), -bought),
		Cash:         r.Amount(d.CashFraction.Mul(e.ReferencePrice.Sub(e.Strike)), bought),
	}
}

package adjust

import (
	"fmt"

	"github.com/shopspring/decimal"
)

// A Delivery splits a contract size into the Shares delivered on exercise and
// the CashFraction settled in cash. The two add up to the size.
type Delivery struct{ Shares, CashFraction decimal.Decimal }

// DeliveryOf delivers the whole shares of a size, or none where the series is
// cash-settled. Under [Rules.SplitMayDiffer] Eurex's own split could differ: see [DeliveryWith].
func DeliveryOf(size decimal.Decimal, cashSettled bool) Delivery {
	if cashSettled {
		return Delivery{decimal.Zero, size}
	}
	return Delivery{size.Floor(), size.Sub(size.Floor())}
}

// DeliveryWith delivers the shares that Eurex states, and settles the rest in cash.
func DeliveryWith(size, shares decimal.Decimal) (Delivery, error) {
	if shares.GreaterThan(size) {
		return Delivery{}, fmt.Errorf("%s shares are more than the contract size %s", shares, asWritten(size))
	}
	return Delivery{shares, size.Sub(shares)}, notNegative(operand{"the number of shares", shares})
}

// An Exercise is an exercise of options, or with negative Contracts an assignment.
type Exercise struct {
	Put       bool
	Strike    decimal.Decimal
	Contracts int64
	// ReferencePrice is the share price at which the cash fraction is settled.
	ReferencePrice decimal.Decimal
}

// A Settlement is what an exercise moves. What is received is positive.
type Settlement struct{ Shares, StrikeAmount, Cash decimal.Decimal }

// Settle returns the shares and money that the exercise moves. Fractions are not
// pooled across contracts. Eurex confirms the cash of a call; a put's is derived.
// The cash is rounded once, as since 20 November 2023. For an earlier day use [Rules.Settle].
func (d Delivery) Settle(e Exercise) Settlement { return Rules{}.Settle(d, e) }

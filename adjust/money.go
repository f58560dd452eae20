package adjust

import "github.com/shopspring/decimal"

// Equalization returns the payment per contract that makes up for rounding a
// size to whole shares. newSize comes from [Adjustment.OptionSize] or
// [Adjustment.LEPOSize]. Longs pay a positive amount and shorts receive it.
// For a position use [Figure.Times], since Eurex rounds per position.
//
// That Eurex pays one is published; the formula is derived.
func Equalization(settlementPrice, oldSize decimal.Decimal, newSize Figure) Figure {
	exact := newSize.exact
	if exact.num.IsZero() {
		return Figure{}
	}
	return formula{
		num:      settlementPrice.Mul(oldSize).Mul(newSize.value.Mul(exact.den).Sub(exact.num)),
		den:      exact.num,
		rule:     "{price} × {size} × ({whole size}/(" + exact.rule + ") - 1)",
		operands: append([]operand{{"price", settlementPrice}, {"whole size", newSize.value}}, exact.operands...),
	}.round(moneyDecimals)
}

// Amount returns perContract × contracts as money, to 2 decimals. Short
// contracts are negative.
func Amount(perContract decimal.Decimal, contracts int64) decimal.Decimal {
	return perContract.Mul(decimal.NewFromInt(contracts)).Round(moneyDecimals)
}

// VariationMargin returns what a futures position of long less short contracts
// receives on the ex-day, given that day's settlement price and the adjusted
// price and size. It is rounded once, as since 20 November 2023. For an earlier
// day use [Rules.VariationMargin].
func VariationMargin(settlementPrice, adjustedPrice, size decimal.Decimal, contracts int64) decimal.Decimal {
	return Rules{}.VariationMargin(settlementPrice, adjustedPrice, size, contracts)
}

// Times returns a figure per contract, such as an [Equalization], for a position:
// rounded once, to 2 decimals, from the exact figure × contracts.
func (f Figure) Times(contracts int64) decimal.Decimal {
	if f.exact.den.IsZero() {
		return decimal.Zero
	}
	return f.exact.num.Mul(decimal.NewFromInt(contracts)).DivRound(f.exact.den, moneyDecimals)
}

// IntrinsicValue returns what exercising an option at once would gain per share, or zero.
func IntrinsicValue(put bool, strike, price decimal.Decimal) decimal.Decimal {
	gain := price.Sub(strike)
	if put {
		gain = gain.Neg()
	}
	if gain.IsNegative() {
		return decimal.New(0, gain.Exponent())
	}
	return gain
}

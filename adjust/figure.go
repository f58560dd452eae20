package adjust

import (
	"strings"

	"github.com/shopspring/decimal"
)

const (
	factorDecimals = 8
	sizeDecimals   = 4
	moneyDecimals  = 2
	// shownDecimals is how far past the rounding place a working prints.
	shownDecimals = 8
)

var one = decimal.NewFromInt(1)

// A Figure is a rounded result that remembers how it came about.
type Figure struct {
	value  decimal.Decimal
	text   string
	places int32
	exact  formula
}

// Decimal returns the rounded value.
func (f Figure) Decimal() decimal.Decimal { return f.value }

// String returns the rounded value with its fixed decimals, such as "1.70".
func (f Figure) String() string { return f.text }

// Rule returns the formula in symbols, such as "strike × R".
func (f Figure) Rule() string {
	return strings.NewReplacer("{", "", "}", "").Replace(f.exact.rule)
}

// Formula returns the rule with its numbers put in, such as "2.00 × 0.84824408".
func (f Figure) Formula() string {
	var pairs []string
	for _, o := range f.exact.operands {
		pairs = append(pairs, "{"+o.name+"}", asWritten(o.value))
	}
	return strings.NewReplacer(pairs...).Replace(f.exact.rule)
}

// Exact returns the value before rounding. Where its digits go on, they are
// cut off, not rounded, and end in "...".
func (f Figure) Exact() string {
	if f.exact.den.IsZero() {
		return ""
	}
	shown := f.places + shownDecimals
	quotient, remainder := f.exact.num.QuoRem(f.exact.den, shown)
	if remainder.IsZero() {
		return quotient.String()
	}
	return quotient.StringFixed(shown) + "..."
}

// formula is the exact value num/den, with the rule that gave it. The rule
// names its operands in braces.
type formula struct {
	num, den decimal.Decimal
	rule     string
	operands []operand
}

type operand struct {
	name  string
	value decimal.Decimal
}

// round is the one place where a Figure is rounded. DivRound works on the exact
// quotient; Div would round to 16 places first.
func (f formula) round(places int32) Figure {
	value := f.num.DivRound(f.den, places)
	return Figure{value: value, text: value.StringFixed(places), places: places, exact: f}
}

// asWritten keeps the trailing zeros that decimal's String drops.
func asWritten(d decimal.Decimal) string {
	return d.StringFixed(max(0, -d.Exponent()))
}

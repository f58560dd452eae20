package value

import (
	"cmp"
	"strings"

	"github.com/shopspring/decimal"
)

// The functions here take canonical numbers, as Number returns them.

// Trim drops trailing zero decimals, so that equal values are equal strings.
func Trim(number string) string {
	if !strings.HasSuffix(number, "0") || !strings.Contains(number, ".") {
		return number
	}
	return strings.TrimSuffix(strings.TrimRight(number, "0"), ".")
}

// Decimals returns how many decimals are written.
func Decimals(number string) int {
	_, fraction, _ := strings.Cut(number, ".")
	return len(fraction)
}

// Pad writes a number with the given decimals, or with more where it needs them.
func Pad(number string, decimals int) string {
	if number == "" || Decimals(number) == decimals {
		return number
	}
	number = Trim(number)
	has := Decimals(number)
	if has == 0 && decimals > 0 {
		number += "."
	}
	return number + strings.Repeat("0", max(0, decimals-has))
}

// IsPositive reports whether a number is above zero.
func IsPositive(number string) bool {
	return number != "" && number[0] != '-' && Trim(number) != "0"
}

// Compare orders two numbers that are not negative. An empty one comes first.
func Compare(a, b string) int {
	wholeA, fractionA, _ := strings.Cut(Trim(a), ".")
	wholeB, fractionB, _ := strings.Cut(Trim(b), ".")
	return cmp.Or(cmp.Compare(len(wholeA), len(wholeB)), strings.Compare(wholeA, wholeB), strings.Compare(fractionA, fractionB))
}

// Decimal returns a number for arithmetic. An empty one is zero.
func Decimal(number string) decimal.Decimal {
	d, _ := decimal.NewFromString(number) // Only the empty number fails.
	return d
}

// Written returns a decimal with the trailing zeros that its String drops.
func Written(d decimal.Decimal) string { return d.StringFixed(max(0, -d.Exponent())) }

// Positive reads a price or the like from a flag.
func Positive(s string) (decimal.Decimal, error) {
	number, err := Loose(strings.TrimSpace(s), 0)
	if err == nil && !IsPositive(number) {
		err = ErrNotPositive
	}
	return Decimal(number), err
}

package bulletin

import (
	"slices"

	"rfactor/pipeline/internal/value"
)

// Amount is a sum of money in a text.
type Amount struct {
	Number Number
	// Currency is a three-letter code, and GBX for pence.
	Currency string
	// Start and End are byte offsets, and take in the currency.
	Start, End int
}

// Amounts returns the numbers in a tidy text that have a currency before or after them.
func Amounts(text string) (all []Amount) {
	ts := tokenize(text)
	for i, free := 0, 0; i < len(ts); i++ {
		if !ts[i].in(digits) {
			continue
		}
		currency, first, last := ts.currencyAround(i, free)
		if currency != "" {
			all = append(all, Amount{Number(ts[i].text), currency, ts[first].start, ts[last].end})
			free = last + 1
		}
	}
	return all
}

// currencyAround returns the currency of the number at i, and the first and last
// token of the two. Tokens before free belong to something else.
func (ts tokens) currencyAround(i, free int) (currency string, first, last int) {
	before := ts.skipBack(i-1, 1<<colon)
	after := ts.at(i + 1)
	// In "for 2 EUR 1.50" the currency is the second number's.
	opensNext := ts.at(i+2).decimals() > 0 && ts[i].decimals() == 0
	switch {
	case before >= free && ts.at(before).class == currencyMark:
		return ts[before].value, before, i
	case after.class == currencyMark && !opensNext:
		return after.value, i, i + 1
	case after.text == "p" && after.breaks == 0:
		return "GBX", i, i + 1
	}
	return "", i, i
}

func isCurrencyCode(word string) bool { return len(word) == 3 && slices.Contains(currencyCodes, word) }

func currencyOf(code string) string {
	currency, _ := value.Currency(code)
	return currency
}

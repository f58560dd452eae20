package draft

import (
	"slices"

	"rfactor/pipeline/internal/eurex/facts"
	"rfactor/pipeline/internal/eurex/prose"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/value"
)

// choices are the ways to fill one or more terms.
type choices [][]term

// and returns every way to go on with one of the others.
func (c choices) and(others choices) (all choices) {
	for _, first := range c {
		for _, second := range others {
			all = append(all, slices.Concat(first, second))
		}
	}
	return all
}

// orNone puts first the choice to leave the terms out.
func (c choices) orNone() choices { return slices.Concat(choices{nil}, c) }

func choicesOf(name string, entries []entry) (all choices) {
	for _, e := range entries {
		all = append(all, []term{{name, e}})
	}
	return all
}

// prove looks for the terms and the close that give the printed R. It tries the stated type and terms first, and then
// every figure of the text in every place of each event that is named. A wrong one does not match in eight decimals.
func prove(f facts.Facts, stated method, s share) (method, bool) {
	for _, actionType := range slices.Concat([]facts.Event{stated.actionType.value}, f.Events.InTitle, f.Events.InText) {
		tried := possibleTerms(f, actionType, s)
		if actionType == stated.actionType.value {
			tried = slices.Concat(choices{stated.terms}, tried)
		}
		closes := []entry{stated.closing}
		if needsClose(actionType) {
			closes = possibleCloses(f, stated.closing, s)
		}
		for _, terms := range tried {
			givesFactor := func(closing entry) bool { return factorOf(actionType, terms, closing.value) == stated.factor.value }
			if at := slices.IndexFunc(closes, givesFactor); at >= 0 {
				proven := method{actionType: entry{value: actionType}, terms: terms, factor: stated.factor, closing: closes[at], isProven: true}
				proven.factor.note = "The terms give this R."
				proven.provenCurrency = currencyOfTerms(f, proven)
				return proven, true
			}
		}
	}
	return method{}, false
}

func possibleTerms(f facts.Facts, actionType string, s share) choices {
	var counts choices
	for _, possible := range possibleShares(f, actionType) {
		counts = append(counts, possible.terms(actionType))
	}
	amounts := possibleAmounts(f.Amounts, s)
	prices := slices.Concat(possibleAmounts(amountsAs(f, prose.Price, prose.NoCue), s), possibleCloses(f, entry{}, s))
	rate := choicesOf("fx_rate", ratesOf(f)).orNone()
	switch actionType {
	case action.RightsIssueType:
		return counts.and(choicesOf("subscription_price", amounts)).and(choicesOf("dividend_disadvantage", amounts).orNone())
	case action.SpecialDividendType:
		return choicesOf("amount", amounts).and(choicesOf("regular_dividend", amounts).orNone()).and(rate)
	case action.RepaymentType:
		per := choicesOf("amount_per", []entry{{value: "old_share"}, {value: "new_share"}})
		return choicesOf("amount", amounts).and(counts.and(per).orNone()).and(rate)
	case action.MergerType:
		return counts.and(choicesOf("cash", amounts).and(choicesOf("acquirer_price", prices)).orNone())
	case action.SpinOffType:
		return counts.and(choicesOf("price", prices)).and(choicesOf("cash", amounts).orNone())
	case action.SplitType, action.ConsolidationType, action.BonusIssueType:
		return counts
	}
	return nil
}

// mostTried bounds the figures that are tried in one place.
const mostTried = 8

func possibleAmounts(amounts []facts.Amount, s share) (all []entry) {
	for _, a := range amounts {
		for _, reading := range a.Readings {
			all = appendDistinct(all, amountEntry(a, reading, s))
		}
	}
	return all
}

func appendDistinct(all []entry, e entry) []entry {
	isKnown := slices.ContainsFunc(all, func(known entry) bool { return value.Trim(known.value) == value.Trim(e.value) })
	if isKnown || len(all) == mostTried || !value.IsPositive(e.value) {
		return all
	}
	return append(all, e)
}

// possibleCloses starts with the one that the words give to the share.
func possibleCloses(f facts.Facts, stated entry, s share) []entry {
	all := appendDistinct(nil, stated)
	for _, c := range f.Result.Closes {
		for _, reading := range closeReadings(c, s) {
			all = appendDistinct(all, entry{value: reading, quote: c.Quote})
		}
	}
	return all
}

// ratesOf returns the printed exchange rates. For a share in pence, a rate per pound is also tried per penny.
func ratesOf(f facts.Facts) (all []entry) {
	for _, rate := range f.Result.Rates {
		for _, reading := range rate.New.Readings() {
			all = appendDistinct(all, entry{value: reading, quote: rate.Quote})
			perPenny := value.Decimal(reading).Shift(-2).String()
			all = appendDistinct(all, entry{value: perPenny, quote: rate.Quote, note: "The printed rate is per pound, and this one per penny."})
		}
	}
	return all
}

// currencyOfTerms returns the currency of the amounts that R sets against the close with no exchange rate.
func currencyOfTerms(f facts.Facts, m method) string {
	if m.has("fx_rate") || !needsClose(m.actionType.value) {
		return ""
	}
	unused := unusedAmounts(f, m)
	return currencyOfAmounts(slices.DeleteFunc(slices.Clone(f.Amounts), func(a facts.Amount) bool { return slices.ContainsFunc(unused, a.Equal) }))
}

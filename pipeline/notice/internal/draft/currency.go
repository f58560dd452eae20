package draft

import (
	"slices"
	"strings"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/eurex/facts"
	"rfactor/pipeline/internal/eurex/prose"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/value"
)

// homeCurrencies has the currency of each ISIN's country. Many shares of the countries
// under oftenAbroad are quoted elsewhere, so for these it is no evidence on its own.
var homeCurrencies = []struct{ currency, countries, oftenAbroad string }{
	{"EUR", "BE DE ES FI FR IT PT", "AT CY EE GR IE LT LU LV MT NL SI SK"}, {"CHF", "CH", "LI"}, {"USD", "US", ""},
	{"GBX", "", "GB"}, {"SEK", "", "SE"}, {"NOK", "", "NO"}, {"DKK", "", "DK"}, {"PLN", "", "PL"}, {"CAD", "", "CA"},
}

func homeCurrency(isin string) (currency string, isSure bool) {
	country := isin[:min(2, len(isin))]
	for _, home := range homeCurrencies {
		if slices.Contains(strings.Fields(home.countries), country) {
			return home.currency, true
		}
		if slices.Contains(strings.Fields(home.oftenAbroad), country) {
			return home.currency, false
		}
	}
	return "", false
}

// quotingUnit returns pence for pounds, since UK shares are quoted in them.
func quotingUnit(currency string) string {
	if currency == "GBP" {
		return "GBX"
	}
	return currency
}

func inPence(pounds string) string { return value.Decimal(pounds).Shift(2).String() }

func currencyOfCloses(f facts.Facts) string {
	return commonValue(f.Result.Closes, func(c bulletin.Claim) string { return quotingUnit(c.Currency) })
}

func currencyOfAmounts(amounts []facts.Amount) string {
	return commonValue(amounts, func(a facts.Amount) string { return quotingUnit(a.Currency) })
}

// currencyOf returns what the share is quoted in. A payout alone does not show it, since many companies pay in another currency.
func currencyOf(f facts.Facts, actionType, isin string, given Given) entry {
	listed := commonValue(f.Products, func(p facts.Product) string { return quotingUnit(inList(given.List, p.Code).Currency) })
	ofPrices := currencyOfAmounts(amountsAs(f, prose.Price))
	hasMoneyTerms := needsClose(actionType) || actionType == action.CloseOutType
	home, isSure := homeCurrency(isin)
	switch {
	case given.Currency != "":
		return entry{value: given.Currency}
	case currencyOfCloses(f) != "":
		return entry{value: currencyOfCloses(f)}
	case listed != "":
		return entry{value: listed, note: "From Eurex's product list."}
	case ofPrices != "" && (actionType == action.RightsIssueType || actionType == action.CloseOutType):
		return entry{value: ofPrices}
	case home != "" && home == currencyOfAmounts(f.Amounts):
		return entry{value: home}
	case isSure && len(f.Amounts) == 0 && !hasMoneyTerms:
		return entry{value: home, note: "REVIEW: the notice does not say what the share is quoted in. This is the currency of the ISIN's country."}
	}
	return open("the notice does not say what the share is quoted in", placesOf(f.Amounts)...).withRemedy("pass --currency")
}

package notice

import (
	"slices"
	"strings"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/value"
)

// quotedIn is the currency that a country's shares are usually quoted in.
var quotedIn = []struct{ currency, countries string }{
	{"EUR", "AT BE CY DE EE ES FI FR GR IE IT LT LU LV MT NL PT SI SK"}, {"CHF", "CH LI"}, {"GBX", "GB"},
	{"USD", "US"}, {"SEK", "SE"}, {"NOK", "NO"}, {"DKK", "DK"}, {"PLN", "PL"}, {"CAD", "CA"},
}

func homeCurrency(isin string) string {
	for _, q := range quotedIn {
		if len(isin) >= 2 && slices.Contains(strings.Fields(q.countries), isin[:2]) {
			return q.currency
		}
	}
	return ""
}

// quotingUnit returns pence for pounds, since UK shares are quoted in them.
func quotingUnit(currency string) string {
	if currency == "GBP" {
		return "GBX"
	}
	return currency
}

// readCurrency goes by the flag, the close, a price of the share, the ISIN's country and
// a payout, in that order. It reports whether a payout alone spoke for it.
func (n *notice) readCurrency(closing bulletin.Claim) (byPayout bool) {
	home := homeCurrency(n.isin.known())
	prices := n.amountsAs(bulletin.CuePrice)
	isPriced := n.event.actionType == rightsIssue || n.event.actionType == action.CloseOutType
	agreesWithHome := slices.ContainsFunc(n.amounts, func(m money) bool { return home != "" && quotingUnit(m.currency) == home })
	switch {
	case n.given.currency != "":
		n.currency = entry{value: n.given.currency}
		if closing.Currency != "" && quotingUnit(closing.Currency) != quotingUnit(n.given.currency) {
			n.doubt(wordsAt(closing.Place), "the close is not in "+n.given.currency+", which --currency gives")
		}
	case closing.Currency != "":
		n.currency = entry{value: quotingUnit(closing.Currency)}
	case isPriced && len(prices) > 0 && prices[0].currency != "":
		n.currency = entry{value: quotingUnit(prices[0].currency)}
	case agreesWithHome:
		n.currency = entry{value: home}
	case home != "":
		n.currency = entry{value: home, note: "REVIEW: the notice does not say what the share is quoted in. This is the usual currency for the ISIN's country."}
	case len(n.amounts) > 0 && !slices.ContainsFunc(n.amounts, func(m money) bool { return quotingUnit(m.currency) != quotingUnit(n.amounts[0].currency) }):
		n.currency = entry{value: quotingUnit(n.amounts[0].currency), note: "REVIEW: the notice does not say what the share is quoted in. This is the currency of its amounts."}
		return true
	}
	return false
}

// requireCurrency does not go by a payout in dollars, which many shares in other currencies have.
func (n *notice) requireCurrency(byUnconfirmedPayout bool) {
	if n.currency.value == "" || byUnconfirmedPayout && n.currency.value == "USD" && !n.head.found {
		n.currency = n.gap("currency", "neither the notice nor the ISIN's country tells the share's currency", "pass --currency")
	}
}

// isForeign reports whether an amount needs an exchange rate.
func (n *notice) isForeign(m money) bool {
	return n.currency.value != "" && m.currency != "" && m.currency != n.currency.value && quotingUnit(m.currency) != n.currency.value
}

// amountTerm turns pounds into pence where the share is quoted in them.
func (n *notice) amountTerm(name string, m money) term {
	t := term{name, entry{value: m.amount, quote: m.words.text}}
	switch {
	case m.unclear != "":
		t.entry = open(m.unclear)
	case m.currency == "GBP" && n.currency.value == "GBX":
		t.value = inPence(m.amount)
		t.note = "The notice's GBP " + m.amount + " is converted to pence (GBX), in which UK shares are quoted."
	}
	return t
}

func inPence(pounds string) string { return value.Decimal(pounds).Shift(2).String() }

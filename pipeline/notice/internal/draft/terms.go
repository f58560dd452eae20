package draft

import (
	"slices"

	"rfactor/pipeline/internal/eurex/facts"
	"rfactor/pipeline/internal/eurex/prose"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/value"
)

// statedTerms returns the terms of a type, as the words alone give them.
func statedTerms(f facts.Facts, actionType string, s share) []term {
	switch actionType {
	case action.RightsIssueType:
		return append(statedShares(f, actionType), term{"subscription_price", price(f, s, "the subscription price")})
	case action.SpecialDividendType:
		return append(dividends(f, s), openRate(f, s)...)
	case action.RepaymentType:
		return append([]term{{"amount", payout(f, s, "the repayment", prose.Repayment)}}, openRate(f, s)...)
	case action.SpinOffType:
		return append(statedShares(f, actionType), term{"price", open("the notice does not give the price of the share that is handed out")})
	case action.SplitType, action.ConsolidationType, action.BonusIssueType, action.MergerType:
		return statedShares(f, actionType)
	case action.CloseOutType:
		return closeOutTerms(f, s)
	}
	return nil
}

// amountsAs returns the distinct amounts that have one of the roles.
func amountsAs(f facts.Facts, roles ...prose.Cue) (found []facts.Amount) {
	for _, a := range f.Amounts {
		if slices.Contains(roles, a.Role) && !slices.ContainsFunc(found, a.Equal) {
			found = append(found, a)
		}
	}
	return found
}

// onlyAmount returns the one amount that the text states in a role. Otherwise it says why there is none.
func onlyAmount(f facts.Facts, what string, roles ...prose.Cue) (only facts.Amount, whyNot string) {
	found := amountsAs(f, roles...)
	switch {
	case len(found) == 0:
		return only, "no sentence states " + what
	case len(found) > 1:
		return only, "the text gives several amounts as " + what
	case found[0].Unclear != "":
		return only, what + " in " + quoted(found[0].Quote) + " " + found[0].Unclear
	}
	return found[0], ""
}

// payout returns an amount that may be in another currency than the share's.
func payout(f facts.Facts, s share, what string, roles ...prose.Cue) entry {
	a, whyNot := onlyAmount(f, what, roles...)
	if whyNot != "" {
		return open(whyNot, placesOf(f.Amounts)...)
	}
	return amountEntry(a, a.Value(), s)
}

// price returns an amount that must be in the share's currency.
func price(f facts.Facts, s share, what string) entry {
	if a, _ := onlyAmount(f, what, prose.Price); isForeign(a, s) {
		return open(what+" is in "+a.Currency+", and the share is quoted in "+s.currency, a.Place)
	}
	return payout(f, s, what, prose.Price)
}

func isForeign(a facts.Amount, s share) bool {
	return a.Currency != "" && s.currency != "" && quotingUnit(a.Currency) != quotingUnit(s.currency)
}

// amountEntry turns pounds into pence, and back, to suit the share's quote.
func amountEntry(a facts.Amount, reading string, s share) entry {
	e := entry{value: reading, quote: a.Quote}
	switch {
	case a.Currency == "GBP" && (s.currency == "GBX" || s.currency == ""):
		e.value = inPence(reading)
		e.note = "The notice's GBP " + reading + " is converted to pence (GBX), in which UK shares are quoted."
	case a.Currency == "GBX" && s.currency == "GBP":
		e.value = value.Decimal(reading).Shift(-2).String()
		e.note = "The notice's " + reading + " pence are converted to pounds."
	}
	return e
}

func dividends(f facts.Facts, s share) []term {
	terms := []term{{"amount", payout(f, s, "the special dividend", prose.Special)}}
	special, _ := onlyAmount(f, "", prose.Special)
	total, _ := onlyAmount(f, "", prose.Total)
	regular := amountsAs(f, prose.Regular)
	rest, hasRest := remainder(total, special)
	switch {
	case len(regular) == 0 && hasRest:
		return append(terms, term{"regular_dividend", amountEntry(rest, rest.Value(), s)})
	case len(regular) > 0 && currencyOfAmounts(append(regular, special)) == "":
		return append(terms, term{"regular_dividend", open("the two dividends are in different currencies", placesOf(f.Amounts)...)})
	case len(regular) > 0, f.Mention(prose.RegularDividend).Found():
		return append(terms, term{"regular_dividend", payout(f, s, "the regular dividend", prose.Regular)})
	}
	return terms
}

// remainder returns what is left of a total without one of its parts.
func remainder(total, part facts.Amount) (rest facts.Amount, ok bool) {
	if total.Currency != part.Currency || part.Value() == "" {
		return rest, false
	}
	left := value.Decimal(total.Value()).Sub(value.Decimal(part.Value()))
	total.Readings = []string{value.Written(left)}
	total.Quote += ", less " + part.Value()
	return total, left.IsPositive()
}

// openRate asks for the exchange rate of a payout that may be foreign. Only R can show which way round a printed rate runs.
func openRate(f facts.Facts, s share) []term {
	paid := currencyOfAmounts(amountsAs(f, prose.Special, prose.Repayment))
	if paid == "" || paid == quotingUnit(s.currency) {
		return nil
	}
	return []term{{"fx_rate", open("unless the share is quoted in " + paid + ", the payout needs Eurex's exchange rate, in " + paid + " per unit of the quote")}}
}

func closeOutTerms(f facts.Facts, s share) []term {
	settled := f.Settlement
	basis := entry{value: action.FairValue, quote: settled.FairValue.Quote, note: "The run needs Eurex's value of each series, from --fair-values."}
	switch {
	case !settled.FairValue.Found():
		basis = entry{value: action.IntrinsicValue, quote: settled.IntrinsicValue.Quote}
	case settled.IntrinsicValue.Found():
		basis = open("the notice names both the fair_value and the intrinsic one", settled.FairValue, settled.IntrinsicValue)
	}
	return []term{{"basis", basis}, {"price", price(f, s, "the share's price")}}
}

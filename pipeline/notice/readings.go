package notice

import (
	"fmt"
	"slices"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/value"
)

type term struct {
	name string
	entry
}

// reading is one way to take the notice: a type and its terms, with what they were made of.
type reading struct {
	actionType string
	// note says why the type is not the event's own.
	note       string
	terms      []term
	components []component
	amounts    []money
	shares     []shares
}

func (r reading) hasFactor() bool {
	return !slices.Contains([]string{action.BasketType, action.CloseOutType, action.ISINChangeType}, r.actionType)
}

// factor returns R, or nothing if a term or the close is lacking.
func (r reading) factor(closing string) string {
	var terms []action.Term
	for _, t := range r.terms {
		terms = append(terms, action.Term{Name: t.name, Value: t.value})
	}
	return action.FactorOf(r.actionType, terms, closing)
}

func (r reading) with(terms ...term) reading {
	r.terms = slices.Concat(r.terms, terms)
	return r
}

func (r reading) withShares(s shares) reading {
	r.shares = append(slices.Clone(r.shares), s)
	return r.with(s.terms(r.actionType)...)
}

func (n *notice) withAmount(r reading, name string, m money) reading {
	r.amounts = append(slices.Clone(r.amounts), m)
	return r.with(n.amountTerm(name, m))
}

// statedReading assembles the terms from the roles that the words give. What is missing is open.
func (n *notice) statedReading() reading {
	r := reading{actionType: n.event.actionType}
	switch r.actionType {
	case rightsIssue:
		return n.statedRights(r.withShares(n.statedShares(r.actionType)))
	case specialDividend:
		return n.withOpenRate(n.statedDividends(r))
	case repayment:
		return n.withOpenRate(n.statedRepayment(r))
	case merger:
		return n.statedMerger(r.withShares(n.statedShares(r.actionType)))
	case spinOff:
		return r.withShares(n.statedShares(r.actionType)).with(term{"price", open("the notice does not give the price of the share that is handed out")})
	case split, consolidation, bonusIssue:
		return r.withShares(n.statedShares(r.actionType))
	}
	return r
}

// only returns the one amount that has a role. One in the share's currency goes before a foreign one.
func (n *notice) only(roles bulletin.Cue, what string) money {
	found := n.amountsAs(roles)
	if slices.ContainsFunc(found, func(m money) bool { return !n.isForeign(m) }) {
		found = slices.DeleteFunc(found, n.isForeign)
	}
	switch len(found) {
	case 0:
		return money{unclear: "cannot find " + what + " with its currency", currency: n.currency.value}
	case 1:
		return found[0]
	}
	return money{unclear: what + " is given as both " + quoted(found[0].words.text) + " and " + quoted(found[1].words.text), currency: n.currency.value}
}

// inOwnCurrency is for a term that takes no exchange rate.
func (n *notice) inOwnCurrency(m money) money {
	if n.isForeign(m) {
		m.unclear = quoted(m.words.text) + " is in " + m.currency + ", and the share is quoted in " + n.currency.value
	}
	return m
}

func (n *notice) statedRights(r reading) reading {
	r = n.withAmount(r, "subscription_price", n.inOwnCurrency(n.only(bulletin.CuePrice, "the subscription price")))
	if cuesOf(n.announcement).Has(bulletin.CueDisadvantage) {
		r = n.withAmount(r, "dividend_disadvantage", n.inOwnCurrency(n.only(bulletin.CueDisadvantage, "the dividend disadvantage")))
	}
	return r
}

func (n *notice) statedDividends(r reading) reading {
	special := n.only(bulletin.CueSpecial, "the special dividend")
	regular := n.only(bulletin.CueRegular, "the regular dividend")
	total := n.only(bulletin.CueTotal, "the total dividend")
	namesRegular := len(n.amountsAs(bulletin.CueRegular)) > 0 || n.namesRegularDividend()
	if rest, ok := remainder(total, special); ok && len(n.amountsAs(bulletin.CueRegular)) == 0 {
		regular = rest
		namesRegular = true
	}
	if rest, ok := remainder(total, special); ok && rest.equal(regular) {
		r.amounts = append(r.amounts, total)
	}
	if regular.unclear == "" && special.unclear == "" && quotingUnit(regular.currency) != quotingUnit(special.currency) {
		regular.unclear = "the two dividends are in different currencies"
	}
	r = n.withAmount(r, "amount", special)
	if namesRegular {
		r = n.withAmount(r, "regular_dividend", regular)
	}
	return r
}

func (n *notice) namesRegularDividend() bool {
	for _, s := range n.announcement {
		for i, m := range s {
			isBeside := m.Cue == bulletin.CueDividend && s.Span(i-3, i).Has(bulletin.CueOnTop) && followsOnTop(s, i)
			if isBeside || m.Cue.Has(bulletin.CueRegular) && s.Span(i, i+3).Has(bulletin.CueDividend) {
				return true
			}
		}
	}
	return false
}

// remainder returns what is left of a total dividend without its special part.
func remainder(total, special money) (rest money, ok bool) {
	if total.unclear != "" || special.unclear != "" || total.currency != special.currency {
		return money{}, false
	}
	left := value.Decimal(total.amount).Sub(value.Decimal(special.amount))
	total.amount = value.Written(left)
	total.words.text += ", less " + special.amount
	return total, left.IsPositive()
}

func (n *notice) statedRepayment(r reading) reading {
	paid := n.only(bulletin.CueRepayment|bulletin.CueSpecial, "the repayment")
	r = n.withAmount(r, "amount", paid)
	if !n.event.cues.Has(bulletin.CueConsolidation) {
		return r
	}
	per := open("the notice does not say whether the amount is per old_share or per new_share")
	switch paid.per {
	case bulletin.CueOld:
		per = entry{value: "old_share", quote: paid.words.text}
	case bulletin.CueNew:
		per = entry{value: "new_share", quote: paid.words.text}
	}
	return r.withShares(n.statedShares(repayment)).with(term{"amount_per", per})
}

func (n *notice) statedMerger(r reading) reading {
	if len(n.amountsAs(bulletin.CueCash)) == 0 {
		return r
	}
	cash := n.inOwnCurrency(n.only(bulletin.CueCash, "the cash part"))
	if held := r.shares[0].before; cash.unclear == "" && held.String() != "1" {
		cash.unclear = "cannot tell whether " + quoted(cash.words.text) + " is for one old share or for all of them"
	}
	return n.withAmount(r, "cash", cash).with(term{"acquirer_price", open("the cash part needs the acquirer's close of the last cum day")})
}

// withOpenRate takes no rate that R has not confirmed, since a rate can be quoted either way round.
func (n *notice) withOpenRate(r reading) reading {
	foreign := slices.IndexFunc(r.amounts, n.isForeign)
	if foreign < 0 {
		return r
	}
	paidIn := r.amounts[foreign].currency
	why := fmt.Sprintf("the payout is in %s, so it needs Eurex's exchange rate, in %s per one %s", paidIn, paidIn, n.currency.value)
	if _, quote := n.exchangeRate(); quote != "" {
		why += ", and no R shows which way " + quoted(quote) + " runs"
	}
	return r.with(term{"fx_rate", open(why)})
}

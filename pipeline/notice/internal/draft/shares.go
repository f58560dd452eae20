package draft

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/eurex/facts"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

var one = decimal.NewFromInt(1)

// shares is a number of shares before, and the total that they become.
type shares struct {
	before, after decimal.Decimal
	quote         string
}

func (s shares) sameRatio(other shares) bool {
	return s.before.Mul(other.after).Equal(s.after.Mul(other.before))
}

func (s shares) String() string { return fmt.Sprintf("%s shares become %s", s.before, s.after) }

// addsShares reports whether the type's new shares come on top of those held.
func addsShares(actionType string) bool {
	return actionType == action.RightsIssueType || actionType == action.BonusIssueType || actionType == action.SpinOffType
}

// fits reports whether the shares change in the direction that the type has.
func (s shares) fits(actionType string) bool {
	switch actionType {
	case action.MergerType:
		return true
	case action.ConsolidationType, action.RepaymentType:
		return s.after.LessThan(s.before)
	}
	return s.after.GreaterThan(s.before)
}

func (s shares) terms(actionType string) []term {
	before := entry{value: s.before.String(), quote: s.quote}
	if addsShares(actionType) {
		return []term{{"held", before}, {"new", entry{value: s.after.Sub(s.before).String(), quote: s.quote}}}
	}
	return []term{{"old_shares", before}, {"new_shares", entry{value: s.after.String(), quote: s.quote}}}
}

// statedShares returns the two terms that count shares, as the words alone give them.
func statedShares(f facts.Facts, actionType string) []term {
	only, whyNot := onlyShares(f, actionType)
	terms := only.terms(actionType)
	if whyNot != "" {
		terms[0].entry = open(whyNot, placesOfShares(f)...)
		terms[1].entry = open(whyNot)
	}
	return terms
}

func placesOfShares(f facts.Facts) []bulletin.Place {
	return slices.Concat(placesOf(f.Shares.Exchanges), placesOf(strayCounts(f)))
}

// strayCounts returns the counts of several shares that are no part of a sentence's exchange. One of them may supersede it.
func strayCounts(f facts.Facts) []facts.Count {
	return slices.DeleteFunc(slices.Clone(f.Shares.Counts), func(c facts.Count) bool {
		hasNumber := func(other facts.Count) bool { return other.Number.Equal(c.Number) }
		return c.Number.Equal(one) || slices.ContainsFunc(f.Shares.InSentences(), func(e facts.Exchange) bool {
			return hasNumber(e.Held) || slices.ContainsFunc(e.Given, hasNumber)
		})
	})
}

// onlyShares returns the one meaning that the table, the sentences and the ratios have in common.
// Where the words leave that in doubt, the adjusted strikes, sizes or prices must settle it.
func onlyShares(f facts.Facts, actionType string) (only shares, whyNot string) {
	if len(f.Shares.Exchanges) == 0 {
		return only, "no sentence or table says how many new shares there are for how many old ones"
	}
	common := meaningsOf(f.Shares.Exchanges[0], actionType)
	for _, e := range f.Shares.Exchanges {
		if len(e.Given) > 1 || isOfAnotherCompany(f, e, actionType) {
			return only, quoted(e.Quote) + " has several counts, or may count another company's shares"
		}
		meanings := meaningsOf(e, actionType)
		common = slices.DeleteFunc(common, func(s shares) bool { return !slices.ContainsFunc(meanings, s.sameRatio) })
		if len(common) == 0 {
			return only, fmt.Sprintf("the text has one count, %s, and another that does not fit it, %s", quoted(f.Shares.Exchanges[0].Quote), quoted(e.Quote))
		}
	}
	if !areUnambiguous(f.Shares, actionType) {
		common = slices.DeleteFunc(common, func(s shares) bool {
			r := factorOf(actionType, s.terms(actionType), "")
			return r == "" || len(changesIn(f.Result.Rows)) == 0 || !rowsFit(f.Result.Rows, value.Decimal(r))
		})
	}
	switch {
	case len(common) != 1:
		return only, "the text gives only a bare ratio, or a count that may be the new shares or the total, and no table or printed figure settles it"
	case len(strayCounts(f)) > 0 && f.Shares.Exchanges[0].Wording != facts.InTable:
		return only, fmt.Sprintf("one place says that %s, and the text has other numbers of shares too", common[0])
	case !common[0].fits(actionType):
		return only, fmt.Sprintf("%s, which does not fit a %s", common[0], problem.Spoken(actionType))
	}
	return common[0], ""
}

// areUnambiguous reports whether the text has a table, or else sentences of which none can be read in two ways.
func areUnambiguous(said facts.Shares, actionType string) bool {
	isAmbiguous := func(e facts.Exchange) bool { return len(meaningsOf(e, actionType)) > 1 }
	sentences := said.InSentences()
	return said.Exchanges[0].Wording == facts.InTable || (len(sentences) > 0 && !slices.ContainsFunc(sentences, isAmbiguous))
}

// meaningsOf takes the shares given for new ones on top, or for the total, as the words say or else as the type has it.
func meaningsOf(e facts.Exchange, actionType string) []shares {
	total := shares{e.Held.Number, e.Given[0].Number, e.Quote}
	onTop := shares{total.before, total.before.Add(total.after), e.Quote}
	switch {
	case e.Wording == facts.BareRatio:
		return slices.CompactFunc(readingsOf(e.Held, e.Given[0], e.Quote), shares.sameRatio) // 1:1 has two.
	case actionType == action.MergerType, e.Wording == facts.Instead && actionType == action.BonusIssueType:
		return []shares{total}
	case e.Wording == facts.OnTop, e.Wording == facts.NewShares && addsShares(actionType):
		return []shares{onTop}
	case addsShares(actionType):
		return []shares{onTop, total}
	}
	return []shares{total}
}

// isOfAnotherCompany goes by the names beside the counts.
func isOfAnotherCompany(f facts.Facts, e facts.Exchange, actionType string) bool {
	isOther := func(c facts.Count) bool { return c.Name != "" && !facts.SameCompany(c.Name, f.Company.Text) }
	givesOtherShares := actionType == action.MergerType || actionType == action.SpinOffType
	return isOther(e.Held) || (isOther(e.Given[0]) && !givesOtherShares)
}

// readingsOf returns the four things that two counts can mean: each as the total for the other, and then each on top of the other.
func readingsOf(first, second facts.Count, quote string) []shares {
	a, b := first.Number, second.Number
	return []shares{{a, b, quote}, {b, a, quote}, {a, a.Add(b), quote}, {b, a.Add(b), quote}}
}

// possibleShares returns every way to read the counts and ratios, for a printed R to choose from.
func possibleShares(f facts.Facts, actionType string) (all []shares) {
	const most = 24
	add := func(readings []shares) {
		if actionType == action.MergerType { // The old shares go, so no new ones come on top of them.
			readings = readings[:2]
		}
		for _, s := range readings {
			if s.fits(actionType) && len(all) < most && !slices.ContainsFunc(all, s.sameRatio) {
				all = append(all, s)
			}
		}
	}
	for _, e := range f.Shares.Exchanges {
		add(readingsOf(e.Held, e.Given[0], e.Quote))
	}
	for i, c := range f.Shares.Counts {
		for _, earlier := range f.Shares.Counts[:i] {
			add(readingsOf(earlier, c, earlier.Quote+" ... "+c.Quote))
		}
	}
	return all
}

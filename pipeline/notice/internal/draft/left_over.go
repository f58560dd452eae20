package draft

import (
	"slices"
	"strings"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/eurex/facts"
	"rfactor/pipeline/internal/eurex/prose"
	"rfactor/pipeline/internal/night/action"
)

const secondNotice = "the text also has a notice on another company, which needs a file of its own"

// openTermsInDoubt is for terms that rest on words alone. These are evidence only if nothing else in the text can
// change them: no caveat, no second notice, and no figure that found no place. Otherwise each is only a candidate.
func openTermsInDoubt(f facts.Facts, m method) method {
	m.termDoubts = slices.Clone(f.Remarks.Caveats)
	m.termDoubts.addIfFound(f.Remarks.SecondTitle, secondNotice)
	if m.hasTerms() {
		m.termDoubts.addFigures(f, m, " whose part in the terms is not clear")
	}
	unused := placesOf(unusedAmounts(f, m))
	for i, t := range m.terms {
		if m.termDoubts != nil && !t.isOpen() {
			m.terms[i].entry = open("other words of the text may change the terms", append([]bulletin.Place{{Quote: t.quote}}, unused...)...)
		}
	}
	return m
}

// addFigures adds the amounts, counts and ratios that the terms leave over.
func (r *remarks) addFigures(f facts.Facts, m method, what string) {
	for _, amount := range unusedAmounts(f, m) {
		r.add(amount.Place, "an amount"+what)
	}
	for _, e := range f.Shares.Exchanges {
		if !m.countsShares() {
			r.add(e.Place, "a count of shares"+what)
		}
	}
}

// unusedAmounts returns those that are no term. A candidate for an open term counts as used only if its words give it a role.
func unusedAmounts(f facts.Facts, m method) []facts.Amount {
	isUsed := func(a facts.Amount) bool {
		return slices.ContainsFunc(m.terms, func(t term) bool {
			isCandidate := a.Role != prose.NoCue && slices.Contains(t.candidates, a.Quote)
			return strings.HasPrefix(t.quote, a.Quote) || isCandidate
		})
	}
	return slices.DeleteFunc(slices.Clone(f.Amounts), func(a facts.Amount) bool {
		return slices.ContainsFunc(f.Amounts, func(same facts.Amount) bool { return same.Equal(a) && isUsed(same) })
	})
}

// leftOutOf returns what found no place in an action that is right without it.
func leftOutOf(f facts.Facts, a Action, given Given) (leftOut remarks) {
	switch {
	case a.isProven:
		leftOut.addFigures(f, a.method, " that R does not rest on")
	case !a.hasTerms():
		leftOut.addFigures(f, a.method, "")
	}
	for _, c := range forAllProducts(f.Result.Closes) {
		isTerm := slices.ContainsFunc(a.terms, func(t term) bool { return t.quote == c.Quote })
		if c.Quote != a.closing.quote && !isTerm {
			leftOut.add(c.Place, "a close that may not be this share's, or that has two readings")
		}
	}
	for _, line := range f.Result.Unread {
		leftOut.add(line, "a line of the result that was not read")
	}
	for _, other := range f.OtherCodes {
		if !mayBeProduct(other, given) {
			leftOut.add(other.Place, other.Code+", which has the shape of a product code")
		}
	}
	if a.actionType.value == action.CloseOutType && len(f.ISINRows) > 0 {
		leftOut.add(f.ISINRows[0].Place, "an ISIN change, which is an action of its own")
	}
	leftOut.addIfFound(f.Remarks.SizeChange, "a change of the standard size, so set standard_size by hand")
	return leftOut
}

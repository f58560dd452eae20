package draft

import (
	"slices"

	"rfactor/pipeline/internal/eurex/facts"
	"rfactor/pipeline/internal/night/action"
)

// method is the action's type, with what the type needs.
type method struct {
	actionType      entry
	terms           []term
	components      []component
	factor, closing entry
	// isProven says that the terms give the printed R. provenCurrency is then theirs, if R shows that it is the close's too.
	isProven       bool
	provenCurrency string
	// termDoubts are the words that keep the terms open.
	termDoubts remarks
}

// share is what is known of the share. Either part may be empty.
type share struct{ isin, currency string }

func (m method) hasFactor() bool { return action.HasFactor(m.actionType.value) }

func (m method) hasTerms() bool { return len(m.terms)+len(m.components) > 0 }

func (m method) has(key string) bool {
	return slices.ContainsFunc(m.terms, func(t term) bool { return t.name == key })
}

func (m method) countsShares() bool {
	return m.has("held") || m.has("old_shares") || m.components != nil
}

// factorOf returns the R that some terms give, or nothing if a term or the close is lacking.
func factorOf(actionType string, terms []term, closing string) string {
	var stated []action.Term
	for _, t := range terms {
		stated = append(stated, action.Term{Name: t.name, Value: t.value})
	}
	return action.FactorOf(actionType, stated, closing)
}

// needsClose reports whether R rests on the close for this type.
func needsClose(actionType string) bool {
	return slices.Contains([]string{action.RightsIssueType, action.SpecialDividendType, action.RepaymentType, action.SpinOffType}, actionType)
}

func methodOf(f facts.Facts, statedType entry, s share) method {
	m := method{actionType: statedType, terms: statedTerms(f, statedType.value, s)}
	if statedType.value == action.BasketType {
		m.components = componentsOf(f, s)
	}
	if m.hasFactor() {
		m.closing = statedClose(f, s)
	}
	switch {
	case m.hasFactor() && len(f.Result.Factors) > 0:
		return withPrintedFactor(f, m, s)
	case statedType.isOpen():
		return m
	case m.closing.value == "" && s.isin == "" && needsClose(statedType.value):
		m.closing = open("R needs the close, and without an ISIN --prices cannot find it").withRemedy("put in the close, or delete the line and add isin")
	}
	return openTermsInDoubt(f, m)
}

// withPrintedFactor takes the terms that give Eurex's R. Where there are none, it takes that R alone.
func withPrintedFactor(f facts.Facts, stated method, s share) method {
	stated.factor = printedFactor(mainFactor(f))
	if proven, ok := prove(f, stated, s); ok {
		return proven
	}
	if main := mainFactor(f); len(f.Result.Rows) == 0 && isShort(main) {
		stated.factor = open("nothing confirms the printed R, which has fewer than eight decimals and may be cut off", main.Place)
	}
	const note = "REVIEW: this action has Eurex's R alone, because no figures of the text give it. " +
		"The text may lack the close, an exchange rate or a regular dividend."
	return method{actionType: entry{value: action.RatioType, note: note}, factor: stated.factor, closing: stated.closing}
}

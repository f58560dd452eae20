package action

import (
	"slices"

	"rfactor/pipeline/internal/problem"
)

// The types of action. The last three have no R.
const (
	RightsIssueType     = "rights_issue"
	SplitType           = "split"
	ConsolidationType   = "consolidation"
	BonusIssueType      = "bonus_issue"
	SpecialDividendType = "special_dividend"
	RepaymentType       = "capital_repayment"
	SpinOffType         = "spin_off"
	MergerType          = "merger"
	RatioType           = "ratio"

	BasketType     = "basket"
	CloseOutType   = "close_out"
	ISINChangeType = "isin_change"
)

// NeedsOpenInterest reports whether the action leaves out a product that has none.
func (a *Action) NeedsOpenInterest() bool { return a.Type != CloseOutType && a.Type != ISINChangeType }

// foreignKeys returns the keys, of the action or of a product, that belong to another method.
func foreignKeys(actionType string) []string {
	switch actionType {
	case BasketType, ISINChangeType:
		return []string{"r_factor"}
	case CloseOutType:
		return []string{"r_factor", "new_isin", "new_code"}
	}
	return nil
}

func refuseForeignKeys(m *mapping, actionType string) {
	for _, key := range foreignKeys(actionType) {
		if m.has(key) && slices.Contains(m.asked, key) {
			m.refuse(key, "it has no meaning for the type "+actionType, "remove it, or correct the type")
		}
	}
}

// checkMethodKeys refuses what the action's method lacks, or has no use for.
func (a *Action) checkMethodKeys(top *mapping) {
	refuseForeignKeys(top, a.Type)
	switch a.Type {
	case BasketType:
		a.checkBasket(top)
	case ISINChangeType:
		renames := func(p Product) bool { return changes(p.ISIN, p.NewISIN) || changes(p.Code, p.NewCode) }
		if !changes(a.ISIN, a.NewISIN) && !slices.ContainsFunc(a.Products, renames) {
			top.refuse("type", "an "+problem.Spoken(a.Type)+" that changes nothing", "add a new_isin that differs, or a product's new_isin or new_code")
		}
	}
}

func changes(old, next string) bool { return next != "" && next != old }

// HasFactor reports whether an action of this type has an R.
func HasFactor(actionType string) bool {
	return actionType != BasketType && actionType != CloseOutType && actionType != ISINChangeType
}

// TakesFairValues reports whether Eurex's fair values are read for the action's products.
func (a *Action) TakesFairValues() bool { return a.CloseOut != nil }

// NeedsFairValues reports whether the action cannot do without them.
func (a *Action) NeedsFairValues() bool { return a.TakesFairValues() && a.CloseOut.Basis == FairValue }

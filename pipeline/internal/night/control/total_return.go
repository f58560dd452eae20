package control

import (
	"slices"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
)

// checkTotalReturn warns of a total return future that is adjusted for a cash
// payout. Its holder gets payouts through the accruals, and no page of Eurex's
// that we know shows one adjusted for them.
func checkTotalReturn(s subject) []finding {
	isTotalReturn := func(o *night.Outcome) bool { return o.Type == action.TotalReturnFuture }
	if !s.PaysCash() || !slices.ContainsFunc(s.Outcomes, isTotalReturn) {
		return nil
	}
	var findings []finding
	for _, o := range s.Outcomes {
		if isTotalReturn(o) && o.Changes != nil && o.RFactor == "" {
			findings = append(findings, suspect(o.Code, o.Place, "the total return future "+o.Code+" is adjusted for a cash payout, which Eurex is not known to do",
				"check Eurex's notice, and give the product its own r_factor, which is 1 if it stays"))
		}
	}
	return orPassed(findings, "no total return future is adjusted by the R of the payout")
}

package notice

import (
	"slices"
	"strings"

	"rfactor/pipeline/internal/eurex/bulletin"
)

// markBareAmounts takes the number in "a price of 2.85" for an amount that lacks its currency, and so for no count.
func markBareAmounts(p bulletin.Passage) {
	const labels = bulletin.CuePrice | bulletin.CueSpecialDividend | bulletin.CueDividend | bulletin.CueRepayment
	for i, m := range p {
		isLabelled := p.At(i-2).Cue.Has(labels) && slices.Contains([]string{"of", "von"}, p.At(i-1).Key())
		hasFraction := m.Is == bulletin.MentionNumber && strings.ContainsAny(m.Value, ".,") && strings.Trim(m.Value, "0.,") != ""
		if !isLabelled || !hasFraction || p.At(i+1).Text == "%" {
			continue
		}
		if _, countsShares := nounAfter(p, i); !countsShares {
			p[i].Is = bulletin.MentionAmount
		}
	}
}

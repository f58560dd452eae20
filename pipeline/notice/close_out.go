package notice

import (
	"slices"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/night/action"
)

// settlement is what a notice says of closing the positions.
type settlement struct {
	basis entry
	// isFirm says that it is decided, and hangs on no condition.
	isFirm bool
	// sentences are the one that says so, and the next.
	sentences []bulletin.Passage
}

func (n *notice) settlement() (found settlement) {
	const bases = bulletin.CueFairValue | bulletin.CueIntrinsic
	prose := n.prose()
	for i, s := range prose {
		isConditional := s.Has(bulletin.CueIf) || i > 0 && prose[i-1].Has(bulletin.CueIf)
		if !s.Has(bases) || !s.Has(bulletin.CueSettlement) || s.Has(bulletin.CueNot) {
			continue
		}
		found = settlement{
			basis:     entry{value: action.FairValue, quote: firstWith(prose[i:], bases).text},
			isFirm:    !isConditional,
			sentences: prose[i:min(i+2, len(prose))],
		}
		if s.Has(bulletin.CueIntrinsic) {
			found.basis.value = action.IntrinsicValue
		}
		if s.Cues()&bases == bases {
			found.basis = open("the notice names both the fair_value and the intrinsic one")
		}
		if found.isFirm {
			break
		}
	}
	return found
}

func (n *notice) closeOut() reading {
	settled := n.settlement()
	if !settled.isFirm {
		n.doubt(words{text: settled.basis.quote}, "the page does not say that the close-out is decided")
	}
	r := reading{actionType: action.CloseOutType, terms: []term{{"basis", settled.basis}}}
	if settled.basis.value == action.FairValue {
		r.note = "The run needs Eurex's value of each series, from --fair-values."
	}
	if zero := zeroPrice(settled.sentences); zero != "" {
		return r.with(term{"price", entry{value: "0", quote: zero}})
	}
	return n.withAmount(r, "price", n.inOwnCurrency(n.settlementPrice(settled)))
}

// settlementPrice prefers the price beside the decision, since an offer may have been raised.
func (n *notice) settlementPrice(settled settlement) money {
	var beside []money
	for _, s := range settled.sentences {
		for i := range s {
			if isAmount(s[i]) {
				beside = append(beside, n.moneyAt(s, -1, i))
			}
		}
	}
	if len(beside) == 1 && beside[0].role == bulletin.CuePrice {
		return beside[0]
	}
	return n.only(bulletin.CuePrice, "the share's price")
}

// zeroPrice finds the price of a worthless share, which needs no currency.
func zeroPrice(sentences []bulletin.Passage) (quote string) {
	for _, s := range sentences {
		for i, m := range s {
			isZero := slices.Contains([]string{"0", "0.00", "0,00", "zero", "null", "Null"}, s.At(i+2).Text)
			if m.Cue.Has(bulletin.CuePrice) && isZero {
				return s[i : i+3].String()
			}
		}
	}
	return ""
}

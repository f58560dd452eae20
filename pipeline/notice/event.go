package notice

import (
	"math/bits"
	"slices"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/night/action"
)

// The types of action that have an R.
const (
	rightsIssue     = "rights_issue"
	split           = "split"
	consolidation   = "consolidation"
	bonusIssue      = "bonus_issue"
	specialDividend = "special_dividend"
	repayment       = "capital_repayment"
	spinOff         = "spin_off"
	merger          = "merger"
	bareFactor      = "ratio"
)

// ownEvents are what a company does to its own shares.
const ownEvents = bulletin.CueRightsIssue | bulletin.CueSplit | bulletin.CueConsolidation | bulletin.CueBonus |
	bulletin.CueSpecialDividend | bulletin.CueRepayment

// event is what the notice announces.
type event struct {
	// actionType is empty where only a printed R says that there is an action.
	actionType string
	// cues are the events that it names, and title the words that name them first.
	cues  bulletin.Cue
	title bulletin.Passage
}

// readEvent settles the type of action. Its error says that there is nothing to adjust.
func (n *notice) readEvent() error {
	n.event = n.namedEvent()
	n.readCounts()
	n.event.actionType = n.actionType()
	said := cuesOf(n.announcement)
	calledOff := firstWith(n.announcement, bulletin.CueCalledOff)
	switch {
	case said.Has(bulletin.CueCalledOff) && (n.result.hasFigures() || n.head.found):
		n.doubt(calledOff, "the action may have been called off")
	case said.Has(bulletin.CueCalledOff):
		place := n.place.With(calledOff.text)
		place.Line = calledOff.line
		return place.Problem("the page says that the action was called off, so there is nothing to adjust", "write no action file for it")
	case n.event.actionType == "" && !n.result.hasFigures() && !n.head.found:
		return n.place.Problem("not a Eurex notice: it names no corporate action that is known, and prints no R", "copy the whole notice or page")
	}
	return nil
}

// namedEvent goes by a head's label. On a page it takes the first events named, and any of the company's own.
func (n *notice) namedEvent() event {
	if n.head.found {
		e := event{cues: n.head.kind.Cues(), title: n.head.kind}
		if e.cues.Has(bulletin.CueRight) {
			e.cues |= bulletin.CueRightsIssue
		}
		if slices.ContainsFunc(e.title, func(m bulletin.Mention) bool { return m.Text == "ISIN" }) {
			e.cues |= bulletin.CueISINChange
		}
		if e.cues.Has(ownEvents | bulletin.CueMerger | bulletin.CueSpinOff) {
			return e
		}
		e.cues |= cuesOf(n.announcement) & ownEvents
		return e
	}
	e := event{cues: cuesOf(n.announcement) & (ownEvents | bulletin.CueISINChange)}
	for _, s := range n.announcement {
		if start := s.Index(bulletin.CueEvents); start >= 0 {
			e.title = leadingEvents(s[start:])
			break
		}
	}
	e.cues |= e.title.Cues()
	if !e.cues.Has(ownEvents) {
		e.cues |= cuesOf(n.announcement) & bulletin.CueEvents
	}
	return e
}

func isJoiner(m bulletin.Mention) bool {
	return m.Is == bulletin.MentionMark || slices.Contains([]string{"and", "und", "with", "mit", "sowie"}, m.Key())
}

func leadingEvents(p bulletin.Passage) bulletin.Passage {
	end := 0
	for i, m := range p {
		if m.Cue.Has(bulletin.CueEvents) {
			end = i + 1
		} else if !isJoiner(m) {
			break
		}
	}
	return p[:end]
}

func (n *notice) actionType() string {
	cues, said := n.event.cues, cuesOf(n.prose())
	hasFactor := len(n.result.factors()) > 0
	endsOrMoves := cues.Has(bulletin.CueMerger|bulletin.CueDelisting) || !cues.Has(ownEvents|bulletin.CueSpinOff)
	movesToTendered := said.Has(bulletin.CueTendered) && (len(n.rows) > 0 || cues.Has(bulletin.CueISINChange))
	switch {
	case endsOrMoves && !hasFactor && n.settlement().isFirm:
		return action.CloseOutType
	case endsOrMoves && !hasFactor && movesToTendered:
		return action.ISINChangeType
	case endsOrMoves && !hasFactor && n.settlement().basis.value != "" && !n.event.isISINChangeAlone():
		return action.CloseOutType
	case cues.Has(bulletin.CueSpinOff) && said.Has(bulletin.CueBasket):
		return action.BasketType
	case cues.Has(bulletin.CueSpinOff):
		return spinOff
	case cues.Has(bulletin.CueMerger) && (hasFactor || !n.event.isISINChangeAlone()):
		return merger
	}
	return n.plainType(said)
}

// isISINChangeAlone reports whether the title names no other event.
func (e event) isISINChangeAlone() bool {
	return e.title.Cues()&bulletin.CueEvents == bulletin.CueISINChange
}

func (n *notice) plainType(said bulletin.Cue) string {
	cues := n.event.cues
	switch {
	case cues.Has(bulletin.CueRepayment), cues.Has(bulletin.CueSpecialDividend) && cues.Has(bulletin.CueConsolidation):
		return repayment
	case cues.Has(bulletin.CueRightsIssue):
		return rightsIssue
	case cues.Has(bulletin.CueSpecialDividend):
		return specialDividend
	case cues.Has(bulletin.CueConsolidation):
		return consolidation
	case cues.Has(bulletin.CueSplit) && !n.event.title.Has(bulletin.CueBonus):
		return split
	case cues.Has(bulletin.CueBonus):
		return bonusIssue
	case cues.Has(bulletin.CueCapitalIncrease) && said.Has(bulletin.CueRight):
		return rightsIssue
	case cues.Has(bulletin.CueDistribution) && len(n.exchanges) > 0:
		return spinOff
	case len(n.result.factors()) == 0 && (cues.Has(bulletin.CueISINChange) || len(n.rows) > 0):
		return action.ISINChangeType
	}
	return ""
}

// doubtEvent is for an action that no printed R confirms: it must be the only one, and sure to come.
func (n *notice) doubtEvent() {
	others := n.event.cues & (ownEvents | bulletin.CueMerger | bulletin.CueSpinOff)
	if n.event.cues.Has(bulletin.CueRepayment) {
		others &^= bulletin.CueConsolidation
	}
	if bits.OnesCount64(uint64(others)) > 1 || n.head.found && hasUnknownPart(n.head.kind) && n.reading.hasFactor() {
		n.doubt(words{text: n.event.title.String()}, "the notice may announce more than one action, and prints no R for them")
	}
	said := cuesOf(n.announcement)
	if n.event.actionType == merger && said.Has(bulletin.CueIf) && n.headDate(bulletin.CueExDay).day == "" && !n.result.hasFigures() {
		n.doubt(firstWith(n.announcement, bulletin.CueIf), "the page does not say that the takeover or merger is complete")
	}
	if n.event.actionType == rightsIssue && said.Has(bulletin.CueOtherSecurity) && !n.head.found {
		n.doubt(firstWith(n.announcement, bulletin.CueOtherSecurity), "other securities are offered too, which R may have to take in")
	}
}

// hasUnknownPart reports whether a label lists something that the vocabulary lacks.
func hasUnknownPart(kind bulletin.Passage) bool {
	const known = bulletin.CueEvents | bulletin.CueSideMatter | bulletin.CueRight
	isKnown, isEmpty := false, true
	for _, m := range kind {
		switch {
		case !isJoiner(m):
			isKnown = isKnown || m.Cue.Has(known) || m.Text == "ISIN"
			isEmpty = false
		case m.Text == "-" || m.Text == "(" || m.Text == ")":
		case !isKnown && !isEmpty:
			return true
		default:
			isKnown, isEmpty = false, true
		}
	}
	return !isKnown && !isEmpty
}

package notice

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// readTerms settles the action's type and terms, and with them its close, R and currency.
func (n *notice) readTerms() {
	n.readAmounts()
	closing := n.ownClose()
	byPayout := n.readCurrency(closing)
	isConfirmed := false
	switch actionType := n.event.actionType; {
	case actionType == action.BasketType:
		n.adopt(n.basket())
	case actionType == action.CloseOutType:
		n.adopt(n.closeOut())
	case actionType == action.ISINChangeType:
		n.adopt(reading{actionType: actionType})
	case len(n.result.factors()) > 0:
		isConfirmed = n.readByFactor(closing)
	default:
		n.closing = n.closeEntry(closing, "")
		n.adopt(n.statedReading())
		if r := n.reading.factor(n.closing.value); r != "" && !n.result.figuresFit(value.Decimal(r)) {
			n.doubt(words{}, "the terms give R = "+r+", which the adjusted figures do not fit")
		}
	}
	for _, line := range n.result.Unread {
		n.leaveOut(wordsAt(line), "a line of the result that was not read, and may name a product")
	}
	n.requireCurrency(byPayout && !isConfirmed)
	n.requireMethod()
}

// adopt takes a reading that no printed R backs, so all that is open or left over makes a draft.
func (n *notice) adopt(r reading) {
	n.reading = r
	reported := ""
	for _, t := range r.terms {
		if t.isOpen() && t.note != reported {
			n.gap(t.name, t.note, fillItIn)
			reported = t.note
		}
	}
	n.doubtEvent()
	for _, left := range n.unplaced(r) {
		if r.actionType == action.ISINChangeType && cuesOf(n.announcement).Has(bulletin.CueTendered) {
			n.leaveOut(left.words, "a term of the offer, which comes later")
		} else {
			n.doubt(left.words, left.what+" whose part in the terms is not clear")
		}
	}
}

// readByFactor finds the terms that give Eurex's R, and reports whether there are any.
func (n *notice) readByFactor(closing bulletin.Claim) bool {
	n.factor = n.mainFactor()
	stated := n.statedReading()
	closes := n.closeReadings(closing)
	for _, r := range append([]reading{stated}, n.possibleReadings()...) {
		for _, price := range closes {
			if r.factor(price) == n.factor.value {
				n.confirm(r, closing, price)
				return true
			}
		}
	}
	n.closing = n.closeEntry(closing, "")
	const anyClose = "1000000000"
	awaitsClose := closing.New == "" && stated.factor("") == "" && stated.factor(anyClose) != ""
	if awaitsClose && n.isin.known() != "" && len(n.unplaced(stated)) == 0 {
		n.factor.note = "The run checks the terms against it, once it has the close."
		n.adopt(stated)
		return false
	}
	n.fallBackOnFactor(stated)
	return false
}

func (n *notice) confirm(r reading, closing bulletin.Claim, price string) {
	n.reading = r
	n.factor.note = "The terms give this R."
	if r.factor("") != "" {
		price = "" // R says nothing of the close.
	}
	isAcquirers := slices.ContainsFunc(r.terms, func(t term) bool { return t.name == "acquirer_price" && t.quote == closing.Quote })
	if !isAcquirers {
		n.closing = n.closeEntry(closing, price)
	}
	for _, left := range n.unplaced(r) {
		n.leaveOut(left.words, left.what+" that R does not rest on")
	}
}

// fallBackOnFactor writes Eurex's R alone. With no terms to check it, it must suit the event and the sizes.
func (n *notice) fallBackOnFactor(stated reading) {
	n.reading = reading{actionType: bareFactor, note: "REVIEW: this action has Eurex's R alone, because " + n.whyNotConfirmed(stated) + "."}
	for _, left := range n.unplaced(reading{}) {
		n.leaveOut(left.words, left.what)
	}
	r := value.Decimal(n.factor.value)
	rises := r.GreaterThan(decimal.NewFromInt(1))
	mayRise := n.event.cues.Has(bulletin.CueConsolidation|bulletin.CueMerger) || stated.actionType == ""
	if rises && !mayRise || !rises && n.event.cues&ownEvents == bulletin.CueConsolidation {
		n.doubt(words{}, "the notice prints "+n.factor.value+", which is no R for a "+problem.Spoken(stated.actionType))
	}
	_, typedDecimals, _ := strings.Cut(n.result.factors()[0].New.Likeliest(), ".")
	if len(typedDecimals) < factorDecimals && len(n.result.of(bulletin.Strike, bulletin.Size, bulletin.Price)) == 0 {
		n.doubt(words{text: n.factor.quote}, "nothing confirms this R, which has fewer than eight decimals and may be cut off")
	}
	if !n.result.figuresFit(r) {
		n.doubt(words{text: n.factor.quote}, "neither the terms nor the adjusted figures give this R")
	}
}

func (n *notice) whyNotConfirmed(stated reading) string {
	for _, t := range slices.Backward(stated.terms) {
		if t.isOpen() {
			return "its terms are not all there: " + t.note
		}
	}
	ours := stated.factor(n.closing.known())
	switch {
	case stated.actionType == "":
		return "the text names no event"
	case ours == "":
		return "its terms cannot be checked without the close"
	}
	var terms []string
	for _, t := range stated.terms {
		terms = append(terms, t.name+" "+t.value)
	}
	why := "the " + problem.Spoken(stated.actionType) + " as stated (" + strings.Join(terms, ", ") + ") gives R = " + ours
	if stated.actionType == specialDividend && len(stated.amounts) == 1 {
		why += ". A regular dividend that goes unnamed has this effect"
	}
	return why
}

// leftover is something in the prose that the terms do not take in.
type leftover struct {
	what  string
	words words
}

func (n *notice) unplaced(r reading) (all []leftover) {
	isUsed := func(s shares) bool { return slices.ContainsFunc(r.shares, s.sameRatio) }
	hasOpenShares := slices.ContainsFunc(r.shares, func(s shares) bool { return s.missing != "" })
	rate, _ := n.exchangeRate()
	for _, m := range n.amounts {
		isPlaced := func(used money) bool {
			isConverted := used.role == m.role && used.currency != m.currency && m.role != 0 && n.isForeign(m)
			return used.equal(m) || used.words == m.words || isConverted
		}
		if !slices.ContainsFunc(r.amounts, isPlaced) && !rate.Says(m.amount) {
			all = append(all, leftover{"an amount", m.words})
		}
	}
	for _, e := range n.exchanges {
		if !slices.ContainsFunc(e.readings(), isUsed) && r.components == nil {
			all = append(all, leftover{"a count of shares", e.words})
		}
	}
	for i, bare := range n.ratios {
		if !slices.ContainsFunc(bare.readings(), isUsed) && (i > 0 || !hasOpenShares) {
			all = append(all, leftover{"a ratio", bare.words})
		}
	}
	return all
}

// requireMethod asks for what the run could get nowhere else.
func (n *notice) requireMethod() {
	said := cuesOf(n.prose())
	r := &n.reading
	switch {
	case r.actionType == "":
		r.note = n.gap("type", "the corporate action is of no type that is known, or its R is not printed", "write the type and terms, as docs/files.md describes").note
		r.actionType = action.FillIn
	case r.actionType == spinOff && n.factor.value == "" && !said.Has(bulletin.CueRMethod):
		basket := n.basket()
		basket.actionType = action.FillIn
		basket.note = "the notice does not name its method: basket, whose terms stand below, or spin_off, which has an R"
		n.gap("type", basket.note, fillItIn)
		*r = basket
	case r.hasFactor() && (cuesOf(n.announcement).Has(bulletin.CueBasket) || n.result.namesBasket()):
		n.doubt(firstWith(n.announcement, bulletin.CueBasket), "a product is on a basket, where R may change a weight and not the strikes")
	case r.hasFactor() && n.factor.value == "" && n.closing.value == "" && n.isin.value == "" && slices.Contains([]string{rightsIssue, specialDividend, repayment, spinOff}, r.actionType):
		n.closing = n.gap("closing_price", "R needs the close, and without an ISIN --prices cannot find it", "put in the close, or delete the line and add isin")
	}
}

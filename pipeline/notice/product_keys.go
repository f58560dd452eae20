package notice

import (
	"slices"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/value"
)

// shownSize returns the size of an option's version 0, or else the standard size in the series file.
func (n *notice) shownSize(p *product) string {
	for _, c := range p.figures {
		size := value.Trim(c.Old.Likeliest())
		if c.Subject == bulletin.Size && c.OldVersion == "0" && value.IsPositive(size) && !strings.Contains(size, ".") && len(c.Old.Readings()) == 1 {
			return size
		}
	}
	return n.given.series[p.code].standardSize()
}

// proveDecimals sets decimals only where the printed figures rule out the default.
func (n *notice) proveDecimals(p *product) {
	r := value.Decimal(n.factor.value)
	if p.factor.known() != "" {
		r = value.Decimal(p.factor.value)
	}
	places := -1
	switch {
	case p.isOption():
		places = strikeDecimals(p.figures, value.Decimal(n.closing.known()))
	case p.isFuture() && r.IsPositive():
		places = priceDecimals(p.figures, r, int(action.DefaultDecimals(p.kind, n.currency.value)))
	}
	if places >= 0 && places != int(action.DefaultDecimals(p.kind, n.currency.value)) {
		p.decimals = strconv.Itoa(places)
	}
}

// strikeDecimals finds the one place for the point at which the strikes lie on both sides of
// the close, with the middle one near it. Eurex prints them without it. It is -1 if unproven.
func strikeDecimals(figures []bulletin.Claim, closing decimal.Decimal) int {
	const fewestStrikes, mostDecimals = 10, 4
	var strikes []decimal.Decimal
	for _, c := range figures {
		if c.Subject == bulletin.Strike && !strings.ContainsAny(string(c.Old), ".,") {
			strikes = append(strikes, value.Decimal(c.Old.Likeliest()))
		}
	}
	if len(strikes) < fewestStrikes {
		return -1
	}
	slices.SortFunc(strikes, decimal.Decimal.Cmp)
	two := decimal.NewFromInt(2)
	for places := range mostDecimals + 1 {
		price, middle := closing.Shift(int32(places)), strikes[len(strikes)/2]
		isInside := strikes[0].LessThan(price) && price.LessThan(strikes[len(strikes)-1])
		isOnlyFit := strikes[0].GreaterThan(price.Shift(-1)) || strikes[1].GreaterThan(price.Shift(-1)) && strikes[0].Equal(decimal.NewFromInt(1))
		if isInside && isOnlyFit && middle.LessThan(price.Mul(two)) && price.LessThan(middle.Mul(two)) {
			return places
		}
	}
	return -1
}

// priceDecimals returns the decimals at which R gives every printed price, the default first, or -1.
func priceDecimals(figures []bulletin.Claim, r decimal.Decimal, usual int) int {
	for _, places := range []int{usual, 4, 3, 2} {
		differs := func(c bulletin.Claim) bool {
			return c.Subject == bulletin.Price && c.Old != "" && !c.New.Says(value.Decimal(c.Old.Likeliest()).Mul(r).Round(int32(places)).String())
		}
		if !slices.ContainsFunc(figures, differs) {
			return places
		}
	}
	return -1
}

// readOwnFactors reads an R that is printed for some products, or that a sentence gives them.
func (n *notice) readOwnFactors() {
	if !n.reading.hasFactor() {
		return
	}
	for _, c := range n.result.factors() {
		for _, code := range n.result.ownersOf(c) {
			if p := n.addProduct(code); factorOf(c) != n.factor.value {
				p.factor = entry{value: factorOf(c), quote: c.Quote}
			}
		}
	}
	for _, s := range n.prose() {
		if s.Has(bulletin.CueAdjustment) && s.Has(ownEvents) && s.Has(bulletin.CueOnly|bulletin.CueNot) && !s.Has(bulletin.CueIf|bulletin.CueNoInterest) {
			n.readException(s)
		}
	}
	for _, p := range n.products {
		if p.kind == action.TotalReturnFuture && p.factor.value == "" && p.openInterest == "" && n.event.cues.Has(bulletin.CueSpecialDividend|bulletin.CueRepayment) {
			p.notes = append(p.notes, "REVIEW: Eurex is not known to adjust a total return future for a payout. If it stays, add r_factor: 1.")
		}
	}
}

// readException reads "only the consolidation will lead to an adjustment of (TMUS)".
func (n *notice) readException(s bulletin.Passage) {
	own := open("the notice adjusts it for a part of the action alone, so it needs its own R")
	only := s.Index(bulletin.CueOnly)
	if possible := n.possibleShares(consolidation); only >= 0 && s.Span(only, only+3).Has(bulletin.CueConsolidation) && len(possible) == 1 {
		own = entry{value: reading{actionType: consolidation}.withShares(possible[0]).factor(""), quote: s.String(), note: "The consolidation alone: " + possible[0].String() + "."}
	}
	var excepted []*product
	for _, named := range productsIn(s) {
		for _, code := range named.codes {
			excepted = append(excepted, n.product(code))
		}
	}
	if len(excepted) == 0 && s.Cues()&bulletin.CueClasses == bulletin.CueTotalReturn {
		excepted = slices.DeleteFunc(slices.Clone(n.products), func(p *product) bool { return p.kind != action.TotalReturnFuture })
	}
	for _, p := range excepted {
		if p == nil || p.factor.value != "" || p.openInterest == "false" {
			continue
		}
		p.factor = own
		if own.isOpen() {
			n.gap("r_factor", p.code+": "+own.note+": "+quoted(s.String()), fillItIn)
		}
	}
}

// readNewCodes finds an option's code on a basket, which follows its old one under "old" and "new".
func (n *notice) readNewCodes() {
	if n.reading.actionType != action.BasketType {
		return
	}
	for _, s := range n.prose() {
		for i, m := range s {
			p, next := n.product(m.Text), s.At(i+1)
			if slices.Contains([]string{"|", "to", "in", "zu"}, next.Text) {
				next = s.At(i + 2)
			}
			isLabelled := s.Span(i-4, i).Has(bulletin.CueNew) || s.At(i-1).Key() == "from" || s.At(i-1).Key() == "von"
			if p != nil && p.newCode.value == "" && isLabelled && next.IsCode() && n.product(next.Text) == nil {
				p.newCode = entry{value: next.Text, quote: s.Span(i-4, i+2).String()}
			}
		}
	}
	for _, p := range n.products {
		if p.isOption() && p.newCode.value == "" && p.openInterest != "false" {
			p.newCode = n.gap("new_code", "cannot find the code that the option "+p.code+" has on the basket", fillItIn)
		}
	}
}

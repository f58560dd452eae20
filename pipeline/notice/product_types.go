package notice

import (
	"slices"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/value"
)

// completeProducts gives each product its type and what else the action says of it.
func (n *notice) completeProducts() {
	n.takeTypesFromSeries()
	n.takeFromList()
	n.inferTypes()
	n.markUnadjustedClasses()
	n.shareOutFigures()
	n.readSizes()
	n.readOwnFactors()
	n.readNewCodes()
	sizeChanges := sizeChange().MatchString(n.body)
	if sizeChanges {
		n.leaveOut(words{}, "a change of the standard size, so set standard_size by hand")
	}
	sharePrice := n.result.sharePrice()
	for _, p := range n.products {
		n.tellDividendFuture(p, sharePrice)
		n.proveDecimals(p)
		if p.standardSize == "" && !sizeChanges {
			p.standardSize = n.shownSize(p)
		}
		n.requireType(p)
	}
	if len(n.products) == 0 {
		n.products = []*product{{code: n.gap("products", "cannot find any product code", "list each with its type").value, kind: action.FillIn}}
	}
}

func (n *notice) takeTypesFromSeries() {
	for _, p := range n.products {
		listed := n.given.series[p.code]
		if listed == nil || listed.kind() == "" {
			continue
		}
		if p.kind != "" && !p.isContradicted && p.isOption() != (listed.kind() == action.Option) {
			n.doubt(words{}, "the notice has "+p.code+" as "+string(p.kind)+", and --series as "+string(listed.kind()))
			continue
		}
		if p.isContradicted {
			p.kind, p.isContradicted = "", false
		}
		p.shows(listed.kind())
	}
}

// inferTypes draws what follows from the page as a whole.
func (n *notice) inferTypes() {
	if n.hasUnnamed(action.Option) {
		hasOwnSize := slices.ContainsFunc(n.result.of(bulletin.Size), func(c bulletin.Claim) bool { return len(c.Products) == 0 })
		n.giveToLastOne(action.Option, func(p *product) bool { return p.openInterest != "false" && (!hasOwnSize || len(p.figures) == 0) })
	}
	if n.hasUnnamed(action.Future) {
		n.giveToLastOne(action.Future, func(p *product) bool { return p.openInterest != "false" })
	}
	for _, s := range n.announcement {
		classes := s.Cues() & bulletin.CueClasses
		if kind := kindOfCue[classes]; kind != "" {
			n.giveToLastOne(kind, func(*product) bool { return true })
		}
	}
}

// hasUnnamed reports whether the result has figures of an option, or of a future, under no code.
func (n *notice) hasUnnamed(kind action.ProductType) bool {
	return slices.ContainsFunc(n.unnamedFigures(), func(c bulletin.Claim) bool { return isSameClass(kindShownBy(c), kind) })
}

func (n *notice) unnamedFigures() []bulletin.Claim {
	return slices.DeleteFunc(n.result.of(bulletin.Strike, bulletin.Size, bulletin.Price), func(c bulletin.Claim) bool { return len(c.Products) > 0 })
}

func isSameClass(a, b action.ProductType) bool {
	return a != "" && b != "" && (a == action.Option) == (b == action.Option)
}

// giveToLastOne types the only product that is left for a class which the page shows, and no product has.
func (n *notice) giveToLastOne(kind action.ProductType, mayHaveIt func(*product) bool) {
	var left []*product
	for _, p := range n.products {
		if isSameClass(p.kind, kind) && mayHaveIt(p) || isSameClass(p.kind, kind) && p.openInterest == "true" {
			return
		}
		if p.kind == "" && mayHaveIt(p) {
			left = append(left, p)
		}
	}
	if len(left) == 1 {
		left[0].kind = kind
		left[0].notes = append(left[0].notes, "The page speaks of such a product, and this is the only one left for it.")
	}
}

// markUnadjustedClasses reads "there is no open interest in the future", where there is only one.
func (n *notice) markUnadjustedClasses() {
	for _, s := range n.announcement {
		kind := kindOfCue[s.Cues()&bulletin.CueClasses]
		if kind == "" || !s.Has(bulletin.CueNoInterest) || s.Has(bulletin.CueIf) || slices.ContainsFunc(s, bulletin.Mention.IsCode) {
			continue
		}
		meant := slices.DeleteFunc(slices.Clone(n.products), func(p *product) bool { return p.kind != "" && !isSameClass(p.kind, kind) })
		if len(meant) == 1 && meant[0].kind == kind && meant[0].openInterest == "" {
			meant[0].openInterest = "false"
		}
	}
}

// shareOutFigures gives the figures under no code to the only product that they can be for.
// Where there is none, the page adjusts a product that it does not name.
func (n *notice) shareOutFigures() {
	unnamed := n.unnamedFigures()
	for _, kind := range []action.ProductType{action.Option, action.Future} {
		figures := slices.DeleteFunc(slices.Clone(unnamed), func(c bulletin.Claim) bool { return !isSameClass(kindShownBy(c), kind) })
		owners := slices.DeleteFunc(slices.Clone(n.products), func(p *product) bool {
			return p.openInterest == "false" || p.kind != "" && !isSameClass(p.kind, kind)
		})
		if len(figures) > 0 && len(owners) == 0 {
			why := "the result adjusts a product of the type " + string(kind) + ", and does not give its code"
			owners = []*product{{code: n.gap("code", why, fillItIn).value, kind: kind, notes: []string{why}}}
			n.products = append(n.products, owners[0])
		}
		if len(figures) > 0 && len(owners) == 1 && owners[0].kind != "" {
			owners[0].figures = append(owners[0].figures, figures...)
			owners[0].openInterest = "true"
		}
	}
}

// tellDividendFuture knows one by its prices, since a result heads it as it does a stock future.
func (n *notice) tellDividendFuture(p *product, sharePrice decimal.Decimal) {
	if p.kind != action.Future || n.head.found || p.isListed {
		return
	}
	prices := n.given.series[p.code].prices()
	for _, c := range p.figures {
		if c.Subject == bulletin.Price {
			prices = append(prices, value.Decimal(c.Old.Likeliest()), value.Decimal(c.New.Likeliest()))
		}
	}
	if len(prices) > 0 && decimal.Max(prices[0], prices...).Mul(decimal.NewFromInt(2)).LessThan(sharePrice) {
		p.kind = action.DividendFuture
		p.notes = append(p.notes, "Its prices are under half the share's, so it is taken for a dividend future.")
	}
}

// requireType can do without the type of a product that stays as it is.
func (n *notice) requireType(p *product) {
	isLeftAlone := p.openInterest == "false" && (n.reading.hasFactor() || n.reading.actionType == action.BasketType)
	switch {
	case p.isContradicted:
		n.gap("type", "the notice shows "+p.code+" as both an option and a future", "pass --series, or "+fillItIn)
		p.kind = action.FillIn
	case p.kind == "" && isLeftAlone:
		p.notes = append(p.notes, "The page does not give its type, which a product that is not adjusted can do without.")
	case p.kind == "":
		n.gap("type", "the notice does not say what kind of product "+p.code+" is", "pass --series, or "+fillItIn)
		p.kind = action.FillIn
	}
}

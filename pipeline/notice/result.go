package notice

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"rfactor/adjust"
	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/value"
)

const factorDecimals = 8

// result is the adjustment's result, which a page has from the last cum day on.
type result struct {
	bulletin.Page
	closes []bulletin.Claim
}

func newResult(page bulletin.Page) result {
	r := result{Page: page}
	closes := r.of(bulletin.Close)
	r.closes = closes[:min(len(closes), maxListed)]
	return r
}

func (r result) of(subjects ...bulletin.Subject) (found []bulletin.Claim) {
	for _, c := range r.Claims {
		if slices.Contains(subjects, c.Subject) {
			found = append(found, c)
		}
	}
	return found
}

func (r result) factors() []bulletin.Claim {
	return slices.DeleteFunc(r.of(bulletin.RFactor), func(c bulletin.Claim) bool { return factorOf(c) == "" })
}

func factorOf(c bulletin.Claim) string {
	if r := c.New.Likeliest(); value.IsPositive(r) {
		return value.Pad(value.Trim(r), factorDecimals)
	}
	return ""
}

func (r result) hasFigures() bool {
	return len(r.of(bulletin.RFactor, bulletin.Strike, bulletin.Size, bulletin.Price)) > 0
}

func (r result) namesBasket() bool {
	return slices.ContainsFunc(r.of(bulletin.Close, bulletin.Size), func(c bulletin.Claim) bool { return strings.Contains(strings.ToLower(c.Quote), "basket") })
}

// pricedProducts returns the codes that have a settlement price for a month.
func (r result) pricedProducts() map[string]bool {
	priced := map[string]bool{}
	for _, c := range r.of(bulletin.Price) {
		for _, code := range c.Products {
			priced[code] = true
		}
	}
	return priced
}

// sharePrice returns the lowest close. Without one it goes by the dearest future, before or after R, whichever is less.
func (r result) sharePrice() (price decimal.Decimal) {
	for i, c := range r.closes {
		if closing := value.Decimal(c.New.Likeliest()); i == 0 || closing.LessThan(price) {
			price = closing
		}
	}
	if len(r.closes) > 0 {
		return price
	}
	for _, c := range r.of(bulletin.Price) {
		price = decimal.Max(price, decimal.Min(value.Decimal(c.Old.Likeliest()), value.Decimal(c.New.Likeliest())))
	}
	return price
}

// isOldSharesPrice reports whether a future stood within 2% of a close before the adjustment, and none does after it.
func (r result) isOldSharesPrice(closing bulletin.Claim) bool {
	price := value.Decimal(closing.New.Likeliest())
	isNear := func(figure bulletin.Number) bool {
		return value.Decimal(figure.Likeliest()).Sub(price).Abs().LessThan(price.Mul(decimal.New(2, -2)))
	}
	prices := r.of(bulletin.Price)
	return slices.ContainsFunc(prices, func(c bulletin.Claim) bool { return isNear(c.Old) }) &&
		!slices.ContainsFunc(prices, func(c bulletin.Claim) bool { return isNear(c.New) })
}

// ownersOf returns the products that an R or a close is for alone.
func (r result) ownersOf(c bulletin.Claim) []string {
	if owners := r.Blocks[c.Block].Products; len(owners) > 0 || c.Subject != bulletin.RFactor {
		return owners
	}
	return c.Products
}

// changes returns the strikes, sizes and prices that are printed both old and new. A LEPO's do not follow R alone.
func (r result) changes() []bulletin.Claim {
	return slices.DeleteFunc(r.of(bulletin.Strike, bulletin.Size, bulletin.Price), func(c bulletin.Claim) bool { return c.Old == "" || c.LEPO })
}

// figuresFit reports whether R turns some printed strike, size or price into its new value, or none is printed.
func (r result) figuresFit(factor decimal.Decimal) bool {
	changes := r.changes()
	return len(changes) == 0 || slices.ContainsFunc(changes, func(c bulletin.Claim) bool {
		old, next := value.Decimal(c.Old.Likeliest()), value.Decimal(c.New.Likeliest())
		if c.Subject == bulletin.Size {
			size, err := adjust.Adjustment{R: factor}.FutureSize(old)
			return err == nil && size.Decimal().Round(-value.Decimal(value.Trim(c.New.Likeliest())).Exponent()).Equal(next)
		}
		return !old.Equal(next) && old.Mul(factor).Round(-next.Exponent()).Equal(next)
	})
}

// mainFactor returns the R that is not some products' own. Eurex may repeat it, cut off where it is otherwise rounded.
func (n *notice) mainFactor() entry {
	all := n.result.factors()
	general := slices.DeleteFunc(slices.Clone(all), func(c bulletin.Claim) bool { return len(n.result.ownersOf(c)) > 0 })
	if len(general) == 0 {
		general = all[:1]
	}
	last := general[len(general)-1]
	for _, c := range general {
		if apart := value.Decimal(factorOf(c)).Sub(value.Decimal(factorOf(last))); apart.Abs().GreaterThan(decimal.New(1, -factorDecimals)) {
			n.doubt(wordsAt(c.Place), "the page prints a second R, and does not say which products it is for")
		}
	}
	return entry{value: factorOf(last), quote: last.Quote}
}

// ownClose returns the share's close. In a merger or a spin-off it may be the other company's, so its name
// or the futures' old prices must show that it is not.
func (n *notice) ownClose() bulletin.Claim {
	closes := slices.DeleteFunc(slices.Clone(n.result.closes), func(c bulletin.Claim) bool { return len(n.result.ownersOf(c)) > 0 })
	named := slices.DeleteFunc(slices.Clone(closes), func(c bulletin.Claim) bool {
		return !shareAName(c.Label, n.company.value) && (c.Label != "" || !n.result.isOldSharesPrice(c))
	})
	hasTwoShares := n.event.actionType == merger || n.event.actionType == ""
	candidates := closes
	if len(named) > 0 || hasTwoShares && (len(closes) != 1 || closes[0].Label != "" || n.event.actionType == merger) {
		candidates = named
	}
	own := bulletin.Claim{}
	if len(candidates) > 0 && !slices.ContainsFunc(candidates, func(c bulletin.Claim) bool { return !c.New.Says(candidates[0].New.Likeliest()) }) {
		own = candidates[0]
	}
	for _, c := range closes {
		if !c.New.Says(own.New.Likeliest()) {
			n.leaveOut(wordsAt(c.Place), "a close that may not be this share's")
		}
	}
	if own.New == "" && len(closes) == 1 {
		own.Currency = closes[0].Currency // R compares the two shares in one currency.
	}
	return own
}

// closeReadings returns what the close can be in the share's currency. Eurex writes GBP for pence too.
func (n *notice) closeReadings(c bulletin.Claim) []string {
	readings := c.New.Readings()
	if c.Currency == "GBP" && n.currency.value == "GBX" {
		for _, pounds := range c.New.Readings() {
			readings = append(readings, inPence(pounds))
		}
	}
	if len(readings) == 0 {
		return []string{""}
	}
	return readings
}

// closeEntry takes the reading that R has confirmed, or else the only one.
func (n *notice) closeEntry(c bulletin.Claim, confirmed string) entry {
	readings := n.closeReadings(c)
	switch {
	case confirmed != "":
		return entry{value: confirmed, quote: c.Quote}
	case len(readings) > 1:
		n.leaveOut(wordsAt(c.Place), "a close that could be "+readings[0]+" or "+readings[1])
	case value.IsPositive(readings[0]):
		return entry{value: readings[0], quote: c.Quote}
	}
	return entry{}
}

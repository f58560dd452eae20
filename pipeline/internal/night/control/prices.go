package control

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"rfactor/adjust"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// inTheMoneyLimit is by how many percent of the share's price an option is well in the money.
const inTheMoneyLimit = 2

// checkPrices looks for a settlement price that no market could give, among those that a result rests on.
func checkPrices(s subject) []finding {
	var findings []finding
	checked := 0
	for _, o := range s.Outcomes {
		share := s.sharePriceFor(o)
		var off []*night.Series
		for _, series := range s.pricedSeries(o) {
			checked++
			if whyNoPrice(series, share) != "" {
				off = append(off, series)
			}
		}
		if len(off) > 0 {
			detail := fmt.Sprintf("%s %s has the price %s, %s (%s like this)",
				off[0].Code, off[0].Key, off[0].Price, whyNoPrice(off[0], share), problem.Count(len(off), "series"))
			findings = append(findings, suspect(o.Code, off[0].Place(night.PriceFact), detail, "export the settlement prices of the last cum day, and check their unit"))
		}
	}
	if checked == 0 {
		return nil
	}
	return orPassed(findings, fmt.Sprintf("a result rests on the price of %s, and each is possible", problem.Count(checked, "series")))
}

// pricedSeries returns the series whose price goes into a figure, unless nobody seems to hold them.
func (s subject) pricedSeries(o *night.Outcome) (series []*night.Series) {
	isHeld := heldSeries(o)
	for _, r := range o.Revisions {
		isUnknown := r.OpenInterest < 0 && !s.Positions.Given
		mayBeHeld := isHeld[r.Number] || r.OpenInterest > 0 || isUnknown
		if r.Change != nil && r.Change.RestsOnPrice && mayBeHeld {
			series = append(series, r.Series)
		}
	}
	return series
}

// heldSeries says by their Number which changed series have a position.
func heldSeries(o *night.Outcome) []bool {
	isHeld := make([]bool, len(o.Series))
	for _, m := range o.Moves {
		isHeld[m.To.Number] = isHeld[m.To.Number] || m.Net() != 0
	}
	return isHeld
}

// sharePriceFor returns the price of a product's share, or zero if nothing gives one.
// A close that the products do not bear out is another control's finding.
func (s subject) sharePriceFor(o *night.Outcome) decimal.Decimal {
	if quote := s.quoteOf(o); quote != nil {
		return value.Decimal(quote.SharePrice)
	}
	first, near := impliedNear(s.Outcomes, value.Decimal(s.Close), impliedLimit)
	switch {
	case !isOnShare(o):
		return decimal.Zero
	case first == nil, near != nil && s.Close != "":
		return value.Decimal(s.Close)
	}
	return first.price
}

// whyNoPrice says why a series cannot have its price, if it cannot. The share's price is zero if unknown.
func whyNoPrice(s *night.Series, share decimal.Decimal) string {
	price := value.Decimal(s.Price)
	if !s.Key.IsOption() {
		followsShare := slices.Contains([]action.ProductType{action.Future, action.TrackingFuture}, s.Product.Type)
		switch three := decimal.NewFromInt(3); {
		case followsShare && !price.IsPositive():
			return "which for a stock future is a missing price"
		case !followsShare || share.IsZero():
			return ""
		case price.GreaterThan(share.Mul(three)), price.Add(rounding(s.Price)).Mul(three).LessThan(share):
			return "far from the share's " + share.String()
		}
		return ""
	}
	strike, isPut := value.Decimal(s.Key.Strike), s.Key.CallPut == "P"
	intrinsic := adjust.IntrinsicValue(isPut, strike, share)
	isWellInTheMoney := intrinsic.GreaterThan(percentOf(share, inTheMoneyLimit).Add(twoTicks(s)))
	isAbove := func(bound decimal.Decimal) bool {
		return price.GreaterThan(percentOf(bound, 100+impliedLimit).Add(twoTicks(s)))
	}
	switch {
	case isPut && isAbove(strike):
		return "more than its strike"
	case share.IsZero():
		return ""
	case !isPut && isAbove(share):
		return "more than the share's " + share.String()
	case price.IsZero() && isWellInTheMoney:
		return "though it is in the money by " + intrinsic.String()
	}
	return ""
}

func percentOf(amount decimal.Decimal, percent int64) decimal.Decimal {
	return amount.Mul(decimal.New(percent, -2))
}

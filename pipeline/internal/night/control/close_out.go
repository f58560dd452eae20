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

// checkCloseOutValues holds a close-out's price against the market, and each value against that price and the series' last one.
func checkCloseOutValues(s subject) []finding {
	if !s.Method.Traits().EndsContracts {
		return nil
	}
	stated := s.Method.Basis().FinalSharePrice
	price := value.Decimal(stated)
	findings := s.priceOffMarket(price)
	values := 0
	for _, o := range s.Outcomes {
		isHeld, share := heldSeries(o), s.sharePriceFor(o)
		var off []string
		for i := range o.Revisions {
			r := &o.Revisions[i]
			if r.CashPerContract() == "" {
				continue
			}
			values++
			why := whyImpossible(r, price)
			movesMoney := isHeld[i] || !s.Positions.Given
			if why == "" && movesMoney && s.NeedsFairValues() {
				why = whyFarFromLastPrice(r, price, share)
			}
			if why != "" {
				off = append(off, fmt.Sprintf("%s %s is closed at %s, %s", r.Code, r.Key, r.CashPerContract(), why))
			}
		}
		if len(off) > 0 {
			detail := fmt.Sprintf("%s (%s like this)", off[0], problem.Count(len(off), "series"))
			findings = append(findings, suspect(o.Code, o.Place, detail, "check the fair values, their unit, and the action's price"))
		}
	}
	return orPassed(findings, fmt.Sprintf("the bounds of a price of %s hold for %s", stated, problem.Count(values, "value")))
}

// priceOffMarket holds the price against the close, and then against what the series imply.
func (s subject) priceOffMarket(price decimal.Decimal) []finding {
	detail := s.offClose(price)
	if detail == "" {
		detail = s.offImplied(price)
	}
	if detail == "" {
		return nil
	}
	return []finding{suspect("", s.Place("terms"), detail, "check the price and its unit")}
}

// offClose lets the price of an insolvent share move by up to 1.00, which may be all that is left of it.
func (s subject) offClose(price decimal.Decimal) string {
	closing, halfAgain := value.Decimal(s.Close), decimal.New(15, -1)
	isSmallMove := !s.NeedsFairValues() && closing.Sub(price).Abs().LessThanOrEqual(decimal.NewFromInt(1))
	switch {
	case s.Close == "", isSmallMove:
	case price.GreaterThan(closing.Mul(halfAgain)):
		return fmt.Sprintf("the price %s is over one and a half times the close %s", value.Written(price), s.Close)
	case price.Mul(halfAgain).LessThan(closing):
		return fmt.Sprintf("the price %s is under two thirds of the close %s", value.Written(price), s.Close)
	}
	return ""
}

// offImplied allows that after an insolvency the series' prices may be old. Any fall is then real, but for one by a decimal point.
func (s subject) offImplied(price decimal.Decimal) string {
	const slipLimit = 8 // percent
	three := decimal.NewFromInt(3)
	implied := slices.Collect(impliedPrices(s.Outcomes, price))
	isInReach := func(p sharePrice) bool { return price.LessThanOrEqual(p.price.Add(p.slack).Mul(three)) }
	isNoFall := func(p sharePrice) bool { return price.Mul(three).GreaterThanOrEqual(p.price.Sub(p.slack)) }
	hasSlipped := func(p sharePrice) bool {
		return p.price.GreaterThan(three) && (p.isWithin(slipLimit, price.Shift(1)) || p.isWithin(slipLimit, price.Shift(2)))
	}
	switch {
	case len(implied) == 0:
	case s.Close == "" && hasSlipped(implied[0]):
		return fmt.Sprintf("the price %s is a tenth or a hundredth of %s, the share price by %s", value.Written(price), implied[0].price, implied[0].source)
	case !slices.ContainsFunc(implied, isInReach):
		return fmt.Sprintf("the price %s is over three times %s, the share price by %s", value.Written(price), implied[0].price, implied[0].source)
	case s.NeedsFairValues() && !slices.ContainsFunc(implied, isNoFall):
		return fmt.Sprintf("the price %s is under a third of %s, the share price by %s", value.Written(price), implied[0].price, implied[0].source)
	}
	return ""
}

// whyFarFromLastPrice looks for a slipped decimal point. A fair value rests on the volatility from before the
// offer, so a cheap option's can be many times its last price. It also moves by as much as the share does to the offer.
func whyFarFromLastPrice(r *night.Revision, offer, share decimal.Decimal) string {
	const factor, mostAbove, mostBelow = 4, 5, 2 // The last two are percent of the offer.
	fair, last := value.Decimal(r.CashPerContract()), value.Decimal(r.Price)
	gap := fair.Sub(last).Abs()
	if !r.Key.IsOption() {
		gap = offer // A future has no volatility, so the factor alone decides.
	} else if !share.IsZero() {
		gap = gap.Sub(offer.Sub(share).Abs())
	}
	switch times := decimal.NewFromInt(factor); {
	case !last.IsPositive():
	case fair.GreaterThan(last.Mul(times)) && gap.GreaterThan(percentOf(offer, mostAbove)):
		return "over four times its last price of " + r.Price
	case fair.Mul(times).LessThan(last) && gap.GreaterThan(percentOf(offer, mostBelow)) && r.Product.Type != action.DividendFuture:
		return "under a quarter of its last price of " + r.Price
	}
	return ""
}

func whyImpossible(r *night.Revision, price decimal.Decimal) string {
	closing := value.Decimal(r.CashPerContract())
	if !r.Key.IsOption() {
		if r.Product.Type == action.Future && !(sharePrice{price: price}).isWithin(impliedLimit, closing) {
			return fmt.Sprintf("over %d%% from the price %s", impliedLimit, price)
		}
		return ""
	}
	strike := value.Decimal(r.Key.Strike)
	intrinsic := adjust.IntrinsicValue(r.Key.CallPut == "P", strike, price)
	tenth := decimal.New(1, -1)
	allowed := intrinsic.Mul(tenth).Add(twoTicks(r.Series))
	if value.Style(r.Key.Style) == "E" { // It cannot be exercised now, so interest and dividends can take it lower.
		allowed = allowed.Add(price.Mul(tenth))
	}
	most := price
	if r.Key.CallPut == "P" {
		most = strike
	}
	switch {
	case intrinsic.Sub(closing).GreaterThan(allowed):
		return "well below its intrinsic value of " + intrinsic.String()
	case closing.GreaterThan(most.Add(twoTicks(r.Series))):
		return "more than the " + most.String() + " that it can be worth"
	}
	return ""
}

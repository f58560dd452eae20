package control

import (
	"cmp"
	"fmt"
	"iter"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/value"
)

// sharePrice is a share price, with what shows it.
type sharePrice struct {
	price  decimal.Decimal
	source string
	// slack is how far rounding in the prices behind it can put it off.
	slack decimal.Decimal
}

// impliedPrices yields what each product's nearest standard expiry says of the share's price, the futures first.
func impliedPrices(outcomes []*night.Outcome, near decimal.Decimal) iter.Seq[sharePrice] {
	return func(yield func(sharePrice) bool) {
		for _, kind := range []action.ProductType{action.Future, action.Option} {
			for _, o := range outcomes {
				if o.Type != kind || !isOnShare(o) {
					continue
				}
				for _, p := range impliedBy(o, near) {
					if !yield(p) {
						return
					}
				}
			}
		}
	}
}

func impliedBy(o *night.Outcome, near decimal.Decimal) []sharePrice {
	if o.Type == action.Future {
		return byFuture(o.Series)
	}
	return append(byLEPO(o.Series), byParity(o.Series, near)...)
}

// impliedNear returns the first implied price, and the first from which a price is at most
// so many percent. Either is nil if there is none.
func impliedNear(outcomes []*night.Outcome, price decimal.Decimal, percent int64) (first, near *sharePrice) {
	for p := range impliedPrices(outcomes, price) {
		first = cmp.Or(first, &p)
		if p.isWithin(percent, price) {
			return first, &p
		}
	}
	return first, nil
}

func isPriced(s *night.Series) bool { return !s.Expired && !s.Key.Flex && value.IsPositive(s.Price) }

// byFuture relies on the series being sorted by expiry, as the next two do.
func byFuture(series []*night.Series) []sharePrice {
	for _, s := range series {
		if isPriced(s) {
			source := fmt.Sprintf("the future %s %s", s.Code, s.Key.Expiry)
			return []sharePrice{{price: value.Decimal(s.Price), source: source, slack: rounding(s.Price)}}
		}
	}
	return nil
}

func byLEPO(series []*night.Series) []sharePrice {
	for _, s := range series {
		if isPriced(s) && s.IsLEPO && s.Key.CallPut == "C" {
			price := value.Decimal(s.Price).Add(value.Decimal(s.Key.Strike))
			return []sharePrice{{price: price, source: fmt.Sprintf("the LEPO %s %s", s.Code, s.Key.Expiry), slack: twoTicks(s)}}
		}
	}
	return nil
}

// byParity takes strike + call − put, in the nearest expiry that has a pair. Of
// its pairs the one that comes closest to near counts, so one stale price raises no alarm.
func byParity(series []*night.Series, near decimal.Decimal) []sharePrice {
	type pair struct {
		expiry  calendar.Expiry
		strike  string
		version int64
	}
	calls := map[pair]*night.Series{}
	var best *night.Series
	var bestPrice decimal.Decimal
	for _, s := range series {
		if best != nil && s.Key.Expiry != best.Key.Expiry {
			break
		}
		key := pair{s.Key.Expiry, value.Trim(s.Key.Strike), s.Key.Version}
		switch {
		case !isPriced(s):
		case s.Key.CallPut == "C":
			calls[key] = s
		case calls[key] != nil:
			price := value.Decimal(s.Key.Strike).Add(value.Decimal(calls[key].Price)).Sub(value.Decimal(s.Price))
			if price.IsPositive() && (best == nil || isNearer(price, bestPrice, near)) {
				best, bestPrice = s, price
			}
		}
	}
	if best == nil {
		return nil
	}
	source := fmt.Sprintf("put-call parity in %s %s at %s", best.Code, best.Key.Expiry, value.Trim(best.Key.Strike))
	return []sharePrice{{price: bestPrice, source: source, slack: twoTicks(best)}}
}

// twoTicks takes a unit of the strike's last decimal for an option's tick. It matters for a penny share.
func twoTicks(s *night.Series) decimal.Decimal { return decimal.New(2, -s.Product.Decimals) }

// rounding is half a unit of a price's last decimal, and at most half a cent. It matters for a penny share.
func rounding(price string) decimal.Decimal {
	return decimal.New(5, min(value.Decimal(price).Exponent(), -2)-1)
}

func isNearer(a, b, target decimal.Decimal) bool {
	return a.Sub(target).Abs().LessThan(b.Sub(target).Abs())
}

// isWithin reports whether a price is at most so many percent from the share's.
func (p sharePrice) isWithin(percent int64, price decimal.Decimal) bool {
	allowed := decimal.Max(percentOf(p.price, percent), p.slack)
	return price.Sub(p.price).Abs().LessThanOrEqual(allowed)
}

// compare says how far a close is from the share's price.
func (p sharePrice) compare(closingPrice string) string {
	percent := value.Decimal(closingPrice).Sub(p.price).Abs().Shift(2).DivRound(p.price, 1)
	return fmt.Sprintf("the close %s is %s%% from %s, the share price by %s", closingPrice, percent.StringFixed(1), p.price, p.source)
}

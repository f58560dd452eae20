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

// checkCloseOutValues looks for a value that no model could give at the action's price.
func checkCloseOutValues(s subject) []finding {
	if !s.Method.Traits().EndsContracts {
		return nil
	}
	stated := s.Method.Basis().FinalSharePrice
	price := value.Decimal(stated)
	findings := s.priceFarAboveMarket(stated)
	values := 0
	for _, o := range s.Outcomes {
		var off []string
		for i := range o.Revisions {
			r := &o.Revisions[i]
			if r.CashPerContract() == "" {
				continue
			}
			values++
			if why := whyImpossible(r, price); why != "" {
				off = append(off, fmt.Sprintf("%s %s is closed at %s, %s", r.Code, r.Key, r.CashPerContract(), why))
			}
		}
		if len(off) > 0 {
			detail := fmt.Sprintf("%s (%s like this)", off[0], problem.Count(len(off), "series"))
			findings = append(findings, suspect(o.Code, o.Place, detail, "check the fair values, their unit, and the action's price"))
		}
	}
	if findings == nil {
		return passed(fmt.Sprintf("the bounds of a price of %s hold for %s", stated, problem.Count(values, "value")))
	}
	return findings
}

// priceFarAboveMarket looks one way only: after an insolvency any fall is real.
func (s subject) priceFarAboveMarket(stated string) []finding {
	price := value.Decimal(stated)
	implied := slices.Collect(impliedPrices(s.Outcomes, price))
	for _, p := range implied {
		if price.LessThanOrEqual(p.price.Add(p.slack).Mul(decimal.NewFromInt(3))) {
			return nil
		}
	}
	if len(implied) == 0 {
		return nil
	}
	detail := fmt.Sprintf("the price %s is over three times %s, the share price by %s", stated, implied[0].price, implied[0].source)
	return []finding{suspect("", s.Place("terms"), detail, "check the price and its unit")}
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

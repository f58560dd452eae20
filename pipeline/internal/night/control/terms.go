package control

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/value"
)

// ownFactorLimit is by how many percent a product's own R may lie outside those that the action explains.
const ownFactorLimit = 25

// checkOwnFactors holds each product's own R against the action's. One that is right follows
// all of the action, a part of it, or none, and so lies between those factors.
func checkOwnFactors(s subject) (findings []finding) {
	r := s.Method.Basis().R
	if r == "" {
		return nil
	}
	explained := append(s.PartialFactors(value.Decimal(r)), value.Decimal(r), decimal.NewFromInt(1))
	lowest := percentOf(slices.MinFunc(explained, decimal.Decimal.Cmp), 100-ownFactorLimit)
	highest := percentOf(slices.MaxFunc(explained, decimal.Decimal.Cmp), 100+ownFactorLimit)
	for _, o := range s.Outcomes {
		own := value.Decimal(o.RFactor)
		switch {
		case o.RFactor == "" || o.Changes == nil:
		case own.LessThan(lowest) || own.GreaterThan(highest):
			detail := fmt.Sprintf("%s has its own R of %s, which is far from both 1 and the action's %s", o.Code, o.RFactor, r)
			findings = append(findings, suspect(o.Code, o.Place, detail, "check it against Eurex's result"))
		case isAbout(own.Mul(value.Decimal(r)), decimal.NewFromInt(1)) && !slices.ContainsFunc(explained, func(known decimal.Decimal) bool { return isAbout(own, known) }):
			findings = append(findings, suspect(o.Code, o.Place, fmt.Sprintf("%s has its own R of %s, which is 1 divided by the action's %s", o.Code, o.RFactor, r), "check it against Eurex's result"))
		default:
			findings = append(findings, finding{result: night.Passed, product: o.Code, detail: fmt.Sprintf("its own R of %s fits the action's %s", o.RFactor, r)})
		}
	}
	return findings
}

func isAbout(a, b decimal.Decimal) bool { return a.Sub(b).Abs().LessThan(decimal.New(1, -4)) }

// checkBasket holds a basket against the share that it replaces: it holds that share, and about one of it.
func checkBasket(s subject) []finding {
	if !s.Method.Traits().DeliversBasket {
		return nil
	}
	old := s.shareISINs()
	if len(old) == 0 {
		return notChecked("neither the action nor the series give the share's ISIN")
	}
	at := slices.IndexFunc(s.Basket.Components, func(c action.Component) bool { return slices.Contains(old, c.ISIN) })
	if at >= 0 {
		return s.checkWeight(s.Basket.Components[at])
	}
	isBasket := func(b night.EarlierBasket) bool { return slices.Contains(old, b.ISIN) }
	if slices.Contains(old, s.NewISIN) || s.KeepsAnOptionsCode() || slices.ContainsFunc(s.baskets, isBasket) {
		return notChecked("the basket replaces another basket, and no share")
	}
	detail := fmt.Sprintf("the basket lacks the share that it replaces, %s", old[0])
	return []finding{suspect("", s.Place("terms"), detail, "add the share as a component, unless it ends on the ex-day")}
}

func (s subject) checkWeight(share action.Component) []finding {
	weight := value.Decimal(share.Weight)
	detail := fmt.Sprintf("the basket holds %s of the share that it replaces", share.Weight)
	if weight.LessThanOrEqual(decimal.New(1, -1)) || weight.GreaterThanOrEqual(decimal.New(1, 1)) {
		return []finding{suspect("", s.Place("terms"), detail+", where 1 is usual", "check the weights, or accept this if the share is also consolidated or split")}
	}
	for _, c := range s.Basket.Components {
		if value.Compare(c.Weight, "20") >= 0 {
			return []finding{suspect("", s.Place("terms"), "the basket holds "+c.Weight+" of "+c.ISIN, "check the weights, which are per share, and not percent or per contract")}
		}
	}
	return passed(detail)
}

// checkSizes looks for a book that is kept in shares, which gives each contract the size 1.
func checkSizes(s subject) (findings []finding) {
	const leastGap = 5
	for _, o := range s.Outcomes {
		standard := value.Decimal(o.StandardSize)
		at := slices.IndexFunc(o.Revisions, func(r night.Revision) bool {
			isUnadjustedOne := r.Change != nil && r.Key.Version == 0 && value.Trim(r.Size) == "1"
			return isUnadjustedOne && value.Decimal(r.NewSize()).Mul(decimal.NewFromInt(leastGap)).LessThanOrEqual(standard)
		})
		if at < 0 {
			continue
		}
		r := o.Revisions[at]
		detail := fmt.Sprintf("%s %s has the size 1, and the standard size is %s, so the quantities may count shares", r.Code, r.Key, o.StandardSize)
		remedy := fmt.Sprintf("if they do, write quantity: {header: ..., unit: shares} and contract_size: {value: %s} in a layout", o.StandardSize)
		findings = append(findings, suspect(o.Code, r.Place(night.SizeFact), detail, remedy))
	}
	return findings
}

package action

import (
	"github.com/shopspring/decimal"
	"go.yaml.in/yaml/v3"

	"rfactor/adjust"
	"rfactor/pipeline/internal/value"
)

var types = []string{
	RightsIssueType, SplitType, ConsolidationType, BonusIssueType, SpecialDividendType, RepaymentType, SpinOffType, MergerType, RatioType,
	BasketType, CloseOutType, ISINChangeType,
}

// termReader reads terms, and keeps them as written for the record.
type termReader struct {
	*mapping
	stated []Term
}

func (t *termReader) note(key, number string) decimal.Decimal {
	if number != "" {
		t.stated = append(t.stated, Term{key, number})
	}
	return value.Decimal(number)
}

func (t *termReader) shares(key string) decimal.Decimal {
	t.require(key)
	return t.note(key, t.count(key))
}

func (t *termReader) amount(key string) decimal.Decimal {
	t.require(key)
	return t.note(key, t.price(key))
}

func (t *termReader) optional(key string) decimal.Decimal {
	return t.note(key, t.number(key, t.priceMark, true))
}

func (t *termReader) fxRate() decimal.Decimal { return t.note("fx_rate", t.price("fx_rate")) }

func (a *Action) readTerms(top *mapping) {
	node := top.node("terms")
	if a.Type == RatioType {
		top.require("r_factor")
	} else if a.Type != "" && a.Type != ISINChangeType && node == nil {
		top.refuse("terms", "a "+a.Type+" needs its terms", "add them, as docs/method.md lists them; with only Eurex's r_factor, use type: ratio")
		return
	}
	if a.Type == "" {
		return
	}
	if node == nil {
		node = &yaml.Node{Kind: yaml.MappingNode}
	}
	t := &termReader{mapping: top.mapping(node, "terms")}
	switch a.Type {
	case BasketType:
		a.Basket = t.basket()
	case CloseOutType:
		a.CloseOut = t.closeOut()
	case ISINChangeType:
	default:
		a.terms = t.terms(a)
	}
	a.Terms = t.stated
	t.refuseUnknown()
}

func (t *termReader) terms(a *Action) adjust.Terms {
	switch a.Type {
	case RightsIssueType:
		return adjust.RightsIssue{
			Held: t.shares("held"), New: t.shares("new"),
			SubscriptionPrice: t.amount("subscription_price"), DividendDisadvantage: t.optional("dividend_disadvantage"),
		}
	case SplitType:
		return adjust.Split{OldShares: t.shares("old_shares"), NewShares: t.shares("new_shares")}
	case ConsolidationType:
		return adjust.Consolidation{OldShares: t.shares("old_shares"), NewShares: t.shares("new_shares")}
	case BonusIssueType:
		return adjust.BonusIssue{Held: t.shares("held"), New: t.shares("new")}
	case SpecialDividendType:
		return adjust.SpecialDividend{Amount: t.amount("amount"), RegularDividend: t.optional("regular_dividend"), FXRate: t.fxRate()}
	case RepaymentType:
		return t.capitalRepayment()
	case SpinOffType:
		return adjust.SpinOff{Held: t.shares("held"), New: t.shares("new"), Price: t.amount("price"), Cash: t.optional("cash")}
	case MergerType:
		return t.merger()
	}
	return adjust.Ratio{R: value.Decimal(a.rFactor)}
}

func (t *termReader) capitalRepayment() adjust.Terms {
	terms := adjust.CapitalRepayment{Amount: t.amount("amount"), FXRate: t.fxRate()}
	if per := t.choice("amount_per", "old_share", "new_share"); per != "" {
		terms.PerNewShare = per == "new_share"
		t.stated = append(t.stated, Term{"amount_per", per})
	}
	if t.has("old_shares") || t.has("new_shares") || terms.PerNewShare {
		t.require("old_shares", "new_shares")
	}
	terms.OldShares = t.note("old_shares", t.count("old_shares"))
	terms.NewShares = t.note("new_shares", t.count("new_shares"))
	return terms
}

func (t *termReader) merger() adjust.Terms {
	terms := adjust.Merger{OldShares: t.shares("old_shares"), NewShares: t.shares("new_shares"), Cash: t.optional("cash")}
	if !terms.Cash.IsZero() {
		t.require("acquirer_price")
	}
	if t.has("acquirer_price") {
		t.require("cash")
	}
	terms.AcquirerPrice = t.note("acquirer_price", t.price("acquirer_price"))
	return terms
}

// FactorOf returns the R that an action of this type and these terms has at a closing
// price, which is empty if unknown. It returns nothing where they give none.
func FactorOf(actionType string, terms []Term, closing string) string {
	node := &yaml.Node{Kind: yaml.MappingNode}
	for _, term := range terms {
		node.Content = append(node.Content, &yaml.Node{Kind: yaml.ScalarNode, Value: term.Name}, &yaml.Node{Kind: yaml.ScalarNode, Value: term.Value})
	}
	p := &parser{}
	t := &termReader{mapping: p.mapping(node, "terms")}
	parsed := t.terms(&Action{Type: actionType})
	if p.problems.Count() > 0 {
		return ""
	}
	r, err := adjust.Factor(parsed, value.Decimal(closing))
	if err != nil {
		return ""
	}
	return r.String()
}

package reconcile

import (
	"cmp"
	"slices"
	"strings"

	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/value"
)

// term returns the first of the named terms that the action has.
func (a *applied) term(names ...string) string {
	return find(a.Terms, func(t action.Term) bool { return slices.Contains(names, t.Name) }).Value
}

// checkClose finds which of our prices a close is. A spin-off or merger also names the other share's.
func (t *tally) checkClose(a *applied, c claim, b *block, f finding) {
	own, other := a.ClosingPrice, a.term("price", "acquirer_price")
	if b.closes > 1 {
		f.Series = c.Label
	}
	knowsOwn := b.closes > 1 && b.ownClose != ""
	switch isOther := knowsOwn && c.New != b.ownClose; {
	case b.Products != nil && !c.New.Says(own):
		f.Product = strings.Join(b.Products, " ")
		t.onlyAtEurex(f, string(c.New), "a product's own close; the run takes its R as given")
	case isOther && other == "":
		t.onlyAtEurex(f, string(c.New), "the close of another share, which the action does not have")
	case isOther, !knowsOwn && c.New.Says(other), own == "" && other != "":
		a.isPriceCompared = true
		t.compareClose(a, c, f, other)
	case own == "":
		t.onlyAtEurex(f, string(c.New), "the run has no closing price")
	default:
		a.isCloseCompared = true
		t.compareClose(a, c, f, own)
	}
}

// isInPounds reports whether a claim is in pounds, where the action is in pence.
func (a *applied) isInPounds(c claim) bool { return c.Currency == "GBP" && a.Currency == "GBX" }

func (t *tally) compareClose(a *applied, c claim, f finding, ours string) {
	switch inPounds := a.isInPounds(c); {
	case inPounds && !c.New.Says(ours):
		f.Note = "in pounds"
		t.compare(f, c.New, value.Written(value.Decimal(ours).Shift(-2)))
	case !inPounds && c.Currency != "" && c.Currency != a.Currency:
		f.Status, f.Eurex, f.Ours, f.Note = differs, c.Currency+" "+string(c.New), a.Currency+" "+ours, "another currency"
		t.add(f)
	default:
		t.compare(f, c.New, ours)
	}
}

func (t *tally) checkRate(a *applied, c claim, f finding) {
	ours := a.term("fx_rate")
	if ours == "" {
		t.onlyAtEurex(f, string(c.New), "the action has no fx_rate")
		return
	}
	t.compare(f, c.New, ours)
}

// checkFactor holds an R against that of each product which its line or block names.
func (t *tally) checkFactor(a *applied, c claim, b *block, f finding) {
	if !a.hasFactor() {
		f.Status = differs
		if a.Traits().DeliversBasket { // A component's R can stand behind its weight.
			f.Status = notCovered
		}
		f.Eurex, f.Note = string(c.New), a.noFigures()
		t.add(f)
		return
	}
	named := c.Products
	if named == nil && c.Type != "" {
		named = a.codesOf(c.Type)
	}
	switch {
	case a.factorsOf(named) != nil:
		t.checkOwnFactors(a, c, named, f)
	case b.Products != nil || b.isSecondFactor(c):
		f.Product = strings.Join(named, " ")
		t.onlyAtEurex(f, string(c.New), "the R of a product that the run did not adjust")
	default:
		t.checkCommonFactor(a, c, b, f)
	}
}

// isSecondFactor reports whether an R is for some products only, beside another in its block.
func (b *block) isSecondFactor(c claim) bool {
	isForSome := c.Products != nil || c.Type != ""
	return b.factors > 1 && isForSome && !c.New.Says(b.action.RFactor)
}

func (t *tally) checkOwnFactors(a *applied, c claim, codes []string, f finding) {
	for _, code := range codes {
		for _, ours := range a.factorsOf([]string{code}) {
			// Products with the action's R share one figure.
			f.Product, f.Note = "", checkTerms
			if ours != a.RFactor {
				f.Product, f.Note = code, checkOwnR
			} else if len(codes) == 1 {
				f.Product, f.Note = code, checkTerms+"; or give the product its own r_factor"
			}
			t.compareFactor(a, c, f, ours)
		}
	}
}

func (t *tally) compareFactor(a *applied, c claim, f finding, ours string) {
	a.comparedFactors = append(a.comparedFactors, ours)
	t.compare(f, c.New, ours)
}

const (
	checkTerms = "check the closing price and the terms; every figure below follows from R"
	checkOwnR  = "check the product's own r_factor"
)

// checkCommonFactor takes an R that names no product for that of any product in its block.
func (t *tally) checkCommonFactor(a *applied, c claim, b *block, f finding) {
	factors := firstOf(a.factorsOf(b.named), append([]string{a.RFactor}, a.factorsOf(a.codesOf(""))...))
	f.Note = checkTerms
	if !slices.Contains(factors, a.RFactor) {
		f.Note = checkOwnR
	}
	t.compareFactor(a, c, f, cmp.Or(find(factors, c.New.Says), factors[0]))
}

func (a *applied) factorsOf(codes []string) (factors []string) {
	for _, code := range codes {
		if p := a.product(code); p != nil && p.RFactor != "" {
			factors = append(factors, p.RFactor)
		}
	}
	return factors
}

package draft

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/eurex/facts"
	"rfactor/pipeline/internal/eurex/prose"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/value"
)

// doubtsOf returns the reasons why an action may be wrong, though each of its values has evidence.
func doubtsOf(f facts.Facts, a Action, given Given) remarks {
	doubts := slices.Clone(a.termDoubts)
	doubts.addIfFound(f.Mention(prose.CalledOff), "the action may have been called off")
	doubts.addIfFound(f.Remarks.SecondTitle, secondNotice)
	if a.hasFactor() && !a.actionType.isOpen() {
		doubts.addIfFound(f.Remarks.Basket, "a product is on a basket, where R may change a weight and not the strikes")
	}
	if closes := currencyOfCloses(f); closes != "" && closes != quotingUnit(a.currency.value) {
		doubts.add(f.Result.Closes[0].Place, "the close is not in "+a.currency.value+", which --currency gives")
	}
	doubts.onFactor(f, a)
	doubts.onISINs(f, a)
	doubts.onSizes(f, a)
	doubts.onProducts(f, a, given)
	return doubts
}

func (r *remarks) onFactor(f facts.Facts, a Action) {
	if a.factor.isOpen() {
		return
	}
	main := value.Decimal(a.factor.value)
	for _, other := range forAllProducts(f.Result.Factors) {
		// Eurex may repeat R, cut off where it is otherwise rounded.
		if numberOf(other.New).Sub(main).Abs().GreaterThan(decimal.New(1, -factorDecimals)) {
			r.add(other.Place, "the page prints a second R, and does not say which products it is for")
		}
	}
	ours := cmp.Or(a.factor.value, factorOf(a.actionType.value, a.terms, a.closing.known()))
	for _, p := range a.products {
		factor := cmp.Or(p.factor.known(), ours)
		if factor != "" && !rowsFit(p.said.Rows, value.Decimal(factor)) {
			r.add(p.said.Place, "the adjusted figures of "+p.code.value+" do not fit R = "+factor)
		}
	}
	if a.actionType.value == action.RatioType && !suitsEvents(main, f.Events.Announced()) {
		r.add(bulletin.Place{Quote: a.factor.quote}, "the notice prints "+a.factor.value+", which is no R for such an action")
	}
}

// suitsEvents reports whether R is on the side of 1 that the events allow. Only a consolidation or a merger raises the price.
func suitsEvents(r decimal.Decimal, events []facts.Event) bool {
	events = slices.DeleteFunc(events, func(e facts.Event) bool { return e == action.ISINChangeType })
	if r.GreaterThan(one) {
		return len(events) == 0 || slices.Contains(events, action.ConsolidationType) || slices.Contains(events, action.MergerType)
	}
	return !slices.Equal(events, []facts.Event{action.ConsolidationType})
}

func (r *remarks) onISINs(f facts.Facts, a Action) {
	placed := []string{a.isin.value, a.newISIN.value}
	for _, c := range a.components {
		placed = append(placed, c.isin.value)
	}
	for _, isin := range f.ISINs {
		if !slices.Contains(placed, isin.Value) && !a.actionType.isOpen() {
			r.add(isin.Place, "an ISIN whose part is not clear, and that stands in no whole row of an ISIN table")
		}
	}
	for _, row := range f.ISINRows {
		isPlaced := cmp.Or(row.OldUnderlying, a.isin.value) == a.isin.value && cmp.Or(row.NewUnderlying, a.newISIN.value) == a.newISIN.value
		if !isPlaced && a.actionType.value != action.CloseOutType {
			r.add(row.Place, "this row's underlying ISINs are not those of the head and the other rows")
		}
	}
}

func (r *remarks) onSizes(f facts.Facts, a Action) {
	for _, size := range f.Sizes {
		isClear := size.Size != "" && size.Types != nil
		if !isClear && !f.Remarks.SizeChange.Found() {
			r.add(size.Place, "cannot tell this standard size, or which products it is for")
		}
	}
	for _, p := range a.products {
		if sizes := statedSizes(f, action.ProductType(p.productType.value)); len(sizes) > 1 {
			r.add(bulletin.Place{}, "two standard sizes could be that of "+p.code.value+": "+sizes[0].value+" and "+sizes[1].value)
		}
	}
}

func (r *remarks) onProducts(f facts.Facts, a Action, given Given) {
	if len(f.Products) > facts.MostProducts {
		r.add(bulletin.Place{}, fmt.Sprintf("more than the limit of %d products", facts.MostProducts))
	}
	for _, p := range a.products {
		code := p.code.value
		if len(p.said.Rows) > 0 {
			r.addIfFound(p.said.NoInterest, "the result both adjusts "+code+" and says that it does not")
		}
		if p.said.SecondCode != "" && p.newCode.value == "" {
			r.add(p.said.ISINRow.Place, "cannot tell whether "+p.said.SecondCode+" is another product, or the new code of "+code)
		}
	}
	if f.Mention(prose.MainClass).Found() && slices.ContainsFunc(a.products, func(p product) bool { return p.openInterest == "" }) {
		r.addIfFound(f.Mention(prose.SecondClass), "the text names two classes of share, which need an action each. Check which of them each product is on")
	}
	for _, row := range f.Result.Rows {
		if len(row.Overruled) > 0 {
			r.add(row.Place, "this row names another product than its heading, "+row.Overruled[0])
		}
	}
	for _, other := range f.OtherCodes {
		if mayBeProduct(other, given) {
			r.add(other.Place, other.Code+" may be a product of this action")
		}
	}
}

// mayBeProduct asks Eurex's product list where there is one, and otherwise the words around the code.
func mayBeProduct(other facts.OtherCode, given Given) bool {
	if inFile, _ := givenType(other.Code, given); given.List != nil {
		return inFile != "" && !other.IsSuccessor
	}
	return other.MayBeProduct && !other.IsSuccessor
}

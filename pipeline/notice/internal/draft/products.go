package draft

import (
	"slices"
	"strings"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/eurex/facts"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/value"
)

// product is one of the action's. What the text does not show is empty.
type product struct {
	code, productType, newCode, factor entry
	standardSize, decimals             string
	isin, newISIN                      string
	// openInterest is true or false.
	openInterest string
	// said is all that the text says of it.
	said facts.Product
}

func (p product) isOption() bool { return p.productType.value == string(action.Option) }

func productsOf(f facts.Facts, a Action, given Given) (all []product) {
	said := withUnnamedRows(f, given)
	if len(said) == 0 {
		const why = "cannot find any product code"
		return []product{{code: open(why).withRemedy("list each product with its type"), productType: open(why)}}
	}
	sharePrice := sharePriceOf(said, a.closing, given)
	for _, s := range said {
		p := product{code: codeOf(f, s), productType: productTypeOf(f, s, sharePrice, given), openInterest: openInterestOf(s), said: s}
		staysAsItIs := p.openInterest == "false" && (a.hasFactor() || a.actionType.value == action.BasketType)
		if p.productType.isOpen() && staysAsItIs {
			p.productType = entry{note: "The page does not give its type, which a product that is not adjusted can do without."}
		}
		if a.actionType.value != action.CloseOutType {
			p.isin, p.newISIN = s.ISINRow.OldProduct, s.ISINRow.NewProduct
		}
		p.newCode = newCodeOf(f, p, a.method)
		p.factor = ownFactorOf(f, p, a.method)
		p.standardSize = standardSizeOf(f, p, given)
		p.decimals = decimalsOf(p, a)
		all = append(all, p)
	}
	return all
}

func codeOf(f facts.Facts, said facts.Product) entry {
	switch said.Code {
	case "":
		return open("the result adjusts a product, and does not give its code", placesOf(f.OtherCodes)...)
	case f.Result.CutOff.Quote:
		return open("the text ends in a code, which may be cut short", f.Result.CutOff)
	}
	return entry{value: said.Code}
}

func openInterestOf(said facts.Product) string {
	switch {
	case len(said.Rows) > 0:
		return "true"
	case said.NoInterest.Found():
		return "false"
	}
	return ""
}

// newCodeOf returns the code that an option has on a basket.
func newCodeOf(f facts.Facts, p product, m method) entry {
	switch {
	case m.actionType.value != action.BasketType:
		return entry{}
	case p.said.SecondCode != "":
		return entry{value: p.said.SecondCode, quote: p.said.ISINRow.Quote}
	case p.isOption() && p.openInterest != "false":
		return open("cannot find the code that the option "+p.code.value+" has on the basket", placesOf(f.OtherCodes)...)
	}
	return entry{}
}

// ownFactorOf returns an R that is printed for the product alone, or that follows from a sentence which excepts it.
func ownFactorOf(f facts.Facts, p product, m method) entry {
	if !m.hasFactor() || p.openInterest == "false" {
		return entry{}
	}
	for _, r := range f.Result.Factors {
		switch own := printedFactor(r); {
		case !slices.Contains(r.Products, p.code.value) || own.value == m.factor.value:
		case isShort(r) && isCutOff(f, r.Place):
			return open("the text ends in the R of "+p.code.value+", which may be cut off", r.Place)
		default:
			return own
		}
	}
	consolidated := possibleShares(f, action.ConsolidationType)
	isPayout := f.Events.Has(action.SpecialDividendType, action.RepaymentType)
	switch exception := p.said.Exception; {
	case p.said.ConsolidationAlone && len(consolidated) == 1:
		r := factorOf(action.ConsolidationType, consolidated[0].terms(action.ConsolidationType), "")
		return entry{value: r, quote: exception.Quote, note: "The consolidation alone: " + consolidated[0].String() + "."}
	case exception.Found():
		return open("the notice adjusts "+p.code.value+" for a part of the action alone, so it needs its own R", exception)
	case isPayout && p.openInterest == "" && p.productType.value == string(action.TotalReturnFuture):
		return entry{note: "REVIEW: Eurex is not known to adjust a total return future for a payout. If it stays, add r_factor: 1."}
	}
	return entry{}
}

// standardSizeOf takes the size of the new series or successor. Failing that it takes the size of version 0 in the result, or in the series file.
func standardSizeOf(f facts.Facts, p product, given Given) string {
	if f.Remarks.SizeChange.Found() {
		return ""
	}
	if stated := statedSizes(f, action.ProductType(p.productType.value)); len(stated) > 0 {
		return onlyEntry(stated).value
	}
	for _, row := range p.said.Rows {
		size := value.Trim(row.Old.Likeliest())
		isWhole := value.IsPositive(size) && !strings.Contains(size, ".") && len(row.Old.Readings()) == 1
		if row.Subject == bulletin.Size && row.OldVersion == "0" && isWhole {
			return size
		}
	}
	return given.Series[p.code.value].StandardSize
}

// statedSizes returns the distinct standard sizes that the sentences give to a type of product. "A new contract" is a stock future.
func statedSizes(f facts.Facts, productType action.ProductType) (sizes []entry) {
	for _, size := range f.Sizes {
		isStockFutures := productType == action.Future && slices.Contains(size.Types, bulletin.SomeFuture)
		if isStockFutures || slices.Contains(size.Types, productType) {
			sizes = appendDistinct(sizes, entry{value: size.Size})
		}
	}
	return sizes
}

func defersSeries(f facts.Facts) bool {
	return slices.ContainsFunc(f.Sizes, func(size facts.StandardSize) bool {
		return size.IsDeferred && slices.Contains(size.Types, action.Option)
	})
}

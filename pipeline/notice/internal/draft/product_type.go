package draft

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/eurex/facts"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/value"
)

// agree reports whether one product can have both types.
func agree(a, b action.ProductType) bool {
	areFutures := a != action.Option && b != action.Option
	isVague := a == bulletin.SomeFuture || b == bulletin.SomeFuture
	return a == b || (areFutures && isVague)
}

func hasVersion(row bulletin.Claim) bool { return row.OldVersion != "" || row.NewVersion != "" }

// shownType returns the most exact type that the text shows, and whether all that it shows agrees.
// A size with a version is an option's, unless something points to a future.
func shownType(said facts.Product) (shown action.ProductType, isConsistent bool) {
	for _, t := range said.Types {
		if shown != "" && !agree(shown, t) {
			return "", false
		}
		if shown == "" || shown == bulletin.SomeFuture {
			shown = t
		}
	}
	if shown == "" && slices.ContainsFunc(said.Rows, hasVersion) && !mayBeDividendFuture(said.Code) {
		return action.Option, true
	}
	return shown, true
}

func inList(list *action.List, code string) action.Listed {
	row, _ := list.Product(code)
	return row
}

// givenType returns the type that a flag's file has for a code, and that flag.
func givenType(code string, given Given) (action.ProductType, string) {
	if row := inList(given.List, code); row.Type != "" {
		return row.Type, "--products"
	}
	return given.Series[code].Type, "--series"
}

func productTypeOf(f facts.Facts, said facts.Product, sharePrice decimal.Decimal, given Given) entry {
	const remedy = "pass --products or --series, or put it in place of " + action.FillIn
	shown, isConsistent := shownType(said)
	inFile, flag := givenType(said.Code, given)
	row := inList(given.List, said.Code)
	switch {
	case row.Type != "" && row.Fits(shown):
		return entry{value: string(shown)}
	case shown != "" && inFile != "" && !agree(shown, inFile):
		return open("the notice has " + said.Code + " as " + spoken(shown) + ", and " + flag + " as " + spoken(inFile))
	case !isConsistent && inFile == "":
		return open("the notice shows "+said.Code+" as more than one kind of product", said.Place).withRemedy(remedy)
	case shown == "" && inFile == "":
		return open("the notice does not say what kind of product "+said.Code+" is", said.Place).withRemedy(remedy)
	case shown == "" || shown == bulletin.SomeFuture:
		shown = cmp.Or(inFile, shown)
	}
	if shown != bulletin.SomeFuture {
		return entry{value: string(shown)}
	}
	return whichFuture(said.Code, f.Company.Text, highestPrice(said, given), sharePrice)
}

func spoken(t action.ProductType) string {
	if t == bulletin.SomeFuture {
		return string(action.Future)
	}
	return string(t)
}

// whichFuture tells a stock future from the other three, since Eurex heads them all "Future". A dividend future's
// price is far below the share's. And Eurex's codes follow a pattern, so some can only be a stock future's.
func whichFuture(code, company string, price, sharePrice decimal.Decimal) entry {
	hasPrices := price.IsPositive() && sharePrice.IsPositive()
	switch {
	case hasPrices && price.Add(price).LessThan(sharePrice):
		return entry{value: string(action.DividendFuture), note: "Its prices are under half the share's, so it is a dividend future."}
	case len(code) != futureCodeLength, mayBeDividendFuture(code), mayBeTotalReturnOrTracking(code, company):
		return open("the notice does not say which kind of future " + code + " is").withRemedy("pass --products, or put it in place of " + action.FillIn)
	}
	return entry{value: string(action.Future)}
}

const futureCodeLength = 4

// mayBeDividendFuture knows the digit that each has in its second place.
func mayBeDividendFuture(code string) bool {
	return len(code) == futureCodeLength && value.EndsInDigit(code[:2])
}

// mayBeTotalReturnOrTracking knows the T or the 1 that these have in front of the share's own letters.
func mayBeTotalReturnOrTracking(code, company string) bool {
	return strings.ContainsAny(code[:1], "T1") && !strings.HasPrefix(strings.ToUpper(company), code[:2])
}

// highestPrice returns a future's, before the adjustment where that is printed.
func highestPrice(said facts.Product, given Given) decimal.Decimal {
	highest := value.Decimal(given.Series[said.Code].HighestPrice)
	for _, row := range said.Rows {
		if row.Subject == bulletin.Price {
			highest = decimal.Max(highest, numberOf(cmp.Or(row.Old, row.New)))
		}
	}
	return highest
}

// sharePriceOf returns the close, or else the price of the dearest future that cannot be a dividend future.
func sharePriceOf(products []facts.Product, closing entry, given Given) decimal.Decimal {
	sharePrice := value.Decimal(closing.known())
	for _, said := range products {
		if closing.known() == "" && !mayBeDividendFuture(said.Code) {
			sharePrice = decimal.Max(sharePrice, highestPrice(said, given))
		}
	}
	return sharePrice
}

// withUnnamedRows gives the result's rows under no code to the only product that they can be for.
// Where there is none, the text adjusts a product that it does not name, and that gets an empty code.
// A line that was not read may hold the true owner, so then no product gets its type in this way.
func withUnnamedRows(f facts.Facts, given Given) []facts.Product {
	products := slices.Clone(f.Products)
	for _, class := range []action.ProductType{action.Option, bulletin.SomeFuture} {
		unnamed := facts.Product{Types: []action.ProductType{class}}
		for _, row := range f.Result.Rows {
			shown, _ := shownType(facts.Product{Types: []action.ProductType{row.Type}, Rows: []bulletin.Claim{row}})
			if len(row.Products) == 0 && shown != "" && agree(shown, class) {
				unnamed.Rows = append(unnamed.Rows, row)
			}
		}
		switch owners := possibleOwners(products, unnamed, given); {
		case unnamed.Rows == nil:
		case len(owners) == 0:
			products = append(products, unnamed)
		case len(owners) == 1 && (len(f.Result.Unread) == 0 || products[owners[0]].Types != nil):
			owner := &products[owners[0]]
			owner.Types = slices.Concat(owner.Types, unnamed.Types)
			owner.Rows = slices.Concat(owner.Rows, unnamed.Rows)
		}
	}
	return products
}

// possibleOwners returns the indexes of the products of the rows' class, or else of those whose class nothing shows.
func possibleOwners(products []facts.Product, unnamed facts.Product, given Given) []int {
	hasSize := func(p facts.Product) bool {
		return slices.ContainsFunc(p.Rows, func(row bulletin.Claim) bool { return row.Subject == bulletin.Size })
	}
	var ofClass, untyped []int
	for i, p := range products {
		shown, _ := shownType(p)
		inFile, _ := givenType(p.Code, given)
		switch known := cmp.Or(shown, inFile); {
		case p.NoInterest.Found():
		case known != "" && agree(known, unnamed.Types[0]):
			ofClass = append(ofClass, i)
		case known == "" && (!hasSize(p) || !hasSize(unnamed)):
			untyped = append(untyped, i)
		}
	}
	if ofClass != nil {
		return ofClass
	}
	return untyped
}

package facts

import (
	"slices"
	"strings"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/eurex/prose"
	"rfactor/pipeline/internal/night/action"
)

// MostProducts bounds the products of one text.
const MostProducts = 1000

// Product is all that a text says under one code.
type Product struct {
	bulletin.Place
	Code string
	// Types are those that some words or figures show, each once.
	Types []action.ProductType
	// Rows are its strikes, sizes, prices and payments in the result.
	Rows    []bulletin.Claim
	ISINRow prose.ISINRow
	// SecondCode stands beside it in that row and nowhere else. It is its new code, or another product.
	SecondCode string
	// NoInterest says that it has no open interest, and so is not adjusted.
	NoInterest bulletin.Place
	// Exception says that it is adjusted for a part of the action alone. ConsolidationAlone says which part.
	Exception          bulletin.Place
	ConsolidationAlone bool
}

// OtherCode is a word with the shape of a product code that is not given as one of the action's products.
type OtherCode struct {
	bulletin.Place
	Code string
	// IsSuccessor says that it is the code of a new contract. MayBeProduct says that it stands among words on products.
	IsSuccessor, MayBeProduct bool
	// isName says that it is part of a name, or an abbreviation.
	isName bool
}

var typeOfCue = []struct {
	cue         prose.Cue
	productType action.ProductType
}{
	{prose.Option, action.Option}, {prose.Future, bulletin.SomeFuture}, {prose.StockFuture, action.Future}, {prose.DividendFuture, action.DividendFuture},
	{prose.TotalReturnFuture, action.TotalReturnFuture}, {prose.TrackingFuture, action.TrackingFuture},
}

// typesIn returns the types that some words name, each once.
func typesIn(words prose.Sentence) (types []action.ProductType) {
	for _, named := range typeOfCue {
		if words.Has(named.cue) {
			types = append(types, named.productType)
		}
	}
	return types
}

// register gathers the products in the order of their first mention.
type register struct {
	products []*Product
	byCode   map[string]*Product
	others   []OtherCode
}

func (r *register) product(code string, at bulletin.Place) *Product {
	if known := r.byCode[code]; known != nil {
		return known
	}
	p := &Product{Place: at, Code: code}
	r.byCode[code] = p
	r.products = append(r.products, p)
	return p
}

func (p *Product) shows(types ...action.ProductType) {
	if len(types) == 1 && types[0] != "" && !slices.Contains(p.Types, types[0]) {
		p.Types = append(p.Types, types[0])
	}
}

// readProducts gives every code of the text a place: among the products, or among the other codes.
func readProducts(t prose.Text, company string) (products []Product, others []OtherCode) {
	r := register{byCode: map[string]*Product{}}
	for _, line := range t.Head {
		r.readHeadLine(line)
	}
	for _, s := range t.Announcement {
		r.readSentence(s)
		r.readExemptions(s)
	}
	for _, s := range t.Procedure {
		r.readSentence(s)
	}
	r.readResult(t)
	for _, row := range t.ISINRows {
		r.readISINRow(row)
	}
	for _, p := range r.products[:min(len(r.products), MostProducts+1)] {
		products = append(products, *p)
	}
	return products, r.otherCodes(t, company)
}

// otherCodes returns each code that is no product, once. In and after a page's result any code may be one.
func (r *register) otherCodes(t prose.Text, company string) (others []OtherCode) {
	for _, other := range r.others {
		followsResult := len(t.Result.Claims) > 0 && t.Head == nil && other.Line > t.Result.Claims[0].Line
		isName := other.isName || slices.Contains(strings.Fields(company), other.Code)
		other.MayBeProduct = !isName && (other.MayBeProduct || followsResult)
		isListed := slices.ContainsFunc(others, func(o OtherCode) bool { return o.Code == other.Code && o.MayBeProduct == other.MayBeProduct })
		if r.byCode[other.Code] == nil && !isListed && len(others) < most {
			others = append(others, other)
		}
	}
	return others
}

// readHeadLine gives a label's type to the list of codes right after it. The label of any later code is lost, or not known.
func (r *register) readHeadLine(line prose.HeadLine) {
	if line.Label.Is(prose.Company, prose.SiteLabel) {
		return
	}
	_, listEnd := line.Value.CodeList(0)
	for at, phrase := range line.Value {
		for _, code := range phrase.Codes() {
			p := r.product(code, line.Value[at:at+1].Place())
			if at < listEnd {
				p.shows(typesIn(prose.Sentence{line.Label})...)
			}
		}
	}
}

func (r *register) readISINRow(row prose.ISINRow) {
	codes := slices.Compact(slices.Clone(row.Codes))
	if len(codes) == 2 && r.byCode[codes[1]] == nil {
		r.product(codes[0], row.Place).SecondCode = codes[1]
		codes = codes[:1]
	}
	for _, code := range codes {
		p := r.product(code, row.Place)
		p.ISINRow = row
		if row.OldProduct != "" && row.OldProduct == row.OldUnderlying {
			p.shows(action.Option) // A future always has an ISIN of its own.
		}
		if row.IsOnDividends {
			p.shows(action.DividendFuture)
		}
	}
}

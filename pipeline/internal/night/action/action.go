// Package action reads action files: one corporate action each, in YAML.
package action

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/shopspring/decimal"

	"rfactor/adjust"
	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
	"rfactor/pipeline/internal/warning"
)

// The size rules.
const (
	FourDecimals = "four_decimals"
	WholeShares  = "whole_shares"
)

// Action is a corporate action and the products that it touches. Its numbers
// are canonical text, and empty where the file gives none.
type Action struct {
	ID, Company   string
	ISIN, NewISIN string
	ExDate        calendar.Day
	LastCumDate   calendar.Day
	Type          string
	Terms         []Term
	Currency      string
	ClosingPrice  string
	SizeRounding  string
	// Deferred says that the new option series do not start on the ex-day.
	Deferred bool
	Products []Product
	// List is the product list that the action was read by, or nil. TakesAllProducts says that the file leaves its products to it.
	List             *List
	TakesAllProducts bool
	// Basket and CloseOut are the terms of those types, and otherwise nil.
	Basket   *Basket
	CloseOut *CloseOut
	// Accept are the warnings about this action that pass --strict.
	Accept []warning.Code

	File problem.File
	// Bytes are the file as it was read.
	Bytes []byte

	terms   adjust.Terms
	rFactor string
	lines   map[string]int
	// listFaults counts the faults that the right product list would mend.
	listFaults int
}

// Term is one of an action's terms.
type Term struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// Equal compares terms by value.
func (t Term) Equal(other Term) bool {
	return t.Name == other.Name && value.Trim(t.Value) == value.Trim(other.Value)
}

// ProductType says which rules apply to a product.
type ProductType string

// The product types.
const (
	Option            ProductType = "option"
	Future            ProductType = "future"
	DividendFuture    ProductType = "dividend_future"
	TotalReturnFuture ProductType = "total_return_future"
	TrackingFuture    ProductType = "tracking_future"
	// Unstated is the type of a product that the action leaves as it is, and gives no type.
	Unstated ProductType = "unstated"
)

// Product is a product that an action names.
type Product struct {
	Code          string
	Type          ProductType
	StandardSize  string
	ISIN, NewISIN string
	FlexCodes     []string
	// NewCode is the code from the ex-day on, and RFactor an R of its own, if the action gives them.
	NewCode, RFactor string
	// OpenInterest is Y or N where the action says whether the market has any.
	OpenInterest string
	// Decimals are those of an option's strikes, or of a future's prices.
	Decimals        int32
	DefaultDecimals bool
	// UnusedDecimals is a key for decimals that has no effect on this type of product, and looks like a slip.
	UnusedDecimals string
	// IsFromList says that the product list gave the type.
	IsFromList bool

	Place problem.Place
}

// IsOption reports whether the rules for options apply, and not those for futures.
func (p Product) IsOption() bool { return p.Type == Option }

// StrikeAndPriceDecimals returns Decimals as the one of the two that the product has.
func (p Product) StrikeAndPriceDecimals() (strike, price string) {
	decimals := strconv.Itoa(int(p.Decimals))
	if p.IsOption() {
		return decimals, ""
	}
	return "", decimals
}

// DefaultDecimals are those of an option's strikes, or of a future's prices, where the action gives none.
func DefaultDecimals(t ProductType, currency string) int32 {
	switch {
	case t == Option && currency == "GBX":
		return 0
	case t == Option:
		return 2
	case t == DividendFuture:
		return 3
	}
	return 4
}

// Place points at a top-level key.
func (a *Action) Place(key string) problem.Place {
	return problem.Place{File: a.File, Line: a.lines[key], Key: key}
}

// Factor returns R at a closing price, which is zero if unknown.
func (a *Action) Factor(closing decimal.Decimal) (adjust.Figure, error) {
	r, err := adjust.Factor(a.terms, closing)
	switch {
	case errors.Is(err, adjust.ErrNoClosingPrice):
		return r, a.NoClosingPrice("R for a " + a.Type)
	case err != nil && a.Type == RatioType:
		return r, a.Place("r_factor").With(a.rFactor).Problem(err.Error(), "check it against Eurex's result")
	case err != nil:
		return r, a.Place("terms").Problem(err.Error(), "check the terms and the closing price against Eurex's notice")
	}
	if stated, _ := adjust.Factor(adjust.Ratio{R: value.Decimal(a.rFactor)}, closing); a.rFactor != "" && stated.String() != r.String() {
		return r, a.Place("r_factor").With(a.rFactor).Problem(
			fmt.Sprintf("the terms give R = %s = %s, not %s", r.Formula(), r, value.Pad(a.rFactor, 8)),
			"correct the terms, the closing price or r_factor")
	}
	return r, nil
}

// NeedsClose reports whether R depends on the closing price.
func (a *Action) NeedsClose() bool {
	_, err := adjust.Factor(a.terms, decimal.Zero)
	return errors.Is(err, adjust.ErrNoClosingPrice)
}

// NoClosingPrice is the fault of a figure that needs the closing price.
func (a *Action) NoClosingPrice(figure string) problem.Problem {
	return a.Place("closing_price").Problem(
		fmt.Sprintf("%s needs the closing price of %s", figure, a.LastCumDate),
		"add closing_price to the action file, or supply it with --prices (run) or --closing-price (factor)")
}

// PaysCash reports whether R stands for cash that the company pays out, in whole or in part.
func (a *Action) PaysCash() bool {
	return a.Type == SpecialDividendType || a.Type == RepaymentType
}

// PartialFactors returns the R of the share ratio alone and of the payout alone, for an action that has both.
func (a *Action) PartialFactors(r decimal.Decimal) []decimal.Decimal {
	const decimals = 8
	repayment, isRepayment := a.terms.(adjust.CapitalRepayment)
	if !isRepayment || repayment.NewShares.IsZero() {
		return nil
	}
	return []decimal.Decimal{repayment.OldShares.DivRound(repayment.NewShares, decimals), r.Mul(repayment.NewShares).DivRound(repayment.OldShares, decimals)}
}

// Rules returns Eurex's rules on the ex-day. For sizes, SizeRounding goes before them.
func (a *Action) Rules() adjust.Rules { return adjust.RulesOn(a.ExDate.Time()) }

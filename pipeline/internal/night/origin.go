package night

import "rfactor/pipeline/internal/problem"

// Origin is where in the inputs something was stated, so that a fault can point there.
type Origin interface {
	Line() int
	// Text is what the row says. It orders rows without regard to their place in the file.
	Text() string
	Place(Fact) problem.Place
}

// Fact is one thing that an input states.
type Fact string

// The facts that a stage can find fault with.
const (
	AccountFact        Fact = "account"
	ProductFact        Fact = "product"
	ExpiryFact         Fact = "expiry"
	StrikeFact         Fact = "strike"
	VersionFact        Fact = "version"
	SizeFact           Fact = "contract_size"
	PriceFact          Fact = "settlement_price"
	AdjustedForFact    Fact = "adjusted_for"
	BusinessDateFact   Fact = "business_date"
	UnderlyingISINFact Fact = "underlying_isin"
	ProductISINFact    Fact = "product_isin"
	ClosingPriceFact   Fact = "closing_price"
	CurrencyFact       Fact = "currency"
	FairValueFact      Fact = "fair_value"
	SharesFact         Fact = "deliverable_shares"
)

// Package field lists the columns that the program knows, and reads the value of each.
package field

import "rfactor/pipeline/internal/value"

// Field is a column that the program knows.
type Field uint8

// The fields. The zero Field is a column that is only carried through.
const (
	Unknown Field = iota
	Account
	Product
	Expiry
	CallPut
	Strike
	Version
	ContractSize
	SettlementPrice
	Long
	Short
	Quantity
	Side
	Flex
	FlexProduct
	LEPO
	OpenInterest
	Status
	ExerciseStyle
	SettlementType
	InstrumentType
	UnderlyingISIN
	ProductISIN
	AdjustedFor
	BusinessDate
	ISIN
	Date
	ClosingPrice
	Currency
	DeliverableShares
	Contracts
	OrderQuantity
	OrderPrice
	OldStrike
	NewStrike
	OldVersion
	NewVersion
	OldContractSize
	NewContractSize
	OldSettlementPrice
	NewSettlementPrice
	RFactor
	Equalization
	RoundingDifference
	CashFraction
	FairValue
	TradePrice
	Weight
	Value
	Amount

	// These tell something of a row, and are never written under our name.
	ReportDate
	ExpiryDay
	ExpiryWeek
	AssetClass
	Name
	UnderlyingCode
	QuantityInShares
	LongInShares
	ShortInShares

	// Count is the number of fields.
	Count
)

var specs = [Count]struct {
	name string
	form Form
}{
	Account:            {"account", Text},
	Product:            {"product", Code},
	Expiry:             {"expiry", DayOrMonth},
	CallPut:            {"call_put", CallOrPut},
	Strike:             {"strike", Number},
	Version:            {"version", Whole},
	ContractSize:       {"contract_size", Number},
	SettlementPrice:    {"settlement_price", Number},
	Long:               {"long", Whole},
	Short:              {"short", Whole},
	Quantity:           {"quantity", Whole},
	Side:               {"side", Text},
	Flex:               {"flex", YesOrNo},
	FlexProduct:        {"flex_product", Code},
	LEPO:               {"lepo", YesOrNo},
	OpenInterest:       {"open_interest", Whole},
	Status:             {"status", Text},
	ExerciseStyle:      {"exercise_style", Text},
	SettlementType:     {"settlement_type", Text},
	InstrumentType:     {"instrument_type", Text},
	UnderlyingISIN:     {"underlying_isin", ISINCode},
	ProductISIN:        {"product_isin", ISINCode},
	AdjustedFor:        {"adjusted_for", Day},
	BusinessDate:       {"business_date", Day},
	ISIN:               {"isin", ISINCode},
	Date:               {"date", Day},
	ClosingPrice:       {"closing_price", Number},
	Currency:           {"currency", Text},
	DeliverableShares:  {"deliverable_shares", Whole},
	Contracts:          {"contracts", Whole},
	FairValue:          {"fair_value", Number},
	OrderQuantity:      {"quantity", Whole},
	OrderPrice:         {"price", Number},
	OldStrike:          {"old_strike", Number},
	NewStrike:          {"new_strike", Number},
	OldVersion:         {"old_version", Whole},
	NewVersion:         {"new_version", Whole},
	OldContractSize:    {"old_contract_size", Number},
	NewContractSize:    {"new_contract_size", Number},
	OldSettlementPrice: {"old_settlement_price", Number},
	NewSettlementPrice: {"new_settlement_price", Number},
	Weight:             {"weight", Number},
	Value:              {"value", Number},
	Amount:             {"amount", Number},
	TradePrice:         {"trade_price", Number},
	RFactor:            {"r_factor", Number},
	Equalization:       {"equalization", Number},
	RoundingDifference: {"rounding_difference", Number},
	CashFraction:       {"cash_fraction", Number},
	ReportDate:         {"report_date", Text},
	ExpiryDay:          {"expiry_day", Text},
	ExpiryWeek:         {"expiry_week", Text},
	AssetClass:         {"asset_class", Text},
	Name:               {"name", Text},
	UnderlyingCode:     {"underlying_code", Code},
	QuantityInShares:   {"quantity", Number},
	LongInShares:       {"long", Number},
	ShortInShares:      {"short", Number},
}

// String returns our name for the field, which is its header in our results.
func (f Field) String() string { return specs[f].name }

// Form returns the kind of value that the field holds.
func (f Field) Form() Form { return specs[f].form }

// IsNumber reports whether the field holds numbers.
func (f Field) IsNumber() bool { return f.Form() == Number || f.Form() == Whole }

// IsDate reports whether the field holds days or months.
func (f Field) IsDate() bool { return f.Form() == Day || f.Form() == DayOrMonth }

// InShares returns the field that holds a count of contracts as shares, or Unknown if this is no such count.
func (f Field) InShares() Field {
	switch f {
	case Quantity:
		return QuantityInShares
	case Long:
		return LongInShares
	case Short:
		return ShortInShares
	default:
		return Unknown
	}
}

// Named returns the first field with this name, or Unknown.
func Named(name string) Field {
	name = value.Name(name)
	for f := Unknown + 1; f < Count; f++ {
		if value.Name(f.String()) == name {
			return f
		}
	}
	return Unknown
}

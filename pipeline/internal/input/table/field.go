// Package table reads CSV as people save it, and writes it in one clean form.
//
// A [Reader] finds the delimiter and the header, maps the headers to a [Schema],
// and hands out each [Row] with its known cells in canonical spelling. Eurex's
// settlement-price file comes through the same Reader.
package table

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
	fieldCount
)

type kind uint8

const (
	text kind = iota
	code
	number
	whole
	expiry
	day
	callPut
	flag
	isin
)

// A fieldSpec lists its other headers as value.Name spells them. Two columns
// under the name or its aliases are a duplicate. A fallback is too vague for
// that: it counts only where the field has no other column.
type fieldSpec struct {
	name               string
	kind               kind
	aliases, fallbacks string
}

var specs = [fieldCount]fieldSpec{
	Account: {"account", text, "konto kontonummer acct accountid accountno accountnumber", "portfolio book depot"},
	Product: {"product", code, "productid productcode prodid produkt produktid produktcode produktkuerzel",
		"symbol productsymbol ticker kuerzel"},
	Expiry: {"expiry", expiry, "expirydate expiration expirationdate verfall verfalldatum verfallsdatum verfalltermin verfallstermin",
		"contractdate contractmonth expirymonth expiryday maturity maturitydate verfalltag verfallstag verfallmonat verfallsmonat faelligkeit"},
	CallPut: {"call_put", callPut, "callputflag putcall putcallflag callorput cp cpflag cntrclascod",
		"optiontype optionstyp optionsart kaufverkauf pc type typ"},
	Strike:  {"strike", number, "strikeprice exerciseprice basispreis ausuebungspreis cntrexerprc", ""},
	Version: {"version", whole, "versionnumber versionno versionsnummer versionsnr seriesversion cntrversno", "vers ver"},
	ContractSize: {"contract_size", number, "tradingunit lotsize kontraktgroesse kontraktgrosse handelseinheit",
		"size multiplier groesse"},
	SettlementPrice: {"settlement_price", number,
		"dailysettlementprice settleprice settlprice abrechnungspreis abrechnungskurs settlementpreis taeglicherabrechnungspreis",
		"settlement settle price preis"},
	Long:  {"long", whole, "longbalance longquantity longqty longposition longbestand bestandlong kaufposition", ""},
	Short: {"short", whole, "shortbalance shortquantity shortqty shortposition shortbestand bestandshort verkaufsposition", ""},
	Quantity: {"quantity", whole, "qty netlsbalance netquantity netqty netposition nettoposition menge",
		"position net contracts anzahl bestand kontrakte stueck"},
	Side:              {"side", text, "buysell bs longshort ls kaufverkauf direction seite richtung", ""},
	Flex:              {"flex", flag, "flexflag isflex flexible flexibel", ""},
	FlexProduct:       {"flex_product", code, "flexproductid flexproductcode flexcode flexprodukt", ""},
	LEPO:              {"lepo", flag, "lepoflg lepoflag islepo", ""},
	OpenInterest:      {"open_interest", whole, "oi openint offenepositionen offenekontrakte", ""},
	Status:            {"status", text, "seriesstatus serienstatus", ""},
	ExerciseStyle:     {"exercise_style", text, "exercisestyleflag ausuebungsart ausuebungsstil", ""},
	SettlementType:    {"settlement_type", text, "productsettlementtype settlementmethod erfuellungsart abwicklungsart", ""},
	InstrumentType:    {"instrument_type", text, "", ""},
	UnderlyingISIN:    {"underlying_isin", isin, "isinunderlying basiswertisin isinbasiswert isindesbasiswerts", ""},
	ProductISIN:       {"product_isin", isin, "produktisin", ""},
	AdjustedFor:       {"adjusted_for", day, "", ""},
	BusinessDate:      {"business_date", day, "businessday asofdate asof geschaeftstag geschaeftsdatum stichtag", ""},
	ISIN:              {"isin", isin, "", "underlyingisin basiswertisin"},
	Date:              {"date", day, "datum pricedate kursdatum", "closingpricedate closingpricedatetime closedate businessdate tradedate tradingday handelstag geschaeftstag stichtag"},
	ClosingPrice:      {"closing_price", number, "close closeprice schlusskurs schlusspreis schlussauktionspreis", "price preis kurs"},
	Currency:          {"currency", text, "ccy waehrung", ""},
	DeliverableShares: {"deliverable_shares", whole, "trduntshares lieferbareaktien", "shares aktien"},
	Contracts:         {"contracts", whole, "kontrakte", "quantity qty anzahl menge"},
	FairValue:         {"fair_value", number, "fairvalueprice fairerwert", "value wert theoreticalvalue"},
	OrderQuantity:     {"quantity", whole, "menge", ""},
	OrderPrice:        {"price", number, "preis", ""},

	OldStrike:          {name: "old_strike", kind: number},
	NewStrike:          {name: "new_strike", kind: number},
	OldVersion:         {name: "old_version", kind: whole},
	NewVersion:         {name: "new_version", kind: whole},
	OldContractSize:    {name: "old_contract_size", kind: number},
	NewContractSize:    {name: "new_contract_size", kind: number},
	OldSettlementPrice: {name: "old_settlement_price", kind: number},
	NewSettlementPrice: {name: "new_settlement_price", kind: number},
	Weight:             {name: "weight", kind: number},
	Value:              {name: "value", kind: number},
	Amount:             {name: "amount", kind: number},
	TradePrice:         {name: "trade_price", kind: number},
	RFactor:            {name: "r_factor", kind: number},
	Equalization:       {name: "equalization", kind: number},
	RoundingDifference: {name: "rounding_difference", kind: number},
	CashFraction:       {name: "cash_fraction", kind: number},
}

// String returns the field's header.
func (f Field) String() string { return specs[f].name }

// IsNumber reports whether the field holds numbers.
func (f Field) IsNumber() bool { return specs[f].kind == number || specs[f].kind == whole }

func (k kind) isDate() bool { return k == expiry || k == day }

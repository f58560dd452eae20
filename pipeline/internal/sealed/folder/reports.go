package folder

// The rows of the reports. Their columns are a promise: add new ones at the end, before any book.

// Adjustment is a row of adjustments.csv.
type Adjustment struct {
	Action             string `csv:"action"`
	Product            string `csv:"product"`
	Expiry             string `csv:"expiry"`
	CallPut            string `csv:"call_put"`
	Flex               string `csv:"flex"`
	OldStrike          string `csv:"old_strike"`
	NewStrike          string `csv:"new_strike"`
	OldVersion         string `csv:"old_version"`
	NewVersion         string `csv:"new_version"`
	OldContractSize    string `csv:"old_contract_size"`
	NewContractSize    string `csv:"new_contract_size"`
	OldSettlementPrice string `csv:"old_settlement_price"`
	NewSettlementPrice string `csv:"new_settlement_price"`
	RFactor            string `csv:"r_factor"`
	Equalization       string `csv:"equalization"`
	LEPO               string `csv:"lepo"`
	ExerciseStyle      string `csv:"exercise_style"`
	SettlementType     string `csv:"settlement_type"`
}

// PositionChange is a row of position_changes.csv.
type PositionChange struct {
	Action             string `csv:"action"`
	Account            string `csv:"account"`
	Product            string `csv:"product"`
	Expiry             string `csv:"expiry"`
	CallPut            string `csv:"call_put"`
	Flex               string `csv:"flex"`
	OldStrike          string `csv:"old_strike"`
	NewStrike          string `csv:"new_strike"`
	OldVersion         string `csv:"old_version"`
	NewVersion         string `csv:"new_version"`
	Long               string `csv:"long"`
	Short              string `csv:"short"`
	Equalization       string `csv:"equalization"`
	RoundingDifference string `csv:"rounding_difference"`
	ExerciseStyle      string `csv:"exercise_style"`
	SettlementType     string `csv:"settlement_type"`
	Book               string `csv:"book"`
}

// CashFraction is a row of cash_fractions.csv.
type CashFraction struct {
	Product           string `csv:"product"`
	Expiry            string `csv:"expiry"`
	CallPut           string `csv:"call_put"`
	Strike            string `csv:"strike"`
	Version           string `csv:"version"`
	Flex              string `csv:"flex"`
	Status            string `csv:"status"`
	ContractSize      string `csv:"contract_size"`
	DeliverableShares string `csv:"deliverable_shares"`
	CashFraction      string `csv:"cash_fraction"`
	Basis             string `csv:"basis"`
	LEPO              string `csv:"lepo"`
	ExerciseStyle     string `csv:"exercise_style"`
	SettlementType    string `csv:"settlement_type"`
}

// Product is a row of products.csv.
type Product struct {
	Action             string `csv:"action"`
	Product            string `csv:"product"`
	Type               string `csv:"type"`
	Status             string `csv:"status"`
	OpenInterest       string `csv:"open_interest"`
	OpenInterestSource string `csv:"open_interest_source"`
	RFactor            string `csv:"r_factor"`
	OldUnderlyingISIN  string `csv:"old_underlying_isin"`
	NewUnderlyingISIN  string `csv:"new_underlying_isin"`
	OldProductISIN     string `csv:"old_product_isin"`
	NewProductISIN     string `csv:"new_product_isin"`
	SuccessorSize      string `csv:"successor_size"`
	LastOpenExpiry     string `csv:"last_open_expiry"`
	StrikeDecimals     string `csv:"strike_decimals"`
	PriceDecimals      string `csv:"price_decimals"`
	NewCode            string `csv:"new_code"`
}

// NewSeries is a row of new_series.csv.
type NewSeries struct {
	Action       string `csv:"action"`
	Product      string `csv:"product"`
	Expiry       string `csv:"expiry"`
	CallPut      string `csv:"call_put"`
	Strike       string `csv:"strike"`
	Version      string `csv:"version"`
	ContractSize string `csv:"contract_size"`
}

// Control is a row of controls.csv.
type Control struct {
	Control string `csv:"control"`
	Action  string `csv:"action"`
	Product string `csv:"product"`
	Result  string `csv:"result"`
	Detail  string `csv:"detail"`
}

// Deliverable is a row of deliverables.csv.
type Deliverable struct {
	Action            string `csv:"action"`
	Product           string `csv:"product"`
	ContractSize      string `csv:"contract_size"`
	ISIN              string `csv:"isin"`
	Name              string `csv:"name"`
	Weight            string `csv:"weight"`
	DeliverableShares string `csv:"deliverable_shares"`
	CashFraction      string `csv:"cash_fraction"`
}

// CloseOut is a row of close_outs.csv.
type CloseOut struct {
	Action       string `csv:"action"`
	Account      string `csv:"account"`
	Product      string `csv:"product"`
	Expiry       string `csv:"expiry"`
	CallPut      string `csv:"call_put"`
	Strike       string `csv:"strike"`
	Version      string `csv:"version"`
	Flex         string `csv:"flex"`
	Long         string `csv:"long"`
	Short        string `csv:"short"`
	ContractSize string `csv:"contract_size"`
	Value        string `csv:"value"`
	Amount       string `csv:"amount"`
	Book         string `csv:"book"`
}

// Cash is a row of cash.csv.
type Cash struct {
	Account  string `csv:"account"`
	Currency string `csv:"currency"`
	Action   string `csv:"action"`
	Amount   string `csv:"amount"`
	Book     string `csv:"book"`
}

// Booking is a row of bookings.csv.
type Booking struct {
	Action       string `csv:"action"`
	Date         string `csv:"date"`
	Account      string `csv:"account"`
	Entry        string `csv:"entry"`
	Product      string `csv:"product"`
	Expiry       string `csv:"expiry"`
	CallPut      string `csv:"call_put"`
	Strike       string `csv:"strike"`
	Version      string `csv:"version"`
	Flex         string `csv:"flex"`
	ContractSize string `csv:"contract_size"`
	Long         string `csv:"long"`
	Short        string `csv:"short"`
	TradePrice   string `csv:"trade_price"`
	Amount       string `csv:"amount"`
	Currency     string `csv:"currency"`
	// SettlementPrice is a future's: the old one where it is closed, and the adjusted one where it is opened.
	SettlementPrice string `csv:"settlement_price"`
	// OwnProduct is the code that the export has for the position.
	OwnProduct string `csv:"own_product"`
	Book       string `csv:"book"`
}

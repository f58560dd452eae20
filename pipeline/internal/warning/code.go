package warning

import (
	"slices"
	"strings"

	"rfactor/pipeline/internal/problem"
)

// Code names a kind of warning. Scripts rely on it, so it never changes.
type Code string

// The codes of the controls.
var (
	CloseOffMarket    = define("close-off-market")
	ProductLeftOut    = define("product-left-out")
	ProductType       = define("product-type")
	PositionsMissed   = define("positions-missed")
	NoPositions       = define("no-positions")
	AlreadyAdjusted   = define("already-adjusted")
	CloseOutValue     = define("close-out-value")
	ImpossiblePrice   = define("impossible-price")
	OddOwnFactor      = define("odd-own-r")
	OddBasket         = define("odd-basket")
	SizeOne           = define("size-one")
	TotalReturnFuture = define("total-return-future")
)

// The other codes.
var (
	OddDates             = define("odd-dates")
	CloseUnconfirmed     = define("close-unconfirmed")
	MalformedValue       = define("malformed-value")
	OddProductCode       = define("odd-product-code")
	NotListed            = define("not-listed")
	ISINMismatch         = define("isin-mismatch")
	MonthExpiry          = define("month-expiry")
	LongExpired          = define("long-expired")
	OpenInterestConflict = define("open-interest-conflict")
	OpenInterestBlank    = define("open-interest-blank")
	OwnBookOnly          = define("own-book-only")
	NoSettlementPrice    = define("no-settlement-price")
	EarlierPrice         = define("earlier-price")
	HiddenLEPO           = define("hidden-lepo")
	UnusedDecimals       = define("unused-decimals")
	EmptyPosition        = define("empty-position")
	StrikeCollision      = define("strike-collision")
	UnusedDelivery       = define("unused-delivery")
	OtherExDay           = define("other-ex-day")
	Corrected            = define("corrected")
	NoMargin             = define("no-margin")
	UnreadColumn         = define("unread-column")
	LayoutDrift          = define("layout-drift")
	UnreadSeries         = define("unread-series")
	UndoesCorrection     = define("undoes-correction")
	LaterNight           = define("later-night")
	RepeatedRows         = define("repeated-rows")
	EstimatedSplit       = define("estimated-split")
)

var defined []Code

func define(code Code) Code {
	defined = append(defined, code)
	return code
}

// ParseCode refuses a code that no warning has.
func ParseCode(text string) (Code, error) {
	code := Code(strings.ReplaceAll(strings.ToLower(strings.TrimSpace(text)), "_", "-"))
	if !slices.Contains(defined, code) {
		return "", problem.New("no warning has this code", "copy it from the brackets at the warning's end, or from docs/controls.md")
	}
	return code, nil
}

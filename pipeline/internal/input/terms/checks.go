package terms

import (
	"cmp"
	"fmt"
	"strings"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// byValues is the remedy for a firm's word that we do not know.
func byValues(f field.Field) string {
	return "give your words in a layout, under " + f.String() + " with values"
}

// CheckFlex refuses an option whose instrument type leaves open whether it is flex.
func CheckFlex(row *table.Row, l night.Listing) {
	isSettled := !l.Product.IsOption() || row.Get(field.Flex) != "" || isFlex(row, l)
	if !isSettled && !value.TellsFlex(row.Get(field.InstrumentType)) {
		row.Refuse(field.InstrumentType, problem.New("it does not say whether the series is standard or flex",
			"write Option or Flex Option, or "+byValues(field.InstrumentType)))
	}
}

// CheckSettlement refuses an option series that may or may not deliver shares.
func CheckSettlement(row *table.Row, p *night.Product) {
	if p.IsOption() && value.DeliveryOf(row.Get(field.SettlementType)) == 0 {
		row.Refuse(field.SettlementType, problem.New("neither cash nor delivery", "write cash or physical, or "+byValues(field.SettlementType)))
	}
}

// settlementOf takes from a column that is carried as it came only whether an option is settled in cash.
func settlementOf(row *table.Row) string {
	stated := row.Get(field.SettlementType)
	switch {
	case !row.Header.Keeps(field.SettlementType):
		return stated
	case value.IsCash(stated) && row.Get(field.CallPut) != "":
		return "C"
	}
	return ""
}

// checkExpiryDay refuses a day of expiry that is at odds with the expiry, and a week without its day.
func checkExpiryDay(row *table.Row) {
	if row.Faulty(field.Expiry) {
		return
	}
	expiry, day := calendar.Expiry(row.Get(field.Expiry)), row.Get(field.ExpiryDay)
	if _, isNumber := value.DayNumber(day); isNumber && !table.DayWithin(expiry.Month(), day).Fits(expiry) {
		row.Refuse(field.ExpiryDay, problem.New("not the day of the expiry "+string(expiry), "correct the row, or the layout if the column means something else"))
	}
	if _, isWeek := value.DayNumber(row.Get(field.ExpiryWeek)); isWeek && expiry.IsMonth() && row.DayOfExpiry() == "" {
		row.Refuse(field.ExpiryWeek, problem.New("a week of expiry, so the month alone would name another series", "give the expiry as a day"))
	}
}

// CurrencyOf leaves an unknown word as it is, so that it agrees with no currency. A number or a dash is none.
func CurrencyOf(row *table.Row) string {
	cell := row.Get(field.Currency)
	if row.Header.Keeps(field.Currency) && strings.Trim(cell, "-0123456789.,") == "" {
		return ""
	}
	return cmp.Or(value.CurrencyIn(cell), strings.ToUpper(cell))
}

// OtherCurrency finds fault with a row that is not in its action's currency. Contracts
// that are quoted in pence are often labelled GBP.
func OtherCurrency(row *table.Row, p *night.Product) (fault problem.Problem, found bool) {
	if row.Get(field.Currency) == p.Action.Currency || p.Action.Currency == "" {
		return fault, false
	}
	code := CurrencyOf(row)
	isPence := code == "GBP" && p.Action.Currency == "GBX"
	if code == "" || isPence || strings.EqualFold(code, p.Action.Currency) {
		return fault, false
	}
	return row.Place(field.Currency).Problem(fmt.Sprintf("the row is in %s, and the action %s in %s", problem.Clip(code), p.Action.ID, p.Action.Currency),
		"correct the one that is wrong; if the column is not the contract's currency, list it under carry in a layout"), true
}

// CheckCurrency refuses a row that is not in its action's currency.
func CheckCurrency(row *table.Row, p *night.Product) {
	if fault, found := OtherCurrency(row, p); found {
		row.Refuse(field.Currency, fault)
	}
}

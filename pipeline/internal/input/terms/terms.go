// Package terms reads what one row says of its contract and of how much is held, and checks that
// against the row's product. What is wrong goes to the row's faults.
package terms

import (
	"fmt"
	"strings"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// Contract returns what a row of a named product says of its series.
func Contract(row *table.Row, l night.Listing) night.Contract {
	return night.Contract{
		Product: l.Product,
		Code:    row.Get(field.Product),
		Key: night.Key{
			Expiry:     calendar.Expiry(row.Get(field.Expiry)),
			CallPut:    row.Get(field.CallPut),
			Strike:     row.Get(field.Strike),
			Version:    row.Int(field.Version),
			Flex:       isFlex(row, l),
			FlexCode:   flexCode(row, l),
			Day:        row.DayOfExpiry(),
			Style:      row.Get(field.ExerciseStyle),
			Settlement: settlementOf(row),
			LEPO:       row.Get(field.LEPO),
		},
		Size:           row.Get(field.ContractSize),
		UnderlyingISIN: row.Get(field.UnderlyingISIN),
		ProductISIN:    row.Get(field.ProductISIN),
	}
}

func isFlex(row *table.Row, l night.Listing) bool {
	return l.Flex || row.Get(field.Flex) == "Y" || value.IsFlex(row.Get(field.InstrumentType))
}

func flexCode(row *table.Row, l night.Listing) string {
	switch {
	case l.Flex:
		return row.Get(field.Product)
	case isFlex(row, l) && row.Get(field.FlexProduct) != row.Get(field.Product):
		return row.Get(field.FlexProduct)
	}
	return ""
}

// CheckKey records the faults of a row's key, given its product's type.
func CheckKey(row *table.Row, p *night.Product) {
	CheckKeyButVersion(row, p)
	if p.IsOption() && !row.Faulty(field.CallPut) {
		Require(row, field.Version)
	}
}

// CheckKeyButVersion is CheckKey for a row that may leave its version open.
func CheckKeyButVersion(row *table.Row, p *night.Product) {
	Require(row, field.Expiry)
	NotNegative(row, field.Version)
	checkExpiryDay(row)
	isOption := row.Get(field.CallPut) != "" || row.Get(field.Strike) != ""
	switch {
	case isOption != p.IsOption() && p.Type != action.Unstated:
		what := fmt.Sprintf("the action gives %s the type %s, which does not fit this row's call_put and strike", p.Code, p.Type)
		row.Refuse(field.CallPut, problem.New(what, "fill both in for an option, leave both empty for a future, or correct the type; where one code of yours stands for both, pass --product-code for each"))
	case isOption:
		Require(row, field.CallPut)
		RequirePositive(row, field.Strike)
	}
}

// Require records a fault for each empty cell.
func Require(row *table.Row, fields ...field.Field) {
	for _, f := range fields {
		if row.Get(f) == "" {
			row.Refuse(f, value.ErrEmpty)
		}
	}
}

// RequirePositive records a fault unless the cell is above zero.
func RequirePositive(row *table.Row, f field.Field) {
	Require(row, f)
	if !value.IsPositive(row.Get(f)) {
		row.Refuse(f, value.ErrNotPositive)
	}
}

// NotNegative records a fault for each cell below zero.
func NotNegative(row *table.Row, fields ...field.Field) {
	for _, f := range fields {
		if strings.HasPrefix(row.Get(f), "-") {
			row.Refuse(f, value.ErrNegative)
		}
	}
}

package read

import (
	"fmt"
	"strings"

	"rfactor/pipeline/internal/eurex/calendar"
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
		Code:    row.Get(table.Product),
		Key: night.Key{
			Expiry:     calendar.Expiry(row.Get(table.Expiry)),
			CallPut:    row.Get(table.CallPut),
			Strike:     row.Get(table.Strike),
			Version:    row.Int(table.Version),
			Flex:       isFlex(row, l),
			FlexCode:   flexCode(row, l),
			Day:        expiryDay(row),
			Style:      row.Get(table.ExerciseStyle),
			Settlement: row.Get(table.SettlementType),
			LEPO:       row.Get(table.LEPO),
		},
		Size:           row.Stated(table.ContractSize),
		UnderlyingISIN: row.Stated(table.UnderlyingISIN),
		ProductISIN:    row.Get(table.ProductISIN),
	}
}

func isFlex(row *table.Row, l night.Listing) bool {
	return l.Flex || row.Get(table.Flex) == "Y" || value.IsFlex(row.Get(table.InstrumentType))
}

func flexCode(row *table.Row, l night.Listing) string {
	switch {
	case l.Flex:
		return row.Get(table.Product)
	case isFlex(row, l) && row.Get(table.FlexProduct) != row.Get(table.Product):
		return row.Get(table.FlexProduct)
	}
	return ""
}

// CheckKey records the faults of a row's key, given its product's type.
func CheckKey(row *table.Row, p *night.Product) {
	checkKeyButVersion(row, p)
	if p.IsOption() && !row.Faulty(table.CallPut) {
		Require(row, table.Version)
	}
}

func checkKeyButVersion(row *table.Row, p *night.Product) {
	Require(row, table.Expiry)
	notNegative(row, table.Version)
	checkExpiryDay(row)
	isOption := row.Get(table.CallPut) != "" || row.Get(table.Strike) != ""
	switch {
	case isOption != p.IsOption() && p.Type != action.Unstated:
		what := fmt.Sprintf("the action gives %s the type %s, which does not fit this row's call_put and strike", p.Code, p.Type)
		row.Refuse(table.CallPut, problem.New(what, "fill both in for an option, leave both empty for a future, or correct the type; where one code of yours stands for both, pass --product-code for each"))
	case isOption:
		Require(row, table.CallPut)
		requirePositive(row, table.Strike)
	}
}

// Require records a fault for each empty cell.
func Require(row *table.Row, fields ...table.Field) {
	for _, f := range fields {
		if row.Get(f) == "" {
			row.Refuse(f, value.ErrEmpty)
		}
	}
}

func requirePositive(row *table.Row, f table.Field) {
	Require(row, f)
	if !value.IsPositive(row.Get(f)) {
		row.Refuse(f, value.ErrNotPositive)
	}
}

func notNegative(row *table.Row, fields ...table.Field) {
	for _, f := range fields {
		if strings.HasPrefix(row.Get(f), "-") {
			row.Refuse(f, value.ErrNegative)
		}
	}
}

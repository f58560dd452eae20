package book

import (
	"cmp"
	"fmt"
	"strings"

	"rfactor/pipeline/internal/calendar"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/table"
	"rfactor/pipeline/internal/value"
)

// Key names a series within its product, spelled as its file spells it.
type Key struct {
	Expiry  calendar.Expiry
	CallPut string
	Strike  string
	Version int64
	Flex    bool
	// Style, Settlement and LEPO count only where they tell two series apart.
	Style, Settlement, LEPO string
}

// KeyOf returns the key that a row states. flexCode says that the row is booked
// under a flex product code.
func KeyOf(row *table.Row, flexCode bool) Key {
	return Key{
		Expiry:     calendar.Expiry(row.Get(table.Expiry)),
		CallPut:    row.Get(table.CallPut),
		Strike:     row.Get(table.Strike),
		Version:    row.Int(table.Version),
		Flex:       flexCode || row.Get(table.Flex) == "Y" || flexInstrument(row.Get(table.InstrumentType)),
		Style:      row.Get(table.ExerciseStyle),
		Settlement: row.Get(table.SettlementType),
		LEPO:       row.Get(table.LEPO),
	}
}

// flexInstrument knows "Flex Option" and "TES Flexible Future", and not "Non-Flex".
func flexInstrument(instrumentType string) bool {
	name := strings.ToLower(instrumentType)
	before, _, found := strings.Cut(name, "flex")
	return found && !strings.HasPrefix(before, "no") && !strings.HasPrefix(before, "nicht")
}

// CheckKey records the faults of a row's key, given its product's type.
func CheckKey(row *table.Row, p *Product) {
	Require(row, table.Expiry)
	notNegative(row, table.Version)
	switch isOption := row.Get(table.CallPut) != "" || row.Get(table.Strike) != ""; {
	case isOption != p.IsOption():
		what := fmt.Sprintf("the action gives %s the type %s, which does not fit this row's call_put and strike", p.Code, p.Type)
		row.Refuse(table.CallPut, problem.New(what, "fill both in for an option, leave both empty for a future, or correct the type"))
	case isOption:
		Require(row, table.CallPut, table.Version)
		RequirePositive(row, table.Strike)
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

// RequirePositive records a fault for a cell that is empty or not above zero.
func RequirePositive(row *table.Row, f table.Field) {
	if Require(row, f); !value.IsPositive(row.Get(f)) {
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

// Compare orders keys, numbers as numbers. Zero means the same series.
func (k Key) Compare(o Key) int {
	if c := cmp.Or(cmp.Compare(k.Expiry, o.Expiry), strings.Compare(k.CallPut, o.CallPut)); c != 0 {
		return c
	}
	if k.Strike != o.Strike {
		if c := value.Compare(k.Strike, o.Strike); c != 0 {
			return c
		}
	}
	return cmp.Or(
		cmp.Compare(k.Version, o.Version),
		strings.Compare(YesNo(k.Flex), YesNo(o.Flex)),
		strings.Compare(value.Style(k.Style), value.Style(o.Style)),
		strings.Compare(value.Settlement(k.Settlement), value.Settlement(o.Settlement)),
	)
}

// String spells the key for people, such as "2021-12-17 C 2.00 version 0".
func (k Key) String() string {
	text := string(k.Expiry)
	if k.CallPut != "" {
		text += fmt.Sprintf(" %s %s version %d", k.CallPut, k.Strike, k.Version)
	}
	if k.Flex {
		text += " flex"
	}
	return text
}

// YesNo spells a flag as the run folder does.
func YesNo(yes bool) string {
	if yes {
		return "Y"
	}
	return "N"
}

package diff

import (
	"strings"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/findings"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/value"
)

// derived takes the place of an index on a side where a value comes from other columns.
const derived = -1

// column is a column that both sides have.
type column struct {
	table.Column
	at        [2]int
	tolerance decimal.Decimal
	// derive, if set, reads the value from the whole row, as a run does.
	derive func(*table.Row) string
	// isSummed says that --sum adds the column up.
	isSummed bool
	// renamed has A's value for one that B calls otherwise.
	renamed map[string]string
}

func (c column) cell(side int, row *table.Row) string {
	if c.derive != nil {
		return c.derive(row)
	}
	cell := row.Cells[c.at[side]]
	if inA, ok := c.renamed[cell]; ok && side == sideB {
		return inA
	}
	return cell
}

func (c column) canonical(side int, row *table.Row) string { return c.normal(c.cell(side, row)) }

// normal is Comparable, and also makes an empty cell equal to what it stands for.
func (c column) normal(cell string) string {
	switch {
	case cell != "":
		return c.Comparable(cell)
	case c.Field == field.Flex || c.Field == field.LEPO:
		return "N"
	case c.Field == field.Version || c.Field == field.Long || c.Field == field.Short:
		return "0"
	}
	return ""
}

func (c column) isSame(a, b string) bool { return c.normal(a) == c.normal(b) }

// compare returns the finding for two cells, without its key and lines, if they differ.
func (c column) compare(a, b string) (f finding, differs bool) {
	if c.isSame(a, b) || c.alike(a, b) {
		return f, false
	}
	f = finding{Kind: kindChanged, Column: c.Name, A: a, B: b}
	if !c.IsNumber(a) || !c.IsNumber(b) {
		return f, true
	}
	f.Gap = findings.Gap(a, b)
	return f, value.Decimal(f.Gap).Abs().GreaterThan(c.tolerance)
}

// alike reports whether two cells that are spelled differently mean the same. In
// a column that is not known, that takes one clear reading on each side.
func (c column) alike(a, b string) bool {
	switch c.Field {
	case field.SettlementType:
		return bothPhysical(a, b)
	case field.Unknown:
		return sameDecimal(a, b) || sameDay(a, b)
	}
	// A run's output carries a column such as Schlusskurs as it came, with its decimal commas.
	return c.Field.IsNumber() && sameDecimal(a, b)
}

// bothPhysical lets the word "physical" meet any code for delivery.
func bothPhysical(a, b string) bool {
	isDelivered := func(s string) bool { return s != "" && !value.IsCash(s) }
	saysPhysical := strings.HasPrefix(value.Name(a), "physi") || strings.HasPrefix(value.Name(b), "physi")
	return saysPhysical && isDelivered(a) && isDelivered(b)
}

// sameDecimal asks for a decimal mark, since 007 and 7 may be different codes.
func sameDecimal(a, b string) bool {
	numberA, _ := value.Loose(a, 0)
	numberB, _ := value.Loose(b, 0)
	return numberA != "" && value.Trim(numberA) == value.Trim(numberB) && strings.ContainsAny(a+b, ".,")
}

func sameDay(a, b string) bool {
	dayA, _ := value.Day(a, 0)
	dayB, _ := value.Day(b, 0)
	return dayA != "" && dayA == dayB
}

// coarse is canonical with an expiry cut to its month, so that Dec21 meets 2021-12-17.
func (c column) coarse(side int, row *table.Row) string {
	if c.Field == field.Expiry {
		return string(calendar.Expiry(c.cell(side, row)).Month())
	}
	return c.canonical(side, row)
}

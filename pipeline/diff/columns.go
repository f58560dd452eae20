package diff

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/calendar"
	"rfactor/pipeline/internal/folder"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/table"
	"rfactor/pipeline/internal/value"
)

// keyFields make up the key wherever both sides have them. A file has strike and
// version or their old_ forms, never both.
var keyFields = []table.Field{
	table.Account, table.Product, table.Expiry, table.CallPut, table.Strike, table.OldStrike, table.Version, table.OldVersion, table.Flex,
}

// netOf stands for long less short, on the side that has no quantity.
const netOf = -1

// column is a column that both sides have.
type column struct {
	table.Column
	at        [2]int
	tolerance decimal.Decimal
}

func (c column) cell(side int, row *table.Row) string {
	if c.at[side] != netOf {
		return row.Cells[c.at[side]]
	}
	long, short := row.Get(table.Long), row.Get(table.Short)
	if !c.IsNumber(cmp.Or(long, "0")) || !c.IsNumber(cmp.Or(short, "0")) {
		return long + " less " + short
	}
	return value.Decimal(long).Sub(value.Decimal(short)).String()
}

// spelled is Comparable, and also makes an empty cell equal to what it stands for.
func (c column) spelled(side int, row *table.Row) string {
	cell := c.cell(side, row)
	switch {
	case cell != "":
		return c.Comparable(cell)
	case c.Field == table.Flex || c.Field == table.LEPO:
		return "N"
	case c.Field == table.Version || c.Field == table.Long || c.Field == table.Short:
		return "0"
	}
	return ""
}

// alike reports whether two cells that are spelled differently mean the same. In
// a column that is not known, that takes one clear reading on each side.
func (c column) alike(a, b string) bool {
	switch c.Field {
	case table.SettlementType:
		isWord := func(s string) bool { return strings.HasPrefix(value.Name(s), "physi") }
		return (isWord(a) || isWord(b)) && a != "" && b != "" && !value.IsCash(a) && !value.IsCash(b)
	case table.Unknown:
		numberA, _ := value.Loose(a, 0)
		numberB, _ := value.Loose(b, 0)
		dayA, _ := value.Day(a, 0)
		dayB, _ := value.Day(b, 0)
		return numberA != "" && value.Trim(numberA) == value.Trim(numberB) && strings.ContainsAny(a+b, ".,") || dayA != "" && dayA == dayB
	}
	return false
}

// coarse is spelled with an expiry cut to its month, so that Dec21 meets 2021-12-17.
func (c column) coarse(side int, row *table.Row) string {
	if c.Field == table.Expiry {
		return string(calendar.Expiry(c.cell(side, row)).Month())
	}
	return c.spelled(side, row)
}

// plan is how two tables are compared.
type plan struct {
	file        string
	key, values []column
}

func (c *comparison) plan(file string, sides [2]*table.Reader) (plan, error) {
	p := plan{file: file}
	shared := c.shared(file, sides)
	named := func(names []string, col column) bool {
		return slices.ContainsFunc(names, func(name string) bool { return col.isNamed(name, sides) })
	}
	ownKey := len(c.options.Key) > 0 && !slices.ContainsFunc(c.options.Key, func(name string) bool {
		return !slices.ContainsFunc(shared, func(col column) bool { return col.isNamed(name, sides) })
	})
	if len(c.options.Key) > 0 && !ownKey && file == "" {
		return p, problem.In("--key").With(strings.Join(c.options.Key, ",")).Problem("not every one of these columns is in both files",
			"check the headers")
	}
	for _, col := range shared {
		for name, tolerance := range c.tolerances {
			if col.isNamed(name, sides) {
				col.tolerance = tolerance
			}
		}
		switch {
		case named(c.options.Ignore, col), file != "" && col.Name == "action":
		case ownKey && named(c.options.Key, col), !ownKey && isKey(file, col, shared):
			p.key = append(p.key, col)
		default:
			p.values = append(p.values, col)
		}
	}
	if len(p.key) == 0 {
		return p, problem.New("the files share no product or ISIN column to match their rows by",
			"name the key with --key, or a header with --column")
	}
	return p, nil
}

func isKey(file string, col column, shared []column) bool {
	if file == folder.DeletedOrdersFile { // Orders have no key that we know.
		return true
	}
	if slices.ContainsFunc(shared, func(c column) bool { return c.Field == table.Product }) {
		return slices.Contains(keyFields, col.Field)
	}
	return col.Field == table.ISIN || col.Field == table.Date && slices.ContainsFunc(shared, func(c column) bool { return c.Field == table.ISIN })
}

func (c column) isNamed(name string, sides [2]*table.Reader) bool {
	return value.Name(name) == value.Name(c.Name) || c.at[0] >= 0 && sides[0].Find(name) == c.at[0] || c.at[1] >= 0 && sides[1].Find(name) == c.at[1]
}

// shared pairs the columns, and notes those on one side only.
func (c *comparison) shared(file string, sides [2]*table.Reader) []column {
	c.unused = slices.DeleteFunc(c.unused, func(name string) bool { return sides[0].Find(name) >= 0 || sides[1].Find(name) >= 0 })
	var shared []column
	for side, r := range sides {
		other := sides[1-side]
		var alone []string
		for i, col := range r.Columns {
			twin := slices.IndexFunc(other.Columns, func(o table.Column) bool { return o.InFile() && o.SameName(col) })
			switch {
			case !col.InFile():
			case twin >= 0 && side == 0:
				shared = append(shared, column{Column: col, at: [2]int{i, twin}})
			case twin >= 0, hasOnlyNet(other) && r.IsTwoSided() && (col.Field == table.Long || col.Field == table.Short):
			case col.Field == table.Quantity && hasOnlyNet(r) && other.IsTwoSided():
				net := column{Column: col, at: [2]int{netOf, netOf}}
				net.at[side] = i
				shared = append(shared, net)
			default:
				alone = append(alone, col.Name)
			}
		}
		if len(alone) > 0 {
			c.note(file, "columns in "+sideNames[side]+" only, and not compared: "+strings.Join(alone, ", "))
		}
	}
	return shared
}

var sideNames = [2]string{"A", "B"}

func hasOnlyNet(r *table.Reader) bool { return r.Has(table.Quantity) && !r.IsTwoSided() }

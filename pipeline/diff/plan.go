package diff

import (
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
)

// keyFields make up the key wherever both sides have them. A file has strike and
// version or their old_ forms, never both.
var keyFields = []field.Field{
	field.Account, field.Product, field.Expiry, field.CallPut, field.Strike, field.OldStrike, field.Version, field.OldVersion, field.Flex,
}

// plan is how two tables are compared.
type plan struct {
	file        string
	sides       [2]*table.Reader
	key, values []column
	// alone are the indexes of each side's columns that are neither compared nor ignored.
	alone [2][]int
	// isCash says that the rows are amounts by account.
	isCash bool
}

func (p plan) sums() bool {
	return slices.ContainsFunc(p.values, func(col column) bool { return col.isSummed })
}

func (c *comparison) plan(file string, sides [2]*table.Reader) (plan, error) {
	c.markColumnsUsed(sides)
	shared, alone := c.pairColumns(file, sides)
	p := plan{file: file, sides: sides, alone: alone, isCash: isCashTable(shared)}
	useGivenKey := len(c.options.Key) > 0 && hasAll(shared, c.options.Key, sides)
	if len(c.options.Key) > 0 && !useGivenKey && file == "" {
		return p, problem.In("--key").With(strings.Join(c.options.Key, ",")).Problem("not every one of these columns is in both files",
			"check the headers")
	}
	for _, col := range shared {
		isActionName := file != "" && col.Name == "action" // It is only the name of a file.
		if (isActionName && !p.isCash) || col.isAmong(c.options.Ignore, sides) {
			continue
		}
		if isActionName {
			col.renamed = c.actionsInA
		}
		col.isSummed = c.options.Sum && adds(col, shared)
		for name, tolerance := range c.tolerances {
			if col.isNamed(name, sides) {
				col.tolerance = tolerance
			}
		}
		inKey := isKey(file, col, shared) || (c.haveBooks && col.Name == folder.BookColumn)
		if useGivenKey {
			inKey = col.isAmong(c.options.Key, sides)
		}
		if inKey {
			p.key = append(p.key, col)
		} else {
			p.values = append(p.values, col)
		}
	}
	if len(p.key) == 0 {
		return p, problem.New("the files share no product or ISIN column to match their rows by",
			"name the key with --key, or a header with --column")
	}
	if c.options.Sum && file == "" && !p.sums() {
		return p, problem.In("--sum").Problem("the files share no quantity or amount to add up",
			"pair such columns with --column, or leave the flag out")
	}
	return p, nil
}

// hasAll reports whether each of the names is that of one of the columns.
func hasAll(columns []column, names []string, sides [2]*table.Reader) bool {
	for _, name := range names {
		if !slices.ContainsFunc(columns, func(col column) bool { return col.isNamed(name, sides) }) {
			return false
		}
	}
	return true
}

func hasField(columns []column, field field.Field) bool {
	return slices.ContainsFunc(columns, func(col column) bool { return col.Field == field })
}

func isKey(file string, col column, shared []column) bool {
	if file == folder.DeletedOrdersFile { // Orders have no key that we know.
		return true
	}
	if hasField(shared, field.Product) {
		return slices.Contains(keyFields, col.Field) || isComponentKey(col, shared) || isEntryKey(col, shared)
	}
	if isCashTable(shared) {
		return col.Field == field.Account || hasName(col, "currency", "action", "book")
	}
	isDateOfClose := col.Field == field.Date && hasField(shared, field.ISIN)
	return col.Field == field.ISIN || isDateOfClose
}

// isComponentKey knows the files with a row for each component of a basket:
// deliverables.csv, and what exercise prints.
func isComponentKey(col column, shared []column) bool {
	if hasColumn(shared, "weight") && hasField(shared, field.ISIN) && !hasField(shared, field.Expiry) {
		return col.Field == field.ISIN || col.Field == field.ContractSize
	}
	return col.Field == field.ISIN && hasColumn(shared, "strike_amount")
}

// isEntryKey knows bookings.csv and corrections.csv, where a position has a row for each entry.
func isEntryKey(col column, shared []column) bool {
	return hasName(col, "entry") && slices.ContainsFunc(shared, isAmount)
}

// isCashTable knows cash.csv, and a statement with its columns.
func isCashTable(shared []column) bool {
	namesInstrument := hasField(shared, field.Product) || hasField(shared, field.ISIN)
	return hasField(shared, field.Account) && slices.ContainsFunc(shared, isAmount) && !namesInstrument
}

func isAmount(col column) bool { return hasName(col, "amount") }

func hasName(col column, names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return sameName(col.Name, name) })
}

func hasColumn(columns []column, name string) bool {
	return slices.ContainsFunc(columns, func(col column) bool { return hasName(col, name) })
}

// isNamed reports whether a flag names the column, by our name or by either side's header.
func (c column) isNamed(name string, sides [2]*table.Reader) bool {
	for side, r := range sides {
		if c.at[side] != derived && r.Find(name) == c.at[side] {
			return true
		}
	}
	return sameName(name, c.Name)
}

func (c column) isAmong(names []string, sides [2]*table.Reader) bool {
	return slices.ContainsFunc(names, func(name string) bool { return c.isNamed(name, sides) })
}

// markColumnsUsed lets flags name any column of either side.
func (c *comparison) markColumnsUsed(sides [2]*table.Reader) {
	c.unused = slices.DeleteFunc(c.unused, func(name string) bool {
		return sides[sideA].Find(name) >= 0 || sides[sideB].Find(name) >= 0
	})
}

// pairColumns pairs the columns, and notes those on one side only.
func (c *comparison) pairColumns(file string, sides [2]*table.Reader) (shared []column, alone [2][]int) {
	meanings := c.meanings(sides)
	for side, r := range sides {
		var names []string
		for i, col := range r.Columns {
			twin := slices.IndexFunc(sides[1-side].Columns, func(o table.Column) bool { return states(sides[1-side], o) && o.SameName(col) })
			part := slices.IndexFunc(meanings, func(m meaning) bool { return slices.Contains(m.parts, col.Field) })
			switch {
			case !states(r, col):
			case part >= 0 && meanings[part].Field == col.Field:
				shared = meanings[part].addTo(shared)
			case part >= 0: // It is compared within its meaning.
			case twin >= 0 && side == sideA:
				shared = append(shared, column{Column: col, at: [2]int{i, twin}})
			case twin < 0:
				names = append(names, col.Name)
				if !flagNames(c.options.Ignore, r, i) {
					alone[side] = append(alone[side], i)
				}
			}
		}
		if len(names) > 0 {
			c.addNote(file, "columns in "+sideNames[side]+" only, and not compared: "+strings.Join(names, ", "))
		}
	}
	for _, m := range meanings {
		shared = m.addTo(shared)
	}
	return shared, alone
}

// flagNames reports whether one of a flag's names means a table's column.
func flagNames(names []string, r *table.Reader, index int) bool {
	return slices.ContainsFunc(names, func(name string) bool { return r.Find(name) == index })
}

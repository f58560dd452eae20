package diff

import (
	"slices"
	"strconv"
	"strings"

	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
)

// meaning is a value that files state in different ways. It is compared in
// place of its parts.
type meaning struct {
	column
	parts []table.Field
}

func newMeaning(f table.Field, sides [2]*table.Reader, derive func(*table.Row) string, parts ...table.Field) meaning {
	m := meaning{column{Column: table.Column{Name: f.String(), Field: f}, at: [2]int{derived, derived}, derive: derive}, parts}
	for side, r := range sides {
		if r.Has(f) {
			m.at[side] = r.Find(f.String())
		}
	}
	return m
}

// addTo adds the meaning to the columns, once.
func (m meaning) addTo(columns []column) []column {
	if hasField(columns, m.Field) {
		return columns
	}
	return append(columns, m.column)
}

// meanings returns those that both sides state, and not in one plain column each.
func (c *comparison) meanings(sides [2]*table.Reader) []meaning {
	a, b := sides[sideA], sides[sideB]
	var all []meaning
	bothTwoSided := a.IsTwoSided() && b.IsTwoSided()
	if statesContracts(a) && statesContracts(b) && !bothTwoSided && !c.ignoresSide(sides) {
		all = append(all, newMeaning(table.Quantity, sides, netContracts, c.contractParts(sides)...))
	}
	if statesFlex(a) && statesFlex(b) && (a.Has(table.InstrumentType) || b.Has(table.InstrumentType)) {
		all = append(all, newMeaning(table.Flex, sides, flex, table.Flex))
	}
	if a.Has(table.Expiry) && b.Has(table.Expiry) && (hasExpiryDay(a.Layout) || hasExpiryDay(b.Layout)) {
		all = append(all, newMeaning(table.Expiry, sides, exactExpiry, table.Expiry))
	}
	return all
}

// contractParts leaves the side a column of its own where --key needs it.
func (c *comparison) contractParts(sides [2]*table.Reader) []table.Field {
	if namesSide(c.options.Key, sides) {
		return []table.Field{table.Quantity, table.Long, table.Short}
	}
	return []table.Field{table.Quantity, table.Long, table.Short, table.Side}
}

// ignoresSide reports whether two quantities are to be compared as they stand.
func (c *comparison) ignoresSide(sides [2]*table.Reader) bool {
	return namesSide(c.options.Ignore, sides) && sides[sideA].Has(table.Quantity) && sides[sideB].Has(table.Quantity)
}

func namesSide(names []string, sides [2]*table.Reader) bool {
	return slices.ContainsFunc(sides[:], func(r *table.Reader) bool {
		return r.Has(table.Side) && flagNames(names, r, r.Find(table.Side.String()))
	})
}

// statesContracts leaves out a file with long or short alone, which a run refuses.
func statesContracts(r *table.Reader) bool {
	return r.IsTwoSided() || r.Has(table.Quantity) && !r.Has(table.Long) && !r.Has(table.Short)
}

func statesFlex(r *table.Reader) bool { return r.Has(table.Flex) || r.Has(table.InstrumentType) }

// unnamed stands in for a product, since diff has no action to name one.
var unnamed = night.Listing{Product: &night.Product{}}

func keyOf(row *table.Row) night.Key { return read.Contract(row, unnamed).Key }

func hasExpiryDay(l *table.Layout) bool { return len(l.Telling(table.ExpiryDayTopic)) > 0 }

// exactExpiry takes in a day that stands in a column of its own.
func exactExpiry(row *table.Row) string {
	if !hasExpiryDay(row.Layout) {
		return row.Get(table.Expiry)
	}
	return string(keyOf(row).ExactExpiry())
}

func flex(row *table.Row) string {
	if row.Get(table.Flex) != "" && row.Get(table.Flex) != "N" { // That keeps a cell that could not be read.
		return row.Get(table.Flex)
	}
	return night.YesNo(keyOf(row).Flex)
}

// netContracts returns long less short. What a run would refuse is compared as text.
func netContracts(row *table.Row) string {
	counts := [...]string{row.Get(table.Quantity), row.Get(table.Long), row.Get(table.Short)}
	switch {
	case counts == [3]string{} && row.Layout.IsTwoSided():
		return "0"
	case counts == [3]string{}:
		return ""
	case slices.ContainsFunc(counts[:], isNotWhole):
		return asStated(row)
	}
	fresh := table.Row{Layout: row.Layout, Line: row.Line, Cells: row.Cells}
	long, short := read.Contracts(&fresh)
	if len(fresh.Faults) > 0 {
		return asStated(row) + " (" + fresh.Faults[0].What + ")"
	}
	return strconv.FormatInt(long-short, 10)
}

func isNotWhole(cell string) bool {
	if cell == "" {
		return false
	}
	_, err := strconv.ParseInt(cell, 10, 64)
	return err != nil
}

func asStated(row *table.Row) string {
	text := row.Get(table.Quantity) + " " + row.Get(table.Side)
	if row.Layout.IsTwoSided() {
		text += " " + row.Get(table.Long) + " less " + row.Get(table.Short)
	}
	return strings.TrimSpace(text)
}

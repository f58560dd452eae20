package diff

import (
	"slices"
	"strconv"
	"strings"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/input/terms"
	"rfactor/pipeline/internal/night"
)

// meaning is a value that files state in different ways. It is compared in
// place of its parts.
type meaning struct {
	column
	parts []field.Field
}

func newMeaning(f field.Field, sides [2]*table.Reader, derive func(*table.Row) string, parts ...field.Field) meaning {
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
	bothStateContracts := statesContracts(a) && statesContracts(b)
	if bothStateContracts && !bothTwoSided && !c.ignoresSide(sides) {
		all = append(all, newMeaning(field.Quantity, sides, netContracts, c.contractParts(sides)...))
	}
	eitherHasType := a.Has(field.InstrumentType) || b.Has(field.InstrumentType)
	if statesFlex(a) && statesFlex(b) && eitherHasType {
		all = append(all, newMeaning(field.Flex, sides, flex, field.Flex))
	}
	eitherHasDay := hasExpiryDay(a.Header) || hasExpiryDay(b.Header)
	if a.Has(field.Expiry) && b.Has(field.Expiry) && eitherHasDay {
		all = append(all, newMeaning(field.Expiry, sides, exactExpiry, field.Expiry))
	}
	return all
}

// contractParts leaves the side a column of its own where --key needs it.
func (c *comparison) contractParts(sides [2]*table.Reader) []field.Field {
	if namesSide(c.options.Key, sides) {
		return []field.Field{field.Quantity, field.Long, field.Short}
	}
	return []field.Field{field.Quantity, field.Long, field.Short, field.Side}
}

// ignoresSide reports whether two quantities are to be compared as they stand.
func (c *comparison) ignoresSide(sides [2]*table.Reader) bool {
	return namesSide(c.options.Ignore, sides) && sides[sideA].Has(field.Quantity) && sides[sideB].Has(field.Quantity)
}

func namesSide(names []string, sides [2]*table.Reader) bool {
	return slices.ContainsFunc(sides[:], func(r *table.Reader) bool {
		return r.Has(field.Side) && flagNames(names, r, r.Find(field.Side.String()))
	})
}

// statesContracts leaves out a file with long or short alone, which a run refuses, and one with shares and no size to divide them by.
func statesContracts(r *table.Reader) bool {
	return layout.LackingQuantity(r.Has) == field.Unknown && !hasOnlyShares(r)
}

func hasOnlyShares(r *table.Reader) bool { return r.CountsShares() && !r.Has(field.ContractSize) }

// states reports whether a file has values for one of its columns.
func states(r *table.Reader, c table.Column) bool {
	isCount := c.Field == field.Quantity || c.Field == field.Long || c.Field == field.Short
	return c.InFile() && (!isCount || !hasOnlyShares(r))
}

func statesFlex(r *table.Reader) bool { return r.Has(field.Flex) || r.Has(field.InstrumentType) }

// unnamed stands in for a product, since diff has no action to name one.
var unnamed = night.Listing{Product: &night.Product{}}

func keyOf(row *table.Row) night.Key { return terms.Contract(row, unnamed).Key }

func hasExpiryDay(h *table.Header) bool { return h.Has(field.ExpiryDay) }

// exactExpiry takes in a day that stands in a column of its own.
func exactExpiry(row *table.Row) string {
	if !hasExpiryDay(row.Header) {
		return row.Get(field.Expiry)
	}
	return string(keyOf(row).ExactExpiry())
}

func flex(row *table.Row) string {
	if row.Get(field.Flex) != "" && row.Get(field.Flex) != "N" { // That keeps a cell that could not be read.
		return row.Get(field.Flex)
	}
	return night.YesNo(keyOf(row).Flex)
}

// netContracts returns long less short. What a run would refuse is compared as text.
func netContracts(row *table.Row) string {
	counts := [...]string{row.Get(field.Quantity), row.Get(field.Long), row.Get(field.Short)}
	switch {
	case counts == [3]string{} && row.Header.IsTwoSided():
		return "0"
	case counts == [3]string{}:
		return ""
	case slices.ContainsFunc(counts[:], isNotWhole):
		return asStated(row)
	}
	fresh := *row
	fresh.Faults = nil
	long, short := terms.Contracts(&fresh)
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
	text := row.Get(field.Quantity) + " " + row.Get(field.Side)
	if row.Header.IsTwoSided() {
		text += " " + row.Get(field.Long) + " less " + row.Get(field.Short)
	}
	return strings.TrimSpace(text)
}

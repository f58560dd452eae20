package read

import (
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/value"
)

// isShortByCarried reports whether a carried column surely makes a positive quantity
// a short. Where one only may, the row gets a fault.
func isShortByCarried(row *table.Row) bool {
	var long, short *table.Carried
	for _, c := range row.Layout.Carried() {
		switch carriedSide(row, c) {
		case value.Long:
			long = c
		case value.Short:
			short = c
		}
	}
	if long != nil && short != nil {
		short.Refuse(row, "short, though the column "+long.Header+" says long", "name the side's column with --column side=HEADER")
	}
	return short != nil
}

func carriedSide(row *table.Row, c *table.Carried) value.Side {
	cell, sign := c.Cell(row), c.Sign(table.SideTopic)
	side := sideOf(row.Layout, cell)
	switch {
	case cell == "", side == value.Long && sign < table.Sure:
		return 0
	case side == value.Long:
		return side
	case side != value.Short && sign < table.Sure && !isShortSign(cell):
		return 0
	}
	content := row.Layout.Content()
	m := marksOf(row.Layout, content.Values(c))
	switch {
	case side == value.Short && sign >= table.Vague && m.only && !content.Signed && (sign == table.Sure || m.long || len(cell) > 1):
		return value.Short
	case sign == table.Sure && side == 0:
		if !content.Signed && !isLongSign(cell) {
			c.Refuse(row, "neither long nor short, in a column that is named like a side", "write long or short, sign the quantities, or "+c.IfUnrelated())
		}
	case sign == table.Sure, saysShortOutright(cell), !content.Signed && (m.suggestSide(sign, side) || sign >= table.Silent && namesSeller(cell)):
		c.Refuse(row, "the quantity is positive, though this column may be a side that says short", c.Settle(table.Side))
	}
	return 0
}

func saysShortOutright(cell string) bool {
	return strings.EqualFold(cell, "short") || strings.EqualFold(cell, "sell") || strings.EqualFold(cell, "verkauf")
}

// namesSeller knows the words that mean nothing else, so that the other side's word need not be known.
func namesSeller(cell string) bool {
	return slices.Contains([]string{"stillhalter", "writer", "written", "seller", "verkaeufer", "vendeur", "selltoopen", "shortposition"}, value.Name(cell))
}

func isShortSign(cell string) bool { return cell == "-" || cell == "-1" || cell == "DR" }

func isLongSign(cell string) bool { return cell == "+" || cell == "1" || cell == "+1" }

// marks is what a column holds of marks for long and short.
type marks struct {
	long bool
	// only says that it holds nothing else.
	only bool
}

func marksOf(l *table.Layout, values []string) marks {
	m := marks{only: len(values) > 0}
	for _, cell := range values {
		side := sideOf(l, cell)
		romance := (cell == "A" || cell == "C") && slices.Contains(values, "V") // Achat or compra, beside vente.
		switch {
		case side == value.Long, isLongSign(cell), romance, cell == "CR":
			m.long = true
		case side == value.Short, isShortSign(cell), slices.Contains([]string{"flat", "na", "none", "0"}, value.Name(cell)):
		default:
			m.only = false
		}
	}
	return m
}

// suggestSide asks less of the content, the more the header says.
func (m marks) suggestSide(sign table.Sign, side value.Side) bool {
	switch {
	case m.only && m.long:
		return true
	case side != value.Short: // A dash alone is a blank.
		return false
	}
	return m.only && sign >= table.Silent || m.long && sign >= table.Vague
}

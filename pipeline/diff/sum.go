package diff

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/value"
)

// adds reports whether a column holds contracts or money for a whole row, so that its lots add up.
func adds(col column, shared []column) bool {
	if col.Field == field.Equalization { // Where there are no contracts it is per contract.
		return hasField(shared, field.Long) || hasField(shared, field.Quantity)
	}
	return hasName(col, "quantity", "long", "short", "contracts", "shares",
		"amount", "rounding_difference", "variation_margin", "strike_amount", "cash_settlement")
}

// compareSums compares the rows of one coarse key as --sum does, with the lots of each key taken as one row.
func (c *comparison) compareSums(p plan, rows [2][]*table.Row) {
	// A key's first lot stands for it.
	var firsts [2][]*table.Row
	lots := map[*table.Row][]*table.Row{}
	for side := range rows {
		firstOf := map[string]*table.Row{}
		for _, row := range rows[side] {
			signature := p.signature(side, row, exactKey)
			if firstOf[signature] == nil {
				firstOf[signature] = row
				firsts[side] = append(firsts[side], row)
			}
			first := firstOf[signature]
			lots[first] = append(lots[first], row)
		}
	}
	for by := exactKey; by <= coarseKey; by++ {
		firsts = p.pair(firsts, by, func(a, b *table.Row) { c.compareLots(p, lots[a], lots[b]) })
	}
	for side := range firsts {
		for _, first := range firsts[side] {
			if !p.cancelOut(side, lots[first]) {
				c.addLone(p, side, lots[first])
			}
		}
	}
}

// cancelOut reports whether lots add up to nothing, as a trade and the one that closed it do.
func (p plan) cancelOut(side int, lots []*table.Row) bool {
	hasSum := false
	for _, col := range p.values {
		if !col.isSummed {
			continue
		}
		sum := col.normal(col.ofLots(side, lots))
		if sum != "" && sum != "0" {
			return false
		}
		hasSum = hasSum || sum == "0"
	}
	return hasSum
}

// ofLots returns a column's value for several rows: their sum, or else each value that they have.
func (c column) ofLots(side int, lots []*table.Row) string {
	var cells []string
	for _, row := range lots {
		cells = append(cells, c.cell(side, row))
	}
	if len(cells) == 1 {
		return cells[0]
	}
	slices.SortFunc(cells, func(a, b string) int { return strings.Compare(c.normal(a), c.normal(b)) })
	if c.isSummed && slices.Max(cells) != "" {
		return c.sum(cells)
	}
	return strings.Join(slices.CompactFunc(cells, func(a, b string) bool { return c.normal(a) == c.normal(b) }), " / ")
}

// sum spells the addition out where a cell is no number, so that it cannot pass for a figure.
func (c column) sum(cells []string) string {
	total := decimal.Zero
	for _, cell := range cells {
		number, ok := c.number(cell)
		if !ok {
			return strings.Join(cells, " + ")
		}
		total = total.Add(value.Decimal(number))
	}
	return value.Written(total)
}

// number reads a cell. A carried column has its numbers as they came, and they need one clear reading.
func (c column) number(cell string) (number string, ok bool) {
	number = cmp.Or(cell, c.normal(cell))
	if c.IsNumber(number) {
		return number, true
	}
	if c.Field != field.Unknown || cell == "" {
		return "", false
	}
	number, err := value.Loose(cell, 0)
	return number, err == nil
}

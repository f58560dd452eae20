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

// lots are the rows that stand for one key on one side. That is one row, except under --sum.
type lots []*table.Row

// lotsOf parts one side's rows of a coarse key, in the order of their first lines.
func (p plan) lotsOf(side int, rows []*table.Row) (all []lots) {
	if !p.sums() {
		return slices.Collect(slices.Chunk(lots(rows), 1))
	}
	indexOf := map[string]int{}
	for _, row := range rows {
		signature := p.signature(side, row, exactKey)
		if i, known := indexOf[signature]; known {
			all[i] = append(all[i], row)
		} else {
			indexOf[signature] = len(all)
			all = append(all, lots{row})
		}
	}
	return all
}

// cancelOut reports whether lots add up to nothing, as a trade and the one that closed it do.
func (p plan) cancelOut(side int, rows lots) bool {
	hasSum := false
	for _, col := range p.values {
		if !col.isSummed {
			continue
		}
		sum := col.normal(col.ofLots(side, rows))
		if sum != "" && sum != "0" {
			return false
		}
		hasSum = hasSum || sum == "0"
	}
	return hasSum
}

// ofLots returns a column's value for several rows: their sum, or else each value that they have.
func (c column) ofLots(side int, rows lots) string {
	cells := c.cellsOf(side, rows)
	if len(cells) > 1 && c.isSummed && slices.Max(cells) != "" {
		return c.sum(cells)
	}
	return strings.Join(slices.CompactFunc(cells, c.isSame), " / ")
}

// cellsOf returns the cells of some rows, with those of one value together.
func (c column) cellsOf(side int, rows lots) (cells []string) {
	for _, row := range rows {
		cells = append(cells, c.cell(side, row))
	}
	slices.SortFunc(cells, func(a, b string) int { return strings.Compare(c.normal(a), c.normal(b)) })
	return cells
}

// hasSameValues reports whether a column that is not summed has the same values on both sides, however they are spelled.
func (c column) hasSameValues(a, b lots) bool {
	distinct := func(side int, rows lots) []string { return slices.CompactFunc(c.cellsOf(side, rows), c.isSame) }
	return !c.isSummed && slices.EqualFunc(distinct(sideA, a), distinct(sideB, b), c.isSame)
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

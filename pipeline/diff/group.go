package diff

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/value"
)

// grain is how much of two rows must agree for them to be paired.
type grain int

const (
	everything grain = iota
	allButTheDay
	exactKey // with the day, and the style and settlement type that tell series apart
	keyAndDay
	coarseKey
)

// compareGroup pairs the rows of one coarse key, the most alike first.
func (c *comparison) compareGroup(p plan, g *group) {
	var rows [2][]*table.Row
	for side, held := range g {
		for _, h := range held {
			rows[side] = append(rows[side], h.Row())
		}
	}
	finest := exactKey // The values of one lot say nothing of the sum.
	if !p.sums() {
		finest = everything
		c.reportDuplicates(p, rows)
	}
	unpaired := [2][]lots{p.lotsOf(sideA, rows[sideA]), p.lotsOf(sideB, rows[sideB])}
	for by := finest; by <= coarseKey; by++ {
		unpaired = c.comparePairs(p, unpaired, by)
	}
	for side := range unpaired {
		for _, lone := range unpaired[side] {
			if !p.cancelOut(side, lone) {
				c.addLone(p, side, lone)
			}
		}
	}
}

func (p plan) signature(side int, row *table.Row, by grain) string {
	var parts []string
	for _, col := range p.key {
		if by == allButTheDay || by == coarseKey {
			parts = append(parts, col.coarse(side, row))
		} else {
			parts = append(parts, col.canonical(side, row))
		}
	}
	for _, col := range p.values {
		tellsSeriesApart := col.Field == field.ExerciseStyle || col.Field == field.SettlementType
		if by <= allButTheDay || (by == exactKey && tellsSeriesApart) {
			parts = append(parts, col.canonical(side, row))
		}
	}
	return strings.Join(parts, "\x00")
}

// comparePairs compares the lots whose first rows agree at a grain, and returns the rest.
func (c *comparison) comparePairs(p plan, all [2][]lots, by grain) (rest [2][]lots) {
	if len(all[sideA]) == 0 || len(all[sideB]) == 0 {
		return all
	}
	waiting := map[string][]lots{}
	taken := map[*table.Row]bool{}
	for _, b := range all[sideB] {
		signature := p.signature(sideB, b[0], by)
		waiting[signature] = append(waiting[signature], b)
	}
	for _, a := range all[sideA] {
		signature := p.signature(sideA, a[0], by)
		queue := waiting[signature]
		if len(queue) == 0 || !p.expiriesFit(a[0], queue[0][0]) {
			rest[sideA] = append(rest[sideA], a)
			continue
		}
		b := queue[0]
		c.compareLots(p, a, b)
		taken[b[0]] = true
		waiting[signature] = queue[1:]
	}
	rest[sideB] = slices.DeleteFunc(all[sideB], func(b lots) bool { return taken[b[0]] })
	return rest
}

// expiriesFit keeps two days of one month apart.
func (p plan) expiriesFit(a, b *table.Row) bool {
	return !hasField(p.key, field.Expiry) ||
		calendar.Expiry(exactExpiry(a)).Fits(calendar.Expiry(exactExpiry(b)))
}

func (c *comparison) compareLots(p plan, a, b lots) {
	for _, col := range p.values {
		f, differs := col.compare(col.ofLots(sideA, a), col.ofLots(sideB, b))
		if !differs || col.hasSameValues(a, b) {
			continue
		}
		f.File = p.file
		f.Key = p.describe(sideA, a[0])
		f.LineA, f.LineB = lineNumbers(a), lineNumbers(b)
		c.addDifference(f)
	}
}

// addLone reports a key that one side has alone. For cash it gives the amount too.
func (c *comparison) addLone(p plan, side int, rows lots) {
	f := finding{Kind: [2]string{kindOnlyA, kindOnlyB}[side], File: p.file, Key: p.describe(side, rows[0])}
	var cells, lines [2]string
	lines[side] = lineNumbers(rows)
	if i := slices.IndexFunc(p.values, isAmount); i >= 0 && p.isCash {
		f.Column = p.values[i].Name
		cells[side] = p.values[i].ofLots(side, rows)
	}
	f.A, f.B = cells[sideA], cells[sideB]
	f.LineA, f.LineB = lines[sideA], lines[sideB]
	c.addDifference(f)
}

// reportDuplicates reports keys that stand more than once. Where both sides have as
// many, as after strikes collide, that alone is no difference.
func (c *comparison) reportDuplicates(p plan, rows [2][]*table.Row) {
	if len(rows[sideA]) < 2 && len(rows[sideB]) < 2 {
		return
	}
	var order []string
	sharing := map[string]*[2][]*table.Row{}
	for side := range rows {
		for _, row := range rows[side] {
			signature := p.signature(side, row, keyAndDay) +
				value.Style(row.Get(field.ExerciseStyle)) + value.Settlement(row.Get(field.SettlementType))
			if sharing[signature] == nil {
				sharing[signature] = new([2][]*table.Row)
				order = append(order, signature)
			}
			sharing[signature][side] = append(sharing[signature][side], row)
		}
	}
	for _, signature := range order {
		same := sharing[signature]
		if side := slices.IndexFunc(same[:], func(rows []*table.Row) bool { return len(rows) > 1 }); side >= 0 {
			c.found = append(c.found, finding{
				Kind: kindDuplicate, File: p.file, Key: p.describe(side, same[side][0]), LineA: lineNumbers(same[sideA]), LineB: lineNumbers(same[sideB]),
				Note: fmt.Sprintf("%d in A, %d in B", len(same[sideA]), len(same[sideB])),
			})
		}
	}
}

func lineNumbers(rows []*table.Row) string {
	const shown = 10
	var numbers []string
	for _, row := range rows[:min(len(rows), shown)] {
		numbers = append(numbers, strconv.Itoa(row.Line))
	}
	return strings.Join(numbers, " ")
}

// describe spells a row's key, such as "A1 TUI 2021-12-17 C 1.70 v1".
func (p plan) describe(side int, row *table.Row) string {
	var parts []string
	for _, col := range p.key {
		switch cell := col.cell(side, row); {
		case cell == "", col.Field == field.Flex && cell == "N":
		case col.Field == field.Flex:
			parts = append(parts, "flex")
		case col.Field == field.Version || col.Field == field.OldVersion:
			parts = append(parts, "v"+cell)
		default:
			parts = append(parts, cell)
		}
	}
	return strings.Join(parts, " ")
}

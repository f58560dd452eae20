package read

import (
	"fmt"
	"strings"

	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// levelWatch looks for the first hint that a file has levels of detail. It keeps the
// cells that are none, since most repeat.
type levelWatch struct{ plain map[string]bool }

func (w *levelWatch) seenIn(row *table.Row) bool {
	for _, c := range row.Layout.Carried() {
		if c.Sign(table.LevelTopic) == table.Sure || w.isLevel(c.Cell(row)) {
			return true
		}
	}
	return w.isLevel(row.Get(table.Account))
}

func (w *levelWatch) isLevel(cell string) bool {
	const maxKept = 4096
	if len(cell) < 3 || cell[len(cell)-1] <= '9' || w.plain[cell] {
		return false
	}
	if w.plain == nil || len(w.plain) > maxKept {
		w.plain = map[string]bool{}
	}
	w.plain[strings.Clone(cell)] = true
	return value.LevelOf(cell) != 0
}

type positionRow = Row[night.Position]

// holding is what the rows of one position have in common.
type holding struct {
	account string
	product *night.Product
	key     night.Key
}

// groupRows returns the rows of each holding that has several, in input order.
func groupRows(rows []*positionRow, byAccount bool) [][]*positionRow {
	groups := map[holding][]*positionRow{}
	var repeated []holding
	for _, row := range rows {
		h := holding{product: row.Item.Product(), key: row.Item.Contract().Key}
		h.key.Strike = value.Trim(h.key.Strike)
		if byAccount {
			h.account = row.Item.Account
		}
		groups[h] = append(groups[h], row)
		if len(groups[h]) == 2 {
			repeated = append(repeated, h)
		}
	}
	var found [][]*positionRow
	for _, h := range repeated {
		found = append(found, groups[h])
	}
	return found
}

// checkLevels refuses a position that stands in the file both as a total and in parts.
func (p *Pass) checkLevels(file File[night.Position]) {
	for _, group := range groupRows(file.Named, true) {
		for _, c := range file.Layout.Carried() {
			if total := repeatingRow(group, c.Cell, c.Sign(table.LevelTopic)); total != nil {
				p.refuseRepeat(c.Place(total.Row()), total, ", or "+c.IfUnrelated())
				return
			}
		}
	}
	for _, group := range groupRows(file.Named, false) {
		if total := repeatingRow(group, totalAccount, table.Unrelated); total != nil {
			p.refuseRepeat(total.Row().Place(table.Account), total, "")
			return
		}
		for _, c := range file.Layout.Carried() {
			if total := repeatingRow(group, c.Cell, table.Unrelated); total != nil && total.Item.Account == "" {
				p.refuseRepeat(c.Place(total.Row()), total, ", or "+c.IfUnrelated())
				return
			}
		}
	}
}

// totalAccount returns an account that is called a total.
func totalAccount(row *table.Row) string {
	account := row.Get(table.Account)
	if value.LevelOf(account) != value.Total {
		return ""
	}
	return account
}

func (p *Pass) refuseRepeat(place problem.Place, total *positionRow, orElse string) {
	what := fmt.Sprintf("the position in %s %s stands in the file at two levels of detail, and would count twice",
		total.Item.Product().Code, total.Item.Contract().Key)
	p.notes.Refuse(place, what, "export either the totals or their parts"+orElse)
}

// repeatingRow returns a row that a column marks as another level than the rest of its group. A total
// beside a lot needs no more proof. Where only the header or one word speaks of levels, the sums must be equal.
func repeatingRow(group []*positionRow, cellOf func(*table.Row) string, sign table.Sign) *positionRow {
	sums := map[string]int64{}
	var firsts []*positionRow
	var all int64
	var levels [value.Detail + 1]bool
	for _, row := range group {
		cell := cellOf(row.Row())
		if _, seen := sums[cell]; !seen {
			firsts = append(firsts, row)
			levels[value.LevelOf(cell)] = true
		}
		sums[cell] += row.Item.Net()
		all += row.Item.Net()
	}
	if len(firsts) < 2 {
		return nil
	}
	for _, row := range firsts {
		cell := cellOf(row.Row())
		level := value.LevelOf(cell)
		equalsRest := all != 0 && 2*sums[cell] == all
		switch {
		case level == value.Total && levels[value.Detail] && sign == table.Sure:
			return row
		case equalsRest && (level == value.Total || sign == table.Sure):
			return row
		case equalsRest && level == value.Detail && sign == table.Silent && sums[""] == sums[cell]:
			return row
		}
	}
	return nil
}

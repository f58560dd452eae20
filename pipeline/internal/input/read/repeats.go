package read

import (
	"context"
	"fmt"
	"hash/maphash"
	"slices"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/value"
	"rfactor/pipeline/internal/warning"
)

// checkTotalAccounts refuses an account that is called a total, and that holds on a series just what the others do together.
func (p *Pass) checkTotalAccounts(file File[night.Position]) {
	type series struct {
		product *night.Product
		key     night.Key
	}
	seriesOf := func(position *night.Position) series {
		s := series{position.Product(), position.Contract().Key}
		s.key.Strike = value.Trim(s.key.Strike)
		return s
	}
	isTotal := map[string]bool{}
	var totals []*night.Position
	for _, row := range file.Named {
		account := row.Item.Account
		if _, known := isTotal[account]; !known {
			isTotal[account] = value.LevelOf(account) == value.Total
		}
		if isTotal[account] {
			totals = append(totals, &row.Item)
		}
	}
	if len(totals) == 0 {
		return
	}
	ofTotals, ofOthers := map[series]int64{}, map[series]int64{}
	for _, row := range file.Named {
		if isTotal[row.Item.Account] {
			ofTotals[seriesOf(&row.Item)] += row.Item.Net()
		} else {
			ofOthers[seriesOf(&row.Item)] += row.Item.Net()
		}
	}
	for _, total := range totals {
		if s := seriesOf(total); ofTotals[s] != 0 && ofTotals[s] == ofOthers[s] {
			what := fmt.Sprintf("the position in %s %s stands in the file at two levels of detail, and would count twice", s.product.Code, s.key)
			p.notes.Refuse(total.Place(night.AccountFact), what, "export either the totals or their parts, or list the totals under skip in a layout")
			return
		}
	}
}

// warnOfDoubledFile finds an export that was appended to itself. Equal lots are no such thing: they make one row, and not several, stand again.
func (p *Pass) warnOfDoubledFile(ctx context.Context, t *intake.Table, file File[night.Position]) error {
	for copies := 2; copies <= 4; copies++ {
		if file.Rows%copies != 0 || !repeats(file.Named, copies) {
			continue
		}
		line, err := secondCopy(ctx, t, (file.Rows-file.NotOurs)/copies)
		if line > 0 {
			p.notes.Warnings.Add(warning.New(warning.RepeatedRows, t.Grid.Source.Place(line).Problem(
				"from here on the file repeats all its rows, so each position would count more than once", "export it again, or accept the warning if these are lots")))
		}
		if line > 0 || err != nil {
			return err
		}
	}
	return nil
}

// repeats reports whether the named rows are some copies of their first part.
func repeats(rows []*Row[night.Position], copies int) bool {
	if len(rows) == 0 || len(rows)%copies != 0 {
		return false
	}
	part := len(rows) / copies
	return slices.EqualFunc(rows[part:], rows[:len(rows)-part], sameRow)
}

func sameRow(a, b *Row[night.Position]) bool { return a.Compare(b.Held) == 0 }

// secondCopy returns the line at which the first rows start again, if the file is copies of them and they are not all equal. Otherwise it is zero.
func secondCopy(ctx context.Context, t *intake.Table, rows int) (line int, err error) {
	seed := maphash.MakeSeed()
	var parts []uint64
	var firstRow uint64
	seen, varies := 0, false
	err = t.Peek(ctx, func(rec *cells.Record) bool {
		var row uint64
		for _, cell := range rec.Cells {
			row = 31*row + maphash.String(seed, cell)
		}
		if seen == 0 {
			firstRow = row
		}
		if seen == rows {
			line = rec.Line
		}
		if seen%max(rows, 1) == 0 {
			parts = append(parts, 0)
		}
		varies = varies || row != firstRow
		parts[len(parts)-1] = 31*parts[len(parts)-1] + row
		seen++
		return true
	})
	if !varies || len(slices.Compact(parts)) > 1 {
		return 0, err
	}
	return line, err
}

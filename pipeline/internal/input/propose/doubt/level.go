package doubt

import (
	"fmt"
	"slices"
	"strings"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/propose/header"
	"rfactor/pipeline/internal/value"
)

// seriesOf names a row's series, in the same words for each row on it.
func seriesOf(row Row) string {
	parts := []string{row.Get(field.Product), row.Get(field.Expiry), row.Get(field.CallPut), value.Trim(row.Get(field.Strike))}
	if version := row.Get(field.Version); row.IsOption && version != "" {
		parts = append(parts, "version", version)
	}
	if row.IsFlex {
		parts = append(parts, "flex")
	}
	return strings.Join(strings.Fields(strings.Join(parts, " ")), " ")
}

func holdingOf(row Row) string { return row.Get(field.Account) + "\x00" + seriesOf(row) }

// repeated returns the rows of each key that has several, in input order.
func (r *review) repeated(keyOf func(Row) string) (groups [][]Row) {
	byKey := map[string][]Row{}
	var keys []string
	for row := range r.Rows {
		row.Row = row.Hold().Row()
		key := keyOf(row)
		byKey[key] = append(byKey[key], row)
		if len(byKey[key]) == 2 {
			keys = append(keys, key)
		}
	}
	for _, key := range keys {
		groups = append(groups, byKey[key])
	}
	return groups
}

// levels refuses a position that stands in the file both as a total and in parts.
func (r *review) levels() {
	if !r.isFor("positions") {
		return
	}
	columns := r.levelColumns()
	if len(columns) == 0 {
		return
	}
	for _, group := range r.repeated(holdingOf) {
		for _, c := range columns {
			if total, found := repeatingRow(group, c, c.likeness(header.Level)); found {
				r.refuseTotal(cell{column: c, likeness: c.likeness(header.Level), row: total})
				return
			}
		}
	}
	for _, group := range r.repeated(seriesOf) {
		for _, c := range columns {
			if total, found := repeatingRow(group, c, header.Unrelated); found && total.Get(field.Account) == "" {
				r.refuseTotal(cell{column: c, row: total})
				return
			}
		}
	}
}

// levelColumns returns those whose header, or one of whose cells, speaks of a level of detail.
func (r *review) levelColumns() (columns []*column) {
	last := map[*column]string{}
	r.eachCell(header.Level, header.Unrelated, func(c cell) *Doubt {
		isNew := c.text != last[c.column] && !slices.Contains(columns, c.column)
		if isNew && (c.likeness == header.Sure || value.LevelOf(c.text) != 0) {
			columns = append(columns, c.column)
		}
		last[c.column] = c.text
		return nil
	})
	return columns
}

func (r *review) refuseTotal(c cell) {
	what := fmt.Sprintf("the position in %s stands in the file at two levels of detail, and would count twice", seriesOf(c.row))
	r.raise(c.refusal(field.Unknown, what, "export either the totals or their parts, or list the totals under skip in a layout").settledBy("skip"))
}

// repeatingRow returns a row that a column marks as another level than the rest of its group. A total
// beside a lot needs no more proof. Where only the header or one word speaks of levels, the sums must be equal.
func repeatingRow(group []Row, c *column, likeness header.Likeness) (Row, bool) {
	sums := map[string]int64{}
	var firsts []Row
	var all int64
	hasLots := false
	for _, row := range group {
		text := row.Cells[c.at]
		if _, seen := sums[text]; !seen {
			firsts = append(firsts, row)
			hasLots = hasLots || value.LevelOf(text) == value.Detail
		}
		sums[text] += row.Net
		all += row.Net
	}
	if len(firsts) < 2 {
		return Row{}, false
	}
	for _, row := range firsts {
		text := row.Cells[c.at]
		level := value.LevelOf(text)
		equalsRest := all != 0 && 2*sums[text] == all
		isMarked := level == value.Total || likeness == header.Sure
		isLotOfUnmarkedTotal := level == value.Detail && likeness == header.Silent && sums[""] == sums[text]
		switch {
		case level == value.Total && hasLots && likeness == header.Sure:
			return row, true
		case equalsRest && (isMarked || isLotOfUnmarkedTotal):
			return row, true
		}
	}
	return Row{}, false
}

// twoDays warns of a file that holds the book of an earlier day beside tonight's.
func (r *review) twoDays() {
	if !r.isFor("positions") || r.Day == "" {
		return
	}
	for _, c := range r.columns {
		likeness := c.likeness(header.ReportDate)
		mayDateTheBook := likeness >= header.Silent && !header.ResemblesTradeDate(c.Header) && !r.isReportDate(c)
		if samples := r.Proposal.Sample.Cells(c.Header); mayDateTheBook && len(samples) > 0 && value.DaysIn(samples[0]) != nil {
			r.warnOfEarlierBook(c, likeness)
		}
	}
}

// warnOfEarlierBook asks that most of an earlier day's positions stand again under tonight. Lots of
// several days rarely do. Under a header that says nothing, their quantities must be equal too.
func (r *review) warnOfEarlierBook(c *column, likeness header.Likeness) {
	type position struct {
		holding string
		net     int64
	}
	positionOf := func(row Row) position {
		if likeness == header.Silent {
			return position{holdingOf(row), row.Net}
		}
		return position{holding: holdingOf(row)}
	}
	tonight := map[position]bool{}
	var earlier []Row
	days := map[string][]calendar.Day{}
	for row := range r.Rows {
		text := row.Cells[c.at]
		if _, known := days[text]; !known {
			days[text] = value.DaysIn(text)
		}
		switch {
		case slices.Contains(days[text], r.Day):
			tonight[positionOf(row)] = true
		case len(days[text]) > 0:
			row.Row = row.Hold().Row()
			earlier = append(earlier, row)
		}
	}
	twice := slices.DeleteFunc(slices.Clone(earlier), func(row Row) bool { return !tonight[positionOf(row)] })
	if 2*len(twice) > len(earlier) {
		what := fmt.Sprintf("the position in %s stands under this day and again under %s, and would count twice", seriesOf(twice[0]), r.Day)
		r.raise(cell{column: c, row: twice[0]}.warning(field.ReportDate, what, "export one day's positions; if these are lots, list the column under carry in a layout"))
	}
}

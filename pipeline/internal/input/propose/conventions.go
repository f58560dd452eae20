package propose

import (
	"cmp"
	"context"

	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/value"
)

// addConventions takes the decimal mark and the date order from the flags. One flag serves
// all of a run's files, so it gives way in a file that clearly speaks against it.
func (p *proposer) addConventions(ctx context.Context, a Amendments) {
	isHinted := a.DecimalMark != 0 || a.DateOrder != 0
	if !isHinted || p.Grid.IsSettlementFile {
		return
	}
	r, err := table.Open(ctx, p.Grid, p.schema, p.Layout)
	if r == nil {
		p.err = err
		return
	}
	seen, err := r.Evidence()
	p.err = cmp.Or(p.err, err)
	if markStands(a.DecimalMark, seen, r.LonePointIsDecimal()) {
		p.Layout.DecimalMark = a.DecimalMark
	}
	dayFirstStands := a.DateOrder == value.DayFirst && stands(seen.DayFirst, seen.MonthFirst)
	monthFirstStands := a.DateOrder == value.MonthFirst && stands(seen.MonthFirst, seen.DayFirst)
	if dayFirstStands || monthFirstStands {
		p.Layout.DateOrder = a.DateOrder
	}
}

func stands(inFavour, against int) bool { return against < value.ClearMajority*(inFavour+1) }

// markStands asks more of a comma where commas part the cells, since such files nearly always have points.
func markStands(mark value.Mark, seen value.Evidence, lonePointIsDecimal bool) bool {
	switch {
	case mark == value.Point:
		return stands(seen.Points, seen.Commas)
	case lonePointIsDecimal:
		return seen.Points == 0 && (seen.Commas > 0 || seen.OpenPoints == 0)
	}
	return stands(seen.Commas, seen.Points)
}

package control

import (
	"fmt"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
)

// checkTotals holds what goes out against what the reader counted coming in.
func checkTotals(actions []*night.Applied, in night.Surveys) ([]night.Control, error) {
	var record []night.Control
	series, positions := in.Series.Others, in.Positions.Others
	for _, a := range actions {
		for _, o := range a.Outcomes {
			out := goingOut(o)
			if came := in.Held[o.Product]; out != came {
				return nil, ownFault(fmt.Sprintf("the positions of %s were %+v coming in, and are %+v going out", o.Code, came, out))
			}
			series += len(o.Revisions)
			positions += out.Rows
			if out.Rows > 0 {
				detail := fmt.Sprintf("%s with %d long and %d short contracts, in and out", problem.Count(out.Rows, "position"), out.Long, out.Short)
				record = append(record, night.Control{Name: night.TotalsControl, Action: a.ID, Product: o.Code, Result: night.Passed, Detail: detail})
			}
		}
	}
	if series != in.Series.Rows || positions != in.Positions.Rows {
		return nil, ownFault(fmt.Sprintf("%d series and %d positions came in, and %d and %d go out", in.Series.Rows, in.Positions.Rows, series, positions))
	}
	detail := fmt.Sprintf("%s and %s, in and out", problem.Count(series, "series"), problem.Count(positions, "position"))
	return append(record, night.Control{Name: night.TotalsControl, Result: night.Passed, Detail: detail}), nil
}

// goingOut adds up the positions that move and those that stay.
func goingOut(o *night.Outcome) (out night.Holdings) {
	for _, m := range o.Moves {
		out = out.With(m.Position)
	}
	for i, p := range o.Positions {
		if !o.Moved[i] {
			out = out.With(p)
		}
	}
	return out
}

func ownFault(what string) error {
	return fmt.Errorf("the control %s failed: %s; this is a fault of rfactor, and nothing was written", night.TotalsControl, what)
}

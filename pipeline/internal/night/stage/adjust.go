package stage

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/format"
	"rfactor/pipeline/internal/value"
	"rfactor/pipeline/internal/warning"
)

// Adjust has each product treated by its action's method, and moves the
// positions with their series.
func Adjust(ctx context.Context, priced Prices, selections []*night.Selection, rules format.Rules, notes *night.Notes) ([]*night.Outcome, error) {
	return eachProduct(ctx, selections, notes, func(s *night.Selection, notes *night.Notes) *night.Outcome {
		o := &night.Outcome{Selection: s, Treatment: priced[s.Action].Method.Treat(s, notes)}
		if notes.Refused() {
			return nil
		}
		eurex := s.Action.Rules()
		if rules.EstimatesOnAnyDate {
			eurex.SplitMayDiffer = true
		}
		o.Revisions = Revise(s.Series, &o.Treatment, eurex)
		Deliver(o.Revisions, s.Deliveries, notes)
		o.Moves, o.Moved = movePositions(o, notes)
		if !rules.RoundsEachLot {
			o.Shares = night.ShareCash(o.Moves)
		}
		o.ExDayOrder = inExDayOrder(o.Revisions)
		warnOfCollisions(o.ExDayOrder, notes)
		return o
	})
}

func inExDayOrder(revisions []night.Revision) []*night.Revision {
	order := make([]*night.Revision, len(revisions))
	for i := range revisions {
		order[i] = &revisions[i]
	}
	slices.SortStableFunc(order, func(a, b *night.Revision) int { return a.NewKey().Compare(b.NewKey()) })
	return order
}

// warnOfCollisions names the series that share a key on the ex-day, once for
// all expiries.
func warnOfCollisions(rest []*night.Revision, notes *night.Notes) {
	said := map[string]bool{}
	for len(rest) > 0 {
		same := sharingKey(rest)
		rest = rest[len(same):]
		if len(same) == 1 || same[0].Change == nil || same[0].IsClosed() {
			continue
		}
		if what := describeCollision(same); !said[what] {
			said[what] = true
			notes.WarnOf(same[0].Product, warning.StrikeCollision, what, "every row is kept, and none is merged")
		}
	}
}

// sharingKey returns the series at the start that have one key on the ex-day.
func sharingKey(sorted []*night.Revision) []*night.Revision {
	key := sorted[0].NewKey()
	n := 1
	for n < len(sorted) && sorted[n].NewKey().Compare(key) == 0 {
		n++
	}
	return sorted[:n]
}

func describeCollision(series []*night.Revision) string {
	var strikes []string
	for _, s := range series {
		strikes = append(strikes, value.Pad(s.Key.Strike, int(s.Product.Decimals)))
	}
	strikes = slices.Compact(strikes)
	if len(strikes) == 1 {
		return fmt.Sprintf("%d rows are duplicates of the series %s", len(series), series[0].Key)
	}
	key := series[0].NewKey()
	return fmt.Sprintf("the strikes %s collide: all become %s at version %d", problem.Clip(strings.Join(strikes, ", ")), key.Strike, key.Version)
}

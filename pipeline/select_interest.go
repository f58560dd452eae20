package pipeline

import (
	"fmt"

	"rfactor/pipeline/internal/book"
	"rfactor/pipeline/internal/calendar"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/table"
)

// interest is the open interest that one source shows.
type interest struct {
	contracts int64
	last      calendar.Expiry
}

func (i *interest) add(contracts int64, expiry calendar.Expiry) {
	if contracts > 0 {
		i.contracts, i.last = i.contracts+contracts, max(i.last, expiry)
	}
}

// evidence is what the files show of a product's open interest. Expired rows are none.
type evidence struct {
	series, positions interest
	stated, blank     int // series with and without an open_interest
}

// survey matches each position to its series, and adds up what is open.
func (w *work) survey(index book.Index, businessDate calendar.Day) (e evidence) {
	for _, s := range w.Series {
		switch {
		case s.OpenInterest >= 0:
			e.stated++
		case !s.Expired:
			e.blank++
		}
		if !s.Expired {
			e.series.add(s.OpenInterest, s.Key.Expiry)
		}
	}
	var row table.Row
	var stale []*book.Position
	for _, p := range w.Positions {
		p.Into(&row)
		key := book.KeyOf(&row, p.FlexCode)
		if p.Matches = index.Find(key); len(p.Matches) == 0 {
			if p.Expired = key.Expiry.EndsBefore(w.Action.ExDate); p.Long+p.Short > 0 && key.Expiry.EndsBefore(businessDate) {
				stale = append(stale, p)
			}
		} else {
			last := p.Matches[len(p.Matches)-1]
			p.Expired, key.Expiry = last.Expired, last.Key.Expiry
		}
		if p.IsLive() {
			e.positions.add(p.Long+p.Short, key.Expiry)
		}
	}
	if len(stale) > 0 {
		w.warn(fmt.Sprintf("%s on no series and with an expiry before the business date, the first on line %d",
			problem.Count(len(stale), "position"), stale[0].Line()), "such rows are not adjusted, so check their expiries")
	}
	return e
}

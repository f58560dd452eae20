package read

import (
	"fmt"

	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// checkDay reports whether the row states a business date, and refuses a wrong one.
func (p *Pass) checkDay(row *table.Row) bool {
	p.checkCarriedDays(row)
	stated := row.Get(table.BusinessDate)
	if stated == "" || p.Day == "" || row.Faulty(table.BusinessDate) {
		return false
	}
	if stated != string(p.Day) && stated != p.wrongDay {
		p.wrongDay = stated
		p.refuseDay(row.Place(table.BusinessDate))
	}
	return true
}

func (p *Pass) checkTrailer(trailer problem.Place) {
	if trailer.Line == 0 || p.Day == "" {
		return
	}
	stated, _ := value.Day(trailer.Value, 0)
	if stated == p.Day {
		return
	}
	trailer.Column = "business date of the trailer"
	if stated != "" {
		trailer.Value = string(stated)
	}
	p.refuseDay(trailer)
}

func (p *Pass) refuseDay(place problem.Place) {
	remedy := "use the export of " + string(p.Day)
	if place.Value < string(p.Day) {
		remedy += ", or drop the column if an earlier run's output is meant"
	}
	p.notes.Refuse(place, p.notTheDay(), remedy)
}

func (p *Pass) notTheDay() string {
	return fmt.Sprintf("the file's business date is not %s, %s, so it is stale or from a later day", p.DayIs, p.Day)
}

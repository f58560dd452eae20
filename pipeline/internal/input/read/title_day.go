package read

import (
	"fmt"
	"regexp"
	"slices"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/lazy"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
	"rfactor/pipeline/internal/warning"
)

const titleDate = `(\d{1,4}[-./]\d\d?[-./]\d{2,4}|\d{8}|\d\d?\.?[- ]\pL{3,9}[- ]\d{4})`

var (
	anyTitleDay = lazy.Regexp(titleDate)
	// statedDay may be when the file was made, which can be after its business date.
	statedDay   = lazy.Regexp(`(?i)\b(?:as of|as at|stand|per|vom|zum|au|created|generated|exported|erstellt|hdr|header|trl|trailer)(?: on| am)?[ :=,;]+` + titleDate)
	businessDay = lazy.Regexp(`(?i)\b(?:(?:business|report|statement|valuation|position) ?date|cob|stichtag|geschäftstag|date d.arrêté)[ :=,;]+` + titleDate)
)

// warnOfTitleDay suspects an export whose title or footer gives it another day, and nowhere the business date.
func (p *Pass) warnOfTitleDay(r *intake.Table) {
	if p.Day == "" || slices.ContainsFunc([]field.Field{field.BusinessDate, field.AdjustedFor, field.ReportDate}, r.Has) {
		return
	}
	titles := r.Titles()
	if slices.ContainsFunc(titles, func(t problem.Place) bool { return slices.Contains(daysAfter(anyTitleDay(), t.Value), p.Day) }) {
		return
	}
	for _, title := range titles {
		stated := daysAfter(statedDay(), title.Value)
		isOlder := len(stated) > 0 && slices.Min(stated) < p.Day
		if isOlder || len(daysAfter(businessDay(), title.Value)) > 0 {
			what := fmt.Sprintf("the title or footer has a day that is not %s, %s, so the export may be of another day", p.DayIs, p.Day)
			p.notes.Warnings.Add(warning.New(warning.UnreadColumn, title.Problem(what, "use the export of "+string(p.Day))))
			return
		}
	}
}

func daysAfter(label *regexp.Regexp, text string) []calendar.Day {
	var days []calendar.Day
	for _, found := range label.FindAllStringSubmatch(text, -1) {
		days = append(days, value.DaysIn(found[1])...)
	}
	return days
}

package exday

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
	"rfactor/pipeline/internal/warning"
)

// exDayFile is the series file that margin is given. One night's actions can
// have different ex-days, since a home market may be closed on the first.
type exDayFile struct {
	seriesList
	path string
	// days are the business dates that it states, each with a place where it does.
	days map[calendar.Day]problem.Place
}

func (s *sealed) readExDay(ctx context.Context, path string, guide intake.Guide) (*exDayFile, error) {
	file := &exDayFile{path: path, days: map[calendar.Day]problem.Place{}}
	scope := read.Scope{Codes: s.series.codes, Only: isFuture}
	if !slices.ContainsFunc(s.agenda.Actions, func(a *action.Action) bool { return a.ExDate != s.agenda.ExDay }) {
		scope.Day = s.agenda.ExDay
		scope.DayIs = "the ex-day"
	}
	err := s.input(ctx, path, layout.Series, guide, func(r *intake.Table) (err error) {
		file.seriesList, err = readSeries(ctx, s.agenda, scope, r)
		if err != nil || scope.Day != "" {
			return err
		}
		file.gatherDays(r.Trailer)
		return file.checkDays(s.agenda)
	})
	return file, err
}

func (f *exDayFile) gatherDays(trailer problem.Place) {
	if trailer.Line > 0 {
		day, _ := value.Day(trailer.Value, 0)
		f.days[cmp.Or(day, calendar.Day(trailer.Value))] = trailer
	}
	for _, b := range f.books {
		for _, s := range b.Series {
			if stated := s.Place(night.BusinessDateFact); stated.Value != "" {
				f.days[calendar.Day(stated.Value)] = stated
			}
		}
	}
}

func (f *exDayFile) checkDays(agenda *night.Agenda) error {
	var problems problem.List
	for _, day := range slices.Sorted(maps.Keys(f.days)) {
		if !slices.ContainsFunc(agenda.Actions, func(a *action.Action) bool { return a.ExDate == day }) {
			problems.Add(f.days[day].Problem("the file's business date is the ex-day of none of the run's actions", "use the export of an ex-day"))
		}
	}
	return problems.Err()
}

// covers reports whether the file can be of the product's ex-day.
func (f *exDayFile) covers(p *night.Product) bool {
	_, stated := f.days[p.Action.ExDate]
	return stated || len(f.days) == 0
}

// onExDay returns the rows for a series, without those of another day than its ex-day.
func (f *exDayFile) onExDay(ours *night.Series) []*night.Series {
	found := f.find(ours.Contract).Series
	if len(f.days) < 2 {
		return found
	}
	return slices.DeleteFunc(slices.Clone(found), func(s *night.Series) bool {
		return s.Place(night.BusinessDateFact).Value != string(ours.Product.Action.ExDate)
	})
}

func (m *marginSheet) leaveOut(p *night.Product) {
	note := problem.In(m.prices.path).Problem(fmt.Sprintf("no margin for %s: the file is not of its ex-day, %s", p.Code, p.Action.ExDate),
		"run margin with the export of that day")
	if !slices.Contains(m.leftOut, note) {
		m.leftOut = append(m.leftOut, note)
	}
}

func (m *marginSheet) leftOutError() error {
	var problems problem.List
	for _, note := range m.leftOut {
		problems.Add(note)
	}
	return problems.Err()
}

func (m *marginSheet) warnings() []string {
	var list warning.List
	for _, note := range m.leftOut {
		list.Add(warning.New(warning.OtherExDay, note))
	}
	for _, note := range m.nothingDue {
		list.Add(warning.New(warning.NoMargin, note))
	}
	if len(m.prices.days) == 0 && len(m.exDays) > 1 {
		list.Add(warning.New(warning.OtherExDay, problem.In(m.prices.path).Problem(
			"the products have different ex-days, and the file states no date", "check that each price is of its product's ex-day, or add a business_date column")))
	}
	if list.Count == 0 { // A caller may compare them with nil.
		return nil
	}
	return list.Texts()
}

package exday

import (
	"cmp"
	"context"
	"fmt"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
)

// checkNotOutdated refuses exercises of a day by which a later run beside this one has changed their product again.
// Without --prices or --price-date their day is not known.
func (s *settler) checkNotOutdated(ctx context.Context) {
	exercised := map[string]problem.Place{}
	for _, e := range s.exercises {
		exercised[s.exDayCode(e.series.Product)] = e.place
	}
	s.eachStanding(ctx, func(f *folder.Folder) {
		if f.Manifest.BusinessDate <= s.Manifest.BusinessDate || f.Manifest.BusinessDate >= s.prices.day {
			return
		}
		products, _ := folder.Rows[folder.Product](ctx, f, folder.ProductsFile) // A damaged run is for verify to find.
		for _, p := range products {
			place, isExercised := exercised[p.Product]
			isChanged := p.Status == string(night.Adjusted) || p.Status == string(night.ClosedOut)
			if exDay := exDayOf(f, p.Action); isExercised && isChanged && exDay <= s.prices.day {
				what := fmt.Sprintf("the exercise is of %s, and the run %s changed %s again with the ex-day %s", s.prices.day, f.Path, p.Product, exDay)
				s.notes.Refuse(problem.Place{File: place.File, Line: place.Line}, what, "exercise it from that run")
			}
		}
	})
}

func (s *settler) exDayCode(p *night.Product) string {
	return cmp.Or(s.fates[p.Code].NewCode, p.Code)
}

func exDayOf(f *folder.Folder, actionID string) (day calendar.Day) {
	for _, a := range f.Manifest.Actions {
		if a.ID == actionID {
			day = a.ExDate
		}
	}
	return day
}

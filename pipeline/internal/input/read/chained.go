package read

import (
	"context"
	"slices"
	"strings"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
)

// earlierExDays returns the ex-days of the runs that a series file has been through.
// They matter only to a position file with carried columns.
func earlierExDays(ctx context.Context, series *intake.Table, positions []*PositionFile) ([]calendar.Day, error) {
	isCarried := func(c table.Column) bool { return c.Field == field.Unknown }
	carries := func(f *PositionFile) bool { return f.Table != nil && slices.ContainsFunc(f.Table.Columns, isCarried) }
	if series == nil || !series.Has(field.AdjustedFor) || !slices.ContainsFunc(positions, carries) {
		return nil, nil
	}
	var days []calendar.Day
	var faults problem.List // The pass for values meets them itself.
	err := series.Each(ctx, &faults, func(row *table.Row) error {
		day := row.Get(field.AdjustedFor)
		if day != "" && !row.Faulty(field.AdjustedFor) && !slices.Contains(days, calendar.Day(day)) {
			days = append(days, calendar.Day(strings.Clone(day)))
		}
		return nil
	})
	return days, faults.Collect(err)
}

// isOfEarlierRun reports whether a day is the eve of such an ex-day, which that run's output still carries.
func (s Scope) isOfEarlierRun(day calendar.Day) bool {
	const longestBreak = 5 // days, over Easter
	return slices.ContainsFunc(s.earlierExDays, func(exDay calendar.Day) bool {
		return day < exDay && !day.Time().AddDate(0, 0, longestBreak).Before(exDay.Time())
	})
}

package archive

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"slices"
	"time"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
)

// nearDays is how far status looks, each way, for a night that carried out an action under another date.
const nearDays = 90

// runIndex holds the runs on and near the actions' days. It reads no folder twice, however many actions ask.
type runIndex struct {
	pattern *folder.Pattern
	chains  *folder.Chains
	byPath  map[string]*sealedRun
	// byDay has the runs that the pattern means, and their corrections. byAction has the same by the ids that they carried out.
	byDay    map[calendar.Day][]*sealedRun
	byAction map[string][]*sealedRun
	// shelves are by the pattern with a day put in. Where it holds no date, there is one.
	shelves map[string]*shelf
}

// shelf is the run folders that a path or pattern means.
type shelf struct {
	runs map[calendar.Day][]*sealedRun
	// damaged is the first folder that does not say which night it is.
	damaged string
}

func readRunIndex(ctx context.Context, archive string, actions []*action.Action) (*runIndex, error) {
	x := &runIndex{
		pattern: folder.NewPattern(archive), chains: folder.NewChains(), byPath: map[string]*sealedRun{},
		byDay: map[calendar.Day][]*sealedRun{}, byAction: map[string][]*sealedRun{}, shelves: map[string]*shelf{},
	}
	var matched []*sealedRun
	for _, day := range daysNear(actions) {
		s, err := x.shelfOf(ctx, day)
		if err != nil {
			return nil, err
		}
		matched = append(matched, s.runs[day]...)
	}
	x.openBeside(ctx, matched)
	for _, run := range matched {
		x.enter(run)
		for _, later := range x.chains.Later(run.Link) {
			x.enter(x.byPath[filepath.Clean(later.Path)])
		}
	}
	return x, context.Cause(ctx)
}

// daysNear returns each day within nearDays of an action's night, in order.
func daysNear(actions []*action.Action) (days []calendar.Day) {
	var nights []calendar.Day
	for _, a := range actions {
		nights = append(nights, a.LastCumDate)
	}
	slices.Sort(nights)
	var next time.Time
	for _, night := range nights {
		if first := night.Time().AddDate(0, 0, -nearDays); first.After(next) {
			next = first
		}
		for last := night.Time().AddDate(0, 0, nearDays); !next.After(last); next = next.AddDate(0, 0, 1) {
			days = append(days, calendar.Day(next.Format(time.DateOnly)))
		}
	}
	return days
}

func isNear(a, b calendar.Day) bool { return a.Time().Sub(b.Time()).Abs() <= nearDays*24*time.Hour }

func (x *runIndex) shelfOf(ctx context.Context, day calendar.Day) (*shelf, error) {
	expanded := x.pattern.Expand(day)
	if s, known := x.shelves[expanded]; known {
		return s, nil
	}
	s := &shelf{runs: map[calendar.Day][]*sealedRun{}}
	x.shelves[expanded] = s
	paths, err := x.pattern.RunsOn(ctx, day)
	if err != nil {
		return nil, err
	}
	for _, path := range paths {
		switch run, err := x.open(ctx, path); {
		case errors.Is(err, problem.ErrInput):
			s.damaged = cmp.Or(s.damaged, path)
		case err != nil:
			return nil, err
		default:
			s.runs[run.day] = append(s.runs[run.day], run)
		}
	}
	return s, nil
}

// open reads a folder's run.json, and joins it to the chains.
func (x *runIndex) open(ctx context.Context, path string) (*sealedRun, error) {
	if run, known := x.byPath[filepath.Clean(path)]; known {
		return run, nil
	}
	f, err := folder.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	run := &sealedRun{Link: f.Link(ctx), day: f.Manifest.BusinessDate}
	for _, a := range f.Manifest.Actions {
		run.ids = append(run.ids, a.ID)
	}
	x.byPath[filepath.Clean(path)] = run
	x.chains.Add(run.Link)
	return run, nil
}

// openBeside finds the corrections that lie beside the runs, and outside the pattern.
func (x *runIndex) openBeside(ctx context.Context, runs []*sealedRun) {
	listed := map[string]bool{}
	for _, run := range runs {
		above := filepath.Join(run.Path, "..")
		if listed[above] {
			continue
		}
		listed[above] = true
		for _, path := range folder.PathsBeside(run.Path) {
			_, _ = x.open(ctx, path) // What does not open has no link to follow.
		}
	}
}

func (x *runIndex) enter(run *sealedRun) {
	if slices.Contains(x.byDay[run.day], run) {
		return
	}
	x.byDay[run.day] = append(x.byDay[run.day], run)
	for _, id := range run.ids {
		x.byAction[id] = append(x.byAction[id], run)
	}
}

// damagedOn returns a folder that may be a day's, and does not say which night it is.
func (x *runIndex) damagedOn(day calendar.Day) string {
	if s := x.shelves[x.pattern.Expand(day)]; s != nil {
		return s.damaged
	}
	return ""
}

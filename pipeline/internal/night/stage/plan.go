package stage

import (
	"context"
	"fmt"
	"slices"
	"time"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// Plan is the business date and the actions that are due on it.
type Plan struct {
	Date calendar.Day
	Due  []*action.Action
	// List is the product list that the actions were read by, or nil.
	List *action.List
	// Known counts the actions that were read, due or not.
	Known int
	// BrokenElsewhere are the broken actions and drafts of other nights.
	BrokenElsewhere []action.Broken
	// Unread are the actions for this night or a later one that lie where they are not read.
	Unread []action.Unread
	// Baskets are the earlier ones that a due action touches.
	Baskets []night.EarlierBasket
	// Withheld are the night's actions that are not carried out.
	Withheld []night.Withheld
	// IsCorrection says that the night is sealed even if no action is left.
	IsCorrection bool

	// broken are the due actions with faults, and notDue the sound ones of other nights.
	broken []action.Broken
	notDue []*action.Action
}

// Agenda lays out the due actions.
func (p Plan) Agenda() (*night.Agenda, error) {
	agenda, err := night.NewAgenda(p.Date, p.Due)
	agenda.Baskets = p.Baskets
	agenda.List = p.List
	agenda.Withheld = p.Withheld
	for _, w := range p.Withheld {
		agenda.WithheldCodes = append(agenda.WithheldCodes, w.Codes()...)
	}
	return agenda, err
}

// MakePlan reads every action file at paths, since a broken one may be
// tonight's. Without a date all are due, and must share their last cum day. With
// bad input it still returns as much of the plan as it can.
func MakePlan(ctx context.Context, paths []string, date string, now time.Time, list *action.List) (Plan, error) {
	if len(paths) == 0 {
		return Plan{}, problem.In("--action").Problem("no action is given", "give an action file, or a folder of them")
	}
	plan := Plan{List: list}
	if date != "" {
		day, err := value.BusinessDate(date, now)
		if err != nil {
			return plan, err
		}
		plan.Date = day
	}
	paths = slices.Clone(paths)
	for i, path := range paths {
		var err error
		paths[i], err = expand("--action", path, plan.Date)
		if err != nil {
			return plan, err
		}
	}
	var problems problem.List
	actions, broken, err := action.Load(ctx, paths, list)
	if failure := problems.Collect(err); failure != nil {
		return plan, failure
	}
	plan.Known = len(actions) + len(broken)
	if plan.Known == 0 && date == "" && problems.Count() == 0 {
		problems.Add(problem.In("--action").With(paths[0]).Problem("no .yaml, .yml or .json file is there", "check the path"))
	}
	for _, b := range broken {
		isPast := date != "" && b.LastCumDate < plan.Date
		if isPast && list != nil && b.LacksOnlyList() { // Its share or its products may have left the list since.
			actions = append(actions, b.Action)
			continue
		}
		if date != "" && b.LastCumDate != plan.Date {
			plan.BrokenElsewhere = append(plan.BrokenElsewhere, b)
			continue
		}
		problems.Merge(b.Faults)
		plan.broken = append(plan.broken, b)
		actions = append(actions, b.Action)
	}
	for _, a := range actions {
		plan.consider(a, date == "", &problems)
	}
	plan.lookAround(ctx, paths, actions)
	return plan, problems.Err()
}

// lookAround takes in what the other files beside the due actions say. Finished actions may well lie in a subfolder.
func (p *Plan) lookAround(ctx context.Context, paths []string, read []*action.Action) {
	filed := slices.Clone(read)
	for _, b := range p.BrokenElsewhere {
		read = append(read, b.Action)
	}
	for _, u := range action.FindUnread(ctx, paths, read, p.List) {
		if u.IsSound {
			filed = append(filed, u.Action)
		}
		if u.LastCumDate >= p.Date {
			p.Unread = append(p.Unread, u)
		}
	}
	p.Baskets = night.EarlierBaskets(filed, p.Due, p.Date)
}

// expand puts the business date into the path that a flag gives. That date is empty where only the actions will tell it.
func expand(flag, path string, date calendar.Day) (string, error) {
	if date == "" && date.Expand(path) != path {
		return "", problem.In(flag).With(path).Problem("the path holds the date, which only the actions could tell", "pass --date")
	}
	return date.Expand(path), nil
}

func (p *Plan) consider(a *action.Action, mustBeDue bool, problems *problem.List) {
	if p.Date == "" {
		p.Date = a.LastCumDate
	}
	switch {
	case a.LastCumDate == "":
	case a.LastCumDate == p.Date:
		p.Due = append(p.Due, a)
	case mustBeDue:
		what := fmt.Sprintf("its last cum day is %s, and that of %s is %s", a.LastCumDate, p.Due[0].ID, p.Date)
		problems.Add(a.Place("ex_date").With(string(a.ExDate)).Problem(what, "pass --date to apply one day's actions"))
	default:
		p.notDue = append(p.notDue, a)
	}
}

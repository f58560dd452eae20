package stage

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
)

// Amendment says how a correction changes the actions of a sealed night.
type Amendment struct {
	// Given is the plan of the correction's own --action, for the same date. It may be empty.
	Given Plan
	// Paths are those of --action. A file among them is meant for this night, while a folder holds those of many.
	Paths  []string
	Cancel []string
}

// Amend returns the plan of a correction, from that of the night which it corrects.
func (p Plan) Amend(a Amendment) (Plan, error) {
	var problems problem.List
	sealed := p
	p.IsCorrection = true
	p.BrokenElsewhere, p.Unread = a.Given.BrokenElsewhere, a.Given.Unread
	for _, b := range a.Given.Baskets {
		if !slices.ContainsFunc(p.Baskets, func(known night.EarlierBasket) bool { return known.ISIN == b.ISIN }) {
			p.Baskets = append(slices.Clip(p.Baskets), b)
		}
	}
	for _, given := range a.Given.Due {
		if !a.staysCancelled(given, sealed) {
			p = p.replacing(given)
		}
	}
	for _, id := range a.Cancel {
		var err error
		p, err = p.cancelling(id)
		_ = problems.Collect(err) // It can only be bad input.
	}
	for _, other := range a.Given.notDue {
		_ = problems.Collect(a.checkOtherNight(other, p)) // It can only be bad input.
	}
	slices.SortStableFunc(p.Due, func(a, b *action.Action) int { return cmp.Compare(a.ID, b.ID) })
	return p, problems.Err()
}

// staysCancelled reports whether an action was cancelled before, and has only stayed in the folder of actions since.
func (a Amendment) staysCancelled(given *action.Action, sealed Plan) bool {
	isCancelled := func(w night.Withheld) bool { return w.IsCancelled && w.ID == given.ID }
	return slices.ContainsFunc(sealed.Withheld, isCancelled) && !slices.Contains(a.Paths, given.File.Path)
}

// replacing puts an action in the place of each that has its id or one of its products.
func (p Plan) replacing(given *action.Action) Plan {
	isReplaced := func(old *action.Action) bool {
		return old.ID == given.ID || given.SharesProductWith(old)
	}
	isSealed := func(a *action.Action) bool { return a.File.Archived != "" }
	p.Due = slices.DeleteFunc(slices.Clone(p.Due), func(old *action.Action) bool { return isSealed(old) && isReplaced(old) })
	p.Due = append(p.Due, given)
	p.Withheld = slices.DeleteFunc(slices.Clone(p.Withheld), func(w night.Withheld) bool { return isReplaced(w.Action) })
	return p
}

func (p Plan) cancelling(id string) (Plan, error) {
	var ids []string
	for _, a := range p.Due {
		if a.ID == id {
			return p.Without(night.Withheld{Action: a, IsCancelled: true}), nil
		}
		ids = append(ids, a.ID)
	}
	p.Withheld = slices.Clone(p.Withheld)
	for i, w := range p.Withheld {
		if w.ID == id {
			p.Withheld[i] = night.Withheld{Action: w.Action, IsCancelled: true}
			return p, nil
		}
		ids = append(ids, w.ID)
	}
	return p, problem.In("--cancel").With(id).Problem("the night has no action with this id", "give one of "+strings.Join(ids, ", "))
}

// checkOtherNight refuses an action of another night that seems meant for this one, as a postponed action's file does.
func (a Amendment) checkOtherNight(other *action.Action, p Plan) error {
	hasItsID := func(due *action.Action) bool { return due.ID == other.ID }
	isCancelled := slices.ContainsFunc(p.Withheld, func(w night.Withheld) bool { return w.IsCancelled && w.ID == other.ID })
	isMeant := slices.ContainsFunc(p.Due, hasItsID) || slices.Contains(a.Paths, other.File.Path)
	if isCancelled || !isMeant {
		return nil
	}
	what := fmt.Sprintf("its last cum day is %s, and that of the night to correct is %s", other.LastCumDate, p.Date)
	return other.Place("ex_date").With(string(other.ExDate)).Problem(what, "if the action was postponed, withdraw it with --cancel "+other.ID+", and run it on its new night")
}

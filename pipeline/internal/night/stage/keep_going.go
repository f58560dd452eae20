package stage

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"

	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/warning"
)

// Trial works out a night with some of its actions, to find those that stop it.
type Trial struct {
	Inputs read.Inputs
	// Accepted are the codes of --accept, and IsStrict says that any other warning stops an action.
	Accepted []warning.Code
	IsStrict bool
	// MayFail reports whether an action may be set aside.
	MayFail func(*action.Action) bool
}

// KeepGoing returns the plan with each action set aside that is refused, or that has an open warning on a
// strict night. Where a fault is no one action's, it returns the plan as it was, to be refused as a whole.
func (t Trial) KeepGoing(ctx context.Context, whole Plan) (Plan, error) {
	if len(whole.Due) == 1 && !whole.IsCorrection { // Its only action cannot be set aside, so a trial would tell nothing.
		return whole, nil
	}
	plan := whole
	for len(plan.Due) > 0 {
		notes, err := t.run(ctx, plan, plan.Due)
		if err != nil {
			return whole, err
		}
		bad := t.warnedOf(plan.Due, notes)
		if notes.Refused() {
			bad, err = t.refused(ctx, plan)
		}
		bad = slices.DeleteFunc(bad, func(w night.Withheld) bool { return !t.MayFail(w.Action) })
		if err != nil || len(bad) == 0 {
			return plan, err
		}
		plan = plan.Without(bad...)
	}
	if whole.IsCorrection {
		return plan, nil
	}
	return whole, nil
}

// run leaves the rows of the plan's other actions alone, as a night without them would. Its error is a failure of the system.
func (t Trial) run(ctx context.Context, plan Plan, actions []*action.Action) (*night.Notes, error) {
	for _, a := range plan.Due {
		if !slices.Contains(actions, a) {
			plan = plan.Without(night.Withheld{Action: a})
		}
	}
	notes := &night.Notes{}
	agenda, err := plan.Agenda()
	if err == nil {
		notes.Warnings.Acceptance = agenda.Acceptance(t.Accepted)
		_, err = Compute(ctx, Log{}, agenda, t.Inputs, notes)
	}
	if notes.Refused() {
		return notes, context.Cause(ctx)
	}
	return notes, notes.Problems.Collect(err)
}

func (t Trial) warnedOf(actions []*action.Action, notes *night.Notes) (bad []night.Withheld) {
	if !t.IsStrict {
		return nil
	}
	for _, a := range actions {
		var why []string
		for _, w := range notes.Warnings.Kept {
			if w.Action == a.ID && !w.Accepted {
				why = append(why, w.String())
			}
		}
		if why != nil {
			bad = append(bad, night.Withheld{Action: a, Why: why})
		}
	}
	return bad
}

// refused returns the actions that are refused by themselves, and none if the exports are refused even without an action.
func (t Trial) refused(ctx context.Context, plan Plan) ([]night.Withheld, error) {
	notes, err := t.run(ctx, plan, nil)
	if err != nil || notes.Refused() {
		return nil, err
	}
	return t.refusedAmong(ctx, plan, plan.Due)
}

// refusedAmong halves the actions until each fault has one, so that one bad action among many costs few passes.
func (t Trial) refusedAmong(ctx context.Context, plan Plan, actions []*action.Action) ([]night.Withheld, error) {
	notes, err := t.run(ctx, plan, actions)
	switch {
	case err != nil || !notes.Refused():
		return nil, err
	case len(actions) == 1:
		return []night.Withheld{{Action: actions[0], Why: archivedLines(&notes.Problems)}}, nil
	}
	first, err := t.refusedAmong(ctx, plan, actions[:len(actions)/2])
	if err != nil {
		return nil, err
	}
	second, err := t.refusedAmong(ctx, plan, actions[len(actions)/2:])
	return append(first, second...), err
}

// archivedLines words faults for the run folder, which holds no local path.
func archivedLines(faults *problem.List) (lines []string) {
	for _, p := range faults.Shown() {
		p.File.Path = cmp.Or(p.File.Archived, filepath.Base(p.File.Path))
		if p.File.Path == "." {
			p.File.Path = ""
		}
		lines = append(lines, p.Error())
	}
	return lines
}

// WithoutBroken sets aside the due actions whose files have faults, if the plan's refusal has no other cause and some action is left.
func (p Plan) WithoutBroken(refusal error) (Plan, error) {
	var all problem.List
	if all.Collect(refusal) != nil {
		return p, refusal
	}
	rest, explained := p, 0
	for _, b := range p.broken {
		rest = rest.Without(night.Withheld{Action: b.Action, Why: archivedLines(b.Faults)})
		explained += b.Faults.Count()
	}
	if explained < all.Count() || len(rest.Due) == 0 {
		return p, refusal
	}
	return rest, nil
}

// Without returns the plan with some actions withheld.
func (p Plan) Without(withheld ...night.Withheld) Plan {
	isWithheld := func(a *action.Action) bool {
		return slices.ContainsFunc(withheld, func(w night.Withheld) bool { return w.Action == a })
	}
	p.Due = slices.DeleteFunc(slices.Clone(p.Due), isWithheld)
	p.Withheld = slices.Concat(p.Withheld, withheld)
	slices.SortStableFunc(p.Withheld, func(a, b night.Withheld) int { return cmp.Compare(a.ID, b.ID) })
	return p
}

package pipeline

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"go.uber.org/zap"

	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/night/stage"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
)

// mayFail reports whether an action may be set aside, so that the night goes on without it.
// One whose entries were posted may not, since the correction would then undo them.
func (j job) mayFail(a *action.Action) bool {
	if j.correction == nil {
		return j.KeepGoing
	}
	sealed := j.correction.actions
	wasPosted := slices.ContainsFunc(sealed.CarriedOut, a.SharesProductWith)
	isRetried := slices.ContainsFunc(sealed.Retried, func(retried *action.Action) bool { return retried.File == a.File })
	return !wasPosted && (j.KeepGoing || isRetried)
}

// withoutUnvalued sets aside a close-out that lacks its fair values, unless nothing else would be left to do.
func (j job) withoutUnvalued(whole stage.Plan) stage.Plan {
	plan := whole
	for _, a := range whole.Due {
		if fault := j.checkFairValues(a); fault != nil && j.mayFail(a) {
			plan = plan.Without(night.Withheld{Action: a, Why: []string{fault.Error()}})
		}
	}
	if len(plan.Due) == 0 && !plan.IsCorrection {
		return whole
	}
	return plan
}

// agendaOf returns the actions that the night carries out, and readies the notes for them.
func (j job) agendaOf(ctx context.Context, plan stage.Plan, in read.Inputs, notes *night.Notes) (agenda *night.Agenda, err error) {
	if !notes.Refused() {
		plan, err = plan.Narrow(ctx, in, j.mayFail)
		if err != nil {
			return nil, err
		}
	}
	if slices.ContainsFunc(plan.Due, j.mayFail) && !notes.Refused() {
		plan, err = stage.Trial{Inputs: in, Accepted: j.accepted, IsStrict: j.Strict, MayFail: j.mayFail}.KeepGoing(ctx, plan)
		if err != nil {
			return nil, err
		}
	}
	for _, w := range plan.Withheld {
		if !w.IsCancelled {
			j.log().Zap().Error("action set aside", zap.String("action", w.ID), zap.String("error", strings.Join(w.Why, "\n")))
		}
	}
	agenda, err = plan.Agenda()
	notes.Warnings.Acceptance = agenda.Acceptance(j.accepted)
	return agenda, err
}

// withheldSummary returns the summary's lines on what a night corrects, and on what it leaves undone.
func withheldSummary(m folder.Manifest) string {
	var lines strings.Builder
	if m.Corrects != "" {
		fmt.Fprintf(&lines, "This night corrects an earlier folder. Its figures are the whole night's, so post only %s, and not %s.\n", folder.CorrectionsFile, folder.BookingsFile)
	}
	for _, w := range m.Cancelled {
		fmt.Fprintf(&lines, "Cancelled: %s.\n", problem.Printable(w.ID))
	}
	for _, w := range m.SetAside {
		fmt.Fprintf(&lines, "Set aside, and NOT carried out: %s. Once it is mended, add it with --corrects.\n", problem.Printable(w.ID))
		for _, why := range w.Why {
			fmt.Fprintf(&lines, "  %s\n", problem.Printable(why))
		}
	}
	return lines.String()
}

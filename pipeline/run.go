package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"go.uber.org/zap"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/night/stage"
	"rfactor/pipeline/internal/output"
	"rfactor/pipeline/internal/output/report"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/sealed/replay"
	"rfactor/pipeline/internal/value"
	"rfactor/pipeline/internal/warning"
)

// Run applies the due actions. The run folder appears whole or not at all, and
// one that exists is never changed: with the same inputs the night is already
// done, and with others it is refused.
func Run(ctx context.Context, o Options) (Result, error) {
	result, err := run(ctx, o)
	return result, forCaller(err)
}

// job is a run's options, with what has been read of them.
type job struct {
	Options
	accepted []warning.Code
	guide    intake.Guide
	// correction is nil unless the run corrects a folder.
	correction *correction
}

func run(ctx context.Context, o Options) (Result, error) {
	_, err := o.acceptedCodes()
	if err := cmp.Or(err, o.checkPaths()); err != nil {
		return Result{}, err
	}
	if o.Corrects != "" {
		return correct(ctx, o)
	}
	if len(o.Cancel) > 0 {
		return Result{}, problem.In("--cancel").Problem("it withdraws an action from a sealed night", "name that night's folder with --corrects")
	}
	done := o.log().Start("plan")
	plan, err := o.plan(ctx)
	if err != nil && o.KeepGoing {
		plan, err = plan.WithoutBroken(err)
	}
	if errors.Is(err, ErrInput) {
		return Result{}, withExportFaults(ctx, o, plan, err)
	}
	if err != nil {
		return Result{}, err
	}
	done(zap.String("business_date", string(plan.Date)), zap.Int("due", len(plan.Due)))
	return job{Options: o}.runPlan(ctx, plan)
}

// plan reads the actions by the product list. As with an export, a night with nothing due can do without the list.
func (o Options) plan(ctx context.Context) (stage.Plan, error) {
	now := time.Now()
	var day calendar.Day
	if o.Date != "" {
		day, _ = value.BusinessDate(o.Date, now) // MakePlan names its fault.
	}
	list, listFault := stage.LoadList(ctx, o.Products, day)
	plan, err := stage.MakePlan(ctx, o.Actions, o.Date, now, list)
	if listFault == nil {
		return plan, err
	}
	if len(plan.Due) > 0 {
		return stage.Plan{}, listFault
	}
	plan.BrokenElsewhere = slices.DeleteFunc(plan.BrokenElsewhere, action.Broken.LacksOnlyList)
	return plan, err
}

// runPlan also tells of the actions that the plan passes over, whatever becomes of the night.
func (j job) runPlan(ctx context.Context, plan stage.Plan) (Result, error) {
	plan.LogPassedOver(j.log())
	result, err := j.run(ctx, plan)
	if err == nil {
		result.Summary += plan.PassedOverSummary()
	}
	return result, err
}

func (j job) run(ctx context.Context, plan stage.Plan) (result Result, err error) {
	if len(plan.Due) == 0 && !plan.IsCorrection {
		return nothingDue(plan), nil
	}
	plan = j.withoutUnvalued(plan)
	j.accepted, err = j.acceptedCodes()
	if err != nil {
		return Result{}, err
	}
	j.guide, err = j.readGuide(ctx, plan.Date)
	var problems problem.List
	if err := cmp.Or(problems.Collect(j.check(plan.Due), err), problems.Err()); err != nil {
		return Result{}, err
	}
	agenda, err := plan.Agenda()
	if err != nil {
		return Result{}, err
	}
	draft, err := j.openDraft(plan.Date)
	if errors.Is(err, folder.ErrTaken) {
		return j.rerun(ctx, agenda)
	}
	if err != nil {
		return Result{}, err
	}
	defer draft.Close()
	return j.carryOut(ctx, plan, draft)
}

// carryOut takes the night from the exports to the sealed folder.
func (j job) carryOut(ctx context.Context, plan stage.Plan, draft *folder.Draft) (Result, error) {
	o, log := j.Options, j.log()
	notes := log.Notes(warning.Acceptance{})

	if err := stage.Wait(ctx, log, o.exports(plan.Date), o.patience()); err != nil {
		return Result{}, err
	}

	done := log.Start("snapshot")
	copies, err := stage.Snapshot(ctx, draft, o.exports(plan.Date), notes)
	if err == nil && j.correction != nil {
		err = copies.AddPosted(draft, j.correction.posted)
	}
	if err == nil && o.OwnLayout {
		err = output.CheckOwnLayout(copies.Exports)
	}
	if err != nil {
		return Result{}, err
	}
	done(zap.Int("files", len(copies.Inputs)), zap.Int64("bytes", copies.Bytes))

	in := copies.Exports
	in.Guide = j.guide
	in.Writes = read.Writes{Bookings: o.Bookings, OwnLayout: o.OwnLayout}
	agenda, err := j.agendaOf(ctx, plan, in, notes)
	if err == nil {
		err = copies.AddActions(draft, agenda)
	}
	if err != nil {
		return Result{}, err
	}
	j.correction.warn(copies.Inputs, notes)
	in.Spool = draft.Spool
	computed, err := stage.Compute(ctx, log, agenda, in, notes)
	if err == nil && o.Strict {
		err = stage.Strict(&notes.Warnings)
	}
	if err != nil {
		return Result{}, err
	}
	given := j.manifest(copies.Inputs, agenda)
	given.Layouts, err = stage.SealLayouts(draft, computed.Exports.Tables)
	if err != nil {
		return Result{}, err
	}
	results, err := output.NewResults(ctx, computed.Night, computed.Exports, given, notes)
	if err != nil {
		return Result{}, err
	}

	var out string
	last := "Dry run: nothing was written."
	if o.DryRun {
		err = results.WriteOwnLayout(ctx, draft) // Only writing shows whether a cell can be spelled.
	} else {
		out = agenda.Date.Expand(o.Out)
		last = "Written to " + problem.Printable(out)
		err = j.publish(ctx, results, draft)
	}
	if err != nil {
		return Result{}, err
	}
	summary := report.Summary(results.Night, &notes.Warnings, last)
	summary += results.OwnLayoutLimits() + j.correction.summary(results.Corrections) + withheldSummary(results.Manifest)
	return Result{Folder: out, Summary: summary, Details: detailsOf(results.Manifest, output.Products(results.Night), notes.Warnings.Kept)}, nil
}

// publish writes the results, and seals the folder.
func (j job) publish(ctx context.Context, results output.Results, draft *folder.Draft) error {
	m := results.Manifest
	done := j.log().Start("write")
	if err := results.WriteOwnLayout(ctx, draft); err != nil {
		return err
	}
	if err := results.Write(ctx, draft); err != nil {
		return err
	}
	done(zap.Int("files", len(m.Written())+len(m.OwnLayoutFiles())))

	done = j.log().Start("seal")
	if err := j.correction.checkIsStillOnlyOne(ctx); err != nil {
		return err
	}
	if err := draft.Publish(ctx); err != nil {
		return err
	}
	done(zap.Int("files", len(m.Files())))
	return nil
}

func nothingDue(plan stage.Plan) Result {
	summary := fmt.Sprintf("Business date %s: nothing due among %s, and nothing written.\n", plan.Date, problem.Count(plan.Known, "action"))
	return Result{Summary: summary, Details: &Details{}}
}

func (j job) rerun(ctx context.Context, agenda *night.Agenda) (Result, error) {
	o := j.Options
	out := agenda.Date.Expand(o.Out)
	done, err := replay.AlreadyDone(ctx, out, agenda, o.exports(agenda.Date), j.guide.Layouts, j.manifest(nil, agenda))
	if err == nil && o.Strict {
		err = stage.Strict(done.OpenWarnings(j.accepted))
	}
	if err != nil {
		return Result{}, err
	}
	o.log().Zap().Info("already done", zap.String("folder", out))
	summary := fmt.Sprintf("Business date %s: already done. %s was made from these same inputs, with %s.\n",
		agenda.Date, problem.Printable(out), problem.Count(done.Manifest.Counts.Warnings, "warning"))
	return Result{Folder: out, Summary: summary + withheldSummary(done.Manifest), Details: detailsOf(done.Manifest, done.Products, done.Warnings())}, nil
}

// withExportFaults adds the exports' faults to those of the action files, so
// that one refusal names them all.
func withExportFaults(ctx context.Context, o Options, plan stage.Plan, actionFaults error) error {
	agenda, err := plan.Agenda()
	if err != nil || len(plan.Due) == 0 || o.lacksSeriesSource() {
		return actionFaults
	}
	var notes night.Notes
	_ = notes.Problems.Collect(actionFaults) // They are bad input.
	guide, err := o.readGuide(ctx, plan.Date)
	if err != nil {
		_ = notes.Problems.Collect(err) // A failure of the system can wait until the actions are sound.
		return notes.Problems.Err()
	}
	in := read.Inputs{Sources: map[folder.Role]*source.Source{}, Guide: guide}
	for _, e := range o.exports(plan.Date) {
		src, err := source.Open(ctx, e.Path)
		_ = notes.Problems.Collect(err) // A failure of the system can wait until the actions are sound.
		in.Add(e.Role, e.Book, src)
		defer src.Close()
	}
	if _, err := read.All(ctx, agenda, in, &notes); err != nil {
		return actionFaults
	}
	return notes.Problems.Err()
}

package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"go.uber.org/zap"

	"rfactor/pipeline/internal/book"
	"rfactor/pipeline/internal/folder"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/report"
	"rfactor/pipeline/internal/source"
	"rfactor/pipeline/internal/table"
)

// Result is a night that ended well.
type Result struct {
	// Folder is the run folder. It is empty after a dry run, or if nothing was due.
	Folder string
	// Summary says what happened, for people.
	Summary string
}

// Run applies the due actions. The run folder appears whole or not at all, and
// one that exists is never changed: with the same inputs the night is already
// done, and with others it is refused.
func Run(ctx context.Context, o Options) (Result, error) {
	r := newRun(o)
	defer r.close()
	var tonight plan
	err := r.stage(ctx, "plan", func(ctx context.Context) (counts []zap.Field, err error) {
		tonight, err = makePlan(ctx, o)
		return []zap.Field{zap.String("business_date", string(tonight.date)), zap.Int("due", len(tonight.due))}, err
	})
	switch {
	case errors.Is(err, ErrInput):
		return Result{}, withExportFaults(ctx, o, tonight, err)
	case err != nil:
		return Result{}, err
	case len(tonight.due) == 0:
		return Result{Summary: tonight.nothingDue()}, nil
	}
	if err := o.check(); err != nil {
		return Result{}, err
	}
	r.exports = o.exports(tonight.date)
	if r.night, err = book.NewNight(tonight.date, tonight.due); err != nil {
		return Result{}, err
	}
	if o.DryRun {
		return r.dryRun(ctx)
	}
	return r.publish(ctx, tonight.date.Expand(o.Out))
}

// run is the state that the stages hand on.
type run struct {
	log      *zap.Logger
	progress func(stage string, percent int)
	strict   bool
	exports  []export

	night    *book.Night
	manifest folder.Manifest
	draft    *folder.Draft
	inputs   map[folder.Role]*source.Source
	// The rows that pass through wait here for the adjusted ones.
	seriesRest, positionsRest folder.Spool
	deliveries                book.Deliveries

	problems problem.List
	warnings problem.Warnings
}

func newRun(o Options) *run {
	r := &run{
		log:      cmp.Or(o.Logger, zap.NewNop()),
		progress: o.Progress,
		strict:   o.Strict,
		inputs:   map[folder.Role]*source.Source{},
		manifest: folder.Manifest{FormatVersion: folder.FormatVersion, ProgramVersion: Version, Options: table.Hints(o.Hints)},
	}
	if r.progress == nil {
		r.progress = func(string, int) {}
	}
	r.warnings.Log = func(text string) { r.log.Warn(text) }
	return r
}

func (r *run) close() {
	for _, src := range r.inputs {
		src.Close()
	}
	_ = r.dropSpools() // They go with the draft in any case.
	if r.draft != nil {
		r.draft.Close()
	}
}

func (r *run) dryRun(ctx context.Context) (result Result, err error) {
	if r.draft, err = folder.Scratch(); err != nil {
		return Result{}, err
	}
	if err := r.stages(ctx, append([]step{{"snapshot", r.snapshot}}, r.computing()...)...); err != nil {
		return Result{}, err
	}
	return Result{Summary: report.Summary(r.night, r.warnings, "Dry run: nothing was written.")}, nil
}

func (r *run) publish(ctx context.Context, out string) (Result, error) {
	exists, err := r.claim(out)
	if err != nil {
		return Result{}, err
	}
	if exists {
		return r.rerun(ctx, out)
	}
	steps := slices.Concat([]step{{"snapshot", r.snapshot}}, r.computing(), []step{{"write", r.write}, {"seal", r.seal}})
	if err := r.stages(ctx, steps...); err != nil {
		return Result{}, err
	}
	return Result{Folder: out, Summary: report.Summary(r.night, r.warnings, fmt.Sprint("Written to ", problem.Printable(out)))}, nil
}

// A step does a stage's work, and returns its counts for the log.
type step struct {
	name string
	do   func(context.Context) ([]zap.Field, error)
}

// computing are the stages that a run, a dry run and a replay share.
func (r *run) computing() []step {
	return []step{{"read", r.read}, {"select", r.selectProducts}, {"adjust", r.adjust}}
}

func (r *run) stages(ctx context.Context, steps ...step) error {
	for _, s := range steps {
		if err := r.stage(ctx, s.name, s.do); err != nil {
			return err
		}
	}
	return nil
}

func (r *run) stage(ctx context.Context, name string, do func(context.Context) ([]zap.Field, error)) error {
	if err := context.Cause(ctx); err != nil {
		return err
	}
	start := time.Now()
	r.progress(name, 0)
	counts, err := do(ctx)
	if err == nil {
		r.log.Info("stage done", append(append([]zap.Field{zap.String("stage", name)}, counts...), zap.Duration("duration", time.Since(start)))...)
	}
	return err
}

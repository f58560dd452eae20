package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/night/stage"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/sealed/replay"
	"rfactor/pipeline/internal/value"
	"rfactor/pipeline/internal/warning"
)

// correction is what a run takes over from the folder that it corrects.
type correction struct {
	seal   folder.Sum
	posted []byte
	// retried are the actions that the folder had set aside. They may be set aside again without --keep-going.
	retried []*action.Action
	// later warn of the nights that were built on the folder's results.
	later []warning.Warning
}

// correct reruns a sealed night with what the options change.
func correct(ctx context.Context, o Options) (Result, error) {
	f, err := folder.Open(o.Corrects)
	if err != nil {
		return Result{}, err
	}
	defer f.Close()
	var damage problem.List
	files := f.Manifest.Files()
	if err := cmp.Or(damage.Collect(f.CheckSums(ctx, files...), f.CheckListing(files)), damage.Err()); err != nil {
		return Result{}, err
	}
	c := &correction{}
	c.seal, err = f.Seal(ctx)
	if err != nil {
		return Result{}, err
	}
	plan, err := c.plan(ctx, o, f)
	if err != nil {
		return Result{}, err
	}
	if err := c.lookBeside(ctx, o, f, plan); err != nil {
		return Result{}, err
	}
	c.posted, err = replay.Posted(ctx, f, Version)
	if err != nil {
		return Result{}, err
	}
	o, err = o.inheriting(ctx, f)
	if err != nil {
		return Result{}, err
	}
	return runPlan(ctx, job{Options: o, correction: c}, plan)
}

func (c *correction) plan(ctx context.Context, o Options, f *folder.Folder) (stage.Plan, error) {
	day := f.Manifest.BusinessDate
	if stated, err := value.Day(o.Date, 0); err == nil && stated != day {
		return stage.Plan{}, problem.In("--date").With(o.Date).Problem("the night to correct is that of "+string(day), "leave --date out")
	}
	sealed := stage.Plan{Date: day, Baskets: f.Manifest.Baskets}
	var err error
	sealed.Due, err = f.Actions(ctx)
	if err != nil {
		return sealed, err
	}
	sealed.Withheld, c.retried, err = f.WithheldActions(ctx)
	if err != nil {
		return sealed, err
	}
	sealed.Due = append(sealed.Due, c.retried...)
	amendment := stage.Amendment{Paths: o.Actions, Cancel: o.Cancel}
	if len(o.Actions) > 0 {
		amendment.Given, err = stage.MakePlan(ctx, o.Actions, string(day), time.Now())
	}
	if err != nil {
		return sealed, err
	}
	return sealed.Amend(amendment)
}

// lookBeside goes through the runs beside the folder and beside the new one. It refuses a second correction.
func (c *correction) lookBeside(ctx context.Context, o Options, f *folder.Folder, plan stage.Plan) error {
	out := plan.Date.Expand(o.Out)
	var problems problem.List
	var seen []string
	visit := func(other *folder.Folder) {
		if slices.Contains(seen, other.Path) || isSameFolder(other.Path, out) {
			return
		}
		seen = append(seen, other.Path)
		if other.Manifest.Corrects == c.seal {
			problems.Add(problem.In("--corrects").With(o.Corrects).Problem(other.Path+" has corrected it already, so the entries would be posted twice", "correct that folder"))
		}
		if other.Manifest.BusinessDate > plan.Date {
			c.noteLaterNight(ctx, other, o.productsAtStake(plan, f.Manifest))
		}
	}
	folder.EachBeside(f.Path, visit)
	if out != "" {
		folder.EachBeside(out, visit)
	}
	return problems.Err()
}

func isSameFolder(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// productsAtStake returns the codes, old and new, that the correction may change. Other exports may change any.
func (o Options) productsAtStake(plan stage.Plan, sealed folder.Manifest) (codes []string) {
	actions := slices.Clone(plan.Due)
	if len(o.exportsAsGiven()) == 0 && len(o.Actions)+len(o.Cancel) > 0 {
		actions = slices.DeleteFunc(actions, func(a *action.Action) bool {
			return slices.ContainsFunc(sealed.Inputs, func(in folder.Input) bool {
				return in.Role == folder.ActionRole && in.SHA256 == folder.SumOfBytes(a.Bytes)
			})
		})
	}
	for _, w := range plan.Withheld {
		if slices.Contains(o.Cancel, w.ID) {
			actions = append(actions, w.Action)
		}
	}
	for _, a := range actions {
		for _, p := range a.Products {
			codes = append(codes, p.Code, p.NewCode)
		}
	}
	return codes
}

func (c *correction) noteLaterNight(ctx context.Context, later *folder.Folder, codes []string) {
	products, _ := folder.Rows[folder.Product](ctx, later, folder.ProductsFile) // A damaged run is for verify to find.
	for _, p := range products {
		isUntouched := p.Status == string(night.NoOpenInterest) || p.Status == string(night.NotListed)
		if isUntouched || !slices.Contains(codes, p.Product) {
			continue
		}
		what := fmt.Sprintf("%s: the later night of %s, in %s, has adjusted it again", p.Product, later.Manifest.BusinessDate, filepath.Base(later.Path))
		c.later = append(c.later, warning.New(warning.LaterNight, problem.New(what, "post these entries first, and then correct that night with the corrected exports")))
	}
}

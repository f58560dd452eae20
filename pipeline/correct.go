package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"rfactor/pipeline/internal/eurex/calendar"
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
	// dir is the folder, and out the new one.
	dir, out string
	seal     folder.Sum
	posted   []byte
	// actions are the folder's. Those that it had set aside may be set aside again without --keep-going.
	actions folder.Reread
	// later warn of the nights that were built on the folder's results.
	later []warning.Warning
	// superseded are the checksums of the inputs that earlier corrections replaced.
	superseded map[folder.Sum]bool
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
	c := &correction{dir: f.Path, out: f.Manifest.BusinessDate.Expand(o.Out)}
	c.seal, err = f.Seal(ctx)
	if err != nil {
		return Result{}, err
	}
	plan, err := c.plan(ctx, o, f)
	if err != nil {
		return Result{}, err
	}
	chains := folder.ChainsBeside(ctx, f.Path)
	neighbours := c.neighbours(ctx)
	if err := cmp.Or(c.checkIsOnlyOne(neighbours), checkNoGap(ctx, f, chains, neighbours)); err != nil {
		return Result{}, err
	}
	c.findSuperseded(f, chains.Earlier(f.Link(ctx)))
	atStake := o.productsAtStake(plan, f.Manifest)
	for _, other := range neighbours {
		if other.date > plan.Date {
			c.noteLaterNight(ctx, other.Path, atStake)
		}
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
	if o.Products == "" {
		sealed.List, err = f.ProductList(ctx)
	} else {
		sealed.List, err = stage.LoadList(ctx, o.Products, day)
	}
	if err != nil {
		return sealed, err
	}
	c.actions, err = f.RereadActions(ctx, sealed.List)
	if err != nil {
		return sealed, err
	}
	sealed.Due = slices.Concat(c.actions.CarriedOut, c.actions.Retried)
	sealed.Withheld = c.actions.Withheld
	amendment := stage.Amendment{Paths: o.Actions, Cancel: o.Cancel}
	if len(o.Actions) > 0 {
		amendment.Given, err = stage.MakePlan(ctx, o.Actions, string(day), time.Now(), sealed.List)
	}
	if err != nil {
		return sealed, err
	}
	return sealed.Amend(amendment)
}

// checkIsStillOnlyOne is asked before the seal, since another correction may have ended meanwhile.
func (c *correction) checkIsStillOnlyOne(ctx context.Context) error {
	if c == nil {
		return nil
	}
	return c.checkIsOnlyOne(c.neighbours(ctx))
}

// checkIsOnlyOne refuses a second correction of the folder.
func (c *correction) checkIsOnlyOne(neighbours []neighbour) error {
	var problems problem.List
	for _, other := range neighbours {
		if other.Corrects == c.seal {
			problems.Add(problem.In("--corrects").With(c.dir).Problem(other.Path+" has corrected it already, so the entries would be posted twice", "correct that folder"))
		}
	}
	return problems.Err()
}

// checkNoGap refuses a folder beside a correction of the same night whose own folder is gone, since that may have corrected this one.
func checkNoGap(ctx context.Context, f *folder.Folder, chains *folder.Chains, neighbours []neighbour) error {
	own := append(chains.Earlier(f.Link(ctx)), f.Link(ctx))
	var problems problem.List
	for _, other := range neighbours {
		if other.Corrects == "" || other.date != f.Manifest.BusinessDate {
			continue
		}
		_, hasItsFolder := chains.Corrected(other.Link)
		isOwn := slices.ContainsFunc(own, func(l folder.Link) bool { return l.Seal == other.Seal })
		if !hasItsFolder && !isOwn && isSameFolder(filepath.Dir(other.Path), filepath.Join(f.Path, "..")) {
			problems.Add(problem.In(other.Path).Problem("it corrects a folder of this night that is missing", "restore that folder, and correct the latest"))
		}
	}
	return problems.Err()
}

// neighbour is a run beside the corrected folder, or beside the new one.
type neighbour struct {
	folder.Link
	date calendar.Day
}

// neighbours lists each such run once. The new folder is not among them.
func (c *correction) neighbours(ctx context.Context) (all []neighbour) {
	seen := map[string]bool{}
	add := func(other *folder.Folder) {
		if !seen[other.Path] && !isSameFolder(other.Path, c.out) {
			all = append(all, neighbour{other.Link(ctx), other.Manifest.BusinessDate})
		}
		seen[other.Path] = true
	}
	folder.EachBeside(c.dir, add)
	if c.out != "" && filepath.Join(c.out, "..") != filepath.Join(c.dir, "..") {
		folder.EachBeside(c.out, add)
	}
	return all
}

func isSameFolder(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// productsAtStake returns the codes, old and new, that the correction may change. Other exports may change any.
func (o Options) productsAtStake(plan stage.Plan, sealed folder.Manifest) (codes []string) {
	actions := slices.Clone(plan.Due)
	keepsExports := len(o.exportsAsGiven()) == 0 && o.Products == ""
	if keepsExports && len(o.Actions)+len(o.Cancel) > 0 {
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

func (c *correction) noteLaterNight(ctx context.Context, dir string, codes []string) {
	later, err := folder.Open(dir)
	if err != nil {
		return // It has gone since it was listed.
	}
	defer later.Close()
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

package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/shopspring/decimal"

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
	// Link is that folder's, and out the new folder's path.
	folder.Link
	out    string
	posted []byte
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
	c := &correction{Link: folder.Link{Path: f.Path, Corrects: f.Manifest.Corrects}, out: f.Manifest.BusinessDate.Expand(o.Out)}
	c.Seal, err = f.Sum(ctx, folder.SumsFile)
	if err != nil {
		return Result{}, err
	}
	plan, err := c.plan(ctx, o, f)
	if err != nil {
		return Result{}, err
	}
	if err := c.heedNeighbours(ctx, f.Manifest, o.productsAtStake(plan, f.Manifest)); err != nil {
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
	return job{Options: o, correction: c}.runPlan(ctx, plan)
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

// summary says what the correction changes. It is empty for a run that is none.
func (c *correction) summary(entries []folder.Booking) string {
	if c == nil {
		return ""
	}
	products, cash := map[string]bool{}, map[string]decimal.Decimal{}
	for _, e := range entries {
		products[e.Product] = true
		if e.Amount != "" {
			cash[e.Currency] = cash[e.Currency].Add(value.Decimal(e.Amount))
		}
	}
	text := "The correction has no entry.\n"
	if len(entries) > 0 {
		text = fmt.Sprintf("The correction has entries in %s.\n", strings.Join(slices.Sorted(maps.Keys(products)), ", "))
	}
	for _, currency := range slices.Sorted(maps.Keys(cash)) {
		text += fmt.Sprintf("By it the accounts receive %s %s in all.\n", night.Money(cash[currency]), currency)
	}
	if c.liesElsewhere() {
		text += "It does not lie beside the folder that it corrects, so no command will find it from there. Move it.\n"
	}
	return text
}

package stage

import (
	"context"
	"slices"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/eurex/products"
	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
)

// LoadList reads the product list of a business date, which is empty where only the actions will tell it.
func LoadList(ctx context.Context, path string, date calendar.Day) (*action.List, error) {
	path, err := expand("--products", path, date)
	if err != nil {
		return nil, err
	}
	return products.Load(ctx, path)
}

// Narrow leaves each action that takes its products from the list with those that the series have.
// One that is then refused is set aside if it may fail, and if the night has something else to do.
func (p Plan) Narrow(ctx context.Context, in read.Inputs, mayFail func(*action.Action) bool) (Plan, error) {
	all := slices.Clone(p.Due)
	for _, w := range p.Withheld {
		all = append(all, w.Action)
	}
	if p.List == nil || !slices.ContainsFunc(all, func(a *action.Action) bool { return a.TakesAllProducts }) {
		return p, nil
	}
	wanted, _ := night.NewAgenda(p.Date, all) // A withheld action may well share a product with a due one.
	codes, err := read.ProductCodes(ctx, wanted.Codes, in)
	if err != nil {
		return p, err
	}
	p.Withheld = slices.Clone(p.Withheld)
	for i, w := range p.Withheld {
		p.Withheld[i].Action, _ = w.Among(codes) // It is not carried out in any case.
	}
	var refusal problem.List
	mustStop := false
	due := p.Due
	p.Due = nil
	for _, whole := range due {
		a, fault := whole.Among(codes)
		if fault == nil {
			p.Due = append(p.Due, a)
			continue
		}
		var faults problem.List
		_ = faults.Collect(fault) // It can only be bad input.
		refusal.Merge(&faults)
		mustStop = mustStop || !mayFail(whole)
		p = p.Without(night.Withheld{Action: a, Why: archivedLines(&faults)})
	}
	hasWorkLeft := len(p.Due) > 0 || p.IsCorrection
	if mustStop || !hasWorkLeft {
		return p, refusal.Err()
	}
	return p, nil
}

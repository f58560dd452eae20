package stage

import (
	"context"
	"runtime"

	"golang.org/x/sync/errgroup"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/warning"
)

// eachProduct works on the products side by side, and notes what was said in
// their order. It leaves out a product that was refused, whose later faults
// would only be echoes.
func eachProduct[In, Out comparable](ctx context.Context, products []In, notes *night.Notes, work func(In, *night.Notes) Out) ([]Out, error) {
	type result struct {
		made     Out
		notes    night.Notes
		warnings []warning.Warning
	}
	results := make([]result, len(products))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, product := range products {
		r := &results[i]
		r.notes.Warnings.Log = func(w warning.Warning) { r.warnings = append(r.warnings, w) }
		group.Go(func() error {
			if ctx.Err() == nil {
				r.made = work(product, &r.notes)
			}
			return context.Cause(ctx)
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	var sound []Out
	for i := range results {
		r := &results[i]
		notes.Problems.Merge(&r.notes.Problems)
		for _, w := range r.warnings {
			notes.Warnings.Add(w)
		}
		if !r.notes.Refused() {
			sound = append(sound, r.made)
		}
	}
	return sound, nil
}

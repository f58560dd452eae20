package pipeline

import (
	"context"
	"slices"

	"go.uber.org/zap"

	"rfactor/pipeline/internal/book"
	"rfactor/pipeline/internal/problem"
)

// adjust applies R to the selected products. It ends with every fault of the
// night known, and refuses if there is one.
func (r *run) adjust(ctx context.Context) ([]zap.Field, error) {
	err := r.eachProduct(ctx, func(w *work) {
		if w.Status == book.Adjusted {
			w.adjustSeries()
			if w.Damaged.Load() {
				return
			}
			w.adjustPositions()
			w.listNewSeries()
		}
		w.After = slices.Clone(w.Series)
		slices.SortStableFunc(w.After, func(a, b *book.Series) int { return a.NewKey().Compare(b.NewKey()) })
		w.warnOfCollisions()
		if w.IsOption() {
			w.SplitSizes()
		}
	})
	if err != nil {
		return nil, err
	}
	r.deliveries.Apply(&r.problems, &r.warnings)
	if r.strict && r.problems.Count() == 0 && r.warnings.Count > 0 {
		r.problems.Add(problem.In("--strict").Problem("refused for "+problem.Count(r.warnings.Count, "warning"),
			"deal with each, or run without --strict"))
		for _, warning := range r.warnings.Kept {
			r.problems.Add(problem.New(warning, ""))
		}
	}
	counts := r.night.Counts()
	return []zap.Field{
		zap.Int("series", counts.SeriesAdjusted), zap.Int("positions", counts.PositionsAdjusted), zap.Int("warnings", r.warnings.Count),
	}, r.problems.Err()
}

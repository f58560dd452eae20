package exday

import (
	"cmp"
	"context"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/sealed/folder"
)

// earlierBaskets says, by option code and by ISIN, what shows that it is a basket's.
// A series file alone does not tell a basket from a share.
type earlierBaskets map[string]string

// earlierBaskets goes by the run's own actions, and by the earlier runs beside its folder.
func (s *sealed) earlierBaskets(ctx context.Context) earlierBaskets {
	known := earlierBaskets{}
	for _, a := range s.agenda.Actions {
		if a.ISIN != "" && replacesBasket(a) {
			known[a.ISIN] = "the action " + a.ID
		}
	}
	s.eachStanding(ctx, func(f *folder.Folder) {
		if f.Manifest.BusinessDate < s.Manifest.BusinessDate && f.Holds(folder.DeliverablesFile) {
			known.learn(ctx, f)
		}
	})
	return known
}

// replacesBasket knows it by an option that keeps its code, which one on a share never does.
func replacesBasket(a *action.Action) bool {
	return a.Basket != nil && !a.Basket.Holds(a.ISIN) && a.KeepsAnOptionsCode()
}

func (b earlierBaskets) learn(ctx context.Context, f *folder.Folder) {
	products, _ := readFates(ctx, f)
	deliverables, _ := folder.Rows[folder.Deliverable](ctx, f, folder.DeliverablesFile)
	for _, d := range deliverables {
		b[d.Product] = "the run " + f.Path
		for _, p := range products {
			if p.Action == d.Action && p.Status == string(night.Adjusted) && p.NewUnderlyingISIN != "" {
				b[p.NewUnderlyingISIN] = "the run " + f.Path
			}
		}
	}
}

// evidence returns what shows that the product was on a basket before this run, or nothing.
func (b earlierBaskets) evidence(fate folder.Product) string {
	return cmp.Or(b[fate.Product], b[fate.OldUnderlyingISIN])
}

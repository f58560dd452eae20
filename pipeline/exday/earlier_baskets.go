package exday

import (
	"context"
	"os"
	"path/filepath"
	"slices"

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
		if replacesBasket(a) {
			known[a.ISIN] = "the action " + a.ID
		}
	}
	dir, _ := filepath.Abs(s.Path)
	archive := filepath.Dir(dir)
	entries, _ := os.ReadDir(archive) // A folder need not lie in an archive.
	for _, e := range entries {
		s.learnBaskets(ctx, filepath.Join(archive, e.Name()), known)
	}
	return known
}

// replacesBasket knows it by an option that keeps its code, which one on a share never does.
func replacesBasket(a *action.Action) bool {
	keepsCode := func(p action.Product) bool { return p.IsOption() && p.NewCode == p.Code }
	return a.Basket != nil && a.ISIN != "" && !a.Basket.Holds(a.ISIN) && slices.ContainsFunc(a.Products, keepsCode)
}

// learnBaskets passes over whatever is not an earlier run with a basket.
func (s *sealed) learnBaskets(ctx context.Context, dir string, known earlierBaskets) {
	if _, err := os.Stat(filepath.Join(dir, folder.DeliverablesFile)); err != nil {
		return
	}
	f, err := folder.Open(dir)
	if err != nil {
		return
	}
	defer f.Close()
	if f.Manifest.BusinessDate >= s.Manifest.BusinessDate {
		return
	}
	products, _ := readFates(ctx, f)
	deliverables, _ := folder.Rows[folder.Deliverable](ctx, f, folder.DeliverablesFile)
	for _, d := range deliverables {
		known[d.Product] = "the run " + dir
		for _, p := range products {
			if p.Action == d.Action && p.Status == string(night.Adjusted) && p.NewUnderlyingISIN != "" {
				known[p.NewUnderlyingISIN] = "the run " + dir
			}
		}
	}
}

// evidence returns what shows that the product was on a basket before this run, or nothing.
func (b earlierBaskets) evidence(fate folder.Product) string {
	if b[fate.Product] != "" {
		return b[fate.Product]
	}
	return b[fate.OldUnderlyingISIN]
}

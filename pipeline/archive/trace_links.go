package archive

import (
	"context"
	"slices"

	"rfactor/pipeline/archive/internal/lineage"
	"rfactor/pipeline/internal/sealed/folder"
)

// withCorrectionsBeside adds the corrections of a run folder that was given by its own path.
func withCorrectionsBeside(ctx context.Context, dir string, found []folder.Entry) []folder.Entry {
	if len(found) != 1 || found[0].Path != dir {
		return found
	}
	chains := folder.ChainsBeside(ctx, dir)
	for _, later := range chains.Later(chains.AddFolder(ctx, dir)) {
		found = append(found, folder.Entry{Path: later.Path, Type: folder.Run})
	}
	return found
}

// follow tells a treatment what the recorded links say of its folder.
func (c *catalog) follow(l listing, t *lineage.Treatment) {
	if corrected, found := c.chains.Corrected(l.Link); found {
		t.Corrects = corrected.Path
	}
	for _, later := range c.chains.Later(l.Link) {
		if !c.chains.IsCorrected(later) {
			t.CorrectedBy = append(t.CorrectedBy, later.Path)
		}
	}
	if len(t.CorrectedBy) == 1 {
		t.IsCancelled = c.byPath[t.CorrectedBy[0]].cancels(t.Product)
	}
}

// cancels reports whether the folder withdrew the product's action, and has no other for it.
func (l listing) cancels(product string) bool {
	isWithdrawn := slices.ContainsFunc(l.cancelled, func(w folder.Withheld) bool { return slices.Contains(w.Products, product) })
	return isWithdrawn && len(l.among(map[string]bool{product: true})) == 0
}

package diff

import (
	"context"
	"slices"

	"rfactor/pipeline/internal/sealed/folder"
)

// compareProducts names the causes that an action gives for one product alone.
func (c *comparison) compareProducts(ctx context.Context, a, b *folder.Folder) error {
	inA, err := folder.Rows[folder.Product](ctx, a, folder.ProductsFile)
	if err != nil {
		return err
	}
	inB, err := folder.Rows[folder.Product](ctx, b, folder.ProductsFile)
	if err != nil {
		return err
	}
	for _, p := range inA {
		i := slices.IndexFunc(inB, func(q folder.Product) bool { return q.Product == p.Product })
		if i < 0 || inB[i].Status != p.Status {
			continue
		}
		q := inB[i]
		if hasOwnR(a.Manifest, p) || hasOwnR(b.Manifest, q) {
			c.compareCause(p.Product, "r_factor", "the product's own R", p.RFactor, q.RFactor)
		}
		c.compareCause(p.Product, "new_code", "new code", p.NewCode, q.NewCode)
	}
	return nil
}

func hasOwnR(m folder.Manifest, p folder.Product) bool {
	return p.RFactor != "" && slices.ContainsFunc(m.Actions, func(a folder.Action) bool { return a.ID == p.Action && a.RFactor != p.RFactor })
}

package exday

import (
	"cmp"
	"context"
	"maps"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/sealed/folder"
)

// fates are the rows of products.csv, by the code of the last cum day.
type fates map[string]folder.Product

func readFates(ctx context.Context, f *folder.Folder) (fates, error) {
	rows, err := folder.Rows[folder.Product](ctx, f, folder.ProductsFile)
	all := fates{}
	for _, row := range rows {
		all[row.Product] = row
	}
	return all, err
}

// exDayCodes puts each new code in place of the old one, which can come back as another product.
func (f fates) exDayCodes(old night.Codes) night.Codes {
	codes := maps.Clone(old)
	for code, fate := range f {
		if fate.NewCode != "" {
			codes[fate.NewCode] = old[code]
			delete(codes, code)
		}
	}
	return codes
}

func (f fates) is(p *night.Product, status night.Status) bool {
	return f[p.Code].Status == string(status)
}

// basketOf returns the basket that the run put the product on, or nil.
func (f fates) basketOf(p *night.Product) *action.Basket {
	if !f.is(p, night.Adjusted) {
		return nil
	}
	return p.Action.Basket
}

// underlyingOf returns the ISIN of the ex-day, if it is known.
func (f fates) underlyingOf(p *night.Product) string {
	return cmp.Or(f[p.Code].NewUnderlyingISIN, p.Action.ISIN)
}

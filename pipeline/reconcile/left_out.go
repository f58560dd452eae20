package reconcile

import (
	"context"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/sealed/folder"
)

// leftOutProducts returns the codes in the run's exports that the run did not
// treat, each with the file that has it. Positions go before series.
func leftOutProducts(ctx context.Context, f *folder.Folder) (map[string]string, error) {
	leftOut := map[string]string{}
	for _, name := range []string{folder.SeriesFile, folder.PositionsFile} {
		err := eachCode(ctx, f, name, func(code string) {
			if leftOut[code] != name {
				leftOut[strings.Clone(code)] = name
			}
		})
		if err != nil {
			return nil, err
		}
	}
	for _, name := range []string{folder.ProductsFile, folder.AdjustmentsFile} { // The second has the flex codes too.
		if err := eachCode(ctx, f, name, func(code string) { delete(leftOut, code) }); err != nil {
			return nil, err
		}
	}
	return leftOut, nil
}

// eachCode visits the product of each row of a result, if the run has that result.
func eachCode(ctx context.Context, f *folder.Folder, name string, visit func(code string)) error {
	if !slices.Contains(f.Manifest.Results(), name) {
		return nil
	}
	return f.TableByBook(ctx, name, func(_ string, r *table.Reader) error {
		if !r.Has(field.Product) {
			return r.Missing(field.Product)
		}
		return r.Codes(ctx, field.Product, field.Product, func(code, _ string) { visit(code) })
	})
}

package read

import (
	"context"
	"maps"
	"slices"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/sealed/folder"
)

// ProductCodes returns those of the codes that the series have, or on a night without a series file the positions.
// It leaves the faults of rows to [All].
func ProductCodes(ctx context.Context, wanted night.Codes, in Inputs) ([]string, error) {
	schema := layout.Series
	files := []folder.BookSource{{Source: in.Sources[folder.SeriesRole]}}
	if _, hasSeries := in.Sources[folder.SeriesRole]; !hasSeries {
		schema = layout.OwnBook
		files = append([]folder.BookSource{{Source: in.Sources[folder.PositionsRole]}}, in.Books...)
	}
	found := map[string]bool{}
	for _, file := range files {
		if file.Source == nil {
			continue
		}
		t, err := in.Guide.ForBook(file.Name).Open(ctx, file.Source, schema)
		if err != nil {
			return nil, err
		}
		t.UseTypes(TypesOf(wanted))
		err = t.Codes(ctx, field.Product, field.Product, func(code, _ string) {
			if listing, isWanted := wanted[code]; isWanted {
				found[listing.Product.Code] = true
			}
		})
		if err != nil {
			return nil, err
		}
	}
	return slices.Sorted(maps.Keys(found)), nil
}

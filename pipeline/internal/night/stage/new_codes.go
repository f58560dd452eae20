package stage

import (
	"fmt"

	"rfactor/pipeline/internal/night"
)

// checkNewCodes refuses a new_code that another product has, or is to get.
func checkNewCodes(products []*night.Product, codes night.Codes, surveys night.Surveys, notes *night.Notes) {
	const remedy = "check it against Eurex's notice"
	taken := map[string]*night.Product{}
	for _, p := range products {
		if p.NewCode == "" || p.NewCode == p.Code {
			continue
		}
		place := p.Place.With(p.NewCode)
		place.Key = "new_code"
		_, isNamed := codes[p.NewCode]
		seen := surveys.Series.Codes[p.NewCode]
		if seen == nil {
			seen = surveys.Positions.Codes[p.NewCode]
		}
		switch {
		case isNamed:
			notes.Refuse(place, "another named product already has this code", remedy)
		case taken[p.NewCode] != nil:
			notes.Refuse(place, "it is the new_code of "+taken[p.NewCode].Code+" too", remedy)
		case seen != nil:
			notes.Refuse(place, fmt.Sprintf("a product already has this code (%s, line %d)", seen.Column.File.Path, seen.Line),
				remedy+", and that the export is from before the adjustment; an action is never applied twice")
		}
		taken[p.NewCode] = p
	}
}

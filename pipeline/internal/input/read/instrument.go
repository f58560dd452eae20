package read

import (
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/value"
)

// KindsOf says which codes are options and which futures, for --product-code.
func KindsOf(codes night.Codes) table.Kinds {
	kinds := table.Kinds{}
	for code, listing := range codes {
		kinds[code] = table.Future
		if listing.Product.IsOption() {
			kinds[code] = table.Option
		}
	}
	return kinds
}

// Begin readies a reader for the pass.
func (p *Pass) Begin(r *table.Reader) {
	r.UseKinds(KindsOf(p.Codes))
	p.reader = r
	p.named = newNamedCodes(p.Codes, r)
}

// isNoDerivative reports whether a row is a share, cash, a bond or the like. In doubt it is
// a derivative, which is then refused for what it lacks.
func (p *Pass) isNoDerivative(row *table.Row) bool {
	if row.Kind == table.Option || row.Kind == table.Future {
		return false
	}
	code := row.Get(table.Product)
	listing, named := p.Codes[code]
	switch {
	case named && !listing.Product.IsOption():
		return false
	case row.Kind == table.Other:
		return true
	case row.HasLotSize() && (named || row.Get(table.Version) != ""), named && row.Int(table.Version) > 0, p.named.mentionedIn(code) != "":
		return false
	}
	isIdentified := code != ""
	for _, c := range row.Layout.Carried() {
		_, isSeries := c.Series(row)
		namesInstrument := c.Sign(table.InstrumentTopic) == table.Sure && c.Cell(row) != ""
		if namesInstrument && (isSeries || (code == "" || c.HoldsSeries()) && p.named.mentionedIn(c.Cell(row)) != "") {
			return false
		}
		isIdentified = isIdentified || namesInstrument && value.LevelOf(c.Cell(row)) != value.Total
	}
	return isIdentified
}

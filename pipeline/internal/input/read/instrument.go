package read

import (
	"slices"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/symbol"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/value"
	"rfactor/pipeline/internal/warning"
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

// Begin readies a table for the pass, and warns of headers that its layout does not know.
func (p *Pass) Begin(r *intake.Table) {
	r.UseKinds(KindsOf(p.Codes))
	p.reader = r.Reader
	p.spellsSeries = slices.ContainsFunc(r.SeriesColumns, (*table.SeriesColumn).HoldsSeries)
	p.named = newNamedCodes(p.Codes, r.Reader)
	if drift, found := r.Drift(); found {
		p.notes.Warnings.Add(drift)
	}
}

// isNoDerivative reports whether a row is a share, cash, a bond or the like. In doubt it is
// a derivative, which is then refused for what it lacks.
func (p *Pass) isNoDerivative(row *table.Row) bool {
	if row.Kind.IsContract() {
		return false
	}
	code := row.Get(field.Product)
	listing, named := p.Codes[code]
	switch {
	case named && !listing.Product.IsOption():
		return slices.ContainsFunc(row.Cells, value.NamesTotal) && row.Kind == table.Bare && !row.HasLotSize()
	case row.Kind == table.Other:
		return true
	case row.HasLotSize() && (named || row.Get(field.Version) != ""), named && row.Int(field.Version) > 0, p.named.mentionedIn(code) != "":
		return false
	}
	return p.isNamedAsOther(row)
}

// isNamedAsOther reports whether a row without a key says what it holds, and that is no series.
func (p *Pass) isNamedAsOther(row *table.Row) bool {
	code := row.Get(field.Product)
	isIdentified, hasNames := code != "", false
	for _, c := range row.Header.SeriesColumns {
		if c.Role == table.Loose {
			continue
		}
		hasNames = true
		s, isSeries := c.Series(row)
		mayBeNamedSeries := (code == "" || c.HoldsSeries()) && p.named.mentionedIn(c.Cell(row)) != ""
		if isSeries && (s.Expiry != "" || s.IsOption()) || mayBeNamedSeries {
			return false
		}
		isIdentified = isIdentified || c.Cell(row) != "" && value.LevelOf(c.Cell(row)) != value.Total
	}
	if isIdentified || hasNames || row.Header.Layout.Origin.IsProposed {
		return isIdentified
	}
	// A layout need not say where a cash line has its name.
	return !slices.ContainsFunc(row.Cells, func(cell string) bool { return p.named.mentionedIn(cell) != "" })
}

// warnOfUnreadOption is for a row that passes as a share, though it is spelled like an option on a named product's share.
func (p *Pass) warnOfUnreadOption(row *table.Row) {
	text := row.Get(field.Product)
	if row.Kind != table.Bare || len(text) <= longestCode || !p.named.isAkinTo(text) || !symbol.LooksLikeOption(text) {
		return
	}
	p.notes.Warnings.Add(warning.New(warning.UnreadSeries, row.Place(field.Product).Problem(
		"it looks like an option in a spelling that is not known, and is carried through like a share", patternRemedy)))
}

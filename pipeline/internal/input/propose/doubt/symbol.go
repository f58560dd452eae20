package doubt

import (
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/propose/header"
	"rfactor/pipeline/internal/input/symbol"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/value"
)

// staleSymbols warns of a cell that spells the row's strike, and that would stay as it is when the strike moves.
// In our own results that matters only if it is in a usual spelling, which they are taken to follow.
func (r *review) staleSymbols() {
	r.eachCell(header.Instrument, header.Silent, func(c cell) *Doubt {
		if !c.row.StrikeMoves || r.isRewritten(c) {
			return nil
		}
		if !spellsOwnSeries(c) && (!r.WritesOwnLayout || !SpellsStrike(c.text, c.row.Row)) {
			return nil
		}
		return c.warning(field.Unknown, "the cell has the old strike, and would stay as it is beside the new one",
			"give its pattern in a layout, under series; rfactor inspect --save-layout proposes one").settledBy("series")
	})
}

func spellsOwnSeries(c cell) bool {
	product := c.row.Get(field.Product)
	if !strings.Contains(value.Code(c.text), product[:min(2, len(product))]) { // This spares most cells the patterns.
		return false
	}
	s, isUsual := symbol.Parse(c.text)
	_, contradicts := c.row.Contradiction(s)
	return isUsual && !contradicts && table.AreAkin(s.Code, product)
}

func (r *review) isRewritten(c cell) bool {
	return slices.ContainsFunc(r.Reader.SeriesColumns, func(s *table.SeriesColumn) bool {
		if s.At != c.column.at {
			return false
		}
		_, isSeries := s.Series(c.row.Row)
		return isSeries
	})
}

// SpellsStrike reports whether a text has a row's strike, and also its product's code or a word for call or put.
func SpellsStrike(text string, row *table.Row) bool {
	strike := row.Get(field.Strike)
	return strike != "" && symbol.NamesOption(text, row.Get(field.Product)) && symbol.FindStrike(text, strike) != nil
}

package stage

import (
	"cmp"
	"fmt"
	"slices"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/value"
	"rfactor/pipeline/internal/warning"
)

// checkAgreement holds what each live position says of its series against that series,
// since the output would overwrite it.
func checkAgreement(s *night.Selection, notes *night.Notes) {
	underlying := heldISIN{isin: underlyingISIN(s.Book), old: s.OldUnderlyingISIN}
	product := heldISIN{isin: productISIN(s.Book), old: s.OldProductISIN}
	var contract night.Contract
	for _, p := range s.Positions {
		series := s.Matches[p.Number].Series
		if !s.IsLive(p) {
			continue
		}
		contract = p.Contract()
		if len(series) == 0 {
			refuseCloserKey(s, p, notes)
			continue
		}
		underlying.check(p, underlying.of(&contract), series, notes)
		product.check(p, product.of(&contract), series, notes)
		if value.IsPositive(contract.Size) {
			checkSize(p, contract.Size, series, notes)
		}
	}
}

// refuseCloserKey says why a position has no series, where its day or flex code may be the reason.
func refuseCloserKey(s *night.Selection, p *night.Position, notes *night.Notes) {
	switch key := p.Contract().Key; {
	case len(s.Series) == 0:
	case key.Day != "":
		notes.Refuse(p.Place(night.ExpiryFact), fmt.Sprintf("the position in %s %s expires on %s by its column for the day, and matches no series", s.Code, key, key.Day),
			"check its day, strike, version and flex, or list that column under carry in a layout if it is no day of expiry")
	case key.FlexCode != "":
		notes.Refuse(p.Place(night.ProductFact), fmt.Sprintf("the position in %s %s matches no series of the flex code %s", s.Code, key, key.FlexCode),
			"check its code, expiry, strike and version, or add the series to the series file")
	}
}

func checkSize(p *night.Position, size string, series []*night.Series, notes *night.Notes) {
	if slices.ContainsFunc(series, func(s *night.Series) bool { return night.SameSize(size, s.Size) }) {
		return
	}
	notes.Refuse(p.Place(night.SizeFact), fmt.Sprintf("its series has the size %s (%s, line %d)", series[0].Size, series[0].Place(night.SizeFact).File.Path, series[0].Line()),
		"correct the size or the version, or list the column under carry in a layout if it is no contract size")
}

// heldISIN checks one of the two ISINs of a product's positions.
type heldISIN struct {
	isin
	old    string
	warned bool
}

func (h *heldISIN) check(p *night.Position, found string, series []*night.Series, notes *night.Notes) {
	if found == "" || found == h.next || found == h.old {
		return
	}
	if slices.ContainsFunc(series, func(s *night.Series) bool { return h.of(&s.Contract) == found }) {
		return
	}
	listed := h.of(&series[0].Contract)
	expected := cmp.Or(listed, h.old)
	what := fmt.Sprintf("the position on %s has the %s %s, where %s is expected", p.Where(), h.fact, found, expected)
	switch {
	case listed == "" && h.mayDiffer(p.Product(), found):
	case expected == "" && h.next != "":
		h.old = found
	case expected == "":
	case listed != "" || h.next != "":
		notes.Refuse(p.Place(h.fact), what, "correct the position's product or ISIN, or list the column under carry in a layout if it means something else")
	case !h.warned:
		h.warned = true
		notes.WarnOf(p.Product(), warning.ISINMismatch, what, "check that the position is in this product")
	}
}

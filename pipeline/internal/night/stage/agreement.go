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
	var sizeless []*night.Position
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
		} else if len(sizeless) < sizeSample {
			sizeless = append(sizeless, p)
		}
	}
	checkUnreadSize(s, sizeless, notes)
}

// refuseCloserKey says why a position has no series, where its day or flex code may be the reason.
func refuseCloserKey(s *night.Selection, p *night.Position, notes *night.Notes) {
	switch key := p.Contract().Key; {
	case len(s.Series) == 0:
	case key.Day != "":
		notes.Refuse(p.Place(night.ExpiryFact), fmt.Sprintf("the position in %s %s expires on %s by its column for the day, and matches no series", s.Code, key, key.Day),
			"check its day, strike, version and flex, or pass --column ignore=HEADER if that column is no day of expiry")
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
		"correct the size or the version, or pass --column ignore=HEADER if the column is no contract size")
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
	what := fmt.Sprintf("the position on line %d has the %s %s, where %s is expected", p.Line(), h.fact, found, expected)
	switch {
	case expected == "" && h.next != "":
		h.old = found
	case expected == "":
	case listed != "" || h.next != "":
		notes.Refuse(p.Place(h.fact), what, "correct the position's product or ISIN, or pass --column ignore=HEADER if the column means something else")
	case !h.warned:
		h.warned = true
		notes.WarnOf(p.Product(), warning.ISINMismatch, what, "check that the position is in this product")
	}
}

// sizeSample is how many of a product's positions are searched for a size under an unknown header.
const sizeSample = 50

// checkUnreadSize looks for a carried column that holds each position's contract size, and would go stale.
func checkUnreadSize(s *night.Selection, positions []*night.Position, notes *night.Notes) {
	var common []night.Lookalike
	telling := 0
	for i, p := range positions {
		carrier, ok := p.Origin.(night.Carrier)
		if !ok {
			return
		}
		size := s.Matches[p.Number].Series[0].Size
		found := carrier.SizeLookalikes(size)
		if i == 0 {
			common = found
		}
		common = slices.DeleteFunc(slices.Clone(common), func(c night.Lookalike) bool {
			return !slices.ContainsFunc(found, func(f night.Lookalike) bool { return f.Place.Column == c.Place.Column })
		})
		if len(common) == 0 {
			return
		}
		if p.Contracts() > 1 && fmt.Sprint(p.Contracts()) != value.Trim(size) { // Otherwise it may count shares or contracts.
			telling++
		}
	}
	const what = "this column has the contract size of each position's series, and would keep the old one"
	for _, c := range common {
		remedy := "check if it is the contract size; " + c.Remedy
		switch {
		case c.Named && telling > 0:
			notes.Refuse(c.Place, what, remedy)
		case telling > 1:
			notes.Warnings.Add(warning.New(warning.UnreadColumn, c.Place.Problem(what, remedy)))
		}
	}
}

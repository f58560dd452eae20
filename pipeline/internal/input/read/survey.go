package read

import (
	"slices"
	"strings"
	"unique"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// What a survey keeps is bounded, whatever the size of the file.
const (
	maxSurveyedCodes = 100_000
	maxSurveyedISINs = 4
	maxSurveyedKeys  = 8
	isinLength       = 12
)

// surveyor outlines an export as its rows go by.
type surveyor struct {
	night.Survey
	exDay        calendar.Day
	hasPositions bool
	// isinColumns may hold an ISIN: ours, and any that is only carried.
	isinColumns []int
	// column is where the product codes stand.
	column *problem.Place
	last   *night.Sighting
}

func newSurveyor(l *table.Layout, exDay calendar.Day) *surveyor {
	s := &surveyor{Survey: night.Survey{Given: true, Codes: map[string]*night.Sighting{}}, exDay: exDay}
	s.hasPositions = l.Has(table.Quantity) || l.Has(table.Long)
	for i, c := range l.Columns {
		if c.Field == table.Unknown || c.Field == table.UnderlyingISIN || c.Field == table.ProductISIN {
			s.isinColumns = append(s.isinColumns, i)
		}
	}
	return s
}

func (s *surveyor) countOthers(rows int) {
	s.Rows += rows
	s.Others += rows
}

func (s *surveyor) wantsKey(seen *night.Sighting) bool {
	return s.hasPositions && !seen.Named && len(seen.Keys) < maxSurveyedKeys
}

func (s *surveyor) see(row *table.Row, named bool) {
	if named {
		s.Rows++
	} else {
		s.countOthers(1)
	}
	seen := s.sighting(row, named)
	if seen == nil {
		return
	}
	wantsKey := s.wantsKey(seen)
	if (!seen.Open || wantsKey) && s.isOpen(row) {
		seen.Open = true
		if wantsKey {
			seen.Keys = append(seen.Keys, sightedKey(row))
		}
	}
	for _, i := range s.isinColumns {
		s.seeISIN(seen, row.Cells[i])
	}
}

func sightedKey(row *table.Row) night.SightedKey {
	keep := func(f table.Field) string { return unique.Make(row.Get(f)).Value() }
	return night.SightedKey{Expiry: calendar.Expiry(keep(table.Expiry)), CallPut: keep(table.CallPut), Strike: keep(table.Strike)}
}

// sighting returns nil for a new code past the limit.
func (s *surveyor) sighting(row *table.Row, named bool) *night.Sighting {
	code := row.Get(table.Product)
	if s.last != nil && s.last.Code == code {
		return s.last
	}
	s.last = s.Codes[code]
	if s.last != nil || len(s.Codes) == maxSurveyedCodes {
		return s.last
	}
	code = strings.Clone(code)
	if s.column == nil {
		s.column = new(row.Place(table.Product).With(""))
	}
	s.last = &night.Sighting{Code: code, Named: named, Column: s.column, Line: row.Line}
	if u := row.Underlying; u != nil {
		s.last.SharePrice, _ = value.Number(strings.Clone(u.Price), value.Point) // Without a price the controls go by others.
		s.last.Currency = strings.Clone(u.Currency)
	}
	s.Codes[code] = s.last
	return s.last
}

func (s *surveyor) isOpen(row *table.Row) bool {
	expiry := calendar.Expiry(row.Get(table.Expiry))
	if expiry == "" || row.Faulty(table.Expiry) || expiry.EndsBefore(s.exDay) {
		return false
	}
	if s.hasPositions {
		return row.Int(table.Quantity) != 0 || row.Int(table.Long) != 0 || row.Int(table.Short) != 0
	}
	return row.Get(table.OpenInterest) != "0"
}

func (s *surveyor) seeISIN(seen *night.Sighting, cell string) {
	if len(cell) != isinLength || len(seen.ISINs) == maxSurveyedISINs || !table.IsPlainCode(cell) || slices.Contains(seen.ISINs, cell) {
		return
	}
	if isin, err := value.ISIN(strings.Clone(cell)); err == nil {
		seen.ISINs = append(seen.ISINs, isin)
		s.HasISINs = true
	}
}

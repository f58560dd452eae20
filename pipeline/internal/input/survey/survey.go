// Package survey outlines all the rows of an export for the controls, in bounded memory.
package survey

import (
	"slices"
	"strings"
	"unique"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/field"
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

// Surveyor outlines an export as its rows go by.
type Surveyor struct {
	night.Survey
	exDay        calendar.Day
	hasPositions bool
	// isinColumns may hold an ISIN: ours, and any that is only carried.
	isinColumns []int
	// column is where the product codes stand.
	column *problem.Place
	last   *night.ProductOutline
}

// New starts the survey of a table.
func New(h *table.Header, exDay calendar.Day) *Surveyor {
	s := &Surveyor{Survey: night.Survey{Given: true, Codes: map[string]*night.ProductOutline{}}, exDay: exDay}
	s.hasPositions = h.HoldsPositions()
	for i, c := range h.Columns {
		if c.Field == field.Unknown || c.Field == field.UnderlyingISIN || c.Field == field.ProductISIN {
			s.isinColumns = append(s.isinColumns, i)
		}
	}
	return s
}

// CountOther counts a row that is in no named product.
func (s *Surveyor) CountOther() {
	s.Rows++
	s.Others++
}

func (s *Surveyor) wantsKey(seen *night.ProductOutline) bool {
	return s.hasPositions && !seen.Named && len(seen.Keys) < maxSurveyedKeys
}

// See takes in a derivative's row.
func (s *Surveyor) See(row *table.Row, named bool) {
	if named {
		s.Rows++
	} else {
		s.CountOther()
	}
	seen := s.outlineOf(row, named)
	if seen == nil {
		return
	}
	wantsKey := s.wantsKey(seen)
	if (!seen.Open || wantsKey) && s.isOpen(row) {
		seen.Open = true
		if wantsKey {
			seen.Keys = append(seen.Keys, outlineKey(row))
		}
	}
	for _, i := range s.isinColumns {
		if len(row.Cells[i]) == isinLength {
			s.seeISIN(seen, row.Cells[i])
		}
	}
}

func outlineKey(row *table.Row) night.OutlineKey {
	keep := func(f field.Field) string { return unique.Make(row.Get(f)).Value() }
	return night.OutlineKey{Expiry: calendar.Expiry(keep(field.Expiry)), CallPut: keep(field.CallPut), Strike: keep(field.Strike)}
}

// outlineOf returns nil for a new code past the limit.
func (s *Surveyor) outlineOf(row *table.Row, named bool) *night.ProductOutline {
	code := row.Get(field.Product)
	if s.last != nil && s.last.Code == code {
		return s.last
	}
	s.last = s.Codes[code]
	if s.last != nil || len(s.Codes) == maxSurveyedCodes {
		return s.last
	}
	code = strings.Clone(code)
	if s.column == nil {
		s.column = new(row.Place(field.Product).With(""))
	}
	s.last = &night.ProductOutline{Code: code, Book: s.Book, Named: named, Column: s.column, Line: row.Line}
	if u := row.Underlying; u != nil {
		s.last.SharePrice, _ = value.Number(strings.Clone(u.Price), value.Point) // Without a price the controls go by others.
		s.last.Currency = strings.Clone(u.Currency)
	}
	s.Codes[code] = s.last
	return s.last
}

func (s *Surveyor) isOpen(row *table.Row) bool {
	expiry := calendar.Expiry(row.Get(field.Expiry))
	if expiry == "" || row.Faulty(field.Expiry) || expiry.EndsBefore(s.exDay) {
		return false
	}
	if s.hasPositions {
		return row.HoldsAny()
	}
	return row.Get(field.OpenInterest) != "0"
}

func (s *Surveyor) seeISIN(seen *night.ProductOutline, cell string) {
	if !value.IsPlainCode(cell) || len(seen.ISINs) == maxSurveyedISINs || slices.Contains(seen.ISINs, cell) {
		return
	}
	if isin, err := value.ISIN(strings.Clone(cell)); err == nil {
		seen.ISINs = append(seen.ISINs, isin)
		s.HasISINs = true
	}
}

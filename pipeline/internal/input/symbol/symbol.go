// Package symbol reads a series that stands in one cell, such as "KLN C30.00 18JUN21",
// and writes it again in the same spelling.
package symbol

import (
	"cmp"
	"slices"
	"strings"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/value"
)

// Series is what a cell says, in canonical spelling. What it leaves out is empty.
type Series struct {
	Code                     string
	Expiry                   calendar.Expiry
	CallPut, Strike, Version string

	cell    string
	pattern *Pattern
	spans   []int
}

// Parse reads a cell in any of the usual spellings.
func Parse(cell string) (Series, bool) { return Usual().Parse(cell) }

// Parse reads a cell by the first pattern that fits it.
func (patterns Patterns) Parse(cell string) (Series, bool) {
	const longest = 200
	if len(cell) > longest || !strings.ContainsAny(cell, "0123456789") {
		return Series{}, false
	}
	for _, p := range patterns {
		if p.hasGap && !strings.ContainsAny(cell, " \u00a0") {
			continue
		}
		if s, ok := p.parse(cell); ok {
			return s, true
		}
	}
	return Series{}, false
}

func (p *Pattern) parse(cell string) (Series, bool) {
	s := Series{cell: cell, pattern: p, spans: p.regexp.FindStringSubmatchIndex(cell)}
	if s.spans == nil {
		return Series{}, false
	}
	var err error
	if date := value.JoinDate(s.part(yearPart), s.part(monthPart), s.part(dayPart)); date != "" {
		s.Expiry, err = value.Expiry(date, 0)
	}
	s.Code = value.Code(s.part(codePart))
	s.CallPut, _ = value.CallPut(s.part(callPutPart)) // The pattern allows only words that it knows, or none.
	s.Strike = p.readStrike(s.part(strikePart))
	if s.CallPut == "" && value.Trim(s.Strike) == "0" { // As in a column, that is a future's.
		s.Strike = ""
	}
	s.Version = withoutLeadingZeros(s.part(versionPart))
	isDayZero := s.part(dayPart) != "" && s.Expiry.IsMonth()
	return s, err == nil && !isDayZero
}

func (p *Pattern) readStrike(digits string) string {
	if digits == "" || p.impliedDecimals == 0 {
		return withoutLeadingZeros(strings.Replace(digits, ",", ".", 1))
	}
	return value.Decimal(digits).Shift(-p.impliedDecimals).String()
}

func withoutLeadingZeros(number string) string {
	for len(number) > 1 && number[0] == '0' && number[1] != '.' {
		number = number[1:]
	}
	return number
}

// span returns where a part stands in the cell, if the pattern has it.
func (s Series) span(part string) (start, end int, found bool) {
	i := s.pattern.regexp.SubexpIndex(part)
	if i < 0 {
		return 0, 0, false
	}
	return s.spans[2*i], s.spans[2*i+1], true
}

func (s Series) part(name string) string {
	start, end, _ := s.span(name)
	return s.cell[start:end]
}

// IsOption reports whether the cell has a strike. One without is only a word and a date, as a mere name may be.
func (s Series) IsOption() bool { return s.Strike != "" }

// IsDayOf reports whether the cell's expiry is a day in the month.
func (s Series) IsDayOf(month calendar.Expiry) bool {
	return s.Expiry != "" && s.Expiry != month && s.Expiry.Fits(month)
}

// Change is what is to be written anew in a cell. The parts that stay are empty.
type Change struct{ Code, Strike, Version string }

// With returns the cell with those of the changed parts that its pattern has.
// It reports false for a strike with more decimals than the pattern has room for.
func (s Series) With(c Change) (cell string, fits bool) {
	type edit struct {
		start, end int
		text       string
	}
	strike, fits := s.spellStrike(c.Strike)
	var edits []edit
	for _, part := range [...]struct{ name, text string }{{codePart, c.Code}, {strikePart, strike}, {versionPart, c.Version}} {
		if start, end, found := s.span(part.name); found && part.text != "" {
			edits = append(edits, edit{start, end, part.text})
		}
	}
	slices.SortFunc(edits, func(a, b edit) int { return cmp.Compare(b.start, a.start) })
	cell = s.cell
	for _, e := range edits {
		cell = cell[:e.start] + e.text + cell[e.end:]
	}
	return cell, fits
}

// spellStrike keeps the decimal mark and the padding, and drops no digit.
func (s Series) spellStrike(strike string) (text string, fits bool) {
	old := s.part(strikePart)
	if strike == "" || old == "" {
		return "", true
	}
	if s.pattern.impliedDecimals > 0 {
		digits := value.Decimal(strike).Shift(s.pattern.impliedDecimals)
		return padLike(digits.String(), old), digits.IsInteger()
	}
	decimals := value.Decimals(s.Strike)
	if decimals <= s.pattern.trimsUpTo && value.Trim(s.Strike) == s.Strike {
		decimals = 0
	}
	strike = value.Pad(strike, decimals)
	if !strings.Contains(old, ",") {
		return strike, true
	}
	if value.Decimals(strike) == 3 { // 22,125 could be thousands.
		strike += "0"
	}
	return strings.Replace(strike, ".", ",", 1), true
}

// padLike fills a number up with zeros if the other was.
func padLike(digits, other string) string {
	if other[0] != '0' {
		return digits
	}
	return strings.Repeat("0", max(0, len(other)-len(digits))) + digits
}

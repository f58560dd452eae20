// Package symbol reads a series that stands in one cell, such as "KLN C30.00 18JUN21",
// and writes it again in the same spelling.
package symbol

import (
	"regexp"
	"strings"
	"unicode"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/lazy"
	"rfactor/pipeline/internal/value"
)

// A spelling is a pattern in which a space stands for any gap, and case makes no difference.
type spelling struct {
	pattern func() *regexp.Regexp
	// trims says that its strikes have no trailing zeros.
	trims bool
}

var spellings = []spelling{
	// DEGIRO.
	{pattern: compile(`CODE RIGHTSTRIKE DDMONYY`)},
	// Interactive Brokers' Symbol and Description. The last letter is the cycle, such as M for monthly.
	{pattern: compile(`RIGHT CODE YYYYMMDD STRIKE [a-z]`), trims: true},
	{pattern: compile(`CODE DDMONYY STRIKE RIGHT`), trims: true},
	// Eurex: a simple instrument, settled physically or in cash, American or European.
	{pattern: compile(`CODE si YYYYMMDD [pc]s (?:am|eu) RIGHT STRIKE VERSION`)},
	// Their futures.
	{pattern: compile(`CODE DDMONYY`)},
	{pattern: compile(`CODE MONYY`)},
	{pattern: compile(`CODE YYYYMMDD [a-z]`)},
	{pattern: compile(`CODE si YYYYMMDD [pc]s`)},
}

func compile(form string) func() *regexp.Regexp {
	parts := strings.NewReplacer(
		" ", `[ \x{a0}]+`,
		"CODE", `(?P<code>[a-z0-9][a-z0-9._&-]{0,11})`,
		"RIGHT", `(?P<right>[cp])`,
		"STRIKE", `(?P<strike>\d{1,9}(?:\.\d{1,9}|,\d\d?|,\d{4})?)`, // 1,000 has two readings.
		"YYYYMMDD", `(?P<day>\d{8})`,
		"DDMONYY", `(?P<day>\d\d?[a-zä]{3}\d\d)`,
		"MONYY", `(?P<day>[a-zä]{3} ?\d\d)`,
		"VERSION", `(?P<version>\d{1,3})`,
	)
	return lazy.Regexp(`(?i)^` + parts.Replace(form) + `$`)
}

// Series is what a cell says, in canonical spelling. What it leaves out is empty.
type Series struct {
	Code                     string
	Expiry                   calendar.Expiry
	CallPut, Strike, Version string

	cell     string
	spelling *spelling
	spans    []int
}

// Parse reads a cell in any of the spellings.
func Parse(cell string) (Series, bool) {
	const shortest, longest = 8, 80
	if len(cell) < shortest || len(cell) > longest || !strings.ContainsAny(cell, " \u00a0") || !hasDigit(cell) {
		return Series{}, false
	}
	for i := range spellings {
		if spans := spellings[i].pattern().FindStringSubmatchIndex(cell); spans != nil {
			return read(Series{cell: cell, spelling: &spellings[i], spans: spans})
		}
	}
	return Series{}, false
}

func read(s Series) (Series, bool) {
	expiry, err := value.Expiry(s.part("day"), 0)
	if err != nil {
		return Series{}, false
	}
	s.Code = value.Code(s.part("code"))
	s.Expiry = expiry
	s.CallPut = strings.ToUpper(s.part("right"))
	s.Strike = withoutLeadingZeros(strings.Replace(s.part("strike"), ",", ".", 1))
	s.Version = withoutLeadingZeros(s.part("version"))
	return s, true
}

func withoutLeadingZeros(number string) string {
	for len(number) > 1 && number[0] == '0' && number[1] != '.' {
		number = number[1:]
	}
	return number
}

func (s Series) part(name string) string {
	i := s.spelling.pattern().SubexpIndex(name)
	if i < 0 {
		return ""
	}
	return s.cell[s.spans[2*i]:s.spans[2*i+1]]
}

// with returns the cell with one part replaced, if its spelling has that part.
func (s Series) with(name, text string) string {
	i := s.spelling.pattern().SubexpIndex(name)
	if i < 0 {
		return s.cell
	}
	return s.cell[:s.spans[2*i]] + text + s.cell[s.spans[2*i+1]:]
}

// IsOption reports whether the cell has a strike. One without is only a word and a date, as a mere name may be.
func (s Series) IsOption() bool { return s.CallPut != "" }

// WithCode returns the cell under another product code.
func (s Series) WithCode(code string) string { return s.with("code", code) }

// WithVersion returns the cell with another version.
func (s Series) WithVersion(version string) string { return s.with("version", version) }

// WithStrike returns the cell with another strike. It keeps the decimal mark and the padding, and drops no digit.
func (s Series) WithStrike(strike string) string {
	decimals := value.Decimals(s.Strike)
	if s.spelling.trims && value.Trim(s.Strike) == s.Strike {
		decimals = 0
	}
	strike = value.Pad(strike, decimals)
	if strings.Contains(s.part("strike"), ",") {
		if value.Decimals(strike) == 3 {
			strike += "0"
		}
		strike = strings.Replace(strike, ".", ",", 1)
	}
	return s.with("strike", strike)
}

func hasDigit(s string) bool { return strings.ContainsFunc(s, unicode.IsDigit) }

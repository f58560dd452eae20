package header

import (
	"regexp"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/value"
)

// Rank is how surely a header means a field. Higher is surer.
type Rank uint8

// The ranks.
const (
	ByFallback Rank = iota + 1
	ByName
	ByFlag
)

// Match is what a header means. The zero Match is a column that is only carried.
type Match struct {
	Field field.Field
	Rank  Rank
}

// Flags are the values of --column, with each header as value.HeaderName spells it.
type Flags struct {
	Headers [field.Count][]string
	Ignored []string
}

// suffix is the "(EUR)" in "Strike (EUR)", or the "Y/N" in "Flex Y/N".
var suffix = regexp.MustCompile(`(?i)\s*[(\[][^()\[\]]*[)\]]\s*$|[\s_-]+(?:flag|indicator|ind\.?|kennzeichen|[yj]/n)\s*$`)

// Matcher finds the field that a header means in one kind of table.
type Matcher struct {
	schema  layout.Schema
	known   map[string]Match
	ignored []string
}

// NewMatcher returns the matcher for a kind of table.
func NewMatcher(schema layout.Schema, flags Flags) Matcher {
	m := Matcher{schema, map[string]Match{}, flags.Ignored}
	learn := func(f field.Field, r Rank, headers []string) {
		for _, header := range headers {
			if m.known[header].Rank <= r {
				m.known[header] = Match{f, r}
			}
		}
	}
	for _, f := range slices.Backward(slices.Concat(schema.Fields, schema.Kept)) {
		learn(f, ByFlag, flags.Headers[f])
		if schema.Keeps(f) || f == field.TradePrice { // No header says surely that a price is the one that was paid.
			continue
		}
		learn(f, ByName, append(strings.Fields(names[f].aliases), value.Name(f.String())))
		if takesFallback(schema, f) {
			learn(f, ByFallback, strings.Fields(names[f].fallbacks))
		}
	}
	return m
}

// takesFallback reports whether a field is worth a vague header such as Position. For any other it would be a guess.
func takesFallback(s layout.Schema, f field.Field) bool {
	switch {
	case s.Kind == "":
		return true
	case s.Kind == layout.Positions.Kind && (f == field.Account || f == field.Quantity):
		return true
	}
	return s.Requires(f) || slices.Contains(s.Filled, f)
}

// Ignores spares a required column under our own name for it, since one flag serves all of a run's files.
func (m Matcher) Ignores(header string) bool {
	if len(m.ignored) == 0 || m.schema.Requires(field.Named(header)) {
		return false
	}
	unprefixed := strings.TrimPrefix(header, layout.SetAsidePrefix)
	return slices.Contains(m.ignored, value.HeaderName(header)) || slices.Contains(m.ignored, value.HeaderName(unprefixed))
}

// SetsAside reports whether a header is ignored though it is one of ours.
func (m Matcher) SetsAside(header string) bool {
	return m.Ignores(header) && m.lookUp(header).Rank >= ByName
}

// Match returns what a header means.
func (m Matcher) Match(header string) Match {
	found := m.lookUp(header)
	isOtherFigure := found.Field != field.Unknown && found.Rank < ByFlag && changesMeaning(header, found.Field)
	if m.Ignores(header) || isOtherFigure {
		return Match{}
	}
	return found
}

func (m Matcher) lookUp(header string) Match {
	if found, ok := m.known[value.HeaderName(header)]; ok {
		return found
	}
	if found, ok := m.known[value.Name(suffix.ReplaceAllString(header, ""))]; ok {
		return Match{found.Field, ByFallback}
	}
	return Match{}
}

// Score counts the fields in a row, the required ones twice, and says whether it is surely the header.
func (m Matcher) Score(cells []string) (score int, isSure bool) {
	const longestHeader, enoughToBeSure = 200, 3
	var seen [field.Count]bool
	for _, cell := range cells {
		if len(cell) > longestHeader {
			continue
		}
		if f := m.Match(cell).Field; f != field.Unknown && !seen[f] {
			seen[f] = true
			score++
		}
	}
	isSure = score >= enoughToBeSure
	for _, f := range m.schema.Required {
		if seen[f] {
			score++
		} else {
			isSure = false
		}
	}
	return score, isSure
}

// IsSettlementPrice reports whether a header is listed as that, in a table that need not have one.
func IsSettlementPrice(header string) bool {
	return NewMatcher(layout.OwnBook, Flags{}).Match(header).Field == field.SettlementPrice
}

// ExpiryParts returns the headers of an expiry in year, month and day, if a table has the first two.
func ExpiryParts(headers []string) (parts layout.DateParts, found bool) {
	parts = layout.DateParts{
		Year:  Find(headers, "expiryyear", "verfalljahr", "verfallsjahr"),
		Month: Find(headers, "expirymonth", "verfallmonat", "verfallsmonat"),
		Day:   Find(headers, "expiryday", "verfalltag", "verfallstag"),
	}
	return parts, parts.Year != "" && parts.Month != ""
}

// ContractParts is ExpiryParts for Eurex's Contract Year and Contract Month.
func ContractParts(headers []string) (parts layout.DateParts, found bool) {
	parts = layout.DateParts{Year: Find(headers, "contractyear"), Month: Find(headers, "contractmonth")}
	return parts, parts.Year != "" && parts.Month != ""
}

// Find returns the first header that is one of some, case and punctuation aside, or nothing.
func Find(headers []string, some ...string) string {
	for _, header := range headers {
		if slices.ContainsFunc(some, func(one string) bool { return value.HeaderName(one) == value.HeaderName(header) }) {
			return header
		}
	}
	return ""
}

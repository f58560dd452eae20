package table

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"rfactor/pipeline/internal/value"
)

// rank is how surely a header means a field. Higher is surer.
type rank uint8

const (
	noMatch rank = iota
	byFallback
	byName
	byHint
)

// headerSuffix is the "(EUR)" in "Strike (EUR)", or the "Y/N" in "Flex Y/N".
var headerSuffix = regexp.MustCompile(`(?i)\s*[(\[][^()\[\]]*[)\]]\s*$|[\s_-]+(?:flag|indicator|ind\.?|kennzeichen|[yj]/n)\s*$`)

type match struct {
	field Field
	rank  rank
}

// matcher finds the field that a header means.
type matcher struct {
	schema  Schema
	known   map[string]match
	ignored []string
}

func newMatcher(schema Schema, s settings) matcher {
	m := matcher{schema, map[string]match{}, s.ignored}
	learn := func(r rank, names func(Field) []string) {
		for _, f := range slices.Backward(schema.Fields) {
			if r < byHint && slices.Contains(schema.ByHintOnly, f) {
				continue
			}
			for _, name := range names(f) {
				m.known[name] = match{f, r}
			}
		}
	}
	if !schema.OwnNames {
		learn(byFallback, func(f Field) []string {
			if !schema.needs(f) {
				return nil
			}
			return strings.Fields(specs[f].fallbacks)
		})
		learn(byName, func(f Field) []string { return strings.Fields(specs[f].aliases) })
	}
	learn(byName, func(f Field) []string { return []string{value.Name(f.String())} })
	learn(byHint, func(f Field) []string { return s.headers[f] })
	return m
}

// headerName keeps a header of signs alone, such as "#", as it is.
func headerName(header string) string { return cmp.Or(value.Name(header), strings.TrimSpace(header)) }

// ignores spares a required column under our own name for it, since one flag serves all of a run's files.
func (m matcher) ignores(header string) bool {
	if len(m.ignored) == 0 || slices.Contains(m.schema.Required, FieldNamed(header)) {
		return false
	}
	return slices.Contains(m.ignored, headerName(header)) || slices.Contains(m.ignored, headerName(strings.TrimPrefix(header, "input_")))
}

// setsAside reports whether a header is ignored though it is one of ours.
func (m matcher) setsAside(header string) bool {
	return m.ignores(header) && m.lookUp(header).rank >= byName
}

func (m matcher) match(header string) match {
	found := m.lookUp(header)
	if m.ignores(header) || found.field != Unknown && found.rank < byHint && changesMeaning(header, found.field) {
		return match{}
	}
	return found
}

func (m matcher) lookUp(header string) match {
	if found, ok := m.known[headerName(header)]; ok {
		return found
	}
	if found, ok := m.known[value.Name(headerSuffix.ReplaceAllString(header, ""))]; ok {
		return match{found.field, byFallback}
	}
	return match{}
}

// score counts the fields in a row, the required ones twice, and says whether
// it is surely the header.
func (m matcher) score(cells []string) (score int, complete bool) {
	var seen [fieldCount]bool
	for _, cell := range cells {
		if len(cell) > 200 {
			continue
		}
		if f := m.match(cell).field; f != Unknown && !seen[f] {
			seen[f] = true
			score++
		}
	}
	complete = score >= 3
	for _, f := range m.schema.Required {
		if seen[f] {
			score++
		} else {
			complete = false
		}
	}
	return score, complete
}

// dateParts are the columns of an expiry given as year, month and day, each -1
// if absent.
type dateParts struct{ year, month, day int }

func findDateParts(headers []string) (parts dateParts, found bool) {
	find := func(names ...string) int {
		return slices.IndexFunc(headers, func(h string) bool { return slices.Contains(names, value.Name(h)) })
	}
	parts = dateParts{
		find("expiryyear", "verfalljahr", "verfallsjahr"),
		find("expirymonth", "verfallmonat", "verfallsmonat"),
		find("expiryday", "verfalltag", "verfallstag"),
	}
	return parts, parts.year >= 0 && parts.month >= 0
}

func (p dateParts) join(cells []string) string {
	part := func(i int) string { return strings.TrimSuffix(trim(cells[i]), ".0") }
	if part(p.year) == "" && part(p.month) == "" && (p.day < 0 || part(p.day) == "") {
		return ""
	}
	date := part(p.year) + "-" + part(p.month)
	if len(part(p.year)) == 2 {
		date = "20" + date
	}
	if p.day >= 0 && strings.Trim(part(p.day), "0") != "" {
		date += "-" + part(p.day)
	}
	return date
}

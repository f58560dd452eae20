package triage

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"rfactor/pipeline/internal/input/symbol"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
)

// namedCodes finds the named products in texts, by Eurex's codes and the firm's.
type namedCodes struct {
	codes []string
	isOne map[string]bool
	seen  map[string]string
}

func newNamedCodes(named night.Codes, r *table.Reader) namedCodes {
	n := namedCodes{isOne: map[string]bool{}, seen: map[string]string{}}
	for code := range named {
		n.isOne[code] = true
		for _, theirs := range r.OwnCodes(code) {
			n.isOne[theirs] = true
		}
	}
	n.codes = slices.Sorted(maps.Keys(n.isOne))
	return n
}

// mentionedIn returns the code of which a text may be a series, or nothing.
func (n namedCodes) mentionedIn(text string) string {
	const longestText, maxKept = 200, 4096
	if len(text) <= longestCode || len(text) > longestText {
		return ""
	}
	code, known := n.seen[text]
	if known {
		return code
	}
	if symbol.Resembles(text) {
		if i := slices.IndexFunc(n.codes, func(code string) bool { return symbol.Mentions(text, code) }); i >= 0 {
			code = n.codes[i]
		}
	}
	if len(n.seen) >= maxKept {
		clear(n.seen)
	}
	n.seen[strings.Clone(text)] = code
	return code
}

// isAkinTo reports whether a text starts with a short word that starts like one of the codes, as a weekly option's code does.
func (n namedCodes) isAkinTo(text string) bool {
	const shared = 3
	letters := len(text) - len(strings.TrimLeftFunc(text, unicode.IsLetter))
	return letters <= longestCode && slices.ContainsFunc(n.codes, func(code string) bool {
		return strings.HasPrefix(text, code[:min(len(code), shared)])
	})
}

// leads reports whether one of the codes is a cell's first or second word, as in every spelling.
func (n namedCodes) leads(cell string) bool {
	first, rest, _ := strings.Cut(cell, " ")
	second, _, _ := strings.Cut(strings.TrimLeft(rest, " "), " ")
	return n.isOne[first] || n.isOne[second]
}

// runsOnFrom returns a named code that a cell starts with, if a pattern has taken its last digit for part of a figure.
func (n namedCodes) runsOnFrom(product, cell string) string {
	if len(cell) <= len(product) || !strings.HasPrefix(cell, product) || !n.isOne[cell[:len(product)+1]] {
		return ""
	}
	return cell[:len(product)+1]
}

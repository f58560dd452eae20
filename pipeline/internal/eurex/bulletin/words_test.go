package bulletin

import (
	"slices"
	"strings"
	"testing"

	"rfactor/pipeline/internal/eurex/scan"
)

func TestCodesAndMonths(t *testing.T) {
	got := tokenize("XEUR: BSP AG, options on MUSTR (MUS, MUW1/2) and 1MUS/M2US DEC25, LEPO, EUR 100, ISIN DE0001234565, DIE").codes()
	if want := strings.Fields("MUS MUW1 MUW2 1MUS M2US DIE"); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
	for text, want := range map[string]string{"DEC25": "2025-12", "Mrz 2026": "2026-03", "Sep-27": "2027-09", "Mar 24, 2015": "", "MUS25": ""} {
		if got := onlyMonth(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestNoPhraseHasTwoMeanings(t *testing.T) {
	seen := map[string]bool{}
	lists := []string{}
	for _, list := range resultWords {
		lists = append(lists, list)
	}
	for _, list := range kindWords {
		lists = append(lists, list)
	}
	for _, key := range scan.Phrases(strings.Join(lists, ", ")) {
		if seen[key] || key != strings.ToLower(key) {
			t.Errorf("%q is there twice, or has a capital", key)
		}
		seen[key] = true
	}
}

// onlyMonth reads a contract month such as DEC25 or "Dez 2025" as 2025-12, or returns nothing.
func onlyMonth(text string) string {
	ts := tokenize(text)
	if len(ts) != 1 || ts[0].class != monthList || len(ts[0].list) != 1 {
		return ""
	}
	return ts[0].list[0]
}

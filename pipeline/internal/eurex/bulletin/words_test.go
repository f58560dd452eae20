package bulletin

import (
	"slices"
	"strings"
	"testing"
)

func TestTidy(t *testing.T) {
	for text, want := range map[string]string{
		"## **R\u2011Factor:**\u00a00.5":        "R-Factor: 0.5",
		"die Kapital-\nerhöhung der":            "die Kapitalerhöhung\n der",
		"ﬁnal \\-\\> [site](https://a.b/c) | x": "final -> site | x",
		"\x1b[1;31mNo\x1b[0m adjustment":        "No adjustment",
		"a\r\nb\fc\u200b":                       "a\nb c",
	} {
		if got := Tidy(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestAmounts(t *testing.T) {
	const text = "EUR 1.00, 0,14 Euro, UK pence 45.60, GBp 12.00 and 7p, £0.05 or US$ 2 for 3 shares, EUR 11.65 EUR, by 24 March 2015 CHF2.20."
	var got []string
	for _, a := range Amounts(text) {
		got = append(got, a.Currency+" "+string(a.Number)+" = "+text[a.Start:a.End])
	}
	want := []string{
		"EUR 1.00 = EUR 1.00", "EUR 0,14 = 0,14 Euro", "GBX 45.60 = UK pence 45.60", "GBX 12.00 = GBp 12.00", "GBX 7 = 7p",
		"GBP 0.05 = £0.05", "USD 2 = US$ 2", "EUR 11.65 = EUR 11.65", "CHF 2.20 = CHF2.20",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestReadings(t *testing.T) {
	for typed, want := range map[Number]string{"5,817": "5.817 5817", "5.817": "5.817", "1.234,5": "1234.5", "2.6.10": "", "": ""} {
		if got := strings.Join(typed.Readings(), " "); got != want {
			t.Errorf("%q: got %q, want %q", typed, got, want)
		}
	}
}

func TestCodesAndMonths(t *testing.T) {
	got := Codes("XEUR: BSP AG, options on MUSTR (MUS, MUW1/2) and 1MUS/M2US DEC25, LEPO, EUR 100, ISIN DE0001234565, DIE")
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
	lists := slices.Clone(monthWords[1:])
	for _, list := range resultWords {
		lists = append(lists, list)
	}
	for _, list := range kindWords {
		lists = append(lists, list)
	}
	for phrase := range strings.SplitSeq(strings.Join(lists, ", "), ", ") {
		key := strings.ReplaceAll(phrase, " ", "")
		if seen[key] || key != strings.ToLower(key) {
			t.Errorf("%q is there twice, or has a capital", phrase)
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

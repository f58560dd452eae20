package scan

import (
	"strings"
	"testing"
)

func TestTidy(t *testing.T) {
	for text, want := range map[string]string{
		"## **R\u2011Factor:**\u00a00.5":        "R-Factor: 0.5",
		"die Kapital-\nerhöhung der":            "die Kapitalerhöhung\n der",
		"ﬁnal \\-\\> [site](https://a.b/c) | x": "final -> site | x",
		"\x1b[1;31mNo\x1b[0m adjustment":        "No adjustment",
		"$$R = 1$$\n2. Options":                 " R = 1 \n2. Options",
		"a\r\nb\fc\u200b":                       "a\nb c",
	} {
		if got := Tidy(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestReadings(t *testing.T) {
	for typed, want := range map[Number]string{"5,817": "5.817 5817", "5.817": "5.817", "1.234,5": "1234.5", "2.6.10": "", "": ""} {
		if got := strings.Join(typed.Readings(), " "); got != want {
			t.Errorf("%q: got %q, want %q", typed, got, want)
		}
	}
}

func TestTokens(t *testing.T) {
	for text, want := range map[string]Token{
		"21st of July 2016": {Shape: Date, Value: "2016-07-21"},
		"Jul 18, 2016":      {Shape: Date, Value: "2016-07-18"},
		"16. Dez.\n2024":    {Shape: Date, Value: "2024-12-16"},
		"25.11.2025":        {Shape: Date, Value: "2025-11-25"},
		"2025-11-25":        {Shape: Date, Value: "2025-11-25"},
		"31.11.2025":        {Shape: Garbled},
		"UK pence":          {Shape: Currency, Value: "GBX"},
		"US-Dollar":         {Shape: Currency, Value: "USD"},
		"GBp":               {Shape: Currency, Value: "GBX"},
		"1'250.00":          {Shape: Numeral},
		"DBW1,2,4":          {Shape: Code},
		"LEPO":              {Shape: Word},
		"S.p.A":             {Shape: Initials},
		"DE000MUSTER5":      {Shape: ISIN},
		"- >":               {Shape: Arrow},
	} {
		got := Tokens(text, func(string) bool { return false })
		if len(got) != 1 || got[0].Shape != want.Shape || got[0].Value != want.Value {
			t.Errorf("%q: got %+v, want %+v", text, got, want)
		}
	}
}

func TestLostSpacesAndRowsThatLookLikeDates(t *testing.T) {
	for text, want := range map[string]string{
		"sizeE2XA EUR40 45p TechnipFMC": "size|E2XA|EUR|40|45|p|TechnipFMC",
		"1 DEC 2025: 40.00 -> 39.00":    "1|DEC|2025|:|40.00|->|39.00",
		"Dec 25 2000 0 -> 1950 1":       "Dec|25|2000|0|->|1950|1",
	} {
		var got []string
		for _, token := range Tokens(text, func(word string) bool { return word == "size" }) {
			got = append(got, token.Text)
		}
		if strings.Join(got, "|") != want {
			t.Errorf("%q: got %q", text, got)
		}
	}
}

func TestPhrases(t *testing.T) {
	got := strings.Join(Phrases("stock|share? split, r factor, "), " ")
	if want := "stocksplit sharesplit split rfactor"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

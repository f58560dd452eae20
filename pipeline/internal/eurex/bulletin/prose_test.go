package bulletin

import (
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestMentionsOfFigures(t *testing.T) {
	for text, want := range map[string]Mention{
		"21st of July 2016": {Is: MentionDate, Value: "2016-07-21"},
		"Jul 18, 2016":      {Is: MentionDate, Value: "2016-07-18"},
		"16. Dez.\n2024":    {Is: MentionDate, Value: "2024-12-16"},
		"25.11.2025":        {Is: MentionDate, Value: "2025-11-25"},
		"2025-11-25":        {Is: MentionDate, Value: "2025-11-25"},
		"16 : 17":           {Is: MentionRatio, Value: "16", Second: "17"},
		"17:30 CET":         {Is: MentionNumber, Value: "17"},
		"einundzwanzig":     {Is: MentionNumber, Value: "21"},
		"twenty-five":       {Is: MentionNumber, Value: "25"},
		"0,14 Euro":         {Is: MentionAmount, Value: "0,14", Currency: "EUR"},
		"DE000MUSTER4":      {Is: MentionISIN},
	} {
		m := Mentions(text)[0]
		if got := (Mention{Is: m.Is, Value: m.Value, Second: m.Second, Currency: m.Currency}); got != want {
			t.Errorf("%q: got %+v, want %+v", text, got, want)
		}
	}
}

func TestTheLongestPhraseGivesTheCue(t *testing.T) {
	for text, want := range map[string]Cue{
		"Reverse Stock-Split":                   CueConsolidation,
		"spin-\noff":                            CueSpinOff,
		"regulären":                             CueRegular,
		"ordinary shares":                       CueShare,
		"extraordinary general meeting":         CueNeutral,
		"Futures-Kontrakt auf Aktiendividenden": CueDividendFuture,
		"S.p.A":                                 CueLegalForm,
	} {
		if got := Mentions(Tidy(text)); len(got) != 1 || got[0].Cue != want {
			t.Errorf("%q: got %+v, want the cue %b", text, got, want)
		}
	}
}

func TestSentencesEndAtPointsAndTitlesButNotInNames(t *testing.T) {
	want := []string{"Muster S.A.: Split", "The company Muster S.A. splits under no. 2.6.10.", "Holders get more."}
	var got []string
	for _, s := range Mentions(strings.Join(want, " ")).Sentences() {
		got = append(got, s.String())
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestISINTableLayouts(t *testing.T) {
	const a, b, c = "DE000MUSTER4", "DE000UNSE026", "DE000A2RPGP1"
	const header = "Product code old/new | ISIN of the underlying old | ISIN of the underlying new | Product-ISIN old | Product-ISIN new |\n"
	const rows = "| MUS | A | B | A | B |\n| MUSF/MUSG | A | B | C | C |\n"
	const both = "MUS A B A B; MUSF MUSG A B C C"
	for text, want := range map[string]string{
		header + rows: both,
		strings.ReplaceAll(header+rows, "|", "\n"):                                            both,
		strings.ReplaceAll(header+rows, "\n", " "):                                            both,
		strings.NewReplacer("|", "", "\n", " ").Replace(header + rows):                        both,
		header + "MUS | A | B | | C |":                                                        "MUS A B  C",
		header + "MUS A B C":                                                                  "",
		"Basiswert-ISIN alt Produkt-ISIN alt Basiswert-ISIN neu Produkt-ISIN neu MUS A C B C": "MUS A B C C",
		"Underlying ISIN old Underlying ISIN new Product-ISIN old/new MUS A B C":              "MUS A B C C",
	} {
		found, _ := ISINTable(Mentions(regexp.MustCompile(`\b[ABC]\b`).ReplaceAllStringFunc(text, strings.NewReplacer("A", a, "B", b, "C", c).Replace)))
		var got []string
		for _, row := range found {
			got = append(got, strings.Join(append(row.Codes, row.OldUnderlying, row.NewUnderlying, row.OldProduct, row.NewProduct), " "))
		}
		if short := strings.NewReplacer(a, "A", b, "B", c, "C").Replace(strings.Join(got, "; ")); short != want {
			t.Errorf("got %q, want %q in:\n%s", short, want, text)
		}
	}
}

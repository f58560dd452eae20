package facts

import (
	"fmt"
	"strings"
	"testing"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/eurex/prose"
)

func read(text string) Facts { return Read(prose.Read(text + "\n")) }

func TestAnAmountHasOnlyTheRoleThatItsWordsGive(t *testing.T) {
	for text, want := range map[string]prose.Cue{
		"a special dividend of EUR 1.00":                  prose.Special,
		"eine Sonderdividende in Höhe von 1,00 Euro":      prose.Special,
		"EUR 1.00 per share as a special dividend":        prose.Special,
		"on top of a dividend of EUR 1.00":                prose.Regular,
		"a dividend of EUR 1.00, of which a part":         prose.Total,
		"the subscription price per new share is EUR 20":  prose.Price,
		"the special dividend comes from a sale at EUR 7": prose.NoCue,
		"up to EUR 1.00": prose.NoCue,
	} {
		if got := read(text).Amounts; len(got) != 1 || got[0].Role != want {
			t.Errorf("%q: got %+v, want the role %d", text, got, want)
		}
	}
}

func TestAFactHasItsWordsAndItsLine(t *testing.T) {
	f := read("Muster AG: Rights Issue\n\nIt offers 1 new share for\nevery 4 shares held, at a price of EUR 20.00.")
	if got, want := f.Amounts[0].Place, (bulletin.Place{Quote: "price of EUR 20.00", Line: 4}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if got, want := f.Shares.Exchanges[0].Place, (bulletin.Place{Quote: "1 new share for every 4 shares held", Line: 3}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestExchanges(t *testing.T) {
	for text, want := range map[string]string{
		"Für je drei bestehende Aktien gibt es eine neue Aktie.":                "3 for 1",
		"Each existing share is exchanged for 1.54 Beispiel shares.":            "1 for 1.54 Beispiel",
		"There is one Studio 54 share for every four shares held.":              "4 for 1 Studio 54",
		"It offers 2 new share(s) per 7 share(s).":                              "7 for 2",
		"Each share has one right. Then 11 rights buy 4 new shares.":            "11 for 4",
		"It is a 1-for-10 reverse split.":                                       "10 for 1",
		"It offers 4 new shares for every shares held, at EUR 13.70 per share.": "",
		"Each share has 3 rights. Then 11 rights buy 4 new shares.":             "",
	} {
		got := ""
		for _, e := range read(text).Shares.Exchanges {
			got += fmt.Sprintf("%s for %s %s", e.Held.Number, e.Given[0].Number, e.Given[0].Name)
		}
		if strings.TrimSpace(got) != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestTitles(t *testing.T) {
	for text, want := range map[string]string{
		"Corporate actions\nMar 02, 2026\nMuster AG : Stock Split, ISIN Change\nThe company Beispiel SE said so.": "Muster AG [split isin_change]",
		"Muster Takeover\nBeispiel SE has bid.":                                 "Muster [merger]",
		"Date:\n2 March 2026\nRecipients:\nAll\nmuster & sohn AG: Abspaltung\n": "muster & sohn AG [spin_off]",
		"Muster AG: Kapitalerhöhung\nEs gibt ein Bezugsrecht.":                  "Muster AG [rights_issue]",
		"The company Muster AG said today that it plans a split.":               "Muster AG []",
	} {
		f := read(text)
		if got := fmt.Sprint(f.Company.Text, " ", f.Events.InTitle); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestCodes(t *testing.T) {
	for text, want := range map[string]string{
		"It affects the option (MUS) and the dividend future M2US.":         "MUS[option] M2US[dividend_future]",
		"It affects the options and futures (MUS, MUSF).":                   "MUS[] MUSF[]",
		"A new futures contract with the product code MUSG follows.":        "MUSG is a successor",
		"The adjustment is the same for MUSG.":                              "MUSG may be a product",
		"The contracts close at a Fair Value Price (FVP), as BSP AG wants.": "FVP is a word",
	} {
		f := read(text)
		var got []string
		for _, p := range f.Products {
			got = append(got, fmt.Sprintf("%s%v", p.Code, p.Types))
		}
		for _, other := range f.OtherCodes {
			switch {
			case other.IsSuccessor:
				got = append(got, other.Code+" is a successor")
			case other.MayBeProduct:
				got = append(got, other.Code+" may be a product")
			default:
				got = append(got, other.Code+" is a word")
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

package method_test

import (
	"strings"
	"testing"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/method"
	"rfactor/pipeline/internal/sealed/format"
	tn "rfactor/pipeline/internal/testnight"
)

// treat applies an action's method to its products, as if each had open interest.
func treat(t *testing.T, actionFile string, files tn.Files, notes *night.Notes) (m night.Method, revisions []*night.Revision) {
	t.Helper()
	agenda := tn.Agenda(t, actionFile)
	m, err := method.For(agenda.Actions[0], agenda.Actions[0].ClosingPrice, format.Rules{})
	tn.Must(t, err)
	for _, b := range tn.Read(t, agenda, files).Books {
		treatment := m.Treat(&night.Selection{Book: b, Interest: night.Interest{Status: night.Adjusted}}, notes)
		for i, change := range treatment.Changes {
			revisions = append(revisions, &night.Revision{Series: b.Series[i], Change: change})
		}
	}
	return m, revisions
}

func figures(revisions []*night.Revision) (lines []string) {
	for _, r := range revisions {
		lines = append(lines, strings.TrimSpace(r.NewKey().String()+" "+r.NewSize()+" "+r.NewPrice()+" "+r.CashPerContract()))
	}
	return lines
}

func TestRFactorTreatsOptionsAndFuturesEachByTheirRules(t *testing.T) {
	m, revisions := treat(t, tn.Action, tn.Files{"series": tn.Series}, &night.Notes{})
	tn.Equal(t, figures(revisions),
		"2021-06-18 C 22.50 version 1 133.3333 10.20", "2021-06-18 P 33.75 version 1 133.3333 5.40", "2021-06-18 133.3333 30.0000")
	tn.Equal(t, []string{m.Basis().R}, "0.75000000")
	tn.Contains(t, strings.Join(m.Working(revisions[0]), "\n"), "30.00 × 0.75000000", "new version = 0 + 1 = 1")
	tn.Contains(t, strings.Join(m.Working(revisions[2]), "\n"), "40.00 × 0.75000000", "the version stays")
}

// 10.20 × 100 × (133/133.33… − 1) = −2.55, which a long receives.
func TestWholeSharesMakeCashDue(t *testing.T) {
	_, revisions := treat(t, tn.Action+"size_rounding: whole_shares\n", tn.Files{"series": tn.Series}, &night.Notes{})
	tn.Equal(t, figures(revisions)[:1], "2021-06-18 C 22.50 version 1 133.0000 10.20 -2.55")
	move := night.Move{Position: &night.Position{Long: 4}, To: revisions[0]}
	tn.Equal(t, []string{night.Money(move.Cash())}, "10.20")
}

func TestALEPOWithoutACloseIsRefused(t *testing.T) {
	var notes night.Notes
	treat(t, tn.Action, tn.Files{"series": tn.Series + "KLN,2021-06-18,C,0.01,0,100,40\n"}, &notes)
	tn.Refused(t, notes.Problems.Err(), "the size of the LEPO KLN 2021-06-18 C 0.01 version 0 needs the closing price")
}

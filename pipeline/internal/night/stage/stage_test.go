package stage_test

import (
	"fmt"
	"testing"
	"time"

	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/stage"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/sealed/format"
	tn "rfactor/pipeline/internal/testnight"
	"rfactor/pipeline/internal/warning"
)

func TestPlanPicksTheActionsOfTheDay(t *testing.T) {
	tn.Enter(t)
	evening := time.Date(2021, 5, 10, 20, 0, 0, 0, time.UTC)
	for date, due := range map[string]int{"today": 1, "yesterday": 0, "": 1} {
		plan, err := stage.MakePlan(t.Context(), []string{"."}, date, evening, nil)
		tn.Must(t, err)
		tn.Equal(t, []int{len(plan.Due), plan.Known}, due, 1)
	}
}

func TestSnapshotNamesCopiesByRoleAndNotesAMissingExport(t *testing.T) {
	tn.Enter(t)
	draft, err := folder.Scratch()
	tn.Must(t, err)
	defer draft.Close()
	var notes night.Notes
	exports := []stage.Export{{Role: folder.SeriesRole, Path: "series.csv"}, {Role: folder.PricesRole, Path: "absent.csv"}}
	copies, err := stage.Snapshot(t.Context(), draft, exports, &notes)
	tn.Must(t, err)
	tn.Must(t, copies.AddActions(draft, tn.Agenda(t, tn.Action)))
	tn.Equal(t, copies.Inputs,
		folder.Input{Role: "action", Action: "kiln", File: "inputs/action-1-kiln.yaml", SHA256: folder.SumOfBytes([]byte(tn.Action))},
		folder.Input{Role: "series", File: "inputs/series.csv", SHA256: folder.SumOfBytes([]byte(tn.Series))})
	tn.Refused(t, notes.Problems.Err(), "absent.csv: no such file")
}

func TestPriceTakesTheCloseOfTheDay(t *testing.T) {
	agenda := tn.Agenda(t, tn.Action+"isin: DE000TUAG000\n")
	closes := tn.Read(t, agenda, tn.Files{"prices": "isin,date,close\nDE000TUAG000,2021-05-07,39\nDE000TUAG000,2021-05-10,40.10\n"}).Closes
	priced := stage.Price(agenda.Actions, closes, format.Rules{}, &night.Notes{})[agenda.Actions[0]]
	tn.Equal(t, []string{priced.Close, priced.CloseSource}, "40.10", "prices")

	var notes night.Notes
	stated := tn.Agenda(t, tn.Action+"isin: DE000TUAG000\nclosing_price: 41\n")
	tn.Equal(t, []int{len(stage.Price(stated.Actions, closes, format.Rules{}, &notes))}, 0)
	tn.Refused(t, notes.Problems.Err(), "kiln.yaml has closing_price 41")
}

func selectFrom(t *testing.T, agenda *night.Agenda, positions string, notes *night.Notes) []*night.Selection {
	t.Helper()
	books := tn.Read(t, agenda, tn.Files{"series": tn.Series, "positions": "product,expiry,call_put,strike,version,quantity\n" + positions}).Books
	selections, err := stage.Select(t.Context(), books, true, notes)
	tn.Must(t, err)
	return selections
}

func TestSelectGoesByPositionsWithoutNettingThem(t *testing.T) {
	var notes night.Notes
	selections := selectFrom(t, tn.Agenda(t, tn.Action), "KLN,2021-06,C,30,0,3\nKLN,2021-06,C,30,0,-3\n", &notes)
	tn.Equal(t, []string{selections[0].Interest.Contracts, string(selections[1].Interest.Status)}, "6", "no_open_interest")
	tn.Equal(t, tn.Codes(&notes), "own-book-only")
}

func TestAdjustMovesPositionsAndRefusesOneOnNoSeries(t *testing.T) {
	var notes night.Notes
	agenda := tn.Agenda(t, tn.Action)
	selections := selectFrom(t, agenda, "KLN,2021-06,P,45,0,-2\nKLN,2021-06,C,30,0,3\nKLNF,2021-09,,,0,1\n", &notes)
	outcomes, err := stage.Adjust(t.Context(), stage.Price(agenda.Actions, nil, format.Rules{}, &notes), selections, format.Rules{}, &notes)
	tn.Must(t, err)
	var got []string
	for _, o := range outcomes {
		for _, m := range o.Moves {
			got = append(got, fmt.Sprint(m.Net(), " ", m.To.NewKey().Strike, " ", m.To.Split.Shares, " ", m.To.Split.Fraction))
		}
	}
	tn.Equal(t, got, "3 22.50 133 0.3333", "-2 33.75 133 0.3333")
	tn.Refused(t, notes.Problems.Err(), "the position in KLNF 2021-09 matches no series")
}

func TestStrictRefusesAWarning(t *testing.T) {
	var warnings warning.List
	tn.Must(t, stage.Strict(&warnings))
	warnings.Add(warning.Warning{Code: warning.OddDates, Text: "look here"})
	tn.Refused(t, stage.Strict(&warnings), "look here")
}

func TestLogGivesWarningsAsFieldsAndReasonsAtDebug(t *testing.T) {
	core, lines := observer.New(zap.DebugLevel)
	log := stage.Log{Logger: zap.New(core)}
	files := tn.Files{"series": tn.Series, "positions": "Produkt;Verfall;Anzahl;Desk\nKLNF;2021-06;1;x\n"}
	_, err := stage.Compute(t.Context(), log, tn.Agenda(t, tn.Action), files.Inputs(), log.Notes(warning.Acceptance{}))
	tn.Must(t, err)
	text := ""
	for _, line := range lines.All() {
		text += fmt.Sprintln(line.ContextMap())
	}
	tn.Contains(t, text, "action:kiln code:own-book-only column:code file:kiln.yaml line:7 product:KLN",
		"carried:[Desk] delimiter:';'", "quantity=Anzahl", "why:open interest of 1 in the positions")
}

package pipeline_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"rfactor/pipeline"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/sealed/replay"
	tn "rfactor/pipeline/internal/testnight"
)

func TestHarmlessColumnsStaySilent(t *testing.T) {
	for header, cell := range map[string]string{
		"Risk Class": "S", "Portfolio": "S", "Abteilung": "V", "Mandant": "100", "Company Code": "100",
		"Participation": "100", "Buchungswährung": "USD", "P&L Ccy": "CHF",
	} {
		t.Run(header, columnCase{held: held(header, heldCall+"3,"+cell, heldPut+"7,"+cell)}.run)
	}
	runColumnCases(t,
		columnCase{name: "listed on one day", series: listed("Activation Date", "2021-03-22")},
		columnCase{name: "a portfolio's side", held: held("Portfolio Side", heldCall+"3,L", heldPut+"7,S"), file: "position_changes", written: ",0,7,"},
	)
}

// sealInFormat1 seals a night as release 1.0.0 would: the column is unread, and no option says so.
func sealInFormat1(t *testing.T, header, call, put string) {
	t.Helper()
	tn.Enter(t)
	tn.Write(t, "kiln.yaml", strings.NewReplacer("option}", "option, open_interest: true}", "future}", "future, open_interest: true}").Replace(tn.Action))
	tn.Write(t, "positions.csv", held(header, heldCall+"3,"+call, heldPut+"7,"+put))
	o := pipeline.Options{Actions: []string{"kiln.yaml"}, Series: "series.csv", Positions: "positions.csv", Out: "out"}
	o.Hints.Columns = []string{"ignore=" + header}
	_, err := pipeline.Run(t.Context(), o)
	tn.Must(t, err)
	tn.Edit(t, "out/run.json", `"ignore=`+header+`"`, "")
	var m folder.Manifest
	tn.Must(t, json.Unmarshal([]byte(textOf(t, "out/run.json")), &m))
	m.FormatVersion, m.Layouts = 1, nil
	var manifest, sums strings.Builder
	tn.Must(t, m.Write(&manifest))
	tn.Write(t, "out/run.json", manifest.String())
	tn.Must(t, errors.Join(os.Remove("out/controls.csv"), os.Remove("out/cash.csv"), os.RemoveAll("out/layouts")))
	for _, name := range m.Files() {
		fmt.Fprintf(&sums, "%s  %s\n", folder.SumOfBytes([]byte(textOf(t, "out/"+name))), name)
	}
	tn.Write(t, "out/SHA256SUMS", sums.String())
}

func TestADoubtIsANoteInAFolderOfFormat1(t *testing.T) {
	sealInFormat1(t, "Desk", "L", "S")
	verdict, err := replay.Verify(t.Context(), "out", "later")
	tn.Must(t, err)
	if len(verdict.Findings) > 0 {
		t.Errorf("got the findings %q, want none", verdict.Findings)
	}
	tn.Contains(t, strings.Join(verdict.Notes, "\n"), "column Desk")
}

func TestASureMisreadingFailsAFolderOfFormat1(t *testing.T) {
	sealInFormat1(t, "ReportDate", "2021-04-06", "2021-04-06")
	verdict, err := replay.Verify(t.Context(), "out", "later")
	tn.Must(t, err)
	tn.Contains(t, strings.Join(verdict.Findings, "\n"), "stale")
}

func TestChainedPositionsKeepTheirReportDate(t *testing.T) {
	series := listed("adjusted_for", "2021-05-03")
	dated := func(day string) string { return held("Report Date", heldCall+"3,"+day, heldPut+"7,"+day) }
	runColumnCases(t,
		columnCase{name: "that run's eve", series: series, held: dated("2021-04-30")},
		columnCase{name: "older", series: series, held: dated("2021-04-20"), refusal: "stale"},
		columnCase{name: "later", series: series, held: dated("2021-05-06"), refusal: "stale"},
	)
}

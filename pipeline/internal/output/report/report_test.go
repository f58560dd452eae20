package report_test

import (
	"strings"
	"testing"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/output/report"
	"rfactor/pipeline/internal/sealed/folder"
	tn "rfactor/pipeline/internal/testnight"
	"rfactor/pipeline/internal/warning"
)

func TestSummaryAndPageTellTheNight(t *testing.T) {
	computed, _ := tn.Compute(t, strings.Replace(tn.Action, "Kiln AG", `"<Kiln>"`, 1), tn.Files{"series": tn.Series, "positions": tn.Positions})
	var warnings warning.List
	for range 21 {
		warnings.Add(warning.Warning{Text: "look"})
	}
	tn.Contains(t, report.Summary(computed.Night, &warnings, "The end"), "R = 0.75000000; option sizes to four decimals",
		"KLNF (future) adjusted: open interest of 1011", "Adjusted 3 of 3 series and 4 of 4 positions.", "and 1 more, in the log\nThe end\n")
	var page strings.Builder
	tn.Must(t, report.HTML(&page, computed.Night, folder.Manifest{}))
	tn.Contains(t, page.String(), "&lt;Kiln&gt;: split", "30.00 becomes 22.50", ">133.3333<", ">30.0000<")
}

func TestPageSumsUpTheControlsAndKeepsDatesWhole(t *testing.T) {
	computed, _ := tn.Compute(t, tn.Action, tn.Files{"series": tn.Series, "positions": tn.Positions})
	computed.Night.Controls = []night.Control{
		{Name: "totals", Result: night.Passed},
		{Name: "close-off-market", Result: night.Passed},
		{Name: "close-off-market", Result: night.Passed},
		{Name: "close-off-market", Result: night.Warned, Detail: "<b>-1 on 2021-05-10, in <exports>/2021-05-10/series.csv"},
	}
	var page strings.Builder
	tn.Must(t, report.HTML(&page, computed.Night, folder.Manifest{}))
	tn.Contains(t, page.String(), ">warning</dt><dd>Close against the market (1 of 3)</dd>", ">passed</dt><dd>Totals in and out; Close against the market (2 of 3)</dd>",
		`<span class="keep">&lt;b&gt;-1</span> on <span class="keep">2021-05-10,</span> in `,
		`<span class="long">&lt;exports&gt;/<span class="keep">2021-05-10</span>/series.csv</span>`)
}

func TestWorkingFollowsAPositionToItsSeries(t *testing.T) {
	computed, _ := tn.Compute(t, tn.Action, tn.Files{"series": tn.Series, "positions": tn.Positions})
	o := computed.Night.Outcomes[0]
	text := report.Working(report.Extract{Action: computed.Night.Actions[0].Priced, Outcome: o, Series: o.ExDayOrder[:1], Positions: o.Positions[:1]})
	tn.Contains(t, text, "Position 007: long 3", "moves to KLN 2021-06-18 C 22.50 version 1", "= 3 × (133.3333 × 22.50 - 100 × 30.00)")
}

package report_test

import (
	"os"
	"strings"
	"testing"

	"rfactor/pipeline"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/output/report"
	"rfactor/pipeline/internal/sealed/folder"
	tn "rfactor/pipeline/internal/testnight"
	"rfactor/pipeline/internal/warning"
)

// threeActions runs a split and two close-outs at 42, and returns the summary with single spaces, and the page.
func threeActions(t *testing.T) (summary, page string) {
	t.Helper()
	const closeOut = "company: C\nex_date: 2021-05-11\ncurrency: EUR\ntype: close_out\nterms: {basis: intrinsic, price: 42}\n"
	t.Chdir(t.TempDir())
	tn.Write(t, "actions/kiln.yaml", tn.Action)
	tn.Write(t, "actions/oven.yaml", closeOut+"products: [{code: OVN, type: option}]\n")
	tn.Write(t, "actions/stove.yaml", closeOut+"products: [{code: STVF, type: future}, {code: STV, type: option}]\n")
	tn.Write(t, "series.csv", tn.Series+"OVN,2021-06-18,C,40.00,0,100,2.10\nSTVF,2021-06-18,,,0,100,41.50\n")
	tn.Write(t, "positions.csv", tn.Positions+"B1,OVN,2021-06-18,C,40.00,0,3,0\nB2,OVN,2021-06-18,C,40.00,0,0,1\nB1,STVF,2021-06-18,,,0,0,5\n")
	result, err := pipeline.Run(t.Context(), pipeline.Options{Actions: []string{"actions"}, Series: "series.csv", Positions: "positions.csv", Out: "out"})
	tn.Must(t, err)
	html, err := os.ReadFile("out/report.html")
	tn.Must(t, err)
	return strings.Join(strings.Fields(result.Summary), " "), string(html)
}

func TestSeveralActionsOpenWithOneTable(t *testing.T) {
	summary, page := threeActions(t)
	// A call gets 200, so B1 600 and B2 -200. B1's five short futures pay 50 each.
	tn.Contains(t, summary, "kiln split 0.75000000 KLN KLNF 4 none", "oven close-out OVN 2 400.00 EUR",
		"stove close-out STV STVF 1 -250.00 EUR product not listed; STV not adjusted", "B1 350.00 EUR B2 -200.00 EUR")
	tn.Contains(t, page, `<a href="#action-1">oven</a>`, `id="action-1"`, ">350.00<", "all 3 actions")
	tn.Equal(t, []int{
		strings.Count(summary, "open interest of"), strings.Count(page, "Its formula is derived"),
		strings.Count(page, "the position file has 7 rows"), strings.Count(page, "Total return"),
	}, 0, 1, 1, 0)
}

func TestASumWithAnUnknownPartIsUnknown(t *testing.T) {
	computed, _ := tn.Compute(t, tn.Action, tn.Files{"series": tn.Series, "positions": tn.Positions})
	computed.Night.Outcomes[0].Moves[0].To.Change = &night.Change{Cash: &night.Cash{}, NeedsPrice: true}
	summary := report.Summary(computed.Night, &warning.List{}, "")
	tn.Contains(t, strings.Join(strings.Fields(summary), " "), "KLN KLNF 4 no price", "007 no price EUR")
}

func TestACorrectionWithOnlyWithheldActions(t *testing.T) {
	empty := &night.Night{Date: "2021-05-10"}
	tn.Contains(t, report.Summary(empty, &warning.List{}, "The end"), "No action is applied.")
	var page strings.Builder
	tn.Must(t, report.HTML(&page, empty, folder.Manifest{
		Corrects:  "abc123",
		SetAside:  []folder.Withheld{{ID: "oven", Products: []string{"OVN"}, Why: []string{"the close is <0"}}},
		Cancelled: []folder.Withheld{{ID: "kiln", Products: []string{"KLN", "KLNF"}}},
	}))
	tn.Contains(t, page.String(), "This night is a correction.", "abc123", ">set aside<", "the close is &lt;0", ">cancelled<", "KLN KLNF", "No action is applied.")
}

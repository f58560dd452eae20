package triage_test

import (
	"testing"

	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/input/triage"
	"rfactor/pipeline/internal/night"
	tn "rfactor/pipeline/internal/testnight"
)

// sortRow returns where one row goes: to a named product, to "other" products, or to "none" if it is no derivative.
func sortRow(t *testing.T, cells string, notes *night.Notes) (goesTo string) {
	t.Helper()
	r := tn.Table(t, layout.Positions, "product,expiry,call_put,strike,asset_class,name\n"+cells+"\n")
	sorter := triage.New(r, tn.Agenda(t, tn.Action).Codes, false, notes)
	tn.EachRow(t, r, func(row *table.Row) {
		if sorter.IsNoDerivative(row) {
			goesTo = "none"
			return
		}
		listing, named := sorter.Listing(row)
		if !named {
			goesTo = "other"
			sorter.Carry(row)
			return
		}
		goesTo = listing.Product.Code
		sorter.CheckSeriesCells(row, listing)
		row.Report(&notes.Problems)
	})
	return goesTo
}

func TestWhereARowGoes(t *testing.T) {
	for cells, want := range map[string][]string{
		"KLN,2021-06,C,30,,":      {"KLN"},
		"KLN,2021-06,C,30,Stock,": {"KLN"},
		"KLNF,,,,,":               {"KLNF"},
		"KLN,,,,Stock,Kiln AG":    {"none"},
		"EUR,,,,,":                {"none"},
		"OTH,2021-06,C,30,,":      {"other"},
		"OTH,2021-06,C,x,,":       {"other", "malformed-value"},
		"O?H,2021-06,C,30,,":      {"other", "odd-product-code"},
	} {
		var notes night.Notes
		goesTo := sortRow(t, cells, &notes)
		tn.Must(t, notes.Problems.Err())
		tn.Equal(t, append([]string{goesTo}, tn.Codes(&notes)...), want...)
	}
}

func TestARowInDoubtIsRefused(t *testing.T) {
	for cells, says := range map[string]string{
		",2021-06,C,30,,":                   "the product is missing",
		"K-LN,2021-06,C,30,,":               "almost the named product KLN",
		"KLN JUN21 30 C,,,,,":               "seems to be a series of KLN",
		"KLN,2021-06,C,30,,KLN C35 18JUN21": "contradicts the row's strike",
		"KLN,2021-06,C,30,,OTH C30 18JUN21": "is of OTH, and the row's product is KLN",
	} {
		var notes night.Notes
		sortRow(t, cells, &notes)
		tn.Refused(t, notes.Problems.Err(), says)
	}
}

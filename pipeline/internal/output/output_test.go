package output_test

import (
	"testing"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/output"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/sealed/format"
	tn "rfactor/pipeline/internal/testnight"
)

// written works out a night, and returns a function that gives each result file.
func written(t *testing.T, actionFile string, files tn.Files) func(name string) string {
	t.Helper()
	computed, draft := tn.Compute(t, actionFile, files)
	given := folder.Manifest{FormatVersion: format.Current}
	for role := range files {
		given.Inputs = append(given.Inputs, folder.Input{Role: role})
	}
	results, err := output.NewResults(t.Context(), computed.Night, computed.Exports, given, &night.Notes{})
	tn.Must(t, err)
	tn.Must(t, results.Write(t.Context(), draft))
	return func(name string) string {
		src, err := draft.Source(name, name)
		tn.Must(t, err)
		text, err := src.Text(t.Context(), 1<<20)
		tn.Must(t, err)
		return text
	}
}

func TestAdjustedRowsGoBackAmongTheOthers(t *testing.T) {
	const header = "account,product,expiry,call_put,strike,version,quantity,note\n"
	file := written(t, tn.Action, tn.Files{
		"series":    tn.Series,
		"positions": header + "Z,KLN,2021-06-18,C,30.00,0,3,a\nZ,OTHER,2021-06-18,C,30.00,0,1,b\nA,KLN,2021-06-18,P,45.00,0,-2,c\n",
		"orders":    "product,price\nKLN,10\nOTHER,1\nKLNF,2\nKLN,9\n",
	})
	tn.Equal(t, []string{file("positions.csv"), file("deleted_orders.csv")},
		header+"Z,KLN,2021-06-18,C,22.50,1,3,a\nZ,OTHER,2021-06-18,C,30.00,0,1,b\nA,KLN,2021-06-18,P,33.75,1,-2,c\n",
		"product,price\nKLN,9\nKLN,10\nKLNF,2\n")
	tn.Contains(t, file("position_changes.csv"), "\nkiln,A,KLN,2021-06-18,P,N,45.00,33.75,0,1,0,2,")
	tn.Contains(t, file("cash_fractions.csv"), "KLN,2021-06-18,C,22.50,1,N,,133.3333,133,0.3333,computed")
	tn.Contains(t, file("run.json"), `"r_factor": "0.75000000"`, `"positions_adjusted": 2`, `"warnings": []`)
}

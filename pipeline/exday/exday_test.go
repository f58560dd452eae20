package exday_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rfactor/pipeline"
	"rfactor/pipeline/exday"
	"rfactor/pipeline/internal/testnight"
)

// R = 0.75 takes the call's strike to 22.50, the put's to 33.75, the future's
// price to 30.00, and each size to 133.3333.
func sealNight(t *testing.T) {
	t.Helper()
	testnight.Enter(t)
	testnight.Run(t, "night")
}

// exercise returns the output's rows, without the header.
func exercise(t *testing.T, rows string, o exday.ExerciseOptions) (string, error) {
	t.Helper()
	o.Exercises = "exercises.csv"
	testnight.Write(t, o.Exercises, "product,expiry,call_put,strike,version,contracts\n"+rows)
	var out strings.Builder
	warnings, err := exday.Exercise(t.Context(), &out, "night", o)
	if len(warnings) > 0 {
		t.Errorf("unexpected warnings: %v", warnings)
	}
	return rowsOf(t, out.String(), err), err
}

func margin(t *testing.T, rows string) (string, error) {
	t.Helper()
	testnight.Write(t, "exday.csv", testnight.SeriesHeader+rows)
	var out strings.Builder
	err := exday.Margin(t.Context(), &out, "night", "exday.csv", pipeline.Hints{})
	return rowsOf(t, out.String(), err), err
}

func rowsOf(t *testing.T, output string, err error) string {
	t.Helper()
	if err != nil && output != "" {
		t.Errorf("a refusal wrote %q", output)
	}
	_, rows, _ := strings.Cut(output, "\n")
	return rows
}

func checkRows(t *testing.T, got string, want ...string) {
	t.Helper()
	if d := cmp.Diff(want, strings.Fields(got)); d != "" {
		t.Errorf("(-want +got)\n%s", d)
	}
}

const threeCalls = "KLN,2021-06-18,C,22.50,1,3\n"

func TestExerciseDeliversWholeSharesAndPaysTheFraction(t *testing.T) {
	sealNight(t)
	got, err := exercise(t, threeCalls+"KLN,2021-06-18,C,22.50,1,-3\nKLN,2021-06-18,P,33.75,1,4\n", exday.ExerciseOptions{Price: "31.00"})
	testnight.Must(t, err)
	checkRows(t, got,
		"KLN,2021-06-18,C,22.50,1,3,399,-8977.50,8.49,computed", // 0.3333 × (31.00 - 22.50) = 2.83305 a contract
		"KLN,2021-06-18,C,22.50,1,-3,-399,8977.50,-8.49,computed",
		"KLN,2021-06-18,P,33.75,1,4,-532,17955.00,3.68,computed") // 0.3333 × (33.75 - 31.00) = 0.916575 a contract
}

func TestEurexsShareCountGoesBeforeOurs(t *testing.T) {
	sealNight(t)
	testnight.Write(t, "delivery.csv", "product,version,deliverable_shares\nKLN,1,132\n")
	got, err := exercise(t, threeCalls, exday.ExerciseOptions{Price: "31.00", Delivery: "delivery.csv"})
	testnight.Must(t, err)
	checkRows(t, got, "KLN,2021-06-18,C,22.50,1,3,396,-8910.00,33.99,exchange") // 1.3333 × 8.50 = 11.33305 a contract
}

func TestExerciseRefusals(t *testing.T) {
	sealNight(t)
	for row, phrase := range map[string]string{
		"KLN,2021-06-18,C,30.00,0,1\n":   "no live series",
		"KLNF,2021-06-18,,,0,1\n":        "not an option",
		"KLN,2021-06-18,C,22.50,1,1.5\n": "not a whole number",
	} {
		_, err := exercise(t, threeCalls+row, exday.ExerciseOptions{Price: "31.00"})
		testnight.Refused(t, err, phrase)
	}
	_, err := exercise(t, threeCalls, exday.ExerciseOptions{Price: "0"})
	testnight.Refused(t, err, "--price")
}

func TestMarginIsOnTheNetPositionAndRoundedPerContractIn2021(t *testing.T) {
	sealNight(t)
	got, err := margin(t, "KLNF,2021-06-18,,,0,133.3333,30.60\n")
	testnight.Must(t, err)
	// (30.60 - 30.00) × 133.3333 = 79.99998 a contract.
	checkRows(t, got,
		"B1,KLNF,2021-06-18,N,9,2,133.3333,30.0000,30.60,560.00",
		"B2,KLNF,2021-06-18,N,0,1000,133.3333,30.0000,30.60,-80000.00")
}

func TestMarginRefusals(t *testing.T) {
	sealNight(t)
	for rows, phrase := range map[string]string{
		"KLNF,2021-06-18,,,0,100,30.60\n":      "differs from our adjusted 133.3333",
		"KLNF,2021-06-18,,,0,133.3333,\n":      "no settlement price",
		"KLNF,2021-09-17,,,0,133.3333,30.60\n": "the file lacks the series",
	} {
		_, err := margin(t, rows)
		testnight.Refused(t, err, phrase)
	}
}

func TestAChangedFolderMovesNoMoney(t *testing.T) {
	sealNight(t)
	testnight.Edit(t, "night/series.csv", "133.3333", "134.3333")
	_, err := exercise(t, threeCalls, exday.ExerciseOptions{Price: "31.00"})
	testnight.Refused(t, err, "series.csv: changed")
	_, err = margin(t, "KLNF,2021-06-18,,,0,134.3333,30.60\n")
	testnight.Refused(t, err, "series.csv: changed")
}

func TestExercisesAreReadAsPositionsAre(t *testing.T) {
	testnight.Enter(t)
	testnight.Write(t, "series.csv", "product,expiry,call_put,strike,version,contract_size,settlement_price,flex\n"+
		"KLN,2021-06-18,C,30.00,0,100,10.20,N\nKLN,2021-06-18,P,45.00,0,100,5.40,N\nKLN,2021-06-18,P,45.00,0,30,5.40,Y\nKLNF,2021-06-18,,,0,100,40.00,N\n")
	testnight.Run(t, "night")
	testnight.Write(t, "exercises.csv", "product,expiry,call_put,strike,version,contracts,Buy/Sell,instrument_type\n"+
		"KLN,2021-06-18,P,33.75,1,4,S,Option\nKLN,2021-06-18,P,33.75,1,4,B,Flex\n")
	var out strings.Builder
	_, err := exday.Exercise(t.Context(), &out, "night", exday.ExerciseOptions{Exercises: "exercises.csv", Price: "31.00"})
	testnight.Must(t, err)
	// The assigned put receives 4 × 133 shares. The flex put's size is 30 ÷ 0.75 = 40.
	testnight.Contains(t, out.String(), ",Option,532,-17955.00,-3.68,", ",Flex,-160,5400.00,0.00,")
}

func TestAnExercisesOwnSizeMustBeThatOfItsSeries(t *testing.T) {
	sealNight(t)
	const row = "product,expiry,call_put,strike,version,contracts,contract_size\nKLN,2021-06-18,C,22.50,1,3,"
	o := exday.ExerciseOptions{Exercises: "exercises.csv", Price: "31.00"}
	var out strings.Builder
	testnight.Write(t, o.Exercises, row+"133.33\n")
	_, err := exday.Exercise(t.Context(), &out, "night", o)
	testnight.Must(t, err)
	testnight.Write(t, o.Exercises, row+"1000\n")
	_, err = exday.Exercise(t.Context(), &out, "night", o)
	testnight.Refused(t, err, "the row has the size 1000, and this series has 133.3333")
}

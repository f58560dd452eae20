package read_test

import (
	"fmt"
	"testing"

	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/night"
	tn "rfactor/pipeline/internal/testnight"
)

func TestBooksHoldTheNamedRowsSortedByKey(t *testing.T) {
	exports := tn.Read(t, tn.Agenda(t, tn.Action), tn.Files{
		"series": "product,expiry,call_put,strike,version,contract_size,settlement_price,flex_product\n" +
			"KLN8,2021-06-18,C,100,0,100,1,\nOTHER,2021-06-18,C,5,0,100,1,\nKLN,2021-06-18,C,0.01,0,100,40,KLN8\n",
		"positions": "product,expiry,call_put,strike,version,quantity\nKLN,2021-06,C,0.01,0,-7\n",
	})
	var got []string
	for _, s := range exports.Books[0].Series {
		got = append(got, fmt.Sprint(s.Number, " ", s.Code, " ", s.Key, " ", s.IsLEPO, " line ", s.Line()))
	}
	tn.Equal(t, got, "0 KLN 2021-06-18 C 0.01 version 0 true line 4", "1 KLN8 2021-06-18 C 100 version 0 flex false line 2")
	p := exports.Books[0].Positions[0]
	tn.Equal(t, []int64{p.Long, p.Short}, 0, 7)
	tn.Equal(t, []night.Extent{exports.Extents().Series}, night.Extent{Given: true, Rows: 3, Named: 2})
}

func TestARefusedRowTakesItsProductOutAndAnUnnamedOneWarns(t *testing.T) {
	var notes night.Notes
	files := tn.Files{"series": tn.Series + "KLN,2021-06-18,C,x,0,100,1\nOTHER,2021-06-18,C,x,0,100,1\n"}
	exports, err := read.All(t.Context(), tn.Agenda(t, tn.Action), files.Inputs(), &notes)
	tn.Must(t, err)
	tn.Refused(t, notes.Problems.Err(), `series.csv, line 5, column strike, value "x"`)
	tn.Equal(t, tn.Codes(&notes), "malformed-value")
	if len(exports.Books) != 1 || exports.Books[0].Code != "KLNF" || !exports.Whole {
		t.Errorf("got %d books, whole %t", len(exports.Books), exports.Whole)
	}
}

func TestACutOffFileIsNotWhole(t *testing.T) {
	var notes night.Notes
	exports, err := read.All(t.Context(), tn.Agenda(t, tn.Action), tn.Files{"series": tn.Series + "KLN,2021"}.Inputs(), &notes)
	tn.Must(t, err)
	tn.Refused(t, notes.Problems.Err(), "cut off")
	tn.Equal(t, []bool{exports.Whole}, false)
}

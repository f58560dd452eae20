package read_test

import (
	"fmt"
	"strings"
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

// Each file starts with 1,000 prices that prove a decimal point, and then has the price 1.250 in a named product.
func TestTheWholeFileSettlesItsMarkWhateverItsFirstRowsSay(t *testing.T) {
	for _, c := range []struct {
		commas          int
		price, refusal  string
		malformedValues int
	}{
		{commas: 0, price: "1.250"},
		{commas: 250, price: "1.250", malformedValues: 250},
		{commas: 251, refusal: "could be 1.25 or 1250", malformedValues: 1251},
		{commas: 4000, price: "1250", malformedValues: 1000},
	} {
		series := "product;expiry;call_put;strike;version;contract_size;settlement_price\n" +
			strings.Repeat("OTHER;2021-06-18;C;5;0;100;1.5\n", 1000) + "KLN;2021-06-18;C;5;0;100;1.250\n" +
			strings.Repeat("OTHER;2021-06-18;C;5;0;100;1,5\n", c.commas)
		var notes night.Notes
		exports, err := read.All(t.Context(), tn.Agenda(t, tn.Action), tn.Files{"series": series}.Inputs(), &notes)
		tn.Must(t, err)
		tn.Equal(t, []int{notes.Warnings.Count, exports.Series.Rows}, c.malformedValues, 1001+c.commas)
		if c.refusal != "" {
			tn.Refused(t, notes.Problems.Err(), c.refusal)
			continue
		}
		tn.Must(t, notes.Problems.Err())
		tn.Equal(t, []string{exports.Books[0].Series[0].Price}, c.price)
	}
}

// Four in five prices have a decimal point, so the comma of 4,055 is one for thousands.
func TestAnEarlierPassDoesNotHideTheMajority(t *testing.T) {
	var series strings.Builder
	series.WriteString("product;expiry;call_put;strike;version;contract_size;settlement_price;adjusted_for\n")
	for n := range 5000 {
		fmt.Fprintf(&series, "OTHER;2021-06-18;C;5;0;100;%d,5;\n", n)
	}
	series.WriteString("KLN;2021-06-18;C;5;0;100;4,055;\n" + strings.Repeat("OTHER;2021-06-18;C;5;0;100;1.5;\n", 20000))
	files := tn.Files{"series": series.String(), "positions": "product,expiry,call_put,strike,version,quantity,Desk\nKLN,2021-06,C,5,0,1,north\n"}
	exports := tn.Read(t, tn.Agenda(t, tn.Action), files)
	tn.Equal(t, []string{exports.Books[0].Series[0].Price}, "4055")
}

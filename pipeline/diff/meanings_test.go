package diff_test

import (
	"io"
	"strings"
	"testing"

	"rfactor/pipeline/diff"
	tn "rfactor/pipeline/internal/testnight"
)

func writePair(t *testing.T, a, b string) {
	t.Helper()
	t.Chdir(t.TempDir())
	tn.Write(t, "a.csv", a+"\n")
	tn.Write(t, "b.csv", b+"\n")
}

func TestRowsAreReadAsInARun(t *testing.T) {
	const short = "product,quantity,side\nKLNF,7,short"
	for _, c := range []struct {
		a, b    string
		options diff.Options
		want    []string
	}{
		{a: short, b: "product,quantity\nKLNF,7", want: []string{"changed|KLNF|quantity|-7|7|14|2|2"}},
		{a: short, b: "product,quantity\nKLNF,-7"},
		{a: short, b: "product,long,short\nKLNF,0,7"},
		{a: short, b: "product,quantity,Buy/Sell\nKLNF,7,S"},
		{a: "product,quantity,Mark\nKLNF,7,S\nKLN,1,B", b: "product,quantity\nKLNF,7\nKLN,1", want: []string{
			"changed||Mark|S|||2|",
		}},
		{
			a: "product,expiry,quantity,Expiry Day\nKLNF,2021-06,7,10", b: "product,expiry,quantity\nKLNF,2021-06-18,7",
			want: []string{"only_in_a|KLNF 2021-06-10|||||2|", "only_in_b|KLNF 2021-06-18||||||2"},
		},
		{a: short, b: short, options: diff.Options{Key: []string{"product", "side"}}},
		{a: short, b: "product,quantity,side\nKLNF,7,long", options: diff.Options{Ignore: []string{"side"}}},
		{a: "product,quantity,flex\nKLNF,7,Y\nKLNF,2,N", b: "product,quantity,instrument_type\nKLNF,2,Future\nKLNF,7,Flexible Future"},
		{
			a: "product,quantity,flex\nKLNF,7,N", b: "product,quantity,instrument_type\nKLNF,7,Flexible Future",
			want: []string{"only_in_a|KLNF|||||2|", "only_in_b|KLNF flex||||||2"},
		},
	} {
		writePair(t, c.a, c.b)
		found, differ := compare(t, "a.csv", "b.csv", c.options)
		var differences []string
		for _, f := range found {
			if !strings.HasPrefix(f, "note") {
				differences = append(differences, f)
			}
		}
		tn.Equal(t, differences, c.want...)
		tn.Equal(t, []bool{differ}, c.want != nil)
	}
}

func TestWhatWasNotComparedIsNotCalledEqual(t *testing.T) {
	const ours = "product,contract_size,settlement_price\nKLNF,133,40.00"
	for theirs, phrase := range map[string]string{
		"product,Units Each\nKLNF,100":                          `--column contract_size="Units Each"`,
		"product;contract_size;Bewertung\nKLNF;133;1.040,5":     "may be the settlement_price of A",
		"product,Units Each,settlement_price\nKLNF,100,40.0000": "may be the contract_size of A",
		"product,desk\nKLNF,north":                              "no value was compared",
	} {
		writePair(t, ours, theirs)
		_, err := diff.Compare(t.Context(), io.Discard, "a.csv", "b.csv", diff.Options{})
		tn.Refused(t, err, phrase)
	}
	for _, c := range []struct{ theirs, ignore, verdict string }{
		{"product,contract_size,desk\nKLNF,133,north", "", "No difference"},
		{"product,contract_size,Ticket\nKLNF,133,5512", "Ticket", "No difference"},
		{"product,contract_size\nKLNF,100", "contract_size settlement_price", "The same keys, and no value to compare"},
	} {
		writePair(t, ours, c.theirs)
		var out strings.Builder
		differ, err := diff.Compare(t.Context(), &out, "a.csv", "b.csv", diff.Options{Ignore: strings.Fields(c.ignore)})
		tn.Must(t, err)
		tn.Equal(t, []bool{differ}, false)
		tn.Contains(t, out.String(), c.verdict)
	}
}

package productcode_test

import (
	"cmp"
	"strings"
	"testing"

	"rfactor/pipeline/internal/input/productcode"
	tn "rfactor/pipeline/internal/testnight"
)

var named = productcode.Types{"KLN": productcode.Option, "KLNE": productcode.Option, "KLNF": productcode.Future}

func TestWhatACodeStandsFor(t *testing.T) {
	for hints, want := range map[string][]string{
		"kiln=kln KILN=KLN":   {"KLN", ""},
		"KILN=KLNF":           {"", "KLNF"},
		"KILN=KLNF KILN=KLNE": {"KLNE", "KLNF"},
		"KILN=ABC KILN=KLNE":  {"KLNE", "ABC"},
		"KLN=KLNF":            {"KLN", "KLNF"},
		"KILN=ABCD KILN=XYZ":  {"XYZ", "ABCD"},
		"KILN=ABC KILN=XYZ":   {"", ""},
	} {
		codes, err := productcode.Parse(strings.Fields(hints))
		tn.Must(t, cmp.Or(err, codes.Check(named)))
		theirs, _, _ := strings.Cut(strings.ToUpper(hints), "=")
		option, future := codes.Pair(theirs, named)
		tn.Equal(t, []string{option, future}, want...)
	}
}

func TestTheirsAreSorted(t *testing.T) {
	codes := productcode.Map{"B": {"KLN"}, "A": {"KLN", "KLNF"}, "C": {"KLNF"}}
	tn.Equal(t, codes.Theirs("KLN"), "A", "B")
}

func TestRefusals(t *testing.T) {
	for hints, says := range map[string]string{
		"KILN":         "not your code and one of Eurex's",
		"=KLN":         "not your code and one of Eurex's",
		"K=A K=B K=C":  "cannot stand for A and B and C",
		"A=B B=C":      "B is Eurex's code here, and your own in B=C",
		"K=KLN K=KLNE": "cannot stand for KLN and KLNE",
		"KLN=ABC":      "would leave its rows unadjusted",
	} {
		codes, err := productcode.Parse(strings.Fields(hints))
		tn.Refused(t, cmp.Or(err, codes.Check(named)), says)
	}
}

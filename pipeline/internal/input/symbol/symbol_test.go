package symbol

import (
	"strings"
	"testing"

	"rfactor/pipeline/internal/value"
)

var spelled = []struct{ cell, reads, at22Half string }{
	{"KLN C30.00 18JUN21", "KLN|2021-06-18|C|30.00|", "KLN C22.50 18JUN21"},
	{"kln  p30,00  18okt21", "KLN|2021-10-18|P|30.00|", "kln  p22,50  18okt21"},
	{"KLN C30 18JUN21", "KLN|2021-06-18|C|30|", "KLN C22.5 18JUN21"},
	{"C KLN 20210618 30 M", "KLN|2021-06-18|C|30|", "C KLN 20210618 22.5 M"},
	{"P KLN2 20210611 30.25 W", "KLN2|2021-06-11|P|30.25|", "P KLN2 20210611 22.5 W"},
	{"KLN 18JUN21 30.00 C", "KLN|2021-06-18|C|30.00|", "KLN 18JUN21 22.50 C"},
	{"KLN SI 20210618 PS AM C 30.00 2", "KLN|2021-06-18|C|30.00|2", "KLN SI 20210618 PS AM C 22.50 2"},
	{"KLNF SI 20210618 CS", "KLNF|2021-06-18|||", "KLNF SI 20210618 CS"},
	{"KLNF 20210618 M", "KLNF|2021-06-18|||", "KLNF 20210618 M"},
	{"KLNF 18JUN21", "KLNF|2021-06-18|||", "KLNF 18JUN21"},
	{"KLNF JUN 21", "KLNF|2021-06|||", "KLNF JUN 21"},
}

func reading(s Series) string {
	return strings.Join([]string{s.Code, string(s.Expiry), s.CallPut, s.Strike, s.Version}, "|")
}

func TestEachSpellingIsReadAndWrittenAgain(t *testing.T) {
	for _, c := range spelled {
		s, ok := Parse(c.cell)
		if !ok || reading(s) != c.reads {
			t.Errorf("%s reads as %s, want %s", c.cell, reading(s), c.reads)
		} else if got, _ := s.With(Change{Strike: "22.50"}); got != c.at22Half {
			t.Errorf("%s becomes %s, want %s", c.cell, got, c.at22Half)
		}
	}
}

func TestOtherTextsAreNoSeries(t *testing.T) {
	for _, cell := range []string{
		"", "KILN AG", "KLN C30.00", "KLN X30.00 18JUN21", "KLN C30.00 31JUN21", "KLN C1,000 18JUN21", "KLN C-30 18JUN21",
		"C KLN 20211318 30 M", "KLN SI 20210618 PS AM C 30.00", "KLN FI 20210618 PS AM C 30.00 0", "KLN C30.00 18JUN21 sold",
	} {
		if s, ok := Parse(cell); ok {
			t.Errorf("%q reads as %s", cell, reading(s))
		}
	}
}

func TestASeriesIsToldFromAName(t *testing.T) {
	for text, want := range map[string]bool{
		"KLN 30 Call": true, "kln call june": true, "KLN210618C00030000": true, "KLNC30": true, "O-XEUR-KLN-202106": true, "KLNM1": true,
		"\x1b[32mKLN C30.00 18JUN21": true,
		"KLN AG":                     false, "KLN AG NA O.N.": false, "KLN 2.5% 2031": false, "KLNX C30": false, "AKLN 30 Call": false, "KLN2 30 Call": false,
	} {
		if Mentions(text, "KLN") != want {
			t.Errorf("%q: want %t", text, want)
		}
	}
}

// A rewritten cell must read as the same series, but for what was changed.
func FuzzParse(f *testing.F) {
	for _, c := range spelled {
		f.Add(c.cell, "22.125")
	}
	f.Fuzz(func(t *testing.T, cell, strike string) {
		Mentions(cell, strike)
		s, ok := Parse(cell)
		if _, isNumber := value.IsCanonical(strike); !ok || !isNumber || len(strike) > 6 || len(cell) > 60 {
			return
		}
		if strings.Contains(cell, ",") && max(value.Decimals(strike), value.Decimals(s.Strike)) > 4 {
			return
		}
		changed, _ := s.With(Change{Strike: strike})
		again, ok := Parse(changed)
		if s.Strike != "" {
			s.Strike = value.Trim(strike)
		}
		again.Strike = value.Trim(again.Strike)
		if !ok || reading(again) != reading(s) {
			t.Errorf("%q at %s reads as %s, want %s", cell, strike, reading(again), reading(s))
		}
	})
}

package symbol

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"rfactor/pipeline/internal/value"
)

func TestAPatternReadsItsCellAndWritesItAgain(t *testing.T) {
	for _, c := range []struct{ pattern, cell, reads, becomes string }{
		{"{product} GR {mm}/{dd}/{yy} {call_put}{strike} Equity", "KLN GR 6/18/21 C30.4 Equity", "KLN|2021-06-18|C|30.4|", "KLN2 GR 6/18/21 C27 Equity"},
		{"{product} {yy}{mm}{dd}{call_put}{strike*1000}", "KLN   210618P00030400", "KLN|2021-06-18|P|30.4|", "KLN2   210618P00027000"},
		{"{product}{yy}{mm}{dd}{call_put}{strike}", "KL3210618C30.40", "KL3|2021-06-18|C|30.40|", "KLN2210618C27.00"},
		{"{call_put} {any} {strike} {mm}/{yy}", "Put 1&1 AG 30,40 06/21", "|2021-06|P|30.40|", "Put 1&1 AG 27,00 06/21"},
		{"{any} {strike}", "CALL JUN 21 KILN AG 30.45", "|||30.45|", "CALL JUN 21 KILN AG 27.00"},
		{"{product}.{yyyy}{mon}.{call_put}.{strike}.V{version}", "kln.2021jun.c.30.4.v0", "KLN|2021-06|C|30.4|0", "KLN2.2021jun.c.27.v1"},
		{EurexOption, "KLN SI 20210618 PS AM C 30.00 0", "KLN|2021-06-18|C|30.00|0", "KLN2 SI 20210618 PS AM C 27.00 1"},
	} {
		patterns, err := Compile(c.pattern)
		if err != nil {
			t.Fatal(err)
		}
		s, ok := patterns.Parse(c.cell)
		if !ok || reading(s) != c.reads {
			t.Errorf("%s reads as %s, want %s", c.cell, reading(s), c.reads)
		} else if got, _ := s.With(Change{Code: "KLN2", Strike: "27.00", Version: "1"}); got != c.becomes {
			t.Errorf("%s becomes %s, want %s", c.cell, got, c.becomes)
		}
	}
}

func TestAStrikeThatThePatternCannotHoldIsNotWritten(t *testing.T) {
	patterns, _ := Compile("{product}-{strike*100}")
	s, _ := patterns.Parse("KLN-3040")
	if _, fits := s.With(Change{Strike: "27.1234"}); fits {
		t.Error("four decimals fit into two")
	}
}

func TestAFaultyPatternSaysWhatToDo(t *testing.T) {
	for pattern, says := range map[string]string{
		"{product} {Basis}": "{Basis} is no placeholder", "{product} {strike": "{ is no placeholder", "{strike} {strike*100}": "strike twice",
		"{product} {dd}{mon}": "lacks its year", "{any} Equity": "no part of a series", "{any}{strike}": "nothing shows where",
		strings.Repeat("a", 300): "more than 200",
	} {
		if _, err := Compile(pattern); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%.30s gives %v, want %q", pattern, err, says)
		}
	}
}

// The parts stand in any order, and the cell is made apart from the pattern's code.
func TestAnyPatternReadsTheCellThatIsMadeByIt(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		day := time.Date(2026, 1, 1+rapid.IntRange(0, 900).Draw(t, "days"), 0, 0, 0, 0, time.UTC)
		code, callPut := rapid.StringMatching(`[A-Z][A-Z0-9]{1,3}`).Draw(t, "code"), rapid.SampledFrom([]string{"C", "P"}).Draw(t, "right")
		number := rapid.StringMatching(`[1-9]\d{0,3}(\.\d{1,4})?`)
		strike, newStrike := number.Draw(t, "strike"), number.Draw(t, "new strike")
		date := rapid.SampledFrom([][2]string{
			{"{yyyy}{mm}{dd}", "20060102"}, {"{dd}{mon}{yy}", "2Jan06"}, {"{mm}/{dd}/{yy}", "1/2/06"}, {"{dd}.{mm}.{yyyy}", "02.01.2006"},
		}).Draw(t, "date")
		parts := [][2]string{{"{product}", code}, {"{call_put}", callPut}, {"{strike}", strike}, {date[0], day.Format(date[1])}, {"GR", "gr"}}
		var pattern, cell string
		for _, part := range rapid.Permutation(parts).Draw(t, "order") {
			gap := rapid.SampledFrom([]string{" ", "|", " (", "*"}).Draw(t, "gap")
			pattern, cell = pattern+part[0]+gap, cell+part[1]+gap
		}
		patterns, err := Compile(pattern + "X")
		if err != nil {
			t.Fatal(err)
		}
		s, ok := patterns.Parse(cell + "X")
		if want := fmt.Sprintf("%s|%s|%s|%s|", code, day.Format(time.DateOnly), callPut, strike); !ok || reading(s) != want {
			t.Fatalf("%q by %q reads as %s, want %s", cell, pattern, reading(s), want)
		}
		changed, _ := s.With(Change{Strike: newStrike})
		again, ok := patterns.Parse(changed)
		if !ok || value.Trim(again.Strike) != value.Trim(newStrike) || again.Expiry != s.Expiry {
			t.Fatalf("%q at %s became %q", cell, newStrike, changed)
		}
	})
}

func FuzzPattern(f *testing.F) {
	f.Add("{product} GR {mm}/{dd}/{yy} {call_put}{strike} Equity", "KLN GR 06/18/21 C30.4 Equity")
	f.Add("{any} {strike*1000} {word}", "a 00030400 b")
	f.Fuzz(func(t *testing.T, pattern, cell string) {
		patterns, err := Compile(pattern)
		if err != nil {
			return
		}
		s, ok := patterns.Parse(cell)
		if !ok {
			return
		}
		if same, _ := s.With(Change{}); same != cell {
			t.Errorf("%q by %q became %q with no change", cell, pattern, same)
		}
		if _, isNumber := value.IsCanonical(s.Strike); s.Strike != "" && !isNumber {
			t.Errorf("%q by %q has the strike %q", cell, pattern, s.Strike)
		}
	})
}

package value

import (
	"math/big"
	"strings"
	"testing"
	"time"

	"rfactor/pipeline/internal/eurex/calendar"
)

// numbers are what each text is with a decimal point, and with a decimal comma.
var numbers = map[string][2]string{
	"010": {"10", "10"}, "+5": {"5", "5"}, "5-": {"-5", "-5"}, "−5": {"-5", "-5"}, "-0.0": {"0.0", ""}, ".5": {"0.5", ""},
	"2.50": {"2.50", ""}, "2,50": {"", "2.50"}, "1.000": {"1.000", "1000"}, "0,125": {"", "0.125"}, "1234,567": {"", "1234.567"},
	"1,234.5": {"1234.5", ""}, "1.234.567,8": {"", "1234567.8"}, "1\u202f234,5": {"", "1234.5"}, "1'234": {"1234", "1234"}, "１２": {"12", "12"},
	"": {}, "-": {}, "5.": {}, "1,23,456": {}, "1 2": {}, "1e3": {}, "NaN": {}, "0x10": {}, "12 EUR": {}, "(5)": {"-5", "-5"}, "(5": {}, "1²": {}, "1,234 567": {},
}

func TestNumber(t *testing.T) {
	for text, want := range numbers {
		withPoint, _ := Number(text, Point)
		withComma, _ := Number(text, Comma)
		if got := [2]string{withPoint, withComma}; got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func FuzzNumber(f *testing.F) {
	for text := range numbers {
		f.Add(text)
	}
	digits := func(s string) string {
		return strings.TrimLeft(strings.Map(func(r rune) rune { return map[bool]rune{true: r, false: -1}[r >= '0' && r <= '9'] }, halfWidth(s)), "0")
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, mark := range []Mark{Point, Comma} {
			got, err := Number(text, mark)
			if _, canonical := IsCanonical(text); canonical && mark == Point && got != text {
				t.Fatalf("the fast path keeps %q, and the plain one gives %q, %v", text, got, err)
			}
			if err != nil {
				continue
			}
			exact, ok := new(big.Rat).SetString(got)
			if !ok || exact.Cmp(Decimal(Pad(Trim(got), 4)).Rat()) != 0 || digits(got) != digits(text) {
				t.Fatalf("%q became %q", text, got)
			}
		}
	})
}

var dates = map[string]calendar.Expiry{
	"2021-12-17": "2021-12-17", "17.12.2021": "2021-12-17", "7.1.22": "2022-01-07", "20211217": "2021-12-17", "2021/12/17": "2021-12-17",
	"17-Dec-2021": "2021-12-17", "17DEC21": "2021-12-17", "17. März 2022": "2022-03-17", "December 17, 2021": "2021-12-17",
	"2021-12-17T00:00:00Z": "2021-12-17", "17.12.2021 00:00": "2021-12-17", "12/17/2021 12:00:00 AM": "2021-12-17", "05/05/2022": "2022-05-05",
	"2021-12": "2021-12", "202112": "2021-12", "Dec21": "2021-12", "DEZ 21": "2021-12", "Mrz-22": "2022-03", "12/2021": "2021-12",
	"03/04/2022": "", "2021-02-29": "", "2021-13": "", "44547": "", "211217": "", "21-Dec": "", "12/21": "", "2021.1": "",
	"2021-12-17 23:00:00": "", "9999-12-31": "", "Foo21": "", "21-12-17": "",
}

func TestExpiry(t *testing.T) {
	for text, want := range dates {
		if got, err := Expiry(text, 0); got != want || (err == nil) != (want != "") {
			t.Errorf("%q: got %q, %v; want %q", text, got, err, want)
		}
	}
}

func FuzzDate(f *testing.F) {
	for text := range dates {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		got, err := Expiry(text, 0)
		if err != nil {
			return
		}
		again, _ := Expiry(string(got), 0)
		if _, err := time.Parse(time.DateOnly, string(got.LastDay())); err != nil || again != got {
			t.Fatalf("%q became %q, and then %q", text, got, again)
		}
	})
}

func TestFlag(t *testing.T) {
	for want, texts := range map[string]string{"Y": "y Yes JA true 1 WAHR", "N": "n No nein FALSE 0", "": "2 maybe -1"} {
		for text := range strings.FieldsSeq(texts) {
			if got, _ := Flag(text); got != want {
				t.Errorf("%q: got %q, want %q", text, got, want)
			}
		}
	}
}

func TestISIN(t *testing.T) {
	for text, valid := range map[string]bool{"DE000UNSE018": true, "it0001137345": true, "DE000A0STST2": true, "DE000UNSE019": false, "DE000UNSE01": false} {
		if _, err := ISIN(text); (err == nil) != valid {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestCompareOrdersByValue(t *testing.T) {
	rising := []string{"", "0.01", "0.1", "2", "2.005", "2.5", "10", "100.0001"}
	for i, a := range rising[1:] {
		if Compare(rising[i], a) >= 0 || Compare(a, Pad(a, 6)) != 0 {
			t.Errorf("%q against %q", rising[i], a)
		}
	}
}

package cells

import (
	"strings"
	"testing"
)

func TestNumbersStayNumbersAndTextStaysText(t *testing.T) {
	for cell, want := range map[string]string{
		"-2.5E-07": "-2.5E-07", "+4e3": "+4e3", "-9'876.10": "-9'876.10", "-9’876": "-9’876", "-7.25%": "-7.25%", "-€40": "-€40",
		"-9 876,10 €": `"-9 876,10 €"`, "-40.00 CHF": "-40.00 CHF", "-.5%": "-.5%", "-": "-", "a;b": "a;b", "it's": "it's",
		"=2*3": "'=2*3", "-2+3": "'-2+3", "-A1": "'-A1", "-2%+A1": "'-2%+A1", "+41 44 5550": "'+41 44 5550", "'-7%": "''-7%",
		"a;=2*3;b": `"a;'=2*3;b"`, "a;;@b;-c": `"a;;'@b;'-c"`, "a\t+b": "\"a\t'+b\"", "a\n=b": "\"a\n'=b\"",
		`a;"=b"`: `"a;'""=b"""`, "a; =b": `"a;' =b"`, "a;'=b": `"a;''=b"`, "=a;=b": `"'=a;'=b"`,
	} {
		written := string(appendWithCare(nil, cell))
		if written != want {
			t.Errorf("%q is written as %q, want %q", cell, written, want)
		}
		unquoted := strings.ReplaceAll(strings.TrimSuffix(strings.TrimPrefix(written, `"`), `"`), `""`, `"`)
		if back := Unguard(unquoted); back != cell {
			t.Errorf("%q is read back as %q", cell, back)
		}
	}
}

func TestCellsOfRelease100AreReadAsTheyWereMeant(t *testing.T) {
	for written, want := range map[string]string{"'-2.5E-07": "-2.5E-07", "'-9'876.10": "-9'876.10", "a;=2*3": "a;=2*3", "'-5": "'-5"} {
		if got := Unguard(written); got != want {
			t.Errorf("%q is read as %q, want %q", written, got, want)
		}
	}
}

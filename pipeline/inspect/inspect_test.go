package inspect

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"rfactor/pipeline"
)

var spaces = regexp.MustCompile(` +`)

// inspected returns what is shown of a made-up file, with the alignment taken out.
func inspected(t *testing.T, content string, o Options) (string, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "export.csv")
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	err := File(t.Context(), &out, path, o)
	return spaces.ReplaceAllString(out.String(), " "), err
}

const keyHeader = "product,expiry,call_put,strike,version,"

func TestWhatIsShown(t *testing.T) {
	for name, c := range map[string]struct {
		content string
		options Options
		want    []string
	}{
		"a German book": {
			content: "Bestand\r\nKonto;Produkt;Verfall;Call/Put;Basispreis;Anzahl;Einstand;H\xe4ndler\r\nA;EXA;18.12.2026;Put;32,50;-4;1,10;S\r\n",
			want: []string{
				"Read as positions", "Windows-1252, CRLF", "semicolon ';'", "Title or note Bestand", "Header line 2", "Decimal mark comma",
				"Basispreis strike", "Händler carried\n", "3 A EXA 2026-12-18 P 32.50 -4 short 4", `--column trade_price="Einstand"`, "A run can read",
			},
		},
		"a side in a carried column": {
			content: keyHeader + "quantity,Position Type\nEXA,2026-12,C,30,0,7,L\nEXA,2026-12,P,30,0,9,S\nEXA,,,,,500,L\n",
			want:    []string{"Position Type side", "7 L long 7", "9 S short 9", "500 L no option or future"},
		},
		"a header that run refuses": {
			content: "Depot;Kennung;Verfall;CP;Basis;Menge\nA;EXA;03/06/2026;C;30;1.000\n",
			want: []string{
				"Kennung carried", `--column product="My header"`, `--column strike="My header"`, "--date-order dmy", "--decimal-mark comma", "would refuse",
			},
		},
		"the flags settle it": {
			content: "Depot;Kennung;Verfall;CP;Basis;Menge\nA;EX3;03/06/2026;C;30;1.000\n",
			options: Options{Hints: pipeline.Hints{
				Columns: []string{"product=Kennung", "strike=Basis"}, DateOrder: "dmy", DecimalMark: "comma", ProductCodes: []string{"EX3=EXA"},
			}},
			want: []string{"Date order dmy", "2 A EXA 2026-06-03 C 30 1000 long 1000", "A run can read"},
		},
		"dates with points": {
			content: keyHeader + "quantity\nEXA,2015-12,C,30,0,1\nEXA,04.09.2015,C,30,0,1\n",
			want:    []string{"Date order dmy (points", "3 EXA 2015-09-04"},
		},
		"points settle no date with slashes": {
			content: keyHeader + "quantity\nEXA,18.09.2015,C,30,0,1\nEXA,04/09/2015,C,30,0,1\n",
			want:    []string{"not settled in the others", "--date-order dmy", "would refuse"},
		},
		"dates with the year first": {
			content: keyHeader + "quantity\nEXA,2015.09.18,C,30,0,1\n",
			want:    []string{"Date order not shown by any date"},
		},
		"a fault far down": {
			content: keyHeader + "quantity\n" + strings.Repeat("EXA,2026-12,C,30,0,1\n", 50) + "EXA,2026-12,C,,0,1\n",
			want:    []string{"Rows 51", "line 52, column strike", "would refuse"},
		},
		"one code for both": {
			content: keyHeader + "quantity\nEX3,2026-12,C,30,0,1\nEX3,2026-12,,,0,1\n",
			want:    []string{"--product-code EX3=OPTION --product-code EX3=FUTURE"},
		},
		"series":      {content: "\ufeff" + keyHeader + "contract_size,settlement_price\n", want: []string{"Read as series", "byte order mark", "Rows 0"}},
		"prices":      {content: "isin,date,close\nDE000TUAG000,2021-10-07,4.06\n", want: []string{"Read as prices", "close closing_price"}},
		"orders":      {content: "order_id,account," + keyHeader + "quantity,price\n1,A,EXA,2026-12,C,30,0,1,2\n", want: []string{"Read as orders"}},
		"no clue":     {content: "Acc,Ref,Ends,Held\nA,EXAF,2026-12,3\n", want: []string{"Read as positions"}},
		"only a code": {content: "Acc,Product,Ends,Held\nA,EXAF,2026-12,3\n", want: []string{"Read as positions"}},
		"as orders":   {content: "product\nEXA\n", options: Options{As: "orders"}, want: []string{"Read as orders\n"}},
		"as is given": {content: keyHeader + "quantity\n", options: Options{As: "series"}, want: []string{"Read as series\n", "--column contract_size"}},
	} {
		t.Run(name, func(t *testing.T) {
			got, err := inspected(t, c.content, c.options)
			if err != nil {
				t.Fatal(err)
			}
			for _, phrase := range c.want {
				if !strings.Contains(got, phrase) {
					t.Errorf("no %q in:\n%s", phrase, got)
				}
			}
		})
	}
}

func TestWhatHoldsNoTableIsRefused(t *testing.T) {
	for content, phrase := range map[string]string{"": "empty", `[{"product": "EXA"}]`: "JSON"} {
		got, err := inspected(t, content, Options{})
		if got != "" || !errors.Is(err, pipeline.ErrInput) || !strings.Contains(err.Error(), phrase) {
			t.Errorf("%q gave %q and %v", content, got, err)
		}
	}
	if _, err := inspected(t, "a,b\n", Options{As: "trades"}); !errors.Is(err, pipeline.ErrInput) {
		t.Errorf("an unknown kind gave %v", err)
	}
}

func FuzzFile(f *testing.F) {
	f.Add(keyHeader + "quantity,Side\nEXA,2026-12,C,30,0,1,S\n")
	f.Add("Produkt,Symbol/ISIN,Anzahl\nEXA C30.00 18DEC26,,1\n")
	f.Add("Expiry Year;Expiry Month;strike;strike;long\n26;12;1;2;3\n")
	f.Fuzz(func(t *testing.T, content string) {
		if _, err := inspected(t, content, Options{}); err != nil && !errors.Is(err, pipeline.ErrInput) {
			t.Error(err)
		}
	})
}

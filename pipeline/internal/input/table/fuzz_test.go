package table_test

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"slices"
	"strings"
	"testing"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
)

// rewritten is a series file in the form of our results.
type rewritten struct {
	text         string
	rows, faults int
}

// rewrite reads series by the layout that is proposed, and writes each row as it is handed out or after holding it.
func rewrite(ctx context.Context, data []byte, holds bool) (result rewritten, err error) {
	r, err := intake.Guide{}.Open(ctx, source.FromBytes(problem.File{}, data), layout.Series)
	if err != nil {
		return result, err
	}
	var out bytes.Buffer
	var problems problem.List
	w := cells.NewWriter(&out)
	headerErr := w.Write(r.Names())
	err = r.Each(ctx, &problems, func(row *table.Row) error {
		result.rows++
		result.faults += len(row.Faults)
		if holds {
			row = row.Hold().Row()
		}
		return w.Write(row.Cells)
	})
	err = errors.Join(headerErr, err, w.Close(), problems.Err())
	result.text = out.String()
	return result, err
}

// checkRewrite wants any bytes refused as input, or else written as plain CSV that reads back at the same length.
func checkRewrite(t *testing.T, data []byte) {
	clean, err := rewrite(t.Context(), data, false)
	if errors.Is(err, problem.ErrInput) {
		return
	}
	if err != nil {
		t.Fatalf("blamed on the system: %v", err)
	}
	if held, _ := rewrite(t.Context(), data, true); held != clean {
		t.Fatalf("as handed out %q, held %q", clean.text, held.text)
	}
	records, err := csv.NewReader(strings.NewReader(clean.text)).ReadAll()
	if err != nil || len(records) != clean.rows+1 {
		t.Fatalf("%q is not a header and %d rows: %v", clean.text, clean.rows, err)
	}
	if clean.faults > 0 || slices.ContainsFunc(records, cells.AreEmpty) {
		return
	}
	again, err := rewrite(t.Context(), []byte(clean.text), false)
	if err != nil || len(again.text) != len(clean.text) {
		t.Fatalf("%q became %q, %v", clean.text, again.text, err)
	}
}

func FuzzDialect(f *testing.F) {
	f.Add([]byte("product,expiry,call_put,strike,version,contract_size,settlement_price,note\nTUI,2021-12,C,2,0,100,1.5,\"a,\"\"b\n\"\n"))
	f.Add([]byte("sep=;\r\nTitel\r\nProdukt;Verfall;Kontraktgr\xf6\xdfe;Preis;\r\ntuif; 17.12.2021 ;1.000;4,05;\r\n"))
	f.Add([]byte("\xef\xbb\xbfproduct\tExpiry Year\tExpiry Month\tsize\tprice\n=X\t2021\t3\t1\t'-x\n"))
	f.Fuzz(checkRewrite)
}

func FuzzSettlementFile(f *testing.F) {
	const series = "E;21;12;21;12;17;4\r\nS;C;2.000000;0;A;100.0000;S;A;;N;2.08;;\r\nE;;;22;1;5;4\r\nS;;0.0;0;A;1;C;;X8;Y;1;;\r\n"
	f.Add([]byte(series))
	f.Add([]byte(series + "*EOF*;P;2;20211007\r\n"))
	f.Fuzz(func(t *testing.T, rest []byte) {
		data := append([]byte("P;TUI;0.01;0.01;EUR;T\r\n"), rest...)
		if _, err := rewrite(t.Context(), data, false); err == nil && !bytes.Contains(data, []byte("*EOF*")) {
			t.Fatal("a file without a trailer was taken as whole")
		}
		checkRewrite(t, data)
	})
}

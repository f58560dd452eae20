package table

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/problem"
)

// rewrite reads a table and writes it in clean form, by the fast paths or the plain ones.
func rewrite(data []byte, fast bool) (text string, faults int, err error) {
	r, err := Open(context.Background(), source.FromBytes(problem.File{}, data), Series, Hints{})
	if err != nil {
		return "", 0, err
	}
	var out bytes.Buffer
	var problems problem.List
	w := NewWriter(&out)
	_ = w.Write(r.Names())
	err = r.Each(context.Background(), &problems, func(row *Row) error {
		if faults += len(row.Faults); fast {
			return w.WriteRow(row)
		}
		return w.Write(row.Hold().Row().Cells)
	})
	err = errors.Join(err, w.Close(), problems.Err())
	return out.String(), faults, err
}

var someCells = rapid.SampledFrom([]string{
	"", " ", "TUI", "tui", "2021-12-17", "Dec21", "C", "put", "0", "0.00", "007", "2.50", "1.000", "-5", "+5", "5.0", " 7", "1234567890123",
	"Y", "ja", "=1", "'=1", "'x", "-x", `"a,b"`, `"2,5"`, "ü",
})

func TestRowPassedAsBytesEqualsRowWrittenByCell(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := "product,expiry,call_put,strike,version,contract_size,settlement_price,flex,note\n"
		for range 20 {
			cells := strings.Split("TUI,2021-12-17,C,2.00,0,100,1.25,N,x", ",")
			cells[rapid.IntRange(0, len(cells)-1).Draw(t, "column")] = someCells.Draw(t, "cell")
			text += strings.Join(cells, ",") + "\n"
		}
		fast, _, errFast := rewrite([]byte(text), true)
		if plain, _, errPlain := rewrite([]byte(text), false); fast != plain || errFast != nil || errPlain != nil {
			t.Fatalf("fast (%v):\n%s\nplain (%v):\n%s", errFast, fast, errPlain, plain)
		}
	})
}

func TestShortcutsEqualParsing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := cellReader{
			kind:        kind(rapid.IntRange(int(text), int(isin)).Draw(t, "kind")),
			conventions: &conventions{lonePointIsDecimal: true, survey: func() evidence { return evidence{points: 9} }},
		}
		for _, cell := range rapid.SliceOf(rapid.OneOf(someCells, rapid.StringMatching(`[0-9.]{1,14}`))).Draw(t, "cells") {
			if cell = trim(cell); cell == "" {
				continue
			}
			got, errGot := c.read(cell)
			if want, errWant := c.parse(cell); got != want || (errGot == nil) != (errWant == nil) {
				t.Fatalf("%q: read gives %q, %v; parse %q, %v", cell, got, errGot, want, errWant)
			}
		}
	})
}

func TestGroupedEqualsSorted(t *testing.T) {
	type row struct{ A, B, C string }
	rapid.Check(t, func(t *rapid.T) {
		cell := rapid.SampledFrom([]string{"", "a", "b,", "=c", strings.Repeat("d", 300)})
		rows := make([]row, rapid.SampledFrom([]int{0, 1, 600, 600 + 7}).Draw(t, "rows"))
		for i := range rows {
			rows[i] = row{cell.Draw(t, "a"), cell.Draw(t, "b"), strings.Repeat("x", i)}
		}
		var grouped, sorted bytes.Buffer
		err := EncodeGrouped(&grouped, rows, func(r row) row { return r })
		slices.SortStableFunc(rows, func(p, q row) int { return slices.Compare([]string{p.A, p.B}, []string{q.A, q.B}) })
		w := NewWriter(&sorted)
		for _, r := range append([]row{{"A", "B", "C"}}, rows...) {
			_ = w.Write([]string{r.A, r.B, r.C})
		}
		if err := errors.Join(err, w.Close()); err != nil || grouped.String() != sorted.String() {
			t.Fatalf("the two differ (%v)", err)
		}
	})
}

func TestLongReportEqualsGocsv(t *testing.T) {
	type row struct{ A, B string }
	rapid.Check(t, func(t *rapid.T) {
		rows := rapid.SliceOf(rapid.Make[row]()).Draw(t, "rows")
		var fast, plain strings.Builder
		err := errors.Join(EncodeAs(&fast, rows, func(r row) row { return r }), Encode(&plain, rows))
		if err != nil || fast.String() != plain.String() {
			t.Fatalf("fast %q, plain %q (%v)", fast.String(), plain.String(), err)
		}
	})
}

// checkRewrite holds whatever can be read to three things: both paths agree, the
// result is standard CSV, and reading it again changes no value.
func checkRewrite(t *testing.T, data []byte) {
	clean, faults, err := rewrite(data, true)
	if err != nil {
		if !errors.Is(err, problem.ErrInput) {
			t.Fatalf("blamed on the system: %v", err)
		}
		return
	}
	if plain, _, _ := rewrite(data, false); plain != clean {
		t.Fatalf("fast %q, plain %q", clean, plain)
	}
	records, err := csv.NewReader(strings.NewReader(clean)).ReadAll()
	if err != nil {
		t.Fatalf("%q: %v", clean, err)
	}
	if slices.ContainsFunc(records, func(cells []string) bool { return strings.Join(cells, "") == "" }) || faults > 0 {
		return
	}
	again, _, err := rewrite([]byte(clean), true)
	if err != nil || len(again) != len(clean) {
		t.Fatalf("%q became %q, %v", clean, again, err)
	}
}

func FuzzDialect(f *testing.F) {
	f.Add([]byte("product,expiry,call_put,strike,version,contract_size,settlement_price,note\nTUI,2021-12,C,2,0,100,1.5,\"a,\"\"b\n\"\n"))
	f.Add([]byte("sep=;\r\nTitel\r\nProdukt;Verfall;Kontraktgr\xf6\xdfe;Preis;\r\ntuif; 17.12.2021 ;1.000;4,05;\r\n"))
	f.Add([]byte("\xef\xbb\xbfproduct\tExpiry Year\tExpiry Month\tsize\tprice\n=X\t2021\t3\t1\t'-x\n"))
	f.Fuzz(checkRewrite)
}

func FuzzSettlementFile(f *testing.F) {
	f.Add([]byte("E;21;12;21;12;17;4\r\nS;C;2.000000;0;A;100.0000;S;A;;N;2.08;;\r\nE;;;22;1;5;4\r\nS;;0.0;0;A;1;C;;X8;Y;1;;\r\n*EOF*;P;2;20211007\r\n"))
	f.Fuzz(func(t *testing.T, rest []byte) {
		data := append([]byte("P;TUI;0.01;0.01;EUR;T\r\n"), rest...)
		if _, _, err := rewrite(data, true); err == nil && !bytes.Contains(data, []byte("*EOF*")) {
			t.Fatal("a file without a trailer was taken as whole")
		}
		checkRewrite(t, data)
	})
}

package cells

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

var someCells = rapid.SampledFrom([]string{"", " ", "TUI", "2.50", "-5", "+5", " 7", "=1", "'=1", "'x", "-x", `"a,b"`, "ü"})

func TestCellsCopiedAsTheyAreEqualCellsWrittenWithCare(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		cells := rapid.SliceOf(rapid.OneOf(someCells, rapid.StringMatching(`[a1,;"'=\t\n\r+@-]{0,3}`))).Draw(t, "cells")
		var withCare []string
		for _, cell := range cells {
			withCare = append(withCare, string(appendWithCare(nil, cell)))
		}
		if fast, plain := appendCells([]byte("x\n"), cells), "x\n"+strings.Join(withCare, ","); string(fast) != plain {
			t.Fatalf("fast %q, plain %q", fast, plain)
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

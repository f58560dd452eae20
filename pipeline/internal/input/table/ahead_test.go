package table_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
)

// longBook has rows of many lengths, so that batches end at all places. Row n is in the account A and n.
func longBook(t *testing.T, rows int, line func(n int, sound string) string) *table.Reader {
	t.Helper()
	var text strings.Builder
	text.WriteString("Acct,Code,Expiry,Qty,Note\n")
	for n := range rows {
		text.WriteString(line(n, fmt.Sprintf("A%d,MUS,2026-06,1,%s\n", n, strings.Repeat("x", n%97))))
	}
	r, err := open(t.Context(), "  account: Acct\n  product: Code\n  expiry: Expiry\n  quantity: Qty\n", text.String())
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func asItIs(_ int, sound string) string { return sound }

func TestRowsAndFaultsKeepTheOrderOfTheFile(t *testing.T) {
	const rows = 5000
	r := longBook(t, rows, func(n int, sound string) string {
		switch {
		case n == rows-1:
			return `"never closed`
		case n%1000 == 500:
			return "A,MUS,2026-06,1,x,too long\n"
		case n%1000 == 499, n%1000 == 501:
			return strings.Replace(sound, ",1,", ",one,", 1)
		}
		return sound
	})
	var problems problem.List
	seen := 0
	err := r.Each(t.Context(), &problems, func(row *table.Row) error {
		if want := fmt.Sprint("A", row.Line-2); row.Get(field.Account) != want {
			return fmt.Errorf("line %d has %v", row.Line, row.Cells)
		}
		seen++
		row.Report(&problems)
		return nil
	})
	var lines []int
	for _, p := range problems.Shown() {
		lines = append(lines, p.Line)
	}
	want := []int{501, 502, 503, 1501, 1502, 1503, 2501, 2502, 2503, 3501, 3502, 3503, 4501, 4502, 4503, 5001}
	if err != nil || seen != rows-6 || !slices.Equal(lines, want) {
		t.Errorf("%d rows, faults on the lines %v, and %v", seen, lines, err)
	}
}

func TestAVisitorsErrorEndsThePass(t *testing.T) {
	enough := errors.New("enough")
	for _, last := range []int{1, 170, 4999, 5000} {
		seen := 0
		err := longBook(t, 5000, asItIs).Each(t.Context(), new(problem.List), func(*table.Row) error {
			seen++
			if seen == last {
				return enough
			}
			return nil
		})
		if seen != last || !errors.Is(err, enough) {
			t.Errorf("told to stop at %d, it saw %d rows and returned %v", last, seen, err)
		}
	}
}

func TestAStopIsNotLostInTheBatchesUnderWay(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	err := longBook(t, 300, asItIs).Each(ctx, new(problem.List), func(*table.Row) error {
		stop()
		return nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

package notation

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/value"
)

// over returns the notation of a file that has these cells, under a layout that a person has checked.
func over(delimiter byte, l layout.Layout, all ...string) *Notation {
	l.Origin.Bytes = []byte("for: positions")
	return New(&cells.Grid{Delimiter: delimiter}, &l, func() (seen value.Evidence, err error) {
		for _, cell := range all {
			seen.AddNumber(cell)
			seen.AddDate(cell)
		}
		return seen, nil
	})
}

func TestTheFileSettlesWhatItsLayoutLeavesOpen(t *testing.T) {
	const ambiguous, malformed = "ambiguous", "malformed"
	var silent layout.Layout
	for _, c := range []struct {
		delimiter byte
		layout    layout.Layout
		field     field.Field
		// cells are the file's, and want is the reading of the first.
		cells, want string
	}{
		{';', silent, field.Strike, "1.000 2,5", "1000"},
		{';', silent, field.Strike, "1.000 2.5", "1.000"},
		{';', silent, field.Strike, "1.000", ambiguous},
		{';', silent, field.Strike, "1.000 2.5 2,5", ambiguous},
		{';', silent, field.Strike, "2.5 2,5", malformed},
		{';', silent, field.Strike, "1.000 2.5 1,5 2,5 3,5 4,5", "1000"},
		{',', silent, field.Strike, "1.000", "1.000"},
		{',', silent, field.Strike, "1.000 2,5", ambiguous},
		{',', layout.Layout{Origin: layout.Origin{IsProposed: true}}, field.Strike, "1.000 1,5 2,5 3,5 4,5", ambiguous},
		{',', silent, field.Strike, "1,000", ambiguous},
		{';', layout.Layout{DecimalMark: value.Comma}, field.Quantity, "1.000", "1000"},
		{';', layout.Layout{DecimalMark: value.Comma}, field.Strike, "2.5", ambiguous},
		{',', silent, field.Expiry, "03/04/2026 19/06/2026", "2026-04-03"},
		{',', silent, field.Expiry, "03/04/2026 06/19/2026", "2026-03-04"},
		{',', silent, field.Expiry, "03/04/2026", ambiguous},
		{',', silent, field.Expiry, "04/04/2026", "2026-04-04"},
		{',', silent, field.Expiry, "03.04.2026", "2026-04-03"},
		{',', layout.Layout{DateOrder: value.MonthFirst}, field.Expiry, "03/04/2026", "2026-03-04"},
		{',', layout.Layout{DateOrder: value.MonthFirst}, field.Expiry, "19/06/2026", ambiguous},
		{',', layout.Layout{DateOrder: value.MonthFirst}, field.Expiry, "03.04.2026", ambiguous},
	} {
		all := strings.Fields(c.cells)
		reader := over(c.delimiter, c.layout, all...).CellReader(Column{Field: c.field})
		got, err := reader.Read(all[0])
		switch {
		case errors.Is(err, ErrAmbiguous):
			got = ambiguous
		case err != nil:
			got = malformed
		}
		if got != c.want {
			t.Errorf("%s, parted by %c: got %s, %v, want %s", c.cells, c.delimiter, got, err, c.want)
		}
	}
}

func TestTheSurveyIsTakenOnceAndOnlyAtNeed(t *testing.T) {
	failure := errors.New("the disk failed")
	surveys := 0
	n := New(&cells.Grid{Delimiter: ','}, &layout.Layout{}, func() (value.Evidence, error) {
		surveys++
		return value.Evidence{}, failure
	})
	reader := n.CellReader(Column{Field: field.Strike})
	for _, c := range []struct {
		cell    string
		surveys int
	}{{"100", 0}, {"2.50", 0}, {"1.000", 0}, {"1,000", 1}, {"2,000", 1}} {
		_, _ = reader.Read(c.cell)
		if surveys != c.surveys || errors.Is(n.Err(), failure) != (surveys > 0) {
			t.Errorf("after %s: %d surveys, and the error %v", c.cell, surveys, n.Err())
		}
	}
}

var someCells = rapid.OneOf(rapid.StringMatching(`-?[0-9.]{1,14}`), rapid.SampledFrom([]string{
	"TUI", "tui", "2021-12-17", "Dec21", "C", "put", "0", "-0", "0.00", "007", "2.50", "1.000", "-5", "+5", "5.0", "1234567890123",
	"2026-06-19", "2026-02-29", "2026-13-01", "2026-00-10", "2026-06-00", "2100-01-01", "20x6-06-19", "-0", "-07", "-", "999999999", "-999999999",
	"Y", "ja", "=1", "'=1", "'x", "-x", "a,b", "2,5", "ü",
}))

func TestShortcutsEqualParsing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		column := Column{Field: field.Field(rapid.IntRange(0, int(field.Count)-1).Draw(t, "field"))}
		l := layout.Layout{DecimalMark: rapid.SampledFrom([]value.Mark{0, value.Point, value.Comma}).Draw(t, "mark")}
		delimiter := rapid.SampledFrom([]byte(",;")).Draw(t, "delimiter")
		all := rapid.SliceOf(someCells).Draw(t, "cells")
		reader := over(delimiter, l, all...).CellReader(column)
		for _, cell := range all {
			fresh := over(delimiter, l, all...).CellReader(column)
			want, errWant := fresh.parse(cell)
			if got, err := reader.Read(cell); got != want || (err == nil) != (errWant == nil) {
				t.Fatalf("%q: Read gives %q, %v; parse %q, %v", cell, got, err, want, errWant)
			}
		}
	})
}

func TestNoMarkIsPresumedBesideAnEmptyWordThatHasOne(t *testing.T) {
	n := over(';', layout.Layout{Empty: []string{"0.00"}}, "1,5", "0.00", "0.00", "0.00", "0.00")
	n.Presume(func() (value.Evidence, error) { return value.Evidence{Commas: 1}, nil })
	if got, err := n.Number("4,055"); got != "4055" || err != nil {
		t.Errorf("got %s, %v, where the whole file has a decimal point", got, err)
	}
}

func TestAPresumedMarkReadsAsTheWholeFileDoesOrSaysThatItMisled(t *testing.T) {
	numbers := rapid.SampledFrom([]string{"1.5", "2.25", "1,5", "4.055", "4,055", "1.000,5", "1,000.5", "7", "0.00", "x,y"})
	rapid.Check(t, func(t *rapid.T) {
		all := rapid.SliceOf(numbers).Draw(t, "cells")
		first := all[:rapid.IntRange(0, len(all)).Draw(t, "first")]
		delimiter := rapid.SampledFrom([]byte(",;")).Draw(t, "delimiter")
		l := layout.Layout{Empty: rapid.SampledFrom([][]string{nil, {"7"}, {"0.00"}}).Draw(t, "empty")}
		readAll := func(n *Notation, cells []string) (read []string) {
			reader := n.CellReader(Column{Field: field.Strike, Stated: &layout.Column{}})
			for _, cell := range cells {
				read = append(read, fmt.Sprint(reader.Read(cell)))
			}
			return read
		}
		plain, presuming := over(delimiter, l, all...), over(delimiter, l, all...)
		if rapid.Bool().Draw(t, "has an earlier pass") {
			readAll(plain, all)
			readAll(presuming, all)
		}
		presuming.Presume(over(delimiter, l, first...).Evidence)
		if got, want := readAll(presuming, all), readAll(plain, all); !presuming.WasMisled() && !slices.Equal(got, want) {
			t.Fatalf("got %q, want %q", got, want)
		}
	})
}

package cells

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/problem"
)

// byKey knows the header by a cell "key".
var byKey = Search{Score: func(cells []string) (int, bool) {
	if slices.Contains(cells, "key") {
		return 1, true
	}
	return 0, false
}}

// recordsOf returns the headers, and then each record with its line.
func recordsOf(t *testing.T, text string) (string, error) {
	t.Helper()
	grid, err := Find(t.Context(), source.FromBytes(problem.File{Path: "book.csv"}, []byte(text)), byKey)
	if err != nil {
		return "", err
	}
	got := strings.Join(grid.Headers, "|")
	_, err = grid.Each(t.Context(), func(rec *Record) error {
		got += fmt.Sprintf(" %d:%s", rec.Line, strings.Join(rec.Cells, "|"))
		return nil
	})
	return got, err
}

func TestTheTableIsFoundInEachDialect(t *testing.T) {
	for text, want := range map[string]string{
		"key,b\n1,2\n":                        "key|b 2:1|2",
		"A title; of sorts\n\nkey;b;\n1,5;2;": "key|b 4:1,5|2|",
		"sep=|\nkey|b\n1;|2\n":                "key|b 3:1;|2",
		"key\t\t b \n\t\t\n1\t2\t3\n":         "key|column_2|b 3:1|2|3",
		"key,b\n \"1,\"\"x\"\"\n\" ,2\n3,4\n": "key|b 2:1,\"x\"\n|2 4:3|4",
		"key,b\n1,2\nkey,b\n3,4\n":            "key|b 2:1|2 4:3|4",
	} {
		if got, err := recordsOf(t, text); got != want || err != nil {
			t.Errorf("%q gives %q and %v, want %q", text, got, err, want)
		}
	}
}

func TestBrokenTextIsRefusedWithItsLine(t *testing.T) {
	for text, says := range map[string]string{
		"\n\n":                                 "has no header",
		"key,b\n1,\"2\n":                       "line 2, value \"2\": a quote is never closed",
		"key,b\n\"1\"x,2\n":                    "text follows a closing quote",
		"key\n1" + strings.Repeat(",", 5000):   "limit of 4096 columns",
		"P;KLN;0.01;0.01;EUR;T\nE;;;21;6;18\n": "trailer is missing",
	} {
		if _, err := recordsOf(t, text); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%.40q gives %v, want %q", text, err, says)
		}
	}
}

func TestWhatEncodingCSVWritesIsSplitIntoItsCells(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		want := append([]string{"x"}, rapid.SliceOf(rapid.StringMatching(`[a,;" \n]{0,4}`)).Draw(rt, "cells")...)
		var text bytes.Buffer
		w := csv.NewWriter(&text)
		w.Comma = rapid.SampledFrom([]rune{',', ';'}).Draw(rt, "delimiter")
		_ = w.WriteAll([][]string{want})
		if rapid.Bool().Draw(rt, "quotes every cell") {
			text.Reset()
			var quoted []string
			for _, cell := range want {
				quoted = append(quoted, `"`+strings.ReplaceAll(cell, `"`, `""`)+`"`)
			}
			text.WriteString(strings.Join(quoted, string(w.Comma)))
		}
		lines := source.FromBytes(problem.File{}, text.Bytes()).Lines(t.Context())
		got, err := (&Splitter{Lines: lines, Delimiter: byte(w.Comma)}).Next()
		if err != nil || !slices.Equal(got.Cells, want) {
			rt.Fatalf("%q gives %v and %v", text.String(), got, err)
		}
	})
}

func TestARecordsSizeHasTheLinesThatWerePassedOver(t *testing.T) {
	text := "key,value\n" + strings.Repeat("\n", 1000) + "k,v\n"
	grid, err := Find(t.Context(), source.FromBytes(problem.File{}, []byte(text)), byKey)
	if err != nil {
		t.Fatal(err)
	}
	size := 0
	_, err = grid.Each(t.Context(), func(rec *Record) error {
		size = rec.Size
		return nil
	})
	if err != nil || size != 1000+len("k,v\n") {
		t.Error(size, err)
	}
}

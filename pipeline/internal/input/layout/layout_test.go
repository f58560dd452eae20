package layout

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

func read(t *testing.T, text string) (*Layout, error) {
	t.Helper()
	return Read(t.Context(), source.FromBytes(problem.File{Path: "book.yaml"}, []byte(text)))
}

func differences(want, got *Layout) string {
	return cmp.Diff(want, got, cmpopts.IgnoreFields(Layout{}, "Origin"))
}

const everyKey = `For: Positions
columns:
  account: [Main Account, Sub Account]
  product: Futures Code
  expiry: {year: Y, month: M, or: [Contract Date]}
  side: {header: Buy Sell, values: {1: long, "2": Short}}
  quantity: {header: Nominal, unit: shares}
  version: {value: 0.0}
  contract size: {header: Multiplier, also: Lot, keep: yes}
  series: {header: Ticker, patterns: ["{product} GR {mm}/{dd}/{yy} {call_put}{strike} Equity"]}
carry: [Firm, Delta]
only: {Exchange: [XEUR, ""]}
skip: {Record: HDR}
empty: ["#N/A"]
decimal_mark: point
date_order: dmy
sheet: Options
`

func TestEveryKeyIsRead(t *testing.T) {
	got, err := read(t, everyKey)
	if err != nil {
		t.Fatal(err)
	}
	want := &Layout{
		For: "positions",
		Columns: []Column{
			{Field: field.Account, Source: Source{Joined: []string{"Main Account", "Sub Account"}}},
			{Field: field.Product, Source: Source{Header: "Futures Code"}},
			{Field: field.Expiry, Source: Source{Date: DateParts{Year: "Y", Month: "M"}}, Or: []Source{{Header: "Contract Date"}}},
			{Field: field.Side, Source: Source{Header: "Buy Sell"}, Values: []Word{{"1", "long"}, {"2", "Short"}}},
			{Field: field.Quantity, Source: Source{Header: "Nominal"}, InShares: true},
			{Field: field.Version, Source: Source{Value: "0"}},
			{Field: field.ContractSize, Source: Source{Header: "Multiplier"}, Also: []string{"Lot"}, Keep: true},
		},
		Series: []SeriesColumn{{Header: "Ticker", Patterns: []string{"{product} GR {mm}/{dd}/{yy} {call_put}{strike} Equity"}}},
		Carry:  []string{"Firm", "Delta"}, Only: []Filter{{"Exchange", []string{"XEUR", ""}}}, Skip: []Filter{{"Record", []string{"HDR"}}},
		Empty: []string{"#N/A"}, DecimalMark: value.Point, DateOrder: value.DayFirst, Sheet: "Options",
	}
	if diff := differences(want, got); diff != "" {
		t.Error(diff)
	}
	if string(got.Origin.Bytes) != everyKey {
		t.Error("the file's bytes are not kept")
	}
}

func TestAFaultHasItsLineItsKeyAndARemedy(t *testing.T) {
	for _, c := range []struct{ old, replacement, says string }{
		{"For: Positions", "for: trades", `line 1, key for, value "trades": not a kind of file; write positions, series`},
		{"For: Positions\n", "", "key for: the key is missing"},
		{"sheet:", "sheets:", "line 17, key sheets, value \"sheets\": unknown key; the keys here are for, columns"},
		{"product:", "produkt:", "line 4, key produkt, value \"produkt\": unknown key; the keys here are account, product"},
		{"Futures Code", "FILL_IN", `line 4, key product, value "FILL_IN": it is still to be filled in`},
		{"Futures Code", "", "line 4, key product: the value is missing"},
		{"[XEUR,", "[FILL_IN,", "line 12, key only.Exchange"},
		{"1: long", "1: buying", `line 6, key side.values.1, value "buying": neither long nor short`},
		{`"2": Short`, `"1 ": Short`, "line 6, key side.values.1 , value \"1 \": the key is given twice"},
		{"unit: shares", "unit: lots", "line 7, key quantity.unit, value \"lots\": unknown; write contracts or shares"},
		{"keep: yes", "unit: shares", "key contract_size.unit, value \"shares\": only the quantity"},
		{"value: 0.0", "value: first", "line 8, key version.value, value \"first\": not a number"},
		{"value: 0.0", "value: 0, header: V", "line 8, key version: the column needs one source"},
		{"{value: 0.0}", "nominal", "line 8, key version, value \"nominal\": this header is the quantity already"},
		{"{dd}", "{day}", "line 10, key series.patterns"},
		{"year: Y, ", "", "needs its year and its month"},
		{"  quantity: {header: Nominal, unit: shares}\n", "  long: Bought\n", "key short: a layout for positions needs this column"},
		{`["#N/A"]`, "#N/A", "line 14, key empty: the value is missing; give it, in quotes if it starts with #"},
		{"point", "dot", "line 15, key decimal_mark, value \"dot\": unknown; give point or comma"},
		{"{Record: HDR}", "[HDR]", "line 13, key skip: not a set of key: value pairs"},
	} {
		_, err := read(t, strings.Replace(everyKey, c.old, c.replacement, 1))
		if !errors.Is(err, problem.ErrInput) || !strings.Contains(err.Error(), c.says) {
			t.Errorf("with %q: got %v, want %q", c.replacement, err, c.says)
		}
	}
}

func TestAllFaultsShowAtOnce(t *testing.T) {
	_, err := read(t, strings.NewReplacer("Futures Code", "FILL_IN", "dmy", "FILL_IN", "sheet", "page").Replace(everyKey))
	if err == nil || !strings.HasPrefix(err.Error(), "3 problems") {
		t.Errorf("got %v", err)
	}
}

func TestHeadersMatchWhateverTheirCaseAndPadding(t *testing.T) {
	l, err := read(t, "for: orders\ncolumns: {product: Futures  Code, price: Price}\nonly: {Börse: XEUR}\n")
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff([]string{"Price"}, l.Lacking([]string{" FUTURES CODE", "Price %", "BÖRSE"})); diff != "" {
		t.Error(diff)
	}
}

func TestAnyLayoutIsReadBackFromItsText(t *testing.T) {
	text := rapid.OneOf(
		rapid.SampledFrom([]string{"FILL_IN", "null", "~", "1", "true", "a: b", "#N/A", "[x]", "- a", "a #b", "Größe", "a\u00a0b", "'", `"`, "%", "a,b"}),
		rapid.StringN(1, 8, -1),
	).Filter(func(s string) bool { return s == strings.TrimSpace(s) && !strings.Contains(s, "\x00") })
	rapid.Check(t, func(rt *rapid.T) {
		h := rapid.SliceOfNDistinct(text, 10, 10, Fold).Draw(rt, "headers")
		want := &Layout{
			For: "positions",
			Columns: []Column{
				{Field: field.Account, Source: Source{Joined: h[:rapid.IntRange(1, 3).Draw(rt, "parts")]}},
				{Field: field.Product, Source: Source{Header: h[1]}},
				{Field: field.Expiry, Source: Source{Date: DateParts{h[2], h[3], h[4]}}, Or: []Source{{Header: h[5]}, {Joined: h[:2]}}},
				{Field: field.Quantity, Source: Source{Header: h[6]}, InShares: rapid.Bool().Draw(rt, "in shares")},
				{Field: field.Side, Source: Source{Header: h[7]}, Values: []Word{{h[0], "long"}, {h[1], "short"}}, Keep: rapid.Bool().Draw(rt, "keep")},
				{Field: field.Name, Source: Source{Value: h[2]}, Also: h[3:5]},
			},
			Series: []SeriesColumn{{Header: h[8]}, {Header: h[9], Patterns: []string{"usual", "{any} {strike}"}, IsLoose: true}}[:rapid.IntRange(1, 2).Draw(rt, "series")],
			Carry:  h[:rapid.IntRange(0, 4).Draw(rt, "carried")], SetAside: h[4:6], Only: []Filter{{h[0], []string{h[1], ""}}}, Skip: []Filter{{h[2], h[3:]}},
			Empty: h[7:], DecimalMark: value.Comma, DateOrder: value.MonthFirst, Sheet: h[5], EmptyVersionIsZero: rapid.Bool().Draw(rt, "version"),
		}
		file := want.Text(Notes{Heading: h[:1], Samples: func(header string) string { return header + "\n: x" }, Remarks: []Remark{{"side", h[3]}, {"strike", h[4]}}})
		got, err := read(t, string(file))
		if err != nil {
			rt.Fatalf("%v in:\n%s", err, file)
		}
		if diff := differences(want, got); diff != "" {
			rt.Fatalf("%s in:\n%s", diff, file)
		}
	})
}

// What is read can be written and read again, and anything else is blamed on the input.
func FuzzRead(f *testing.F) {
	f.Add(everyKey)
	f.Add("for: prices\ncolumns: {isin: &a ISIN, date: {value: 07.05.2026}, closing_price: *a}\ncarry: []\n")
	f.Fuzz(func(t *testing.T, text string) {
		l, err := read(t, text)
		if err != nil {
			if !errors.Is(err, problem.ErrInput) {
				t.Fatal(err)
			}
			return
		}
		written := l.Text(Notes{})
		again, err := read(t, string(written))
		if err != nil || string(again.Text(Notes{})) != string(written) {
			t.Fatalf("%v in:\n%s", err, written)
		}
	})
}

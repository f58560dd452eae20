package table_test

import (
	"context"
	"strings"
	"testing"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/productcode"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
	tn "rfactor/pipeline/internal/testnight"
)

// open opens positions by a layout, which goes on after its key columns.
func open(ctx context.Context, columns, text string) (*table.Reader, error) {
	l, err := layout.Read(ctx, source.FromBytes(problem.File{Path: "book.yaml"}, []byte("for: positions\ncolumns:\n"+columns)))
	if err != nil {
		return nil, err
	}
	grid, err := table.Find(ctx, source.FromBytes(problem.File{Path: "book.csv"}, []byte(text)), l)
	if err != nil {
		return nil, err
	}
	return table.Open(ctx, grid, layout.Positions, l)
}

// show returns some fields of each of our rows. The error has the faults of all rows.
func show(ctx context.Context, r *table.Reader, fields ...field.Field) (rows []string, err error) {
	var problems problem.List
	err = r.Each(ctx, &problems, func(row *table.Row) error {
		var values []string
		for _, f := range fields {
			values = append(values, strings.Clone(row.Get(f)))
		}
		if row.Report(&problems) && row.Kind != table.NotOurs {
			rows = append(rows, strings.Join(values, "|"))
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return rows, problems.Err()
}

func read(ctx context.Context, columns, text string, fields ...field.Field) ([]string, error) {
	r, err := open(ctx, columns, text)
	if err != nil {
		return nil, err
	}
	return show(ctx, r, fields...)
}

const (
	future = "  product: Code\n  expiry: Month\n  quantity: Lots\n"
	ticker = "  quantity: Lots\n  series: {header: Ticker, patterns: [\"{product} GR {mm}/{dd}/{yy} {call_put}{strike} Equity\"]}\n"
	shares = "  product: Code\n  expiry: Month\n  contract_size: Size\n  quantity: {header: Nominal, unit: shares}\n"
	sides  = future + "  side: {header: BS, values: {\"1\": long, Verkauf: short}}\n"
)

func TestEachKeyOfALayout(t *testing.T) {
	type fields = []field.Field
	for name, c := range map[string]struct {
		columns, text string
		fields        fields
		want          []string
	}{
		"headers in any case and order": {future, "LOTS; month ;code\n+3;Jun26;klnf\n", fields{field.Product, field.Expiry, field.Quantity}, []string{"KLNF|2026-06|3"}},
		"values":                        {sides, "Code,Month,Lots,BS\nA,2026-06,1,1\nA,2026-06,1, VERKAUF \nA,2026-06,1,\n", fields{field.Side}, []string{"long", "short", ""}},
		"joined headers": {
			future + "  account: [Main, Sub]\n", "Code,Month,Lots,Sub,Main\nA,2026-06,1,07,M\nA,2026-06,1,,M\nA,2026-06,1,07,\n",
			fields{field.Account}, []string{"M/07", "M", "/07"},
		},
		"a fixed value": {future + "  version: {value: 2}\n", "Code,Month,Lots,version\nA,2026-06,1,9\n", fields{field.Version}, []string{"2"}},
		"a date in parts": {
			"  product: Code\n  expiry: {year: Y, month: M, or: [Day]}\n  quantity: Lots\n", "Code,Y,M,Day,Lots\nA,2026,6,,1\nA,,,2026-09-18,1\n",
			fields{field.Expiry}, []string{"2026-06", "2026-09-18"},
		},
		"only": {
			future + "only: {Venue: [XEUR], Desk: [a, b]}\n", "Code,Month,Lots,Venue,Desk\nA,2026-06,1,xeur,b\nB,never,x,XCME,a\nC,2026-06,1,XEUR,c\n",
			fields{field.Product}, []string{"A"},
		},
		"skip": {
			future + "skip: {Record: [HDR, TRL]}\n", "Record,Code,Month,Lots\nhdr,20260508\nPOS,A,2026-06,1\nTRL,1,2,3,4,5\n",
			fields{field.Product}, []string{"A"},
		},
		"empty": {
			future + "  strike: Strike\n  account: [Main, Sub]\nempty: [\"#N/A\"]\n", "Code,Month,Lots,Strike,Main,Sub\nA,2026-06,1,#n/a,M,#N/A\n",
			fields{field.Strike, field.Account}, []string{"|M"},
		},
		"a series pattern": {
			ticker, "Ticker,Lots\nKLN GR 06/05/26 P42.5 Equity,1\n",
			fields{field.Product, field.Expiry, field.CallPut, field.Strike}, []string{"KLN|2026-06-05|P|42.5"},
		},
		"a unit of shares":   {shares, "Code,Month,Size,Nominal\nA,2026-06,100,-300\nA,2026-06,102.5,205\nA,2026-06,100,250\n", fields{field.Quantity}, []string{"-3", "2", ""}},
		"an unlisted column": {future, "Code,Month,Lots,strike\nA,2026-06,1,x\n", fields{field.Strike}, []string{""}},
	} {
		t.Run(name, func(t *testing.T) {
			got, err := read(t.Context(), c.columns, c.text, c.fields...)
			tn.Must(t, err)
			tn.Equal(t, got, c.want...)
		})
	}
}

func TestRefusals(t *testing.T) {
	for says, c := range map[string]struct{ columns, text string }{
		`line 2, column side (BS), value "2": a word that`:    {sides, "Code,Month,Lots,BS\nA,2026-06,1,2\n"},
		`line 2, column side (BS), value "long": a word that`: {sides, "Code,Month,Lots,BS\nA,2026-06,1,long\n"},
		"column Lots: the header has no such column":          {future, "Code,Month\nA,2026-06\n"},
		"column Lots: duplicate header":                       {future, "Code,Month,Lots,lots\nA,2026-06,1,2\n"},
		"not in the form that the layout gives, decimal_mark": {future + "  strike: Strike\ndecimal_mark: point\n", "Code;Month;Lots;Strike\nA;2026-06;1;2,5\n"},
		"not in the form that the layout gives, date_order":   {future + "date_order: mdy\n", "Code,Month,Lots\nA,19/06/2026,1\n"},
	} {
		_, err := read(t.Context(), c.columns, c.text)
		tn.Refused(t, err, says)
	}
}

func TestOtherLinesAreNoRowsAndACutOffRowIsRefused(t *testing.T) {
	const header, rows = "Code,Month,Lots,Account\n", "KLNF,2026-06,1,Desk one\nKLNF,2026-09,2,Desk one\n"
	for _, text := range []string{
		"Open positions\n\n" + header + rows,
		header + "All figures in contracts\n" + rows,
		header + strings.Replace(rows, "\n", "\n"+header, 1),
		header + rows + ",,3,Total\n",
		header + rows + "TRAILER,2\n",
		header + rows + "\nMade by the back office\n",
	} {
		got, err := read(t.Context(), future, text, field.Quantity)
		tn.Must(t, err)
		tn.Equal(t, got, "1", "2")
	}
	const last = "OTHF,2026-12,30"
	for length := 1; length <= len(last); length++ {
		_, err := read(t.Context(), future, header+rows+last[:length])
		tn.Refused(t, err, "the row is cut off")
	}
}

func TestKnownColumnsComeFirstAndNoNameStandsTwice(t *testing.T) {
	r, err := open(t.Context(), future, "Note,Lots,strike,Month,Code,note\n")
	tn.Must(t, err)
	tn.Equal(t, r.Names(), "product", "expiry", "call_put", "strike", "version", "quantity", "Note", "input_strike", "note_6")
}

// onlyRow returns a copy of a table's one row.
func onlyRow(t *testing.T, columns, text string) (kept *table.Row) {
	t.Helper()
	r, err := open(t.Context(), columns, text)
	tn.Must(t, err)
	tn.Must(t, r.Each(t.Context(), new(problem.List), func(row *table.Row) error {
		kept = row.Hold().Row()
		return nil
	}))
	return kept
}

func TestASeriesCellFollowsItsRow(t *testing.T) {
	before := onlyRow(t, ticker, "Ticker,Lots\nKLN GR 06/05/26 P42.5 Equity,1\n")
	after := before.Hold().Row()
	after.Set(field.Strike, "31.88")
	tn.Must(t, after.Follow(before))
	tn.Equal(t, []string{after.Cells[after.Header.Find("Ticker")]}, "KLN GR 06/05/26 P31.88 Equity")
}

func TestSharesMustLeaveWholeContracts(t *testing.T) {
	row := onlyRow(t, shares, "Code,Month,Size,Nominal\nA,2026-06,,250\n")
	row.CountContracts("125")
	row.SetShares("166.5")
	tn.Equal(t, []string{row.Get(field.Quantity), row.Get(field.QuantityInShares)}, "2", "333")

	var problems problem.List
	row.CountContracts("100")
	row.Report(&problems)
	tn.Refused(t, problems.Err(), "no whole number of contracts of the size 100")
}

func TestAFirmsCodeBecomesEurexsByTheKindOfRow(t *testing.T) {
	r, err := open(t.Context(), future+"  call_put: CP\n  strike: Strike\n  asset_class: Class\n",
		"Code,Month,Lots,CP,Strike,Class\nKILN,2026-06,1,C,40,\nKILN,2026-06,1,,,\nKILN,,1,,,Stock\nOTH,2026-06,1,,,\n")
	tn.Must(t, err)
	r.UseCodes(productcode.Map{"KILN": {"KLN", "KLNF"}})
	r.UseTypes(productcode.Types{"KLN": productcode.Option, "KLNF": productcode.Future})
	got, err := show(t.Context(), r, field.Product)
	tn.Must(t, err)
	tn.Equal(t, got, "KLN", "KLNF", "KILN", "OTH")
}

func TestAHeaderIsShownWithItsOwnDelimiter(t *testing.T) {
	r, err := open(t.Context(), "  product: Code\n  expiry: Expiry\n  quantity: Qty\n", "Code;Expiry;Qty\nMUS;2026-06;1\n")
	if err != nil {
		t.Fatal(err)
	}
	if got := r.Missing(field.Account).Value; got != "Code;Expiry;Qty" {
		t.Errorf("the header is shown as %q", got)
	}
}

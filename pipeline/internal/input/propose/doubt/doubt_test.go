package doubt_test

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/propose/doubt"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
	tn "rfactor/pipeline/internal/testnight"
)

// doubtsIn reviews a table on 2026-05-07, a night on which every strike moves, every size is 100 and the action is in EUR.
// It gives each doubt as "warns" or "refuses", and the field or key that settles it.
func doubtsIn(t *testing.T, schema layout.Schema, text string, columns ...string) string {
	t.Helper()
	guide, err := intake.NewGuide(t.Context(), intake.Hints{Columns: columns})
	tn.Must(t, err)
	opened, err := guide.Open(t.Context(), source.FromBytes(problem.File{Path: "table.csv"}, []byte(text+"\n")), schema)
	tn.Must(t, err)
	var rows []doubt.Row
	tn.Must(t, opened.Each(t.Context(), new(problem.List), func(row *table.Row) error {
		rows = append(rows, doubt.Row{Row: row.Hold().Row(), IsOption: true, Net: row.Int(field.Quantity), Currency: "EUR", SeriesSize: "100", StrikeMoves: true})
		return nil
	}))
	subject := doubt.Subject{
		Proposal: opened.Proposal, Reader: opened.Reader, Rows: slices.Values(rows), Day: "2026-05-07", DayIs: "the last cum day",
		IsOfEarlierRun: func(calendar.Day) bool { return false }, WritesBookings: true, WritesOwnLayout: true,
	}
	alone, err := doubt.Review(t.Context(), subject)
	tn.Must(t, err)
	besideSeries, err := doubt.ReviewBesideSeries(t.Context(), subject)
	tn.Must(t, err)
	var found []string
	for _, d := range slices.Concat(alone, besideSeries) {
		found = append(found, map[bool]string{false: "warns ", true: "refuses "}[d.Refuses]+cmp.Or(d.Key, d.Field.String()))
	}
	return strings.Join(found, ", ")
}

// book returns positions in one call with one more column. Each row is a quantity and that column's cell.
func book(header string, rows ...string) string {
	const call = "\nKLN,2026-06,C,30.50,"
	return "product,expiry,call_put,strike,quantity," + header + call + strings.Join(rows, call)
}

func TestDoubtsAboutPositions(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"Sell under any header", book("Consensus", "10,Sell"), "refuses side"},
		{"Sell beside a short", book("Consensus", "-10,Sell"), ""},
		{"letters for both sides", book("Flag", "10,L", "20,S"), "refuses side"},
		{"the same in a signed book", book("Flag", "-10,L", "20,S"), ""},
		{"codes under a side's header", book("Position Side", "10,1", "20,2"), "refuses side"},
		{"written options", book("Section", "10,Written Options"), "refuses side"},
		{"a strategy", book("Strategy", "10,Short Calls"), ""},

		{"a total beside its lots", book("Level", "30,Summary", "10,Lot", "20,Lot"), "refuses skip"},
		{"lots alone", book("Level", "10,Lot", "10,Lot"), ""},
		{"the book of two days", book("Date", "10,2026-05-06", "10,2026-05-07"), "warns report_date"},
		{"one earlier day in every row", book("Date", "10,2026-05-06", "20,2026-05-06"), "warns report_date"},
		{"the day of a trade", book("Trade Date", "10,2026-05-06", "10,2026-05-07"), ""},
		{"exported too early", book("Export Date", "10,2026-05-06"), "refuses report_date"},
		{"exported the next morning", book("Export Date", "10,2026-05-08"), ""},
		{"another day of the month of expiry", book("Ends", "10,2026-06-12"), "refuses expiry_day"},
		{"its third Friday", book("Ends", "10,2026-06-19"), ""},

		{"flex by its header", book("Flex Option", "10,Y"), "refuses flex"},
		{"flex by its cell", book("Segment", "10,Flex"), "refuses instrument_type"},
		{"not flex", book("Flex Option", "10,N"), ""},
		{"another exchange", book("Exchange", "10,XEUR", "20,XCBO"), "warns only"},
		{"Eurex by several names", book("Exchange", "10,XEUR", "20,Eurex", "30,TES"), ""},
		{"an account", book("Fund", "10,EQ1"), "warns account"},

		{"the size under a vague header", book("Factor", "10,100"), "refuses contract_size"},
		{"the size under any header", book("X", "10,100", "20,100"), "warns contract_size"},
		{"another factor", book("Factor", "10,1"), ""},
		{"a quantity in shares", book("Lots", "1000,10"), "refuses quantity"},
		{"shares beside a quantity", book("Exposure", "10,1000"), ""},
		{"a symbol with the strike", book("Code", "10,Kiln Call 30.50 June"), "warns series"},
		{"a comment with the strike", book("Comment", "10,Kiln Call 30.50 June"), ""},
	} {
		t.Run(c.name, func(t *testing.T) { tn.Equal(t, []string{doubtsIn(t, layout.Positions, c.text)}, c.want) })
	}
}

func TestDoubtsAboutSeriesAndPrices(t *testing.T) {
	series := func(header, cell string) string {
		return "product,expiry,call_put,strike,contract_size,settlement_price," + header + "\nKLN,2026-06-19,C,30,100,1.50," + cell
	}
	const prices = "isin,date,closing_price,Unit\nDE0007164600,2026-05-07,50.00,"
	for _, c := range []struct {
		schema     layout.Schema
		text, want string
	}{
		{layout.Series, series("Cash Settled", "Y"), "refuses settlement_type"},
		{layout.Series, series("Cash Settled", "N"), ""},
		{layout.Series, series("Physical Delivery", "N"), "refuses settlement_type"},
		{layout.Series, series("Price Type", "Previous close"), "refuses only"},
		{layout.Series, series("Price Type", "Settlement"), ""},
		{layout.Series, series("Price Date", "2026-05-08"), "warns report_date"},
		{layout.Prices, prices + "USD", "refuses currency"},
		{layout.Prices, prices + "EUR", ""},
	} {
		if got := doubtsIn(t, c.schema, c.text); got != c.want {
			t.Errorf("got %q, want %q for\n%s", got, c.want, c.text)
		}
	}
}

func TestAFlagSettlesADoubt(t *testing.T) {
	for _, flag := range []string{"ignore=Consensus", "side=Consensus"} {
		tn.Equal(t, []string{doubtsIn(t, layout.Positions, book("Consensus", "10,Sell"), flag)}, "")
	}
}

package main

import (
	"strings"
	"testing"
)

// A special dividend of 4.00 on a close of 50.00 gives an R of 0.92. The strikes 48.40 and 52.00 become 44.53 and 47.84,
// and an option's size 109. A contract then costs its holder its price × (109 × 0.92 - 100), which is its price × 0.28.
const (
	dividendAction = `company: Muster AG
ex_date: 2026-05-08
type: special_dividend
terms: {amount: 4.00}
currency: EUR
closing_price: 50.00
products:
  - {code: MUS, type: option, standard_size: 100}
  - {code: MUSF, type: future, standard_size: 100}
`
	dividendSeries = seriesHeader + `
MUS,2026-06-19,C,48.40,0,100,3.15
MUS,2026-06-19,P,52.00,0,100,3.60
MUSF,2026-06-19,,,0,100,50.10
`
	// firmBook has 10 long calls, 25 short puts and 3 long futures, under headers that no proposal knows.
	firmBook = `Acc,Code,Ends,Right,Level,Held
A,MUS,2026-06-19,C,48.40,10
A,MUS,2026-06-19,P,52.00,-25
A,MUSF,2026-06-19,,,3
`
	firmLayout = `for: positions
columns:
  account: Acc
  product: Code
  expiry: Ends
  call_put: Right
  strike: Level
  quantity: Held
`
)

func dividendDesk(t *testing.T, positions, layout string) desk {
	t.Helper()
	d := newDesk(t)
	d.write("dividend.yaml", dividendAction)
	d.book(dividendSeries, positions)
	d.write("book.yaml", layout)
	return d
}

// dividend runs the night into out, with only the positions.
func (d desk) dividend(extra ...string) outcome {
	return d.rfactor(append([]string{"run", "--action", "dividend.yaml", "--positions", "positions.csv", "--out", "out"}, extra...)...)
}

// byLayout runs it with the series and book.yaml too.
func (d desk) byLayout(extra ...string) outcome {
	return d.dividend(append([]string{"--series", "series.csv", "--layout", "book.yaml"}, extra...)...)
}

// hasDividendFigures checks the changes to 10 long calls, 25 short puts and 3 long futures.
func (d desk) hasDividendFigures(account string) {
	d.Helper()
	d.holds("out/position_changes.csv", "account product new_strike long short equalization",
		account+",MUS,44.53,10,0,-8.82", account+",MUS,47.84,0,25,25.20", account+",MUSF,,3,0,")
}

// firmBookWith returns firmBook with one more column: its header, and a cell for each row.
func firmBookWith(column ...string) string {
	lines := strings.Fields(firmBook)
	for i := range lines {
		lines[i] += "," + column[i] + "\n"
	}
	return strings.Join(lines, "")
}

var (
	sideCodeBook   = replacing("-25", "25")(firmBookWith("BS", "1", "2", "1"))
	sideCodeLayout = firmLayout + `  side: {header: BS, values: {"1": long, "2": short}}` + "\n"
	inSharesLayout = replacing("Held", "{header: Held, unit: shares}")(firmLayout)
	tickerBook     = firmBookWith("Ticker", "MUS GR 06/19/26 C48.40 Equity", "MUS GR 06/19/26 P52.00 Equity", "MUSF JUN26")
	tickerColumn   = `  series: {header: Ticker, patterns: ["{product} GR {mm}/{dd}/{yy} {call_put}{strike} Equity", "{product} {mon}{yy}"]}` + "\n"
)

func TestLayoutIsFollowedInAndOut(t *testing.T) {
	const call, put = "48.40", "52.00"
	moved := replacing(call, "44.53", put, "47.84")
	for _, c := range []struct{ name, positions, layout, account string }{
		{"headers", firmBook, firmLayout, "A"},
		{"case and padding", firmBook, replacing("Held", `" HELD "`)(firmLayout), "A"},
		{"values", sideCodeBook, sideCodeLayout, "A"},
		{"values for call and put", replacing(",C,", ",K,", ",P,", ",V,")(firmBook), replacing("Right", "{header: Right, values: {k: C, v: P}}")(firmLayout), "A"},
		{"joined account", firmBookWith("Sub", "01", "01", "01"), replacing("Acc", "[Acc, Sub]")(firmLayout), "A/01"},
		{"fixed value", firmBook, replacing("Acc", "{value: House}")(firmLayout), "House"},
		{"empty", replacing(",,,", ",#N/A,#N/A,")(firmBook), firmLayout + `empty: ["#N/A"]`, "A"},
		{"unlisted columns", firmBookWith("Side,Version", "Sell,7", "Buy,7", "Sell,7"), firmLayout, "A"},
		{"series beside the key", tickerBook, firmLayout + tickerColumn, "A"},
		{"series in place of the key", "Acc,Held,Ticker\nA,10,MUS GR 06/19/26 C48.40 Equity\nA,-25,MUS GR 06/19/26 P52.00 Equity\nA,3,MUSF JUN26\n",
			"for: positions\ncolumns:\n  account: Acc\n  quantity: Held\n" + tickerColumn, "A"},
		{"skip", replacing("Held\n", "Held\nHDR,  first\n")(firmBook) + "TRL,MUS,2026-06-19,C,48.4,99,one cell more\n", firmLayout + "skip: {Acc: [HDR, TRL]}", "A"},
	} {
		t.Run(c.name, func(t *testing.T) {
			d := dividendDesk(t, c.positions, c.layout)
			d.byLayout("--strict", "--own-layout").ok()
			d.hasDividendFigures(c.account)
			d.equal(d.read("out/own-layout/positions.csv"), moved(c.positions))
			d.lacks(d.read("out/positions.csv"), call, put, "HDR", "TRL")
			d.rfactor("verify", "out").ok("OK")
		})
	}
}

func TestLayoutInSharesIsWrittenBackInShares(t *testing.T) {
	d := dividendDesk(t, replacing(",10\n", ",1000\n", "-25", "-2500", ",3\n", ",300\n")(firmBook), inSharesLayout)
	d.byLayout("--strict", "--own-layout").ok()
	d.hasDividendFigures("A")
	// A future's size is not rounded to whole shares: 100 / 0.92 is 108.6957.
	d.holds("out/own-layout/positions.csv", "Level Held", "44.53,1090", "47.84,-2725", ",326.0871")
}

func TestLayoutLeavesOtherRowsAsTheyAre(t *testing.T) {
	const others = "A,MUS,2026-06-19,C,48.40,7,OTC\nA,MUS,2026-06-18,C,115.00,8,XCBO\n"
	d := dividendDesk(t, firmBookWith("Venue", "XEUR", "eurex", "XEUR")+others, firmLayout+"only: {Venue: [XEUR, EUREX]}")
	d.byLayout("--strict", "--own-layout").ok()
	d.hasDividendFigures("A")
	d.holds("out/positions.csv", "strike quantity Venue", "44.53,10,XEUR", "47.84,-25,eurex", ",3,XEUR", "48.40,7,OTC", "115.00,8,XCBO")
	d.contains(d.read("out/own-layout/positions.csv"), others)
}

func TestLayoutDrift(t *testing.T) {
	positions := firmBookWith("Delta,Desk", "0.5,x", "0.4,x", "1,x")
	d := dividendDesk(t, positions, firmLayout+"carry: [Delta]")
	d.byLayout("--strict").refused("layout-drift", `"Desk"`)
	d.byLayout().ok("layout-drift")
	d.hasDividendFigures("A")
	dividendDesk(t, positions, firmLayout+"carry: [Delta, Desk, Gone]").byLayout("--strict").ok()
}

func TestLayoutFaultsAreRefused(t *testing.T) {
	for _, c := range []struct {
		name, positions, layout string
		says                    []string
	}{
		{"FILL_IN", firmBook, replacing("Held", "FILL_IN")(firmLayout), []string{"book.yaml, line 8", "quantity", "FILL_IN"}},
		{"FILL_IN for a word", sideCodeBook, replacing("short", "FILL_IN")(sideCodeLayout), []string{"book.yaml, line 9", "side", "FILL_IN"}},
		{"unknown key", firmBook, firmLayout + "ony: {Acc: [A]}", []string{"book.yaml, line 9", "ony"}},
		{"unknown column", firmBook, replacing("strike", "strik")(firmLayout), []string{"book.yaml, line 7", "strik"}},
		{"unknown placeholder", tickerBook, firmLayout + replacing("{strike}", "{price}")(tickerColumn), []string{"book.yaml, line 9", "series", "{price}"}},
		{"two faults", firmBook, firmLayout + "decimal_mark: dot\ndate_order: ydm", []string{"line 9", "decimal_mark", "line 10", "date_order"}},

		{"lacking headers", replacing("Held", "Qty", "Ends", "Expiry")(firmBook), firmLayout, []string{"positions.csv", "book.yaml", `lacks "Ends", "Held"`}},
		{"unlisted word", replacing("25,2", "25,Sell")(sideCodeBook), sideCodeLayout, []string{`positions.csv, line 3, column side (BS), value "Sell"`}},
		{"no whole contracts", replacing(",10\n", ",1050\n")(firmBook), inSharesLayout, []string{`positions.csv, line 2, column Held, value "1050"`}},
		{"series against its row", replacing("C48.40", "C50.00")(tickerBook), firmLayout + tickerColumn, []string{"positions.csv, line 2, column Ticker"}},
		{"another decimal mark", firmBook, firmLayout + "decimal_mark: comma", []string{`positions.csv, line 2, column strike (Level), value "48.40"`}},
	} {
		t.Run(c.name, func(t *testing.T) { dividendDesk(t, c.positions, c.layout).byLayout().refused(c.says...) })
	}
}

func TestLayoutsThatBothFitAreRefused(t *testing.T) {
	d := dividendDesk(t, firmBook, firmLayout)
	d.write("other.yaml", firmLayout+"carry: []")
	d.byLayout("--layout", "other.yaml").refused("book.yaml and other.yaml")
	d.edit("other.yaml", "Held", "Nominal")
	d.byLayout("--layout", "other.yaml").ok()
}

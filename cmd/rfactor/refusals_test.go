package main

import (
	"strings"
	"testing"
)

func TestRefusals(t *testing.T) {
	const action, series, positions = "tui.yaml", "series.csv", "positions.csv"
	// A case replaces old with new in a file, or with no old adds a line.
	for _, c := range []struct{ name, file, old, new, says string }{
		{"unknown key", action, "currency:", "curency:", "key curency, value \"EUR\": unknown key"},
		{"unknown term", action, "held: 21", "held: 21, ratio: 2", "key ratio"},
		{"key twice", action, "", "currency: CHF", "given twice"},
		{"missing term", action, "new: 10, ", "", "key new: the value is missing"},
		{"unknown type", action, "rights_issue", "buyback", "write one of rights_issue"},
		{"not YAML", action, "{held", "{{held", "not valid YAML"},
		{"two documents", action, "", "---\ncompany: X", "second YAML document"},
		{"worthless right", action, "4.06", "2.15", "right is worthless"},
		{"no close", action, "closing_price: 4.06\n", "", "needs the closing price of 2021-10-07"},
		{"R disagrees", action, "", "r_factor: 0.84824409", "0.84824408, not 0.84824409"},
		{"R not above zero", action, "rights_issue\nterms: {held: 21, new: 10, subscription_price: 2.15}", "special_dividend\nterms: {amount: 5}", "must be above zero"},
		{"check digit", action, "DE000TUAG000", "DE000TUAG001", "check digit"},
		{"ambiguous date", action, "2021-10-08", "08/10/2021", "could be 2021-10-08 or 2021-08-10"},
		{"ambiguous price", action, "4.06", "4,060", "could be 4.060 or 4060"},
		{"last cum day too late", action, "", "last_cum_date: 2021-10-08", "not before the ex-day"},
		{"product twice", action, "", "  - {code: tui, type: option}", "named twice"},
		{"deep nesting", action, "", "id: " + strings.Repeat("[", 40) + strings.Repeat("]", 40), "limit of 16 levels"},
		{"huge action", action, "", strings.Repeat("# padding\n", 1<<20), "limit of 8 MiB"},
		{"alias bomb", action, "", "a: &a [x, x]\nb: [*a, *a]", "alias"},
		{"position in a product marked false", action, "type: future,", "type: future, open_interest: false,", "would stay unadjusted"},

		{"zero bytes", series, tuiSeries, "", "zero bytes"},
		{"missing column", series, "contract_size", "lot", "column contract_size"},
		{"duplicate header", series, "version,", "Basispreis,", "duplicate header"},
		{"cut-off row", series, "", "SAP,2021-12-17,C", "line 6, column strike"},
		{"long row", series, "", "SAP,2021-12-17,C,2,50,0,100,1", "more cells"},
		{"open quote", series, "", `SAP,"2021-12-17,C,2,0,100,1`, "never closed"},
		{"NUL", series, "", "SAP\x00", "line 6: a NUL byte"},
		{"another code page", series, "SAP", "\xc3\xe0\xe7\xef\xf0\xee\xec", "not UTF-8"},
		{"old workbook", series, tuiSeries, "\xd0\xcf\x11\xe0\xa1\xb1", "Save As"},
		{"long line", series, "", strings.Repeat("x", 3<<20), "limit of 1 MiB"},
		{"endless empty rows", series, "", strings.Repeat("\n", 3<<20), "empty rows together"},
		{"many columns", series, "", strings.Repeat("x,", 5000), "limit of 4096 columns"},
		{"many digits", series, "2.08", strings.Repeat("9", 5000), "more than 38 digits"},
		{"exponent", series, "0,100,2.08", "0,1.23457E+11,2.08", "scientific notation"},
		{"no product", series, "", ",2021-12-17,C,3,0,100,1", "the product is missing"},
		{"almost a product", series, "", "TUI.,2021-12-17,C,3,0,100,1", "almost the named product TUI"},
		{"data above the header", series, seriesHeader, "TUI,2021-12-17,C,3,0,100,1\n" + seriesHeader, "above the header"},
		{"zero size", series, "0,100,2.08", "0,0,2.08", "not above zero"},
		{"option without version", series, "2.00,0", "2.00,", "column version: the value is missing"},
		{"future with a strike", series, "TUIF,2021-12-17,,", "TUIF,2021-12-17,C,4", "type future"},
		{"too many decimals", series, "", "TUI,2021-12-17,C,2.125,0,100,1", "more than the 2 decimals"},
		{"size rounds to zero", series, "", "TUI,2021-12-17,C,3,0,0.00001,1", "would round to zero"},
		{"impossible day", series, "", "TUI,2021-02-30,C,3,0,100,1", "not a date"},
		{"ambiguous expiry", series, "2021-12-17", "03/04/2022", "--date-order"},
		{"mixed date orders", series, "", "TUI,13/04/2022,C,3,0,100,1\nTUI,04/13/2022,C,3,0,100,1", "mixes"},
		{"ambiguous number", series, tuiSeries, "product;expiry;contract_size;settlement_price\nXYZF;2021-12-17;1.000;4\n", "--decimal-mark"},
		{"series lacking", series, "TUIF,2021-12-17,,,0,100,4.0550\n", "", "the series file lacks TUIF"},

		{"half a contract", positions, "0,10,0", "0,10.5,0", "not a whole number"},
		{"negative long", positions, "0,10,0", "0,-10,0", "negative"},
		{"no quantities", positions, ",long,short", ",a,b", "long and short, or a signed quantity"},
		{"no series", positions, "C,2.00", "C,2.10", "matches no series"},
		{"another day", positions, "A1,TUI,2021-12-17", "A1,TUI,2021-12-10", "matches no series"},
		{"stale export", positions, tuiPositions, positionHeader + ",business_date\nA,SAP,2021-12,C,1,0,1,0,2021-10-06\n", "not the last cum day, 2021-10-07"},
	} {
		t.Run(c.name, func(t *testing.T) {
			d := newDesk(t)
			if c.old == "" {
				d.add(c.file, c.new)
			} else {
				d.edit(c.file, c.old, c.new)
			}
			got := d.run()
			if got.refused(c.says); len(got.stderr) > 3000 {
				t.Errorf("a message of %d bytes", len(got.stderr))
			}
		})
	}
}

func TestLEPORefusals(t *testing.T) {
	d := newDesk(t)
	d.write("tui.yaml", "company: X\nex_date: 2021-10-08\ntype: split\nterms: {old_shares: 1, new_shares: 5}\ncurrency: CHF\nproducts: [{code: X, type: option, open_interest: true}]\n")
	d.book(seriesHeader+"\nX,2021-12,C,0.01,0,100,1\n", positionHeader+"\n")
	d.run().refused("the size of the LEPO X 2021-12 C 0.01")
	d.add("tui.yaml", "closing_price: 206.20")
	d.edit("series.csv", "0.01", "0.10")
	d.run().refused("looks like a LEPO", "strike_decimals")
	d.edit("series.csv", "0.10", "0.02")
	d.run().refused("the new strike, 0.02 × 0.20000000 = 0.004, would round to zero")
	d.edit("series.csv", "0.02", "0.10")
	d.edit("tui.yaml", "type: option", "type: option, strike_decimals: 1")
	d.run().ok("strikes to 1 decimal\n")
	// 100 × (206.20 - 0.1)/(41.24 - 0.1) = 500.97228...
	d.holds("out/series.csv", "strike lepo contract_size", "0.1,Y,500.9723")
}

func TestAnotherCompanysISINIsNotOverwritten(t *testing.T) {
	d := newDesk(t)
	d.add("tui.yaml", "new_isin: DE000TUAG505")
	d.book(seriesHeader+",underlying_isin\nTUI,2021-12-17,C,2,0,100,1,DE0008232125\n", positionHeader+"\n")
	d.run().refused("DE0008232125, where DE000TUAG000 is expected")
}

func TestBadUsage(t *testing.T) {
	d := newDesk(t)
	d.rfactor().refused("no command")
	d.rfactor("frobnicate").refused("unknown command")
	d.rfactor("run").refused("action")
	d.run("--colour").refused("unknown flag")
	d.run("--date", "soon").refused("--date")
	d.run("--prices", "").refused("--prices is empty")
	d.run("--positions", "more.csv").refused("given twice")
	d.run("--prices", "absent.csv").refused("absent.csv: no such file")
	d.run("--log-level", "loud").refused("--log-level")
	d.run("--column", "strike=Nowhere").refused("no input has this header")
	d.run("--column", "colour=strike").refused("--column")
	d.runInto("series.csv").refused("a file")
	d.runInto("series.csv/out").refused("a file")
	d.rfactor("run", "--action", "tui.yaml").refused("--series", "--out")
	d.rfactor("diff", "series.csv", "series.csv", "--format", "xml").refused("--format")
	d.rfactor("verify", ".").refused("not a run folder")
}

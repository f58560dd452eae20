package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// The lists are made up. T2UI is in no series, and the rows of SAP and ODD are as untidy as Eurex's can be.
const (
	searchList = `PRODUCT_ID;PRODUCT_NAME;PRODUCT_GROUP;CURRENCY;PRODUCT_ISIN;UNDERLYING_ISIN;SHARE_ISIN;CONTRACT_SIZE;COUNTRY_CODE
TUI;TUI;SINGLE STOCK OPTIONS;EUR;DE000TUAG000;DE000TUAG000;;100;DE
 TUIF;TUI;SINGLE STOCK FUTURES;EUR;;;DE000TUAG000;100;DE;more;cells
T2UI;TUI;SINGLE STOCK DIVIDEND FUTURES;EUR;;;DE000TUAG000;1000;DE
SAP;SAP;SINGLE STOCK OPTIONS;EUR;;DE0007164600;;100;DE
ODD;Odd; name;INDEX FUTURES;EUR;;n/a;;25;DE
`
	apiList = `Product,Name,ProductISIN,ProductLine,ProductType
TUI,OPT ON TUI,DE000TUAG000,OPTION,SINGLE STOCK OPTIONS
TUIF,FUT ON TUI,,FUTURE,SINGLE STOCK FUTURES
`
	untypedProducts = "products:\n  - {code: TUI, standard_size: 100}\n  - {code: TUIF, standard_size: 100}\n"
)

func deskWithList(t *testing.T, list, products string) desk {
	d := newDesk(t)
	d.runInto("named").ok()
	d.write("list.csv", list)
	d.write("tui.yaml", tuiHead+products)
	return d
}

func (d desk) hasNamedResults(out string) {
	d.Helper()
	for _, name := range []string{"series.csv", "positions.csv", "products.csv", "new_series.csv", "cash.csv"} {
		d.equal(d.read(out+"/"+name), d.read("named/"+name))
	}
}

func TestTheListGivesWhatNamingTheProductsDoes(t *testing.T) {
	for name, c := range map[string]struct{ list, products, summary string }{
		"products":     {searchList, "", "tui: TUI (option, size 100), TUIF (future, size 100)\n"},
		"types, sizes": {searchList, "products: [{code: TUI}, {code: TUIF}]\n", "tui: TUI (option), TUIF (future)\n"},
		"types":        {apiList, untypedProducts, "tui: TUI (option), TUIF (future)\n"},
	} {
		t.Run(name, func(t *testing.T) {
			d := deskWithList(t, c.list, c.products)
			d.run().refused("--products")
			d.runInto(firstNight, "--products", "list.csv", "--strict").ok(c.summary)
			d.hasNamedResults(firstNight)
			d.equal(d.read(firstNight+"/inputs/products.csv"), c.list)
			d.runInto(firstNight, "--products", "list.csv").ok("already done")
			d.add("list.csv", "")
			d.runInto(firstNight, "--products", "list.csv").ends(2, "--products (list.csv) differs")

			d.must(os.Remove("list.csv"))
			d.rfactor("verify", firstNight).ok()
			d.rfactor("explain", firstNight, "--product", "TUI").ok()
			d.hasStatus("tui.yaml", 0, "tui,done,"+firstNight)
			d.edit("tui.yaml", "4.06", "4.60")
			d.correctInto(firstNight, firstFix)
			d.rfactor("run", "--corrects", firstFix, "--cancel", "tui", "--out", secondFix).ok()
			d.rfactor("verify", "archive").ok()
		})
	}
}

// R = 21/31 × (1 - 2.15/4.06) + 2.15/4.06 = 106.76/125.86 = 0.848244080...
func TestFactorTakesTheList(t *testing.T) {
	for _, products := range []string{"", untypedProducts} {
		d := deskWithList(t, searchList, products)
		d.rfactor("factor", "tui.yaml").ends(2, "--products")
		d.rfactor("factor", "tui.yaml", "--products", "list.csv").ok("0.84824408\n")
		d.rfactor("factor", "tui.yaml", "--products", "absent.csv").ends(2, "absent.csv")
	}
}

func TestAListThatCannotTellIsRefused(t *testing.T) {
	for name, c := range map[string]struct{ list, products, old, next, want string }{
		"no underlyings":  {apiList, "", "TUI", "TUI", "list.csv has no underlying ISINs"},
		"no such share":   {searchList, "", "DE000TUAG000", "DE0005140008", "list.csv has no product on this share"},
		"no such product": {apiList, untypedProducts, "TUIF", "TUIG", "list.csv lacks TUIF"},
		"none in series":  {searchList, "", "TUI", "XUI", "the product list gives this share: T2UI, XUI, XUIF"},
		"slipped cells":   {searchList, "", "TUIF;TUI;", "TUIF;TUI; AG;", "row for TUIF cannot be used"},
		"two rows":        {searchList, "", "T2UI", "TUIF", "two rows that differ"},
		"no code":         {searchList, "", " TUIF;", ";", "has no product code"},
		"unknown type":    {searchList, "", "SINGLE STOCK FUTURES", "NOVELTIES", "no type that we know"},
		"other currency":  {searchList, "", "FUTURES;EUR", "FUTURES;USD", "has TUIF in USD"},
		"no list":         {tuiSeries, "", "TUI", "TUI", "not one of Eurex's product lists"},
	} {
		t.Run(name, func(t *testing.T) {
			d := deskWithList(t, c.list, c.products)
			d.edit("list.csv", c.old, c.next)
			d.run("--products", "list.csv").refused(c.want)
		})
	}
}

func TestControlsUseTheList(t *testing.T) {
	d := deskWithList(t, searchList, tuiProducts)
	d.runInto("sound", "--products", "list.csv", "--strict").ok()
	d.edit("tui.yaml", "type: future", "type: dividend_future")
	d.runInto("typed", "--products", "list.csv").ok("TUIF has the type dividend_future, and in the product list future", "product-type")
	d.rfactor("verify", "typed").ok()
	d.write("tui.yaml", tuiHead+"products: [{code: TUI, type: option}]\n")
	d.runInto("short", "--products", "list.csv").ok("TUIF is not named", "the product list gives it the share's ISIN", "product-left-out")
}

func TestKeepGoingSetsAsideWhatTheListCannotComplete(t *testing.T) {
	d := deskWithList(t, searchList, "")
	d.write("sap.yaml", "company: SAP\nisin: DE0007164600\nex_date: 2021-10-08\ntype: ratio\nr_factor: 0.5\ncurrency: EUR\n")
	d.write("whole.csv", searchList)
	d.edit("list.csv", "\nSAP;", "\nSAPX;")
	d.runInto(firstNight, "--products", "list.csv", "--action", "sap.yaml", "--keep-going").ends(1, "NOT carried out: sap")
	d.hasNamedResults(firstNight)
	d.correctInto(firstNight, firstFix, "--products", "whole.csv")
	d.contains(d.read(firstFix+"/series.csv"), "SAP,2021-12-17,C,600.25,1,200")
	d.rfactor("verify", "archive").ok()
}

func TestStatusTakesTheListFromTheConfig(t *testing.T) {
	d := deskWithList(t, searchList, "")
	d.write("desk.yaml", "action: tui.yaml\narchive: archive/{date}\n")
	status := []string{"status", "--config", "desk.yaml", "--date", "2021-10-01"}
	d.rfactor(status...).ends(1, "broken", "--products")
	d.add("desk.yaml", "products: list.csv")
	d.rfactor(status...).ok("upcoming")
}

func TestANightWithNothingDueNeedsNoList(t *testing.T) {
	d := deskWithList(t, searchList, "")
	d.lacks(d.run("--products", "list-{date}.csv", "--date", "2021-10-06").ok("nothing due").stdout, "tui")
	d.run("--products", "list-{date}.csv", "--date", "2021-10-07").refused("list-2021-10-07.csv")
}

func TestTheListWithoutASeriesFile(t *testing.T) {
	d := deskWithList(t, searchList, "")
	d.write("book.csv", "account,product,expiry,call_put,strike,version,contract_size,quantity\nA1,TUI,2021-12-17,C,2.00,0,100,10\n")
	d.rfactor("run", "--action", "tui.yaml", "--book", "fund=book.csv", "--products", "list.csv", "--out", "out").ok("tui: TUI (option, size 100)\n")
	d.rfactor("verify", "out").ok()
}

func TestNoticeTakesTypesAndTheISINFromTheList(t *testing.T) {
	d := deskWithList(t, searchList, "")
	d.write("page.txt", "TUI AG: Special dividend\n\nTUI AG will pay a special dividend of EUR 0.50 per share. The ex-date is 8 October 2021.\n"+
		"The Eurex contracts on TUI AG (TUI, TUIF, T2UI) will be adjusted by the R-factor method.\n")
	d.contains(d.rfactor("notice", "page.txt").stdout, "type: FILL_IN")
	d.contains(d.rfactor("notice", "page.txt", "--products", "list.csv").stdout, "isin: DE000TUAG000", "type: option", "type: future", "type: dividend_future")
}

func TestEurexsOwnLists(t *testing.T) {
	shared := os.Getenv("RFACTOR_TESTDATA")
	if shared == "" {
		t.Skip("RFACTOR_TESTDATA is not set")
	}
	d := newDesk(t)
	d.edit("series.csv", "TUIF", "TUIG")
	d.edit("positions.csv", "TUIF", "TUIG")
	whole := filepath.Join(shared, "real", "eurex-products-2026-07.csv")
	d.write("tui.yaml", tuiHead)
	d.run("--products", whole).refused("has no underlying ISINs")
	d.add("tui.yaml", "products: [{code: TUI}, {code: TUIG}]")
	d.run("--products", whole, "--strict").ok("tui: TUI (option), TUIG (future)\n")

	cases := filepath.Join(shared, "cases")
	d.write("mus.yaml", "company: Muster\nisin: DE000MUS0018\nex_date: 2026-05-08\ntype: ratio\nr_factor: 0.92\ncurrency: EUR\n")
	d.rfactor("run", "--action", "mus.yaml", "--series", filepath.Join(cases, "series.csv"), "--products", filepath.Join(cases, "productlist.csv"), "--dry-run").
		ok("mus: MUS (option, size 100), MUSF (future, size 100)\n")
}

func TestLaterCommandsReadTheSealedList(t *testing.T) {
	d := deskWithList(t, searchList, "")
	d.runInto("taken", "--products", "list.csv").ok()
	d.must(os.Remove("list.csv"))
	d.write("ex-day.csv", seriesHeader+"\nTUIF,2021-12-17,,,0,"+d.parse(d.read("named/series.csv"))[2]["contract_size"]+",3.50\n")
	option := d.parse(d.read("named/series.csv"))[0]
	d.write("exercises.csv", "account,product,expiry,call_put,strike,version,contracts\nA1,TUI,2021-12-17,C,"+option["strike"]+",1,2\n")
	d.write("result.txt", "TUI AG: R-Factor: 0.84824408\n")
	for _, args := range [][]string{
		{"margin", "--series", "ex-day.csv"},
		{"exercise", "--exercises", "exercises.csv", "--price", "3.50"},
		{"reconcile", "result.txt"},
		{"trace", "--product", "TUIF"},
	} {
		want := d.rfactor(slices.Insert(slices.Clone(args), 1, "named")...).ok()
		got := d.rfactor(slices.Insert(slices.Clone(args), 1, "taken")...).ok()
		d.equal(strings.ReplaceAll(got.stdout, "taken", "named"), want.stdout)
	}
}

package main

import (
	"strings"
	"testing"
)

const (
	venueHeader = "account,product,expiry,call_put,strike,quantity,Venue\n"
	venueRow    = "A1,TUI,2021-12-17,C,2.00,10,"
	venueLayout = `for: positions
columns: {account: account, product: product, expiry: expiry, call_put: call_put, strike: strike, quantity: quantity}
`
)

// withBook gives the desk a book, and a layout in book.yaml. TUIF is open whether the book holds it or not.
func (d desk) withBook(book, layout string) desk {
	d.edit("tui.yaml", "standard_size: 100", "standard_size: 100, open_interest: true")
	d.write("positions.csv", book)
	d.write("book.yaml", layout)
	return d
}

func TestOnlyDoesNotLeaveRowsAloneByMistake(t *testing.T) {
	for _, c := range []struct{ listed, first, second, says string }{
		{"XUER", "XEUR", "XEUR", "no row meets"},
		{"XEUR", "XEUR", "Eurex", "another spelling"},
		{"XEUR", "XEUR", "XEUR.", "another spelling"},
		{`"27"`, "27", "027", "another spelling"},
		{"XEUR", "XEUR", "Eurex Deutschland", "another spelling"},
		{"Großhandel", "GROSSHANDEL", "XOFF", ""},
		{"XEUR", "XEUR", "Eurex OTC", ""},
		{"XEUR", "XEUR", "XOFF", ""},
		{"XEUR", "XEUR", "", ""},
	} {
		d := newDesk(t).withBook(venueHeader+venueRow+c.first+"\n"+venueRow+c.second+"\n", venueLayout+"only: {Venue: ["+c.listed+"]}\n")
		got := d.run("--layout", "book.yaml", "--strict")
		if c.says == "" {
			got.ok("1 of 2 positions")
			continue
		}
		got.refused(c.says, "column Venue", "[layout-drift]")
	}
}

func TestLayoutOfTheWrongKindIsRefused(t *testing.T) {
	d := newDesk(t).withBook(venueHeader+venueRow+"XOFF\n", "for: orders\ncolumns: {product: product}\nonly: {Venue: [XEUR]}\n")
	d.run("--layout", "book.yaml").refused("the layout is for orders", "write for: positions")

	d.write("book.yaml", "for: orders\ncolumns: {product: product}\n")
	d.run("--layout", "book.yaml").ok()
}

func TestColumnsThatMayChangeTheQuantityAreRefused(t *testing.T) {
	for header, c := range map[string]struct{ quantity, cell, says string }{
		"S/H":          {"10", "H", "side"},
		"Held/Written": {"10", "W", "side"},
		"Qty Unit":     {"1000", "Shares", "unit: shares"},
	} {
		book := strings.Replace(venueHeader, "Venue", header, 1) + "A1,TUI,2021-12-17,C,2.00," + c.quantity + "," + c.cell + "\n"
		d := newDesk(t).withBook(book, "")
		d.run().refused("column "+header, c.says)
		d.rfactor("inspect", "positions.csv", "--save-layout", "-").ok("FILL_IN")
	}
}

func TestRoundedSharesAreWholeContracts(t *testing.T) {
	inShares := strings.Replace(venueLayout, "quantity: quantity", "quantity: {header: quantity, unit: shares}", 1)
	// 30 × 108.6957 = 3260.871
	for shares, isWhole := range map[string]bool{"3260.871": true, "3260.87": true, "3261": true, "3260": false, "3260.88": false} {
		d := newDesk(t).withBook(venueHeader+"A1,TUI,2021-12-17,C,2.00,"+shares+",\n", inShares)
		d.edit("series.csv", "2.00,0,100", "2.00,1,108.6957")
		got := d.run("--layout", "book.yaml")
		if !isWhole {
			got.refused("no whole number of contracts")
			continue
		}
		got.ok()
		d.columns(d.read("out/position_changes.csv"), "long short", "30,0")
	}
}

func TestBookInSharesEqualsItsOwnResult(t *testing.T) {
	d := newDesk(t).withBook("Konto;Code;Tag;Art;Basis;Stück\nA1;TUI;17.12.2021;C;2,00;1.000\nA1;SAP;17.12.2021;C;1.200,50;2.000\n", `for: positions
columns: {account: Konto, product: Code, expiry: Tag, call_put: Art, strike: Basis, quantity: {header: STÜCK, unit: shares}}
`)
	d.run("--layout", "book.yaml", "--own-layout").ok()
	d.columns(d.read("out/positions.csv"), "Stück", "1178.906", "2000") // 10 × 117.8906
	d.rfactor("diff", "out/positions.csv", "out/own-layout/positions.csv", "--layout", "book.yaml").ok("No difference")
}

func TestCellThatWouldKeepTheOldStrikeIsWarnedOf(t *testing.T) {
	d := newDesk(t).withBook(strings.Replace(venueHeader, "Venue", "Key", 1)+venueRow+"TUI-202112-C-2.00-0\n", strings.Replace(venueLayout, "}", ", name: Key}", 1))
	d.run("--own-layout", "--strict").refused("has the old strike")
	d.run("--own-layout", "--strict", "--layout", "book.yaml").refused("has the old strike")
	d.run("--own-layout", "--layout", "book.yaml").ok()
	d.rfactor("verify", "out").ok("OK")
}

func TestInspectTellsTheKindOfAForeignTable(t *testing.T) {
	for table, kind := range map[string]string{
		"Compte;Code contrat;Échéance;Quantité\nC1;TUI;17/12/2021;3\n":                       "positions",
		"ID_ISIN,PX_DATE,PX_LAST\nDE000TUAG000,2021-10-07,4.06\n":                            "prices",
		"Order ID,Product,Limit\n7,TUI,2.10\n":                                               "orders",
		"product,expiry,call_put,strike,quantity,Fair Value Level\nTUI,2021-12,C,2.00,3,1\n": "positions",
	} {
		d := newDesk(t)
		d.write("table.csv", table)
		d.rfactor("inspect", "table.csv", "--save-layout", "-").ok("for: " + kind)
	}
}

func TestCellsAreJudgedByAllTheirWords(t *testing.T) {
	d := newDesk(t).withBook(venueHeader+"A1,TUIF,,,,5,Total return hedge\n", venueLayout)
	d.run("--layout", "book.yaml").refused("line 2, column expiry")

	d.write("series.csv", seriesHeader+",Delivery Type\nTUI,2021-12-17,C,2.00,0,100,2.08,Cash (EUR)\n")
	d.rfactor("run", "--action", "tui.yaml", "--series", "series.csv", "--out", "out").ok()
	d.columns(d.read("out/cash_fractions.csv"), "deliverable_shares", "0")
}

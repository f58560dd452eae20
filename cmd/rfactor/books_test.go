package main

import "testing"

// newBooksDesk has a split of one share into two, and two books. The fund's last row is another exchange's.
func newBooksDesk(t *testing.T) desk {
	t.Helper()
	d := newDesk(t)
	d.write("kiln.yaml", "company: Kiln AG\nex_date: 2021-05-11\ntype: split\nterms: {old_shares: 1, new_shares: 2}\ncurrency: EUR\n"+
		"products: [{code: KLNF, type: future}]\n")
	const series = "product,expiry,contract_size,settlement_price\n"
	d.write("cum.csv", series+"KLNF,2021-06-18,100,40.00\n")
	d.write("ex.csv", series+"KLNF,2021-06-18,200,20.50\n")
	d.write("in/desk-2021-05-10.csv", "account,product,expiry,long,short\nA1,KLNF,2021-06-18,3,0\n")
	d.write("in/fund.csv", "Depot;Code;Verfall;Stück;Börse\nA1;KLNF;18.06.2021;-7;XEUR\nA1;KLNF;18.06.2021;9;IFEU\n")
	d.write("in/desk.yaml", "for: positions\ncolumns: {account: account, product: product, expiry: expiry, long: long, short: short}\n")
	d.write("in/fund.yaml", "for: positions\ncolumns: {account: Depot, product: Code, expiry: Verfall, quantity: Stück}\nonly: {Börse: [XEUR]}\n")
	d.write("in/rfactor.yaml", "action: ../kiln.yaml\nseries: ../cum.csv\nlayout: [desk.yaml, fund.yaml]\nbookings: true\n"+
		"book:\n  - desk=desk-{date}.csv\n  - fund=fund.csv\n")
	d.rfactor("run", "--config", "in/rfactor.yaml", "--out", "out").ok()
	return d
}

func TestTheCommandsOfAFolderKnowItsBooks(t *testing.T) {
	d := newBooksDesk(t)
	d.rfactor("verify", "out").ok()
	d.rfactor("export", "out", "--out", "night.xlsx").ok()

	// A contract of 200 shares gains 20.50 less 20.00, which is 100.00.
	margin := d.rfactor("margin", "out", "--series", "ex.csv").ok()
	d.columns(margin.stdout, "variation_margin book", "300.00,desk", "-700.00,fund")

	trace := d.rfactor("trace", "out", "--product", "KLNF", "--account", "A1", "--format", "csv").ok()
	d.columns(trace.stdout, "long short book", "0,7,fund", "3,0,desk")
}

func TestDiffTellsTheBooksApart(t *testing.T) {
	d := newBooksDesk(t)
	d.rfactor("run", "--config", "in/rfactor.yaml", "--out", "swapped", "--book", "fund=in/fund.csv", "--book", "desk=in/desk-{date}.csv").ok()
	d.rfactor("diff", "out", "swapped").ok()

	d.edit("in/desk-2021-05-10.csv", ",3,0", ",4,0")
	d.rfactor("run", "--config", "in/rfactor.yaml", "--out", "more").ok()
	d.rfactor("diff", "out", "more").ends(1, "A1 KLNF 2021-06-18 v0 desk", "5 differences")
}

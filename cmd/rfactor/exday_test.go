package main

import (
	"strings"
	"testing"
)

const exerciseHeader = "product,expiry,call_put,strike,version,contracts\n"

func (d desk) exercise(rows string, extra ...string) outcome {
	d.write("exercises.csv", exerciseHeader+rows)
	return d.rfactor(append([]string{"exercise", "out", "--exercises", "exercises.csv", "--price", "3.50"}, extra...)...)
}

func TestExercise(t *testing.T) {
	d := newDesk(t)
	d.add("series.csv", "TUI,2021-12-17,C,2.01,1,159.2194,1")
	d.write("sap.yaml", "company: SAP\nex_date: 2021-10-08\ntype: split\nterms: {old_shares: 1, new_shares: 2}\ncurrency: EUR\nproducts: [{code: SAP, type: option}]\n")
	d.run("--action", "sap.yaml").ok()
	const columns, later = "shares strike_amount cash_settlement basis", "TUI,2021-12,C,1.70,2,1\n"
	// The put: 0.8906 × (3.39 - 3.50) = -0.097966 a contract, which is rounded first in 2021.
	got := d.exercise("TUI,2021-12-17,C,1.70,1,10\nTUI,2021-12-17,C,1.7,1,-10\nTUI,2021-12-17,P,3.39,1,10\n").ok()
	d.columns(got.stdout, columns, "1170,-1989.00,16.00,computed", "-1170,1989.00,-16.00,computed", "-1170,3966.30,-1.00,computed")
	d.equal(got.stderr, "")
	d.columns(d.exercise(later).ok().stdout, columns, "187,-317.90,1.27,computed")
	d.write("late.csv", "prodId;cntrVersNo;trdUntShares\nTUI;2;186\n")
	d.columns(d.exercise(later, "--delivery", "late.csv").ok().stdout, columns, "186,-316.20,3.07,exchange")

	for rows, says := range map[string]string{
		"TUI,2021-12-17,C,2.00,0,1\n":           "after the adjustment",
		"TUI,2021-12-17,C,1.70,1,0.5\n":         "not a whole number",
		"BMW,2021-12-17,C,1.70,1,1\n":           "not an option",
		later + "SAP,2021-12-17,C,600.25,1,1\n": "once for each underlying",
	} {
		d.equal(d.exercise(rows).ends(2, says).stdout, "")
	}
	d.edit("out/series.csv", "117.8906", "118.8906")
	d.exercise(later).ends(2, "series.csv: changed")
}

func TestDelivery(t *testing.T) {
	const header = "product,version,deliverable_shares,lepo\n"
	d := newDesk(t)
	d.book(seriesHeader+",settlement_type\nTUI,2021-12-17,C,0.01,1,100,1,S\nTUI,2021-12-17,C,2,1,100,1,S\nTUI,2021-12-17,C,3,1,100,1,cash\n",
		positionHeader+"\nA,TUI,2021-12-17,C,2,1,1,0\n")
	d.write("delivery.csv", header+"TUI,2,118,\n")
	d.run("--delivery", "delivery.csv").refused("118 shares are more than the contract size 117.8906")
	d.write("delivery.csv", header+"TUI,2,116,\nTUI,2,115,N\n")
	d.run("--delivery", "delivery.csv").refused("line 2 gives 116")
	d.write("delivery.csv", header+"TUI,2,116,\nTUI,7,100,\nBMW,1,x,\n")
	d.runInto("standard", "--delivery", "delivery.csv").ok("matches no series of TUI")
	d.holds("standard/cash_fractions.csv", "deliverable_shares basis", "117,computed", "116,exchange", "0,computed")
	d.write("delivery.csv", header+"TUI,2,110,Y\n")
	d.run("--delivery", "delivery.csv").ok()
	d.holds("out/cash_fractions.csv", "deliverable_shares basis", "110,exchange", "117,computed", "0,computed")
	d.rfactor("verify", "out").ok()
}

func TestMargin(t *testing.T) {
	d := newDesk(t)
	d.add("positions.csv", "A0,TUIF,2021-12,,,0,1,1000")
	d.run().ok()
	margin := func(row string) outcome {
		d.write("next.csv", seriesHeader+",business_date\n"+row+"\n")
		return d.rfactor("margin", "out", "--series", "next.csv")
	}
	// A share that only drops to S × R takes the future to 4.0550 × 0.84824408 = 3.43962974...
	d.columns(margin("TUIF,2021-12-17,,,0,117.8906,3.4396,2021-10-08").ok().stdout, "account variation_margin", "A0,0.00", "A1,0.00")
	// (3.5 - 3.4396) × 117.8906 = 7.12059224 a contract, which is rounded first in 2021
	d.columns(margin("TUIF,2021-12-17,,,0,117.8906,3.5,").ok().stdout, "adjusted_price variation_margin", "3.4396,-7112.88", "3.4396,35.60")
	for row, says := range map[string]string{
		"TUIF,2021-12-17,,,0,100,3.5,":                "differs from our adjusted 117.8906",
		"TUIF,2021-12-17,,,0,117.8906,,":              "no settlement price for TUIF 2021-12-17",
		"TUIF,2022-03-18,,,0,117.8906,3.5,":           "the file lacks the series",
		"TUIF,2021-12-17,,,0,117.8906,3.5,2021-10-11": "not the ex-day, 2021-10-08",
	} {
		got := margin(row).ends(2, says)
		d.equal([]int{len(got.stdout), strings.Count(got.stderr, "\n")}, []int{0, 1})
	}
}

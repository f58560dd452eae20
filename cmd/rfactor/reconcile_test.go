package main

import (
	"encoding/json"
	"strings"
	"testing"
)

// A made-up special dividend: R = 1 - 2/50 = 0.96. The messages below are in
// Eurex's layouts, with figures worked out by hand.
const (
	musterAction = `company: MUS AG
ex_date: 2025-05-09
type: special_dividend
terms: {amount: 2}
currency: EUR
closing_price: 50
products:
  - {code: MUS, type: option}
  - {code: MUSE, type: option}
  - {code: MUSF, type: future}
  - {code: MUSP, type: future}
  - {code: M2US, type: dividend_future}
`
	musterSeries = seriesHeader + `,open_interest
MUS,2026-09-18,C,0.01,0,100,49.99,1
MUS,2026-09-18,C,0.50,0,100,49.50,1
MUS,2026-09-18,P,48.00,0,100,5.00,1
MUS,2026-12-18,C,48.00,0,100,7.00,1
MUS,2026-09-18,C,45.55,1,120,6.00,1
MUSE,2026-09-18,C,48.00,0,100,6.00,1
MUSF,2026-06-19,,,0,100,50.2500,1
MUSP,2026-06-19,,,0,100,50.2500,0
M2US,2026-12-18,,,0,1000,1.250,1
`
	currentMessage = `XEUR : Adjustment Result : MUS AG : Special dividend (Part 1/2)
08 May 2025
Closing price MUS AG: EUR 50.00000000
R-Factor: 0.96000000
Option: MUS, MUSE
Adjusted exercise prices.
050 0 -> 048 1 4555 1 -> 4373 2
4800 0 -> 4608 1
Adjusted contract sizes.
LEPO Version 0 100.0000 -> LEPO Version 1 104.1675
Version 0 100.0000 -> Version 1 104.1667
Version 1 120.0000 -> Version 2 125.0000
Future: MUSF
Adjusted settlement price.
JUN26 : 50.2500 - > 48.2400
Adjusted contract size : 100.0000 - > 104.1667
Future: M2US
Adjusted settlement price.
Dec26 1.250 -> 1.200
Adjusted contract size.
M2US : 1000.0000 - > 1041.6667
No adjustment in Futures MUSP due to no Open Interest.
`
	typedMessage = `Closing Price: 50,00 EUR
R- Factor:   : 0,96
adjusted contract size MUS and MUSE
current Version 0 contract size 100 --> adjusted Version 1 contract size 104,1667
Current LEPO contract size 100,0000 --> adjusted version 1 contract size 104.1675
Version 1: 120.0000 -> : Version 2: 125
adjusted contract size MUSF: 100 --> 104.1667
Adjusted contract sizeM2US 1041,6667
Adjusted daily settlementprices MUSF/M2US for maturities with open interest:
MUSF JUN26:  50.2500 --> 48,24
M2US DEC26: 1,250 --> 1.2

  50 0 ->    48 1     4555 1 ->  4373 2      4800 0 ->  4608 1
There is no adjustment in Futures on MUS AG (MUSP)
due to 0 OI.
`
)

func musterDesk(t *testing.T, extra string) desk {
	d := newDesk(t)
	d.write("tui.yaml", musterAction+extra)
	d.book(musterSeries, positionHeader+"\n")
	d.run().ok()
	return d
}

func (d desk) reconcile(message string, extra ...string) outcome {
	d.write("message.txt", message)
	return d.rfactor(append([]string{"reconcile", "out", "message.txt"}, extra...)...)
}

func TestReconcileLayouts(t *testing.T) {
	d := musterDesk(t, "")
	// The close, R, 4 strikes, 4 option sizes, 2 futures' sizes and prices, and MUSP.
	const all = "15 agree, 0 differ, 0 unread, 0 not covered"
	d.reconcile(currentMessage).ok(all)
	d.reconcile(typedMessage).ok(all)
	for _, cut := range []string{"4800 0", "Version 0 100.0000 -> V", "JUN26", "M2US : "} {
		at := strings.Index(currentMessage, "\n"+cut)
		d.write("part2.txt", currentMessage[at:])
		d.reconcile(currentMessage[:at], "part2.txt").ok(all)
	}
	d.reconcile("4800 0 -> 4608 1 5200 0 -> 4992 1").ok("2 agree, 0 differ", "only at Eurex", "only in our run")
}

func TestReconcileFindsSeededBreaks(t *testing.T) {
	d := musterDesk(t, "")
	for _, c := range [][3]string{
		{"50.00000000", "50.01000000", "closing_price,,50.01000000,50"},
		{"EUR 50", "CHF 50", "closing_price,,CHF 50.00000000,EUR 50"},
		{"0.96000000", "0.96000001", "r_factor,,0.96000001,0.96000000"},
		{"4373 2", "4337 2", "strike,MUS,43.37,43.73"},
		{"4373 2", "4373 3", "version,MUS,3,2"},
		{"104.1675", "104.1676", "contract_size,MUS,104.1676,104.1675"},
		{"Version 1 120.0000", "Version 1 120.5000", "old_contract_size,MUS,120.5000,120.0000"},
		{"48.2400", "48.2410", "settlement_price,MUSF,48.2410,48.2400"},
		{"1.250 ->", "1.251 ->", "old_settlement_price,M2US,1.251,1.250"},
		{"1041.6667", "1041.6666", "contract_size,M2US,1041.6666,1041.6667"},
		{"Futures MUSP", "Futures MUSP, MUSF", "no_adjustment,MUSF,not adjusted,adjusted"},
		{"Futures MUSP", "Futures on MUS AG (MUSP),\nM2US", "no_adjustment,M2US,not adjusted,adjusted"},
		{"MUSP due to no Open", "MUSP,\nM2US due to\nno Open\n", "no_adjustment,M2US,not adjusted,adjusted"},
		{"Open Interest.", "Open Interest. No adjustment due to no OI in MUSF.", "no_adjustment,MUSF,not adjusted,adjusted"},
		{"size : 100.0000 - > 104.1667", "size\nVersion 0: 100 -> Version 0: 109,1667", "contract_size,MUSF,109.1667,104.1667"},
		{"Future: MUSF", "Future: MUSF/MUSP", "status,MUSP,adjusted,no_open_interest"},
	} {
		got := d.reconcile(strings.Replace(currentMessage, c[0], c[1], 1), "--format", "csv").ends(1)
		d.columns(got.stdout, "figure product eurex ours", c[2])
	}
}

func TestReconcileSeesOtherStrikeDecimals(t *testing.T) {
	got := musterDesk(t, "").reconcile("Option: MUSE\n480 0 -> 461 1\n", "--format", "csv").ends(1)
	got.contains(got.stdout, "differs,strike_decimals,MUSE,,1,2,")
}

func TestReconcileEqualization(t *testing.T) {
	d := musterDesk(t, "size_rounding: whole_shares\n")
	// 104 shares for 104.1666...: each unit of price gives 100 × (104 × 0.96/100 - 1) = -0.16.
	const message = "Option: MUS\nVersion 0 100.0000 -> Version 1 104.0000\nEqualization Payments.\nMUS SEP26 48.00 P = -0.8 MUS DEC26 48.00 C = -1.12\nMUS SEP26 45.55 C = 0\n"
	d.reconcile(message).ok("4 agree, 0 differ")
	d.reconcile(strings.Replace(message, "-0.8", "0.8", 1)).ends(1, "1 differ", "-1.60", "derived")
}

func TestReconcileOwnsUpToWhatItCannotRead(t *testing.T) {
	d := musterDesk(t, "")
	for _, line := range []string{"48x0 0 -> 4608 1", "4800 0 ->", "Cash component 1.25 per share", "Adjusted contract size will be 100 from Monday"} {
		var report struct{ Summary struct{ Differ, Unread int } }
		d.must(json.Unmarshal([]byte(d.reconcile(currentMessage+line, "--format", "json").ends(1, "message.txt:23").stdout), &report))
		d.equal([]int{report.Summary.Differ, report.Summary.Unread}, []int{0, 1})
	}
	d.reconcile("Dear participant,\nthe result follows.\n").ends(2, "nothing to compare")
	d.reconcile("Option: XYZ\n3200 0 -> 3120 1\n").ends(2, "nothing to compare")
}

func TestReconcileFindsItsActionAmongSeveral(t *testing.T) {
	d := newDesk(t)
	d.write("muster.yaml", strings.Replace(musterAction, "2025-05-09", "2021-10-08", 1))
	d.write("series.csv", musterSeries+"TUI,2021-12-17,C,2.00,0,100,1,1\n")
	d.write("positions.csv", positionHeader+"\n")
	d.run("--action", "muster.yaml").ok()
	d.reconcile(typedMessage).ok("15 agree", "no message is about the action tui")
	d.reconcile("Closing price TUI AG: EUR 4.06\nR-Factor: 0.84824408\n200 0 -> 170 1\n" + currentMessage).ok("18 agree, 0 differ")
}

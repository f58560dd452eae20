package main

import "testing"

// datedNight runs the inputs of fixtures/format-2-dated, with their ex-day moved.
func datedNight(t *testing.T, exDay string) desk {
	d := newDesk(t)
	for name, text := range d.tree(fixture("format-2-dated", "inputs")) {
		d.write(name, text)
	}
	args := []string{"run", "--series", "series.csv", "--positions", "positions.csv", "--bookings", "--out", "out"}
	for _, action := range []string{"action-1-end.yaml", "action-2-split.yaml"} {
		d.edit(action, "2022-05-11", exDay)
		args = append(args, "--action", action)
	}
	d.rfactor(args...).ok()
	d.rfactor("verify", "out").ok("OK")
	return d
}

// A call gets 0.211 × 102.7925 = 21.6892175, and a future (1.211 - 1.25) × 102.7925 = -4.0089075.
func TestCloseOutIsRoundedByItsDate(t *testing.T) {
	d := datedNight(t, "2023-11-17")
	d.holds("out/close_outs.csv", "account amount", "A1,1084.50", "A1,1084.50", "A2,-80.20")
	d.holds("out/cash.csv", "account amount", "A1,2169.00", "A2,-80.20")
	d.contains(d.read("out/bookings.csv"), ",1084.50,", ",-80.20,")
	working := d.rfactor("explain", "out", "--product", "END").ok("0.211 × 102.7925 -> 21.69", "21.69 × 50 = 1084.50")
	d.lacks(working.stdout, "rounded once")

	d = datedNight(t, "2023-11-20")
	d.holds("out/cash.csv", "account amount", "A1,2168.92", "A2,-80.18")
}

// The call of size 110 becomes one of 146.6667 at 22.50, whose fraction is worth 0.6667 × 8.50 = 5.66695.
const datedCalls = exerciseHeader + "KLN,2024-06-21,C,22.50,2,10\n"

func (d desk) exerciseDated(dir, want string, priceFlags ...string) outcome {
	d.Helper()
	d.write("exercises.csv", datedCalls)
	got := d.rfactor(append([]string{"exercise", dir, "--exercises", "exercises.csv"}, priceFlags...)...).ok()
	d.columns(got.stdout, "shares cash_settlement basis", want)
	return got
}

func TestSplitIsEstimatedOnlyBefore5July2021(t *testing.T) {
	d := datedNight(t, "2021-07-02")
	d.holds("out/cash_fractions.csv", "basis", "estimated")
	d.contains(d.read("out/report.html"), "RPTTA111")
	d.exerciseDated("out", "1460,56.70,estimated", "--price", "31").ok("estimated-split")
	d.equal(d.exerciseDated("out", "1460,56.70,computed", "--price", "31", "--price-date", "2021-07-05").stderr, "")

	d = datedNight(t, "2021-07-05")
	d.holds("out/cash_fractions.csv", "basis", "computed")
	d.lacks(d.read("out/report.html"), "RPTTA111", "cash part estimated")
	d.equal(d.exerciseDated("out", "1460,56.70,computed", "--price", "31").stderr, "")
}

func TestExerciseGoesByTheDayOfItsPrices(t *testing.T) {
	d := datedNight(t, "2022-05-11")
	for day, want := range map[string]string{"2023-11-17": "1460,56.70,computed", "2023-11-20": "1460,56.67,computed"} {
		d.write("prices.csv", "isin,closing_price,date\nDE000KLN0008,31,"+day+"\n")
		d.exerciseDated("out", want, "--prices", "prices.csv")
	}
}

// fixtures/format-2-dated was written by release 1.1.0. Never regenerate it.
func TestOldFolderKeepsItsRulesAndGivesCorrectedResults(t *testing.T) {
	d, old := newDesk(t), fixture("format-2-dated")
	d.holds(old+"/cash_fractions.csv", "basis", "estimated")
	d.rfactor("verify", old).ok("OK", "changes 3 amounts", "net 20: the folder has -80.18, and the corrected close-out amount is -80.20")
	d.rfactor("explain", old, "--product", "END").ok("0.211 × 102.7925 × 50 -> 1084.46", "corrected = one contract × net = 21.69 × 50 = 1084.50")
	d.rfactor("explain", old, "--product", "KLN").ok("(estimated)")
	d.equal(d.exerciseDated(old, "1460,56.70,computed", "--price", "31").stderr, "")
}

// One contract's fractions are worth 0.2718 × 3.50 = 0.9513 and 0.65436 × 3.20 = 2.093952.
func TestBasketsFractionsAreRoundedPerContractIn2016(t *testing.T) {
	d := newDesk(t)
	d.runScenario("snam-2016", fixture("snam-2016", "action.yaml"))
	d.write("exercises.csv", exerciseHeader+"SMNB,2017-06-16,C,4.54,1,100\n")
	d.write("prices.csv", "isin,closing_price,date\nIT0003153415,3.50,2016-11-07\nIT0005211237,3.20,2016-11-07\n")
	got := d.rfactor("exercise", "out", "--exercises", "exercises.csv", "--prices", "prices.csv").ok()
	d.columns(got.stdout, "shares cash_settlement", "101300,95.00", "20200,209.00")
}

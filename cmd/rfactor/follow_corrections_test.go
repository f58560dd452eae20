package main

import (
	"os"
	"strings"
	"testing"
)

const (
	firstNight = "archive/2021-10-07"
	firstFix   = firstNight + "-fix"
	secondFix  = firstNight + "-fix2"
)

// correctInto seals a correction of a folder, with the action file as it now stands.
func (d desk) correctInto(folder, out string, extra ...string) {
	d.Helper()
	if len(extra) == 0 {
		extra = []string{"--action", "tui.yaml"}
	}
	d.rfactor(append([]string{"run", "--corrects", folder, "--out", out}, extra...)...).ok()
}

// hasStatus checks the rows of status, by a pattern that leaves the corrections out and by one that takes them in.
func (d desk) hasStatus(actions string, code int, want ...string) {
	d.Helper()
	for _, pattern := range []string{"archive/{date}", "archive"} {
		o := d.rfactor("status", "--action", actions, "--archive", pattern, "--date", "2021-10-11", "--format", "csv").ends(code)
		d.columns(o.stdout, "action status folder", want...)
	}
}

// twiceCorrected has the close 4.60, then 4.50, and then the right 4.06.
func twiceCorrected(t *testing.T) desk {
	d := newDesk(t)
	d.edit("tui.yaml", "4.06", "4.60")
	d.runInto(firstNight).ok()
	d.edit("tui.yaml", "4.60", "4.50")
	d.correctInto(firstNight, firstFix)
	d.edit("tui.yaml", "4.50", "4.06")
	d.correctInto(firstFix, secondFix)
	return d
}

func TestStatusGoesByTheLatestFolder(t *testing.T) {
	d := twiceCorrected(t)
	d.hasStatus("tui.yaml", 0, "tui,done,"+secondFix)
	d.edit("tui.yaml", "4.06", "4.60") // What the first folder carried out.
	d.hasStatus("tui.yaml", 1, "tui,changed,"+secondFix)
}

func TestStatusOfAPostponedAction(t *testing.T) {
	d := newDesk(t)
	d.runInto(firstNight).ok()
	d.edit("tui.yaml", "2021-10-08", "2021-10-15")
	d.hasStatus("tui.yaml", 1, "tui,changed,"+firstNight)
	d.correctInto(firstNight, firstFix, "--cancel", "tui")
	d.hasStatus("tui.yaml", 0, "tui,upcoming,")
	d.runInto("archive/{date}").ok()
	d.hasStatus("tui.yaml", 0, "tui,done,archive/2021-10-14")
	d.write("tui.yaml", tuiAction)
	d.must(os.RemoveAll("archive/2021-10-14"))
	d.hasStatus("tui.yaml", 0, "tui,cancelled,"+firstFix)
}

func TestASetAsideActionIsMissedUntilItIsCarriedOut(t *testing.T) {
	d := newDesk(t)
	sap := "company: SAP\nex_date: 2021-10-08\ntype: special_dividend\nterms: {amount: 2}\ncurrency: EUR\nproducts: [{code: SAP, type: option}]\n"
	d.write("actions/tui.yaml", tuiAction)
	d.write("actions/sap.yaml", sap) // It lacks its close.
	d.rfactor("run", "--action", "actions", "--series", "series.csv", "--positions", "positions.csv", "--keep-going", "--out", firstNight).ends(1)
	d.hasStatus("actions", 1, "sap,missed,"+firstNight, "tui,done,"+firstNight)
	d.add("actions/sap.yaml", "closing_price: 1200")
	d.hasStatus("actions", 1, "sap,missed,"+firstNight, "tui,done,"+firstNight)
	d.correctInto(firstNight, firstFix, "--action", "actions/sap.yaml")
	d.hasStatus("actions", 0, "sap,done,"+firstFix, "tui,done,"+firstFix)
}

func TestTraceFollowsTheLink(t *testing.T) {
	d := twiceCorrected(t)
	goesOn := ",1,corrected: the chain goes on from " + secondFix
	for _, dir := range []string{"archive", firstNight} {
		d.columns(d.rfactor("trace", dir, "--product", "TUIF", "--format", "csv").ok().stdout, "folder chain note",
			firstNight+goesOn, firstFix+goesOn, secondFix+",1,corrects "+firstFix)
	}
}

func TestACancelledAdjustmentIsNotCarriedOn(t *testing.T) {
	d := newDesk(t)
	d.runInto(firstNight).ok()
	d.correctInto(firstNight, firstFix, "--cancel", "tui")
	d.edit("tui.yaml", "2021-10-08", "2021-10-15")
	d.runInto("archive/{date}").ok()
	d.columns(d.rfactor("trace", "archive", "--product", "TUIF", "--format", "csv").ok().stdout, "date chain note",
		"2021-10-07,1,cancelled by "+firstFix+": not carried on", "2021-10-14,2,")
	d.write("ex.csv", "product,expiry,call_put,strike,version,contracts\nTUI,2021-12-17,C,1.70,1,10\n")
	d.rfactor("exercise", firstNight, "--exercises", "ex.csv", "--price", "3.50").ends(2, "the action for TUI was cancelled")
	d.rfactor("margin", firstNight, "--series", "series.csv").ok("no margin for tui: it was cancelled")
}

func TestExerciseAndMarginUseTheLatestFolder(t *testing.T) {
	d := twiceCorrected(t)
	d.write("ex.csv", "product,expiry,call_put,strike,version,contracts\nTUI,2021-12-17,C,1.70,1,10\n")
	o := d.rfactor("exercise", firstNight, "--exercises", "ex.csv", "--price", "3.50").ok()
	d.columns(o.stdout, "shares cash_settlement", "1170,16.00") // 0.8906 × (3.50 - 1.70) is 1.60 a contract
	d.contains(o.stderr, "has been corrected", secondFix)
	d.write("exday.csv", seriesHeader+"\nTUIF,2021-12-17,,,0,117.8906,3.5020\n")
	o = d.rfactor("margin", firstNight, "--series", "exday.csv").ok()
	d.columns(o.stdout, "variation_margin", "36.80") // 117.8906 × (3.5020 - 3.4396) is 7.36 a contract
	d.contains(o.stderr, "has been corrected", secondFix)
	d.equal(d.rfactor("margin", secondFix, "--series", "exday.csv").ok().stderr, "")
}

func TestACancelledLaterNightOutdatesNoExercise(t *testing.T) {
	d := newDesk(t)
	d.runInto(firstNight).ok()
	d.edit("tui.yaml", "2021-10-08", "2021-10-15")
	d.runInto("archive/{date}").ok()
	d.write("ex.csv", "product,expiry,call_put,strike,version,contracts\nTUI,2021-12-17,C,1.70,1,10\n")
	d.write("prices.csv", "isin,date,closing_price\nDE000TUAG000,2021-10-20,3.50\n")
	exercise := strings.Fields("exercise " + firstNight + " --exercises ex.csv --prices prices.csv")
	d.rfactor(exercise...).ends(2, "changed TUI again")
	d.correctInto("archive/2021-10-14", "archive/2021-10-14-fix", "--cancel", "tui")
	d.rfactor(exercise...).ok()
}

func TestTwoCorrectionsOfOneFolderAreNamed(t *testing.T) {
	d := newDesk(t)
	d.runInto(firstNight).ok()
	d.correctInto(firstNight, "elsewhere/fix", "--cancel", "tui")
	d.edit("tui.yaml", "4.06", "4.07")
	d.correctInto(firstNight, firstFix)
	d.must(os.Rename("elsewhere/fix", secondFix))
	both := firstFix + " and " + secondFix + " correct the same folder"
	d.rfactor("margin", firstNight, "--series", "series.csv").ends(2, both)
	d.rfactor("margin", firstFix, "--series", "series.csv").ends(2, both)
	d.rfactor("verify", "archive").ends(1, both, "1 OK, 2 failed")
	d.hasStatus("tui.yaml", 1, "tui,broken,"+firstFix)
}

func TestVerifyOfAnArchiveChecksTheLinks(t *testing.T) {
	d := twiceCorrected(t)
	d.rfactor("verify", "archive").ok("3 OK")
	d.must(os.RemoveAll(firstNight))
	d.rfactor("verify", "archive").ends(1, "missing or has changed", "1 OK, 1 failed")
	d.rfactor("verify", firstFix).ok()
	d.runInto(firstNight).ok() // A sound night, but not the one that was corrected.
	d.rfactor("verify", "archive").ends(1, "missing or has changed", "2 OK, 1 failed")
}

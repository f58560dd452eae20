package main

import (
	"encoding/json"
	"os"
	"strings"
	"testing"
)

func TestOnlyDueActionsApply(t *testing.T) {
	d := newDesk(t)
	d.write("actions/tui.yaml", tuiAction)
	d.write("actions/later.YML", strings.NewReplacer("2021-10-08", "2021-11-01", "closing_price: 4.06\n", "").Replace(tuiAction))
	d.write("actions/notes.txt", "no action")
	d.write("in/series-20211007.csv", tuiSeries)
	night := func(extra ...string) outcome {
		return d.rfactor(append([]string{"run", "--action", "actions", "--series", "in/series-{yyyymmdd}.csv",
			"--positions", "positions.csv", "--out", "archive/{date}"}, extra...)...)
	}
	night("--date", "2021-10-06").ok("nothing due")
	night("--date", "today").ok("nothing due")
	d.rfactor("run", "--action", "actions", "--date", "yesterday").ok("nothing due")
	night().ends(2, "pass --date")
	d.lacks(strings.Join(d.entries("."), " "), "archive")
	night("--date", "07.10.2021", "--log-file", "logs/{date}.log").ok("Written to archive/2021-10-07")
	d.equal(d.entries("archive/2021-10-07/inputs"), []string{"action-1-tui.yaml", "positions.csv", "series.csv"})
	d.contains(d.read("logs/2021-10-07.log"), `"stage": "seal"`)
	d.add("actions/later.YML", "last_cum_dat: 2021-10-06")
	night("--date", "2021-10-06").ends(2, "last_cum_dat")
}

func TestOddDatesGiveWarnings(t *testing.T) {
	d := newDesk(t)
	d.add("tui.yaml", "last_cum_date: 2020-10-04")
	d.run().ok("Eurex is closed on 2020-10-04", "long before the ex-day")
}

func TestFlagsFromTheEnvironment(t *testing.T) {
	d := newDesk(t)
	for name, value := range map[string]string{"ACTION": "tui.yaml", "SERIES": "series.csv", "POSITIONS": "positions.csv", "OUT": "unused", "QUIET": "true"} {
		t.Setenv("RFACTOR_"+name, value)
	}
	got := d.rfactor("run", "--out", "out").ok()
	d.equal(got.stdout+got.stderr, "")
	d.rfactor("verify", "out").ok()
	t.Setenv("RFACTOR_STRICT", "perhaps")
	d.rfactor("run").ends(2, "RFACTOR_STRICT")
}

func TestPrices(t *testing.T) {
	const header, right = "isin,date,closing_price,currency\n", "DE000TUAG000,2021-10-07,4.060,EUR\n"
	for _, c := range []struct{ name, own, rows, says string }{
		{"missing", "", "DE0008232125,2021-10-07,6,EUR\n", "no closing price of DE000TUAG000 for 2021-10-07"},
		{"mistyped ISIN", "", "DE000TUAG001,2021-10-07,4.06,EUR\n", "line 2, column isin"},
		{"another day", "", "DE000TUAG000,2021-10-06,4.06,EUR\n", "only for other days"},
		{"stale beside its own", "closing_price: 4.06\n", "DE000TUAG000,2021-10-06,4.06,EUR\n", "only for other days"},
		{"another currency", "", "DE000TUAG000,2021-10-07,345,GBp\n", "is in EUR"},
		{"two prices", "", right + "DE000TUAG000,2021-10-07,4.07,EUR\n", "line 2 gives 4.060"},
		{"disagreement", "closing_price: 4.07\n", right, "has closing_price 4.07"},
		{"found", "", "bad,row,is,ignored\nDE000TUAG000,2021-10-06,9,EUR\n" + right, ""},
		{"confirmed", "closing_price: 4.06\n", right, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			d := newDesk(t)
			d.edit("tui.yaml", "closing_price: 4.06\n", c.own)
			d.write("prices.csv", header+c.rows)
			if got := d.run("--prices", "prices.csv"); c.says != "" {
				got.refused(c.says)
			} else {
				got.ok("R = 0.84824408", "the price file")
			}
		})
	}
}

func TestLogKeepsEveryWarning(t *testing.T) {
	d := newDesk(t)
	d.add("series.csv", strings.Repeat("BMW,2021-12-17,C,x,0,100,1\n", 1000))
	var warnings int
	var stages []string
	for line := range strings.Lines(d.run("--log-format", "json").ok("and 980 more").stderr) {
		var entry struct{ Level, Stage, Duration string }
		d.must(json.Unmarshal([]byte(line), &entry))
		if entry.Level == "warn" {
			warnings++
		} else if entry.Duration != "" {
			stages = append(stages, entry.Stage)
		}
	}
	d.equal(warnings, 1000)
	d.equal(stages, strings.Fields("plan snapshot read select adjust control write seal"))
	quiet := d.runInto("quiet", "--quiet", "--log-file", "night.log", "--log-level", "warn").ok()
	d.equal(quiet.stdout+quiet.stderr, "")
	d.equal(strings.Count(d.read("night.log"), "\n"), 1000)
	d.runInto("failed", "--quiet", "--strict", "--log-format", "json").ends(2, `"exit_code":2`)
}

func TestReruns(t *testing.T) {
	d := newDesk(t)
	d.must(os.Mkdir("out", 0o777))
	d.run().ok()
	sealed := d.tree("out")
	d.run().ok("already done")
	d.edit("positions.csv", ",10,", ",11,")
	d.add("tui.yaml", "# checked")
	d.write("orders.csv", "product\n")
	d.run("--orders", "orders.csv").ends(2, "the action tui (tui.yaml) differs", "--positions (positions.csv) differs", "--orders (orders.csv) is new")
	d.runInto("out/inputs/night").ends(2, "sealed")
	d.equal(d.tree("out"), sealed)

	d.runInto("damaged").ok()
	d.add("damaged/series.csv", "more")
	d.runInto("damaged").ends(2, "series.csv: changed")
	d.write("mine/notes.txt", "keep me")
	d.runInto("mine").ends(2, "nothing is overwritten")
	d.equal(d.tree("mine"), map[string]string{"notes.txt": "keep me"})
}

func TestActionsChainAndNeverRepeat(t *testing.T) {
	d := newDesk(t)
	d.book(seriesHeader+",business_date\nTUI,2021-12-17,C,2.00,0,100,2.08,2021-10-07\n", positionHeader+"\nA,TUI,2021-12-17,C,2,0,1,0\n")
	d.runInto("first").ok()
	d.book(d.read("first/series.csv"), d.read("first/positions.csv"))
	d.run().refused("not the last cum day")
	d.edit("series.csv", "business_date", "note")
	d.run().refused("already adjusted")
	d.write("series.csv", d.read("first/series.csv"))
	d.edit("tui.yaml", "2021-10-08", "2021-10-11\nsize_rounding: whole_shares")
	d.run().ok("rests on rows with adjusted_for set")
	// 1.70 × 0.84824408 = 1.442..., and 117.8906/0.84824408 = 138.98...
	d.holds("out/series.csv", "strike version contract_size adjusted_for business_date", "1.44,2,139.0000,2021-10-11,2021-10-11")
}

func TestStatus(t *testing.T) {
	d := newDesk(t)
	for name, exDay := range map[string]string{"a": "2021-10-01", "tui": "2021-10-08", "c": "2021-10-12", "d": "2021-10-13"} {
		d.write("actions/"+name+".yaml", strings.ReplaceAll(tuiAction, "2021-10-08", exDay))
	}
	d.runInto("archive/{date}").ok()
	status := func(pattern string) outcome {
		return d.rfactor("status", "--action", "actions", "--archive", pattern, "--date", "2021-10-11", "--format", "csv")
	}
	for _, pattern := range []string{"archive/{date}", "archive/{date}*", "archive"} {
		d.columns(status(pattern).ends(1).stdout, "action status", "a,missed", "tui,done", "c,due", "d,upcoming")
	}
	d.must(os.Remove("actions/a.yaml"))
	d.add("actions/tui.yaml", "# edited")
	status("archive/{date}").ok("tui,done")
	d.write("actions/weeklies.yaml", tuiHead+"products: [{code: TUI1, type: option}]\n")
	status("archive/{date}").ends(1, "weeklies,missed")
	d.must(os.Remove("actions/weeklies.yaml"))
	d.must(os.Remove("archive/2021-10-07/series.csv"))
	status("archive/{date}").ends(1, "not a whole run folder")
}

package main

import (
	"os"
	"path/filepath"
	"testing"
)

// scenarios are the fixtures, each with the reference price of its exercises.
var scenarios = map[string]string{
	"tui-2021": "3.50", "lufthansa-2021": "6.15", "autogrill-2021": "6.20",
	"tom-tailor-2017": "", "uniper-2023": "60.00", "whole-shares-2026": "49.00",
}

func (d desk) runScenario(name, action string) {
	d.Helper()
	args := []string{"run", "--action", action, "--out", "out"}
	for _, role := range []string{"series", "positions", "prices", "orders", "delivery", "fair-values"} {
		if _, err := os.Stat(fixture(name, role+".csv")); err == nil {
			args = append(args, "--"+role, fixture(name, role+".csv"))
		}
	}
	d.rfactor(append(args, "--strict")...).ok()
}

func (d desk) checkScenario(name string) {
	d.Helper()
	got := d.results("out")
	got["margin.csv"] = d.rfactor("margin", "out", "--series", fixture(name, "ex-day-series.csv")).ok().stdout
	if price := scenarios[name]; price != "" {
		got["exercise.csv"] = d.rfactor("exercise", "out", "--exercises", fixture(name, "exercises.csv"), "--price", price).ok().stdout
	}
	d.equal(got, d.tree(fixture(name, "expected")))
	d.rfactor("verify", "out").ok("OK")
}

func TestScenarios(t *testing.T) {
	for name := range scenarios {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t)
			d.runScenario(name, fixture(name, "action.yaml"))
			d.checkScenario(name)
		})
	}
}

func TestRealNoticesRunLikeTheirFixtures(t *testing.T) {
	closes := map[string]string{"tui": "4.06", "lufthansa": "8.377", "autogrill": "6.928", "tom-tailor": "7.20", "uniper": "3.85"}
	for id, closing := range closes {
		t.Run(id, func(t *testing.T) {
			notices, _ := filepath.Glob(outsideData(t, "notices", id+"-*.txt"))
			name := filepath.Base(notices[0][:len(notices[0])-len(".txt")])
			d := newDesk(t)
			d.write(id+".yaml", d.rfactor("notice", notices[0]).ok().stdout+"closing_price: "+closing+"\n")
			d.runScenario(name, id+".yaml")
			d.checkScenario(name)
		})
	}
}

// fixtures/format-1 was written by the first release. Never regenerate it.
func TestFormat1FolderStillOpens(t *testing.T) {
	d, old := newDesk(t), fixture("format-1")
	d.rfactor("verify", old).ok("OK")
	d.rfactor("diff", old, old).ok("No difference")
	d.rfactor("explain", old, "--product", "TUI", "--strike", "2").ok("117.8906")
	d.rfactor("reconcile", old, fixture("tui-2021", "message.txt")).ok("0 differ")
	d.rfactor("export", old, "--out", "old.xlsx").ok()
	d.rfactor("exercise", old, "--exercises", fixture("tui-2021", "exercises.csv"), "--price", "3.50").ok("1170,-1989.00,16.00")
	d.rfactor("margin", old, "--series", fixture("tui-2021", "ex-day-series.csv")).ok("36.80")
	d.rfactor("status", "--action", filepath.Join(old, "inputs"), "--archive", old).ok("done")
}

func TestOwnBookComesBackInItsLayout(t *testing.T) {
	for _, name := range []string{"own-book-2026", "wide-export-2026"} {
		d := newDesk(t)
		d.rfactor("run", "--config", fixture(name, "rfactor.yaml"), "--out", "out").ok()
		d.equal(d.read("out/own-layout/positions.csv"), d.read(fixture(name, "expected", "positions.csv")))
	}
}

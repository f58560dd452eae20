package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"
)

// guessedNights are folders that release 1.1.0 sealed from books that it read by its guesses. Never regenerate one.
// Each holds 3 long calls, 7 short puts and 2 short futures, at an R of 0.9.
var guessedNights = []string{"side-column", "multiplier", "one-cell", "interactive-brokers", "degiro", "strata", "margin-estimator"}

func eachGuessedNight(t *testing.T, test func(d desk, sealed string)) {
	for _, name := range guessedNights {
		t.Run(name, func(t *testing.T) { test(newDesk(t), fixture("format-2-guessed", name)) })
	}
}

func TestAGuessedNightVerifies(t *testing.T) {
	eachGuessedNight(t, func(d desk, sealed string) {
		d.rfactor("verify", sealed).ok("OK")
		d.rfactor("explain", sealed, "--product", "KLN", "--strike", "45").ok("40.50", "-3.78")
	})
}

func TestAGuessedNightGivesTheSameBytesToday(t *testing.T) {
	eachGuessedNight(t, func(d desk, sealed string) {
		d.must(os.CopyFS("sealed", os.DirFS(sealed)))
		d.must(os.Rename("sealed/inputs/action-1-kiln.yaml", "kiln.yaml"))
		d.rfactor(slices.Concat([]string{"run", "--action", "kiln.yaml", "--out", "today", "--strict", "--own-layout", "--bookings"}, d.inputFlags("sealed"))...).ok()

		// A contract pays its price × 100 × (111 × 0.9 / 100 - 1), which is a tenth of its price to the holder.
		d.holds("today/position_changes.csv", "long short equalization", "3,0,3.06", "0,7,-3.78", "0,2,")
		d.holds("today/cash.csv", "amount", "-0.72")

		// Release 1.1.0 wrote no cash.csv, and its bookings lacked the last two columns.
		today := d.results("today")
		delete(today, "cash.csv")
		today["bookings.csv"] = regexp.MustCompile(`(,[^,\n]*){2}\n`).ReplaceAllString(today["bookings.csv"], "\n")
		d.equal(today, d.results(sealed))
		d.contains(d.rfactor("diff", "today", sealed).stdout, "Note: cash.csv: not compared")
		d.equal(d.tree("today/own-layout"), d.tree(filepath.Join(sealed, "own-layout")))
	})
}

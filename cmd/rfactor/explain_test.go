package main

import (
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestExplain(t *testing.T) {
	d := newDesk(t)
	d.add("tui.yaml", "  - {code: TUIP, type: future}", "size_rounding: whole_shares")
	d.add("series.csv", "TUIP,2021-12-17,,,0,100,4", "TUI,2021-12-17,C,0.01,0,100,4.05")
	d.run().ok()
	explain := func(args ...string) outcome {
		return d.rfactor(append([]string{"explain", "out", "--product"}, args...)...)
	}
	byOldStrike := explain("tui", "--strike", "2", "--expiry", "Dec21").ok(
		"held 21, new 10, subscription price 2.15", "EUR 4.06", "0.84824408072", "2.00 × 0.84824408", "1.69648816", "-> 1.70",
		"117.89059582", "-> 118 (rounded to a whole number)", "inputs/series.csv, line 2: TUI,2021-12-17,C,2.00,0,100,2.08\n",
		"inputs/positions.csv, line 2: A1,TUI,", "-10 × 0.1930269952 -> -1.93")
	d.lacks(byOldStrike.stdout, "3.39", "Note")
	d.equal(explain("TUI", "--strike", "1,70").ok().stdout, byOldStrike.stdout)
	d.lacks(explain("TUI", "--account", "A2").ok("short 1500").stdout, "A1")
	explain("TUI", "--strike", "0.01").ok("a LEPO keeps its strike", "100 × (4.06 - 0.01)/(3.44387096 - 0.01)")
	explain("TUIF").ok("4.0550 × 0.84824408", "-> 3.4396")
	explain("TUIP").ok("no_open_interest", "the firm holds no live position")
	explain("SAP").ok("no action of this run names it")
	explain("XYZ").ends(2, "check the code")
	explain("TUI", "--strike", "9").ends(2, "no series or position")
	d.edit("out/adjustments.csv", "1.70", "1.71")
	explain("TUI").ok("adjustments.csv differs")
}

func TestExport(t *testing.T) {
	d := newDesk(t)
	d.edit("positions.csv", "A1,", "007,")
	d.edit("positions.csv", "A2,", "=1+1,")
	d.run().ok()
	d.rfactor("export", "out", "--out", "out/night.xlsx").ends(2, "sealed")
	d.rfactor("export", "out", "--out", "series.csv").ends(2, ".xlsx")
	d.rfactor("export", "out", "--out", "night-{date}.xlsx").ok()
	book, err := excelize.OpenFile("night-2021-10-07.xlsx")
	d.must(err)
	defer book.Close()
	d.equal(book.GetSheetList(), []string{"products", "adjustments", "position_changes", "cash_fractions", "new_series", "cash", "controls"})
	for _, c := range []struct {
		sheet, cell, shown string
		isText             bool
	}{
		{"adjustments", "G2", "1.70", false}, {"adjustments", "N2", "0.84824408", false}, {"adjustments", "C2", "2021-12-17", true},
		{"position_changes", "B2", "007", true}, {"position_changes", "B4", "=1+1", true}, {"position_changes", "N3", "-0.02", false},
	} {
		shown, _ := book.GetCellValue(c.sheet, c.cell)
		kind, _ := book.GetCellType(c.sheet, c.cell)
		formula, _ := book.GetCellFormula(c.sheet, c.cell)
		d.equal([]any{shown, kind == excelize.CellTypeSharedString, formula}, []any{c.shown, c.isText, ""})
	}
	panes, err := book.GetPanes("adjustments")
	d.must(err)
	d.equal([]any{panes.Freeze, panes.YSplit, len(book.GetDefinedName())}, []any{true, 1, 7}) // Each filter has a name.
	d.rfactor("verify", "out").ok()
}

package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// forgery is an edit to a result, and what verify must name.
type forgery struct{ file, old, replacement, says string }

// sealedNight is a run folder that an earlier release wrote. Never regenerate one.
type sealedNight struct {
	folder, product, strike string
	options, explains       []string
	forgeries               []forgery
}

var format2Options = strings.Fields("--column trade_price=Einstand --product-code BIR3=BIR --product-code BIR3=BIRF --own-layout --bookings")

var sealedNights = []sealedNight{
	{
		folder: "format-1", product: "TUI", strike: "2.00",
		explains: []string{"0.84824408", "117.8906"},
		forgeries: []forgery{
			{"adjustments.csv", ",3.39,", ",3.40,", "column new_strike"},
			{"position_changes.csv", ",4.14,", ",4.15,", "column rounding_difference"},
			{"cash_fractions.csv", ",186,", ",187,", "column deliverable_shares"},
			{"series.csv", ",3.4396,", ",3.4397,", "column settlement_price"},
			{"run.json", "0.84824408", "0.84824409", "run.json"},
		},
	},
	{
		// A contract's equalization is its price × 100 × (105 × 0.955 / 100 - 1). Release 1.0.0
		// rounded that before it multiplied by the contracts.
		folder: "format-1-whole-shares", product: "PRB", strike: "38.00",
		explains: []string{"0.955", "36.29", "25.00"},
		forgeries: []forgery{
			{"adjustments.csv", ",0.95500000,1.00,", ",0.95500000,1.01,", "column equalization"},
			{"position_changes.csv", ",25,0,-25.00,", ",25,0,-26.00,", "column equalization"},
			// Rounded once, 25 × 1.00375 is 25.09 and 5000 × 0.00275 is 13.75. That is not this folder's rule.
			{"position_changes.csv", ",25,0,-25.00,", ",25,0,-25.09,", "column equalization"},
			{"position_changes.csv", ",5000,0,0.00,", ",5000,0,-13.75,", "column equalization"},
			{"series.csv", ",105.0000,", ",104.0000,", "column contract_size"},
			{"positions.csv", ",20,320,", ",20,321,", "column short"},
			{"run.json", `"warnings": 1`, `"warnings": 0`, "run.json"},
		},
	},
	{
		folder: "format-2", product: "BIR", strike: "38.00",
		options:  format2Options,
		explains: []string{"0.95", "36.10", "15.00"},
		forgeries: []forgery{
			{"bookings.csv", ",37.049985,", ",37.049986,", "column trade_price"},
			{"close_outs.csv", ",1715.00", ",1751.00", "column amount"},
			{"deliverables.csv", ",12,0.5000", ",13,0.5000", "column deliverable_shares"},
			{"own-layout/positions.csv", ";36,10;", ";36,11;", "line 2"},
		},
	},
	{
		// The night of format-2, from a book in shares: 20 contracts of 105 are 2,100.
		folder: "format-3", product: "BIR", strike: "38.00",
		options:  strings.Fields("--layout night/layouts/positions.yaml --own-layout --bookings"),
		explains: []string{"0.95", "36.10", "15.00"},
		forgeries: []forgery{
			{"bookings.csv", ",37.049985,", ",37.049986,", "column trade_price"},
			{"close_outs.csv", ",1715.00", ",1751.00", "column amount"},
			{"own-layout/positions.csv", ";2.100;", ";2.000;", "line 3"},
			{"layouts/positions.yaml", `"1": long, "2": short`, `"1": short, "2": long`, "run.json"},
		},
	},
}

// eachSealedNight gives a test a copy of each folder, named night.
func eachSealedNight(t *testing.T, test func(desk, sealedNight)) {
	for _, night := range sealedNights {
		t.Run(night.folder, func(t *testing.T) {
			d := newDesk(t)
			d.must(os.CopyFS("night", os.DirFS(fixture(night.folder))))
			test(d, night)
		})
	}
}

var roleInName = regexp.MustCompile(`^action|^[^.]+`)

// inputFlags gives run the inputs that a folder holds. Each is named after its flag.
func (d desk) inputFlags(dir string) (flags []string) {
	for _, name := range d.entries(filepath.Join(dir, "inputs")) {
		role := roleInName.FindString(name)
		flags = append(flags, "--"+role, filepath.Join(dir, "inputs", name))
	}
	return flags
}

func TestSealedFolderVerifies(t *testing.T) {
	eachSealedNight(t, func(d desk, _ sealedNight) {
		d.rfactor("verify", "night").ok("OK")
	})
}

func TestSealedFolderIsAlreadyDone(t *testing.T) {
	eachSealedNight(t, func(d desk, night sealedNight) {
		rerun := slices.Concat([]string{"run", "--out", "night"}, night.options, d.inputFlags(fixture(night.folder)))
		d.rfactor(rerun...).ok("already done")
		d.rfactor(append(rerun, "--strict")...).ok("already done")
		d.equal(d.tree("night"), d.tree(fixture(night.folder)))
	})
}

func TestForgeryInASealedFolderIsFound(t *testing.T) {
	eachSealedNight(t, func(d desk, night sealedNight) {
		for _, f := range night.forgeries {
			path := filepath.Join("night", f.file)
			sealed := d.read(path)
			d.edit(path, f.old, f.replacement)
			d.reseal("night")
			d.rfactor("verify", "night").ends(1, "FAILED", f.file, f.says)
			d.write(path, sealed)
		}
		d.reseal("night")
		d.rfactor("verify", "night").ok("OK")
	})
}

func TestSealedFolderOpens(t *testing.T) {
	eachSealedNight(t, func(d desk, night sealedNight) {
		d.rfactor("diff", "night", fixture(night.folder)).ok("No difference")
		d.rfactor("explain", "night", "--product", night.product, "--strike", night.strike).ok(night.explains...)
		d.rfactor("export", "night", "--out", "night.xlsx").ok()
		d.contains(d.read("night.xlsx"), "xl/workbook.xml")
		status := d.rfactor("status", "--action", "night/inputs", "--archive", "night", "--date", "2026-07-01", "--format", "csv")
		actions, _ := filepath.Glob("night/inputs/action-*")
		d.columns(status.ok().stdout, "status note", slices.Repeat([]string{"done,"}, len(actions))...)
	})
}

// The folder is today's, edited to what format 1 held: a series cell as it came, and no count of share rows.
func TestFormat1KeepsItsSeriesCellsAndShareRows(t *testing.T) {
	d := newDesk(t)
	d.write("positions.csv", positionHeader+",Description\nA1,TUI,2021-12-17,C,2.00,0,10,0,TUI C2.00 17DEC21\nA1,SAP,,,,,300,0,A share\n")
	d.run().ok()
	d.edit("out/positions.csv", "TUI C1.70 17DEC21", "TUI C2.00 17DEC21")
	d.edit("out/run.json", `"non_derivatives": 1`, `"non_derivatives": 0`)
	d.reseal("out")
	d.rfactor("verify", "out").ends(1, "column Description")

	d.backdateToFormat1("out")
	d.rfactor("verify", "out").ok("OK")
}

// backdateToFormat1 takes out of a folder of today what release 1.0.0 did not write.
func (d desk) backdateToFormat1(dir string) {
	manifest := d.decode(d.read(dir + "/run.json")).(map[string]any)
	manifest["format_version"], manifest["program_version"] = 1, "1.0.0"
	delete(manifest, "layouts")
	text, err := json.Marshal(manifest)
	d.must(err)
	d.write(dir+"/run.json", string(text))
	d.must(os.Remove(dir + "/controls.csv"))
	d.must(os.RemoveAll(dir + "/cash.csv"))
	d.must(os.RemoveAll(dir + "/layouts"))
	d.write(dir+"/SHA256SUMS", regexp.MustCompile(`.*(controls.csv|layouts/.*)\n`).ReplaceAllString(d.read(dir+"/SHA256SUMS"), ""))
	d.reseal(dir)
}

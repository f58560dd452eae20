package main

import (
	"crypto/sha256"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"
)

// reseal gives a folder fresh checksums, as a forger would.
func (d desk) reseal(dir string) {
	sums := ""
	for name, text := range d.tree(dir) {
		if name != "SHA256SUMS" {
			sums += fmt.Sprintf("%x  %s\n", sha256.Sum256([]byte(text)), name)
		}
	}
	d.write(dir+"/SHA256SUMS", sums)
}

func TestVerify(t *testing.T) {
	edit := func(name, old, replacement string) func(desk) {
		return func(d desk) { d.edit("out/"+name, old, replacement) }
	}
	remove := func(name string) func(desk) { return func(d desk) { d.must(os.Remove("out/" + name)) } }
	for _, c := range []struct {
		name   string
		change func(desk)
		reseal bool
		says   string // nothing, where the folder must pass
	}{
		{"edited", edit("report.html", "TUI", "IUT"), false, "report.html: changed"},
		{"added", func(d desk) { d.write("out/inputs/extra", "x") }, false, "extra: added"},
		{"missing", remove("products.csv"), false, "products.csv: missing"},
		{"no sums", remove("SHA256SUMS"), false, "SHA256SUMS: missing"},
		{"no record", remove("run.json"), false, "run.json: missing"},
		{"path out", func(d desk) { d.add("out/SHA256SUMS", fmt.Sprintf("%064d  ../series.csv", 0)) }, false, "leads out of the folder"},
		{"forged figure", edit("adjustments.csv", "3.39", "3.40"), true, `line 3, column new_strike, value "3.40": the replay gives "3.39"`},
		{"forged untouched row", edit("series.csv", "4.35", "4.36"), true, "column settlement_price"},
		{"dropped row", edit("positions.csv", "Müller,SAP,2021-12-17,C,1200.50,0,3,0\n", ""), true, "more rows than the file has"},
		{"added row", func(d desk) { d.add("out/positions.csv", "A,SAP,2021-12-17,C,1,0,3,0") }, true, "no such row"},
		{"dropped report", remove("cash_fractions.csv"), true, "cash_fractions.csv: missing"},
		{"sealed-in extra", func(d desk) { d.write("out/extra.csv", "x") }, true, "no part of the run"},
		{"forged input", edit("inputs/series.csv", "4.35", "4.350"), true, "not the one in run.json"},
		{"forged R", edit("run.json", "0.84824408", "0.84824409"), true, "the replay gives"},
		{"input outside", edit("run.json", "inputs/series.csv", "../series.csv"), true, "leads out of the folder"},
		{"title row", edit("adjustments.csv", "action,", "Use R = 0.9\naction,"), true, "above its header"},
		{"other markup", edit("report.html", "<h1>", "<h1 class=new>"), true, ""},
		{"other version", edit("run.json", `"program_version": "`, `"program_version": "0.`), true, ""},
		{"other spelling", edit("adjustments.csv", "100.0000", "100"), true, ""},
		{"fewer columns", func(d desk) {
			d.write("out/products.csv", regexp.MustCompile(`(?m),[^,\n]*$`).ReplaceAllString(d.read("out/products.csv"), ""))
		}, true, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			d := newDesk(t)
			d.run().ok()
			if c.change(d); c.reseal {
				d.reseal("out")
			}
			if got := d.rfactor("verify", "out"); c.says == "" {
				d.equal(strings.Contains(got.ok("OK").stdout, "lacks columns that this release writes: new_code"), c.name == "fewer columns")
			} else {
				got.ends(1, "FAILED", c.says)
			}
		})
	}
}

func TestVerifyOnAMovedFolderWritesNothing(t *testing.T) {
	d := newDesk(t)
	d.run().ok()
	d.must(os.Rename("out", "moved"))
	d.must(os.Remove("series.csv"))
	d.must(os.Chmod("moved", 0o555))
	t.Cleanup(func() { _ = os.Chmod("moved", 0o755) })
	before := d.tree(".")
	d.rfactor("verify", "moved", "absent", "moved").ends(2, "moved: OK", "absent: no such file")
	d.equal(d.tree("."), before)
}

func TestNewerFormatIsRefused(t *testing.T) {
	d := newDesk(t)
	d.run().ok()
	d.edit("out/run.json", `"format_version": 3`, `"format_version": 4`)
	d.rfactor("verify", "out").ends(2, "use a later rfactor")
}

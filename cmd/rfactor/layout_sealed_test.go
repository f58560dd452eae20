package main

import (
	"crypto/sha256"
	"fmt"
	"os"
	"testing"
)

func TestLayoutIsSealedAndFollowed(t *testing.T) {
	d := dividendDesk(t, sideCodeBook, "# Checked by the desk.\n"+sideCodeLayout)
	d.byLayout().ok()
	d.equal(d.entries("out/layouts"), []string{"positions.yaml", "series.yaml"})
	d.equal(d.read("out/layouts/positions.yaml"), d.read("book.yaml"))
	d.must(os.Remove("book.yaml"))
	d.rfactor("verify", "out").ok("OK")
	d.rfactor("explain", "out", "--product", "MUS", "--strike", "52").ok("47.84", "25.20")
}

func TestLayoutThatIsTamperedWithFailsVerify(t *testing.T) {
	const sealed = "out/layouts/positions.yaml"
	swapped := replacing("long", "short", "short", "long")(sideCodeLayout)
	sum := func(text string) string { return fmt.Sprintf("%x", sha256.Sum256([]byte(text))) }
	d := dividendDesk(t, sideCodeBook, sideCodeLayout)
	d.byLayout().ok()

	d.write(sealed, swapped)
	d.rfactor("verify", "out").ends(1, "FAILED", "positions.yaml: changed")
	d.reseal("out")
	d.rfactor("verify", "out").ends(1, "FAILED", "positions.yaml", "not the one in run.json")
	d.edit("out/run.json", sum(sideCodeLayout), sum(swapped))
	d.reseal("out")
	d.rfactor("verify", "out").ends(1, "FAILED", `column equalization, value "-8.82": the replay gives "8.82"`)
	d.must(os.Remove(sealed))
	d.reseal("out")
	d.rfactor("verify", "out").ends(1, "FAILED", "positions.yaml")
}

func TestLayoutMustBeTheSameInARerun(t *testing.T) {
	d := dividendDesk(t, sideCodeBook, sideCodeLayout)
	d.byLayout().ok()
	before := d.tree("out")
	d.byLayout().ok()
	d.edit("book.yaml", "account: Acc", "account: {value: House}")
	d.byLayout().ends(2, "made from other inputs", "layouts/positions.yaml")
	d.equal(d.tree("out"), before)
}

func TestLayoutThatIsSavedGivesWhatNoLayoutGives(t *testing.T) {
	same := replacing()
	for name, c := range map[string]struct {
		positions string
		spell     func(string) string
	}{
		"ours":   {tuiPositions, same},
		"German": {tuiPositions, german},
		"kept columns": {`Portfolio,Symbol,Maturity,Type,Strike (EUR),Position,Position Type,Multiplier,Valuation Date,Note
A1,TUI,17.12.2021,Call,2.00,10,Long,100,07.10.2021,x
A2,TUI,17.12.2021,Put,4.00,15,Short,100,07.10.2021,y
`, same},
		"series in one cell": {"Product,Symbol/ISIN,Amount\nTUI C2.00 17DEC21,,10\nTUI P4.00 17DEC21,,-15\n", same},
	} {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t)
			d.book(c.spell(tuiSeries), c.spell(c.positions))
			d.runInto("proposed", "--own-layout", "--bookings").ok()
			for _, kind := range []string{"series", "positions"} {
				d.lacks(d.rfactor("inspect", kind+".csv", "--save-layout", kind+".yaml").ok("a layout for "+kind).stdout, "FILL_IN")
			}
			d.run("--own-layout", "--bookings", "--layout", "series.yaml", "--layout", "positions.yaml").ok()
			d.equal(d.results("out"), d.results("proposed"))
			d.equal(d.tree("out/own-layout"), d.tree("proposed/own-layout"))
		})
	}
}

func TestLayoutThatIsSavedWithGapsIsRefusedAndNeverOverwritten(t *testing.T) {
	d := dividendDesk(t, replacing("Code", "Ref")(firmBook), "")
	d.must(os.Remove("book.yaml"))
	save := []string{"inspect", "positions.csv", "--series", "series.csv", "--save-layout", "book.yaml"}
	d.rfactor(save...).ok("a layout for positions", "It has FILL_IN for")
	d.contains(d.read("book.yaml"), "product: Ref")
	d.byLayout().refused("book.yaml, line", "FILL_IN")

	d.write("book.yaml", firmLayout)
	d.rfactor(save...).refused("not overwritten")
	d.equal(d.read("book.yaml"), firmLayout)
}

// Release 1.1.0 took the Sell under Consensus for the side of 3 long calls.
func TestLayoutThatAnEarlierReleaseMisreadFailsVerify(t *testing.T) {
	newDesk(t).rfactor("verify", fixture("format-2-guessed", "misread")).
		ends(1, "FAILED", "the checksums hold", "release 1.1.0 misread", `column long, value "0": the replay gives "3"`)
}

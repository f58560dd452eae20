package main

import (
	"crypto/sha256"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"
)

// A made-up night. A dividend of 4 at a close of 50 gives R = 0.92, so the size 100 becomes 109, and a
// contract's equalization is price × 100 × (109 × 0.92 / 100 - 1) = 0.28 × price. At a close of 40, R is 0.9,
// the size is 111, and the equalization is -0.1 × price.
const (
	musHead     = "company: Muster AG\ncurrency: EUR\nisin: DE000TUAG000\nex_date: 2026-05-08\n"
	musProducts = "products: [{code: MUS, type: option, new_code: MUS}, {code: MUSF, type: future}]\n"
	musDividend = musHead + "type: special_dividend\nterms: {amount: 4}\nclosing_price: 50\n" + musProducts
	andSplit    = "company: And AG\ncurrency: EUR\nex_date: 2026-05-08\ntype: split\nterms: {old_shares: 1, new_shares: 2}\nproducts: [{code: AND, type: option}]\n"
	musSeries   = seriesHeader + ",open_interest\nMUS,2026-06-19,C,48.40,0,100,3.15,9\nMUSF,2026-06-19,,,0,100,50.10,9\nAND,2026-06-19,C,20.00,0,100,1.10,9\n"
	musBook     = positionHeader + "\nA,MUS,2026-06-19,C,48.40,0,10,0\nB,MUSF,2026-06-19,,,0,0,3\nB,AND,2026-06-19,C,20.00,0,4,0\n"
	entryParts  = "account entry product strike version contract_size long short amount"
)

func newMusDesk(t *testing.T) desk {
	t.Helper()
	d := newDesk(t)
	d.write("actions/mus.yaml", musDividend)
	d.write("actions/and.yaml", andSplit)
	d.book(musSeries, musBook)
	return d
}

func (d desk) runMus(out string, extra ...string) outcome {
	return d.rfactor(append(strings.Fields("run --action actions --series series.csv --positions positions.csv --out "+out), extra...)...)
}

func (d desk) correct(folder, out string, extra ...string) outcome {
	return d.rfactor(append([]string{"run", "--corrects", folder, "--out", out}, extra...)...)
}

func TestASecondCorrectionIsFoundFromALinkedWorkingFolder(t *testing.T) {
	d := newMusDesk(t)
	d.runMus("deep/a/night").ok()
	d.correct("deep/a/night", "deep/a/right").ok()
	d.must(os.Mkdir("deep/work", 0o777))
	d.must(os.Symlink("deep/work", "link"))
	top, err := os.Getwd()
	d.must(err)
	t.Chdir(top + "/link")
	d.correct("../a/night", "../a/again").ends(2, "has corrected it already")
}

func TestACorrectionPostsOnlyTheDifference(t *testing.T) {
	d := newMusDesk(t)
	d.edit("actions/mus.yaml", "price: 50", "price: 40")
	d.runMus("a/night", "--bookings").ok()
	d.write("right.yaml", musDividend)
	d.correct("a/night", "a/right", "--action", "right.yaml").ok("post only corrections.csv")
	d.columns(d.read("a/right/corrections.csv"), entryParts,
		"A,close,MUS,43.56,1,111.0000,-10,0,", "B,close,MUSF,,0,111.1111,0,-3,",
		"A,open,MUS,44.53,1,109.0000,10,0,", "A,cash,MUS,44.53,1,109.0000,,,-11.97", // -8.82 less 3.15
		"B,open,MUSF,,0,108.6957,0,3,")
	d.contains(d.read("a/right/run.json"), fmt.Sprintf(`"corrects": "%x"`, sha256.Sum256([]byte(d.read("a/night/SHA256SUMS")))))
	d.contains(d.read("a/right/bookings.csv"), ",close,AND,")

	d.correct("a/night", "a/right", "--action", "right.yaml").ok("already done")
	d.correct("a/night", "a/again", "--action", "right.yaml").ends(2, "has corrected it already")
	d.correct("a/right", "a/same").ok()
	d.columns(d.read("a/same/corrections.csv"), entryParts)

	d.must(os.RemoveAll("a/night"))
	d.rfactor("verify", "a/right").ok("OK")
	d.edit("a/right/corrections.csv", "-11.97", "-8.82")
	d.reseal("a/right")
	d.rfactor("verify", "a/right").ends(1, "corrections.csv")
}

func TestCancellingTheOnlyAction(t *testing.T) {
	d := newMusDesk(t)
	d.must(os.Remove("actions/and.yaml"))
	d.runMus("night", "--own-layout").ok()
	d.edit("actions/mus.yaml", "05-08", "05-15")
	d.correct("night", "out", "--action", "actions").refused("--cancel mus")
	d.correct("night", "out", "--cancel", "muster").refused("give one of mus")
	d.correct("night", "undone", "--cancel", "mus", "--action", "actions").ok("Cancelled: mus")
	d.columns(d.read("undone/corrections.csv"), entryParts,
		"A,close,MUS,44.53,1,109.0000,-10,0,", "A,open,MUS,48.40,0,100.0000,10,0,", "A,cash,MUS,48.40,0,100.0000,,,8.82",
		"B,close,MUSF,,0,108.6957,0,-3,", "B,open,MUSF,,0,100.0000,0,3,")
	d.equal(d.read("undone/own-layout/positions.csv"), musBook)
	d.rfactor("verify", "undone").ok("OK")
	d.rfactor("export", "undone", "--out", "undone.xlsx").ok()
	d.rfactor("diff", "night", "undone").ends(1)

	d.correct("undone", "still").ok("Cancelled: mus")
	d.correct("still", "redone", "--action", "night/inputs/action-1-mus.yaml").ok()
	d.contains(d.read("redone/corrections.csv"), ",-8.82,")
}

func TestADamagedFolderIsNotCorrected(t *testing.T) {
	d := newMusDesk(t)
	d.runMus("night").ok()
	d.edit("night/positions.csv", "44.53", "44.54")
	d.correct("night", "out").refused("positions.csv: changed")
	d.reseal("night")
	d.correct("night", "out").refused("does not verify")
}

func TestACorrectionNamesALaterNight(t *testing.T) {
	d := newMusDesk(t)
	d.runMus("a/first").ok()
	d.write("later.yaml", strings.Replace(andSplit, "05-08", "05-15", 1))
	d.rfactor("run", "--action", "later.yaml", "--series", "series.csv", "--out", "a/later").ok()
	d.lacks(d.correct("a/first", "out", "--cancel", "mus", "--dry-run").ok().stdout, "later night")
	d.correct("a/first", "a/undone", "--cancel", "and").ok("AND: the later night of 2026-05-14", "[later-night]")
	d.rfactor("verify", "a/undone").ok("OK")
}

// Release 1.0.0 rounded for each contract: 5000 × 0.00275 is 13.75, where it said 0.00.
func TestCorrectingOlderFolders(t *testing.T) {
	d := newDesk(t)
	d.correct(fixture("format-1-whole-shares"), "first").ok()
	d.contains(d.read("first/corrections.csv"), ",cash,PRB,", ",-13.75,", ",-0.09,")
	d.lacks(d.read("first/corrections.csv"), ",close,", ",open,")
	for _, name := range []string{"format-2", "format-3"} {
		d.correct(fixture(name), name).ok()
		d.columns(d.read(name+"/corrections.csv"), entryParts)
		d.equal(d.read(name+"/own-layout/positions.csv"), d.read(fixture(name, "own-layout", "positions.csv")))
	}
}

func TestKeepGoingSetsOneActionAside(t *testing.T) {
	for name, spoil := range map[string]func(desk){
		"a wrong close": func(d desk) { d.edit("actions/mus.yaml", "price: 50", "price: 500") },
		"a draft":       func(d desk) { d.edit("actions/mus.yaml", "price: 50", "price: FILL_IN") },
		"a faulty row":  func(d desk) { d.edit("series.csv", "3.15", "3.1.5") },
		"no fair values": func(d desk) {
			d.write("actions/mus.yaml", musHead+"type: close_out\nterms: {basis: fair_value, price: 50}\nproducts: [{code: MUS, type: option}]\n")
		},
	} {
		t.Run(name, func(t *testing.T) {
			d := newMusDesk(t)
			spoil(d)
			d.runMus("out", "--strict").refused()
			for range 2 {
				d.runMus("night", "--strict", "--keep-going").ends(1, "Set aside, and NOT carried out: mus")
			}
			d.columns(d.read("night/positions.csv"), "strike", "48.40", "", "10.00")
			d.lacks(d.read("night/run.json"), "actions/")
			d.rfactor("verify", "night").ok("OK")
			d.correct("night", "unmended").ends(1, "NOT carried out: mus")

			d.write("actions/mus.yaml", musDividend)
			d.write("series.csv", musSeries)
			d.correct("unmended", "mended", "--action", "actions/mus.yaml", "--series", "series.csv").ok()
			d.columns(d.read("mended/corrections.csv"), "entry product amount", "close,MUS,", "open,MUS,", "cash,MUS,-8.82", "close,MUSF,", "open,MUSF,")
		})
	}
}

func TestKeepGoingStopsAtAFaultOfTheWholeNight(t *testing.T) {
	d := newMusDesk(t)
	d.add("positions.csv", "B,SAP,2026")
	d.runMus("out", "--keep-going").refused("cut off")

	d.write("positions.csv", musBook+"C,MUS,2026-06-19,C,1,0,1,0\nC,AND,2026-06-19,C,1,0,1,0\n")
	d.runMus("out", "--keep-going").refused("MUS 2026-06-19 C 1", "AND 2026-06-19 C 1")
}

// post adds up entries by account and series, and their cash by account. What cancels out is left out.
func (d desk) post(files ...string) map[string]string {
	sums := map[string]decimal.Decimal{}
	add := func(key, amount string) {
		sums[key] = sums[key].Add(decimal.RequireFromString("0" + strings.TrimPrefix(amount, "-")).Mul(decimal.NewFromInt(1 - 2*int64(strings.Count(amount, "-")))))
	}
	for _, file := range files {
		for _, e := range d.parse(d.read(file)) {
			series := strings.Join([]string{e["account"], e["product"], e["strike"], e["version"], e["contract_size"]}, " ")
			add(series+" long", e["long"])
			add(series+" short", e["short"])
			add(e["account"]+" cash", e["amount"])
		}
	}
	book := map[string]string{}
	for key, sum := range sums {
		if !sum.IsZero() {
			book[key] = sum.String()
		}
	}
	return book
}

func TestBookingsAndCorrectionsGiveTheRightNight(t *testing.T) {
	d := newMusDesk(t)
	moved := strings.Replace(musProducts, "new_code: MUS", "new_code: MUSB", 1)
	actions := []string{
		musDividend, strings.Replace(musDividend, "price: 50", "price: 47.11", 1),
		musHead + "type: split\nterms: {old_shares: 2, new_shares: 3}\n" + moved,
		musHead + "type: basket\nnew_isin: DE0007164600\nterms: {components: [{isin: DE000TUAG000, weight: 1}]}\n" + moved,
		musHead + "type: close_out\nterms: {basis: intrinsic, price: 51.234}\nproducts: [{code: MUS, type: option}, {code: MUSF, type: future}]\n",
		musHead + "type: isin_change\n" + moved,
	}
	rapid.Check(t, func(rt *rapid.T) {
		d.must(os.RemoveAll("a"))
		book := positionHeader + "\n"
		for range rapid.IntRange(1, 5).Draw(rt, "lots") {
			book += fmt.Sprintf("%s,%s,0,%d,%d\n", rapid.SampledFrom([]string{"A", "B", "=C"}).Draw(rt, "account"),
				rapid.SampledFrom([]string{"MUS,2026-06-19,C,48.40", "MUSF,2026-06-19,,"}).Draw(rt, "series"),
				rapid.IntRange(0, 9).Draw(rt, "long"), rapid.IntRange(0, 9).Draw(rt, "short"))
		}
		d.write("positions.csv", book)
		tries := rapid.SliceOfN(rapid.SampledFrom(actions), 2, 3).Draw(rt, "actions")
		d.write("actions/mus.yaml", tries[0])
		d.runMus("a/0", "--bookings").ok()
		posted := []string{"a/0/bookings.csv"}
		for i, next := range tries[1:] {
			d.write("actions/mus.yaml", next)
			d.correct(fmt.Sprint("a/", i), fmt.Sprint("a/", i+1), "--action", "actions/mus.yaml").ok()
			posted = append(posted, fmt.Sprintf("a/%d/corrections.csv", i+1))
		}
		d.runMus("a/right", "--bookings").ok()
		d.equal(d.post(posted...), d.post("a/right/bookings.csv"))
		if n := len(tries); slices.Equal(tries[n-1:], tries[n-2:n-1]) {
			d.columns(d.read(posted[n-1]), entryParts)
		}
	})
}

func TestACorrectionReplacesOneBook(t *testing.T) {
	d := newMusDesk(t)
	d.write("fund.csv", positionHeader+"\nF,MUS,2026-06-19,C,48.40,0,0,5\n")
	d.rfactor(strings.Fields("run --action actions --series series.csv --book own=positions.csv --book fund=fund.csv --out night")...).ok()
	d.edit("fund.csv", "0,5", "0,7")
	d.correct("night", "out", "--positions", "fund.csv").refused("--book NAME=FILE")
	d.correct("night", "out", "--book", "fond=fund.csv").refused("no book of this name")
	d.correct("night", "right", "--book", "fund=fund.csv").ok()
	// 7 × 0.882 = 6.17, less 5 × 0.882 = 4.41.
	d.columns(d.read("right/corrections.csv"), "book entry strike short amount", "fund,close,48.40,-2,", "fund,open,44.53,2,", "fund,cash,44.53,,1.76")
	d.rfactor("verify", "right").ok("OK")
}

func TestAnOlderFolderAgreesWithItsCorrection(t *testing.T) {
	d, old := newDesk(t), fixture("format-2-guessed", "degiro")
	d.correct(old, "out").ok()
	d.lacks(d.rfactor("diff", old, "out").stdout, "changed")
}

func TestACorrectionUndoesNothingUnasked(t *testing.T) {
	d := newMusDesk(t)
	d.runMus("night").ok()
	d.edit("actions/mus.yaml", "price: 50", "price: 500")
	d.correct("night", "out", "--action", "actions", "--strict", "--keep-going").refused("[close-off-market]")

	d.correct("night", "undone", "--cancel", "mus").ok()
	d.write("actions/mus.yaml", musDividend+"# Called off.\n")
	d.correct("undone", "still", "--action", "actions").ok("Cancelled: mus")
	d.columns(d.read("still/corrections.csv"), entryParts)
}

func TestARefundNamesTheSeriesThatIsHeld(t *testing.T) {
	d := newMusDesk(t)
	d.runMus("night").ok()
	d.edit("actions/mus.yaml", "amount: 4", "amount: 10") // R = 0.8, so the size is 125 and nothing is paid.
	d.correct("night", "right", "--action", "actions/mus.yaml").ok()
	d.contains(d.read("right/corrections.csv"), ",cash,MUS,2026-06-19,C,38.72,1,N,125.0000,,,,8.82,")
}

func TestAChainOfCorrectionsIsGuarded(t *testing.T) {
	d := newMusDesk(t)
	d.runMus("a/1").ok()
	d.write("dearer.csv", strings.Replace(musSeries, "3.15", "4.15", 1))
	d.correct("a/1", "a/2", "--series", "dearer.csv").ok("entries in MUS.", "receive -2.80 EUR") // 10 × 0.28 × 1.00
	d.rfactor("explain", "a/1", "--product", "MUS").ok("has been corrected", "a/2")
	d.correct("a/2", "out", "--series", "series.csv", "--strict").refused("[undoes-correction]")
	d.correct("a/2", "a/3").ok("has no entry")

	d.must(os.RemoveAll("a/2"))
	d.correct("a/1", "out").refused("a/3", "that is missing")
	d.correct("a/3", "elsewhere").ok("does not lie beside")
}

package main

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestDiffComparesValues(t *testing.T) {
	d := newDesk(t)
	d.write("theirs.csv", "Export\nKontraktgröße;Produkt;Verfall;Call/Put;Basispreis;Version;Abrechnungspreis;Buch\n"+
		"100,0000;sap;DEZ 21;Kauf;1.200,5;0;4,35;x\n100;TUIF;17.12.2021;;0;;4,055;x\n100;TUI;Dec21;Put;4;0;0,41;x\n100;TUI;202112;Call;2;0;2,08;x\n")
	d.rfactor("diff", "series.csv", "theirs.csv").ok("No difference", "columns in B only, and not compared: Buch")
	d.write("net.csv", "Konto,product,expiry,call_put,strike,version,qty\nA1,TUI,2021-12-17,C,2,0,10\nA2,TUI,2021-12-17,P,4,0,1500\nA1,TUIF,2021-12-17,,,0,5\nMüller,SAP,2021-12-17,C,1200.5,0,3\n")
	d.columns(d.rfactor("diff", "positions.csv", "net.csv", "--format", "csv").ends(1).stdout, "column a b gap", "quantity,-1500,1500,3000")
}

func TestDiffOfColumnsItDoesNotKnow(t *testing.T) {
	d := newDesk(t)
	d.write("a.csv", "product,expiry,long,short,margin,traded,ref,settlement_type\nX,2021-12,abc,2,1234.50,2021-10-01,007,S\n")
	d.write("b.csv", "product;expiry;quantity;margin;traded;ref;settlement_type\nX;2021-12;-2;1.234,5;01.10.2021;7;physical\n")
	d.columns(d.rfactor("diff", "a.csv", "b.csv", "--format", "csv").ends(1).stdout, "column a", "ref,007", "quantity,abc less 2")
}

func TestDiffNamesEachBreak(t *testing.T) {
	d := newDesk(t)
	d.write("b.csv", strings.NewReplacer("2.08", "2.09", "TUIF,2021-12-17", "TUIF,2021-12-10").Replace(tuiSeries)+"TUI,2021-12-17,P,4,0,100,0.41\n")
	diff := func(extra ...string) outcome {
		return d.rfactor(append([]string{"diff", "series.csv", "b.csv"}, extra...)...)
	}
	d.columns(diff("--format", "csv").ends(1).stdout, "kind key column a b gap line_a line_b",
		"changed,TUI 2021-12-17 C 2.00 v0,settlement_price,2.08,2.09,0.01,2,2",
		"duplicate_key,TUI 2021-12-17 P 4.00 v0,,,,,3,3 6",
		"only_in_b,TUI 2021-12-17 P 4 v0,,,,,,6",
		"only_in_a,TUIF 2021-12-17 v0,,,,,4,",
		"only_in_b,TUIF 2021-12-10 v0,,,,,,4")
	diff().ends(1, "4 differences")
	diff("--tolerance", "settlement_price=0.01").ends(1, "3 differences")
	diff("--tolerance", "settlement_price=0.009").ends(1, "4 differences")
	diff("--ignore", "Settlement Price").ends(1, "3 differences")
	diff("--key", "product,call_put").ends(1, "3 differences", "expiry")
	diff("--key", "colour").ends(2, "--key")
	diff("--ignore", "colour").ends(2, "no file has this column")
	d.rfactor("diff", "b.csv", "b.csv").ok("duplicate_key", "No difference")
}

func TestDiffFindsSeededBreaks(t *testing.T) {
	for seed := range uint64(10) {
		d, random := newDesk(t), rand.New(rand.NewPCG(seed, 1))
		rows := randomMarket(random).series
		d.write("a.csv", seriesHeader+"\n"+strings.Join(rows, "\n"))
		random.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
		rows[1], rows[2] = rows[1]+"1", rows[2]+"001"
		d.write("b.csv", seriesHeader+"\nNEW,2026-03-19,C,1,0,100,1\n"+strings.Join(rows[1:], "\n"))
		var report struct{ Findings []struct{ Kind, Gap string } }
		d.must(json.Unmarshal([]byte(d.rfactor("diff", "a.csv", "b.csv", "--format", "json").ends(1).stdout), &report))
		var got []string
		for _, f := range report.Findings {
			got = append(got, fmt.Sprint(f.Kind, f.Gap))
		}
		d.equal(slices.Sorted(slices.Values(got)), []string{"changed0.00001", "changed0.001", "only_in_a", "only_in_b"})
	}
}

func TestDiffOfFoldersLeadsWithTheCause(t *testing.T) {
	d := newDesk(t)
	d.runInto("a").ok()
	d.book(german(tuiSeries), german(tuiPositions))
	d.add("tui.yaml", "id: renamed")
	d.runInto("same").ok()
	d.rfactor("diff", "a", "same").ok("No difference")
	d.edit("tui.yaml", "4.06", "4.07")
	d.runInto("close").ok()
	if got := d.rfactor("diff", "a", "close").ends(1, "new_contract_size").stdout; !strings.HasPrefix(got, "Cause: tui: closing price 4.06 versus 4.07, so R differs") {
		t.Error(got)
	}
	d.edit("tui.yaml", "4.07", "4.06")
	d.edit("tui.yaml", "new: 10", "new: 31")
	d.write("orders.csv", "product\nTUI\n")
	d.runInto("terms", "--orders", "orders.csv").ok()
	d.rfactor("diff", "a", "terms").ends(1, "terms new 10 versus new 31, so R differs", "deleted_orders.csv")
	d.rfactor("diff", "a", "series.csv").ends(2, "two run folders")
}

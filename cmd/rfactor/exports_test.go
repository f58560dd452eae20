package main

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func encoded(e encoding.Encoding) func(string) string {
	return func(text string) string {
		out, _ := e.NewEncoder().String(text)
		return out
	}
}

func replacing(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }

func gzipped(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return out.String()
}

func zipped(text string, names ...string) string {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, name := range names {
		f, _ := w.Create(name)
		_, _ = f.Write([]byte(text))
	}
	_ = w.Close()
	return out.String()
}

func german(text string) string {
	return replacing("1200.50", "1.200,50", "1500", "1.500", ",", ";", ".", ",", "2021-12-17", "17.12.2021", "\n", "\r\n",
		"product", "Produkt", "expiry", "Verfall", "strike", "Basispreis", "contract_size", "Kontraktgröße",
		"settlement_price", "Abrechnungspreis", "account", "Konto")(text)
}

func TestEveryFormGivesTheCleanResult(t *testing.T) {
	cell := regexp.MustCompile(`[^,\n]+`)
	forms := map[string]func(string) string{
		"BOM":                   func(s string) string { return "\ufeff" + s },
		"UTF-16 LE":             encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16 BE without BOM": encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"Windows-1252":          encoded(charmap.Windows1252),
		"CRLF":                  replacing("\n", "\r\n"),
		"CR":                    replacing("\n", "\r"),
		"no last line end":      strings.TrimSpace,
		"gzip":                  gzipped,
		"zip":                   func(s string) string { return zipped(s, "export.csv", "__MACOSX/._export.csv") },
		"semicolons":            replacing(",", ";"),
		"tabs":                  replacing(",", "\t"),
		"pipes":                 replacing(",", "|"),
		"sep line":              func(s string) string { return "sep=;\n" + strings.ReplaceAll(s, ",", ";") },
		"title rows":            func(s string) string { return "Back office export\nProduct,all\n\n" + s },
		"empty rows":            replacing("\n", "\n\n  \n,,,\n"),
		"padded cells":          replacing(",", " ,\u00a0 "),
		"quoted cells":          func(s string) string { return cell.ReplaceAllString(s, ` "$0" `) },
		"trailing separators":   replacing("\n", ",,\n"),
		"on the rows alone":     func(s string) string { return strings.Replace(strings.ReplaceAll(s, "\n", ",\n"), ",\n", "\n", 1) },
		"header case":           replacing("contract_size", "CONTRACT SIZE", "call_put", "Call/Put", "product", " Product "),
		"English headers":       replacing("strike", "Exercise Price", "contract_size", "Trading Unit", "long", "Long Balance"),
		"header with a unit":    replacing("strike", "Strike (EUR)"),
		"German Excel":          func(s string) string { return encoded(charmap.Windows1252)(german(s)) },
		"thousands commas":      replacing("1200.50", `"1,200.50"`, "1500", `"1,500"`),
		"thousands apostrophes": replacing("1200.50", "1'200.50", "1500", "1 500"),
		"compact dates":         replacing("2021-12-17", "20211217"),
		"named months":          replacing("2021-12-17", "17-Dec-2021"),
		"day first":             replacing("2021-12-17", "17/12/2021"),
		"month first":           replacing("2021-12-17", "12/17/2021"),
		"midnight":              replacing("2021-12-17", "2021-12-17 00:00:00"),
		"words":                 replacing(",C,", ",Kauf,", ",P,", ",put,", "TUI", "tui"),
		"whole with decimals":   replacing(",0,", ",0.0,", ",5,", ",5.0,"),
		"futures at strike 0":   replacing(",,,", ",,0.00,"),
		"column order": func(s string) string {
			return regexp.MustCompile(`(?m)^([^,]*),(.*)$`).ReplaceAllString(s, "$2,$1")
		},
	}
	d := newDesk(t)
	d.runInto("clean").ok()
	want := d.results("clean")
	for name, form := range forms {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t)
			d.book(form(tuiSeries), form(tuiPositions))
			d.run("--strict").ok()
			d.equal(d.results("out"), want)
			d.rfactor("verify", "out").ok()
		})
	}
}

func TestActionFileForms(t *testing.T) {
	for name, form := range map[string]func(string) string{
		"UTF-16":         encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"Windows-1252":   func(s string) string { return encoded(charmap.Windows1252)("# Größe\r\n" + s) },
		"German":         replacing("2021-10-08", "08.10.2021", "2.15", "2,15", "4.06", "4,060"),
		"letter case":    replacing("type: rights_issue", "Type: Rights Issue", "EUR", "eur", "code: TUI", "code: tui", "DE000TUAG", "de000tuag"),
		"quotes and tab": replacing("4.06", `"4.06"`, "  - ", "\t- "),
		"document marks": func(s string) string { return "---\n" + s + "---\n" },
	} {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t)
			d.write("tui.yaml", form(tuiAction))
			d.run().ok("R = 0.84824408", "Adjusted 3 of 4 series")
		})
	}
}

func TestMarginEstimatorLayouts(t *testing.T) {
	d := newDesk(t)
	d.add("series.csv", "TUI,2022-03-18,C,2,0,100,1")
	d.write("positions.csv", "Product ID,Contract Date,Call Put Flag,Exercise Price,Version Number,Net LS Balance\nTUI,20211217,P,4,0,-7\nTUIF,20211217,,,0,2\n")
	d.runInto("short").ok()
	d.holds("short/position_changes.csv", "account new_strike long short", ",3.39,0,7", ",,2,0")
	d.write("positions.csv", "Product ID,Expiry Year,Expiry Month,Expiry Day,Version Number,Call Put Flag,Exercise Price,Instrument Type,Long Balance,Short Balance\n"+
		"TUI,2022,3,,0,C,2,Option,4,0\nTUIF,2021,12,17,0,,,Future,0,1\n")
	d.runInto("long").ok()
	d.holds("long/positions.csv", "expiry strike", "2022-03,1.70", "2021-12-17,")
	d.edit("positions.csv", "Option", "Flex Option")
	d.run().refused("flex matches no series")
}

func TestSideColumnSignsTheQuantity(t *testing.T) {
	const rows = ",Qty\nTUI,2021-12,C,2,0,Sell,7\nTUI,2021-12,P,4,0,Buy,2\n"
	for _, header := range []string{"Buy/Sell", "Side (B/S)", "L/S", "Kauf/Verkauf", "Long/Short Indicator"} {
		d := newDesk(t)
		d.write("positions.csv", "product,expiry,call_put,strike,version,"+header+rows)
		d.run().ok()
		d.holds("out/position_changes.csv", "long short", "0,7", "2,0")
	}
	d := newDesk(t)
	d.write("positions.csv", "product,expiry,call_put,strike,version,Way"+rows)
	d.run().refused(`--column side="Way"`)
	d.write("positions.csv", "product,expiry,call_put,strike,version,quantity,short\nTUI,2021-12,C,2,0,0,5\n")
	d.run().refused("column long")
}

func TestWaysToSayFlex(t *testing.T) {
	for _, c := range [][3]string{{"Flex J/N", "ja", "1.6965"}, {"Instrument Type", "Flex Option", "1.6965"}, {"Instrument Type", "Non-Flex", "1.70"}} {
		d := newDesk(t)
		d.book(seriesHeader+",open_interest,"+c[0]+"\nTUI,2021-12-17,C,2,0,100,1,5,"+c[1]+"\n", positionHeader+"\n")
		d.run().ok()
		d.holds("out/series.csv", "strike", c[2])
	}
}

func TestOneStrayCellDoesNotOverruleTheFlag(t *testing.T) {
	d := newDesk(t)
	d.book(strings.ReplaceAll(seriesHeader, ",", ";")+"\nTUI;2021-12-17;C;2;0;100;1.250\nBMW;2021-12-17;C;4,5;0;100;1\n", positionHeader+"\n")
	d.run("--decimal-mark", "point").ok("not in the form that the flag gives")
	d.holds("out/series.csv", "settlement_price", "1.250", "1")
}

func TestVagueHeadersCountOnlyWhereNeeded(t *testing.T) {
	d := newDesk(t)
	d.write("positions.csv", positionHeader+",position,size,book\nA,TUI,2021-12,C,2,0,7,0,1,large,flow\n")
	d.write("orders.csv", "id,product,type,qty,book\n1,TUI,limit,5,flow\n")
	d.run("--orders", "orders.csv").ok()
	d.holds("out/positions.csv", "position size book", "1,large,flow")
	d.equal(d.read("out/deleted_orders.csv"), d.read("orders.csv"))
}

func TestHintsSettleWhatIsOpen(t *testing.T) {
	d := newDesk(t)
	d.book("product;expiry;call_put;Preis K;version;contract_size;settlement_price\nTUI;03/04/2022;C;2;0;1.000;1\n", positionHeader+"\nA,TUI,2022-04-03,C,2,0,1,0\n")
	hints := []string{"--column", "strike=Preis K", "--date-order", "dmy", "--decimal-mark", "comma"}
	d.run(hints...).ok()
	d.holds("out/series.csv", "expiry strike contract_size", "2022-04-03,1.70,1178.9060")
	d.contains(d.read("out/run.json"), `"strike=Preis K"`, `"decimal_mark": "comma"`)
	d.rfactor("verify", "out").ok()
	d.run(hints[:4]...).ends(2, "--decimal-mark or --date-order differs")
}

func TestEvidenceAnywhereInTheFileDecides(t *testing.T) {
	d := newDesk(t)
	filler := strings.Repeat("BMW;2021-12-17;C;5;0;100;1\n", 20000)
	d.book(strings.ReplaceAll(seriesHeader, ",", ";")+"\nTUI;03/04/2022;C;2;0;1.000;1\n"+filler+"BMW;04/13/2022;C;5;0;100;0,5\n", positionHeader+"\nA,TUI,2022-03-04,C,2,0,1,0\n")
	d.run().ok()
	d.holds("out/adjustments.csv", "expiry old_contract_size", "2022-03-04,1000.0000")
}

func TestLonePointInCommaFileIsDecimal(t *testing.T) {
	d := newDesk(t)
	d.book(seriesHeader+"\nTUIF,2021-12-17,,,0,100,6.657\nBMWF,2021-12-17,,,0,100,\"4,5\"\n", positionHeader+"\nA,TUIF,2021-12-17,,,0,1,0\n")
	d.run().ok()
	d.holds("out/series.csv", "settlement_price", "5.6468", "4.5")
	d.add("series.csv", strings.Repeat("BMWF,2022-03-18,,,0,100,\"4,5\"\n", 3))
	d.runInto("commas").ends(2, "could be 6.657 or 6657")
}

func TestDecimalCommaHiddenByAnEmptyCell(t *testing.T) {
	d := newDesk(t)
	d.book(seriesHeader+",note\nTUI,2021-12-17,C,2,0,100,1,\nTUIF,2021-12-17,,,0,100,4,05,\n", positionHeader+"\n")
	d.run().refused("line 3", "more cells")
}

func TestPackedFileRefusals(t *testing.T) {
	for says, content := range map[string]string{
		"Save As":            zipped("x", "[Content_Types].xml", "xl/workbook.xml"),
		"archive of 2 files": zipped(tuiSeries, "a.csv", "b.csv"),
		"damaged or cut off": gzipped(tuiSeries)[:60],
		"limit of 1 MiB":     gzipped(strings.Repeat("a", 8<<20)),
		"500 times":          gzipped(seriesHeader + "\n" + strings.Repeat(strings.Repeat(" ", 1<<16)+"\n", 1100)),
	} {
		d := newDesk(t)
		d.write("series.csv", content)
		d.run().refused(says)
	}
}

const settlementPrices = "P;TUI;0.01;0.01;EUR;T\r\nE;21;12;21;12;17;4.060000\r\nS;C;2.000000;0;A;100.0000;S;A;;N;2.080000;2.08;0.3\r\n" +
	"S;P;4.000000;0;I;100.0000;S;A;;N;0.410000;0.41;0.3\r\nE;;;22;1;5;4.060000\r\nS;C;2.500000;0;A;100.0000;C;E;TUI8;Y;1.600000;1.6;0.3\r\n" +
	"P;TUIF;0.0001;0.0001;EUR;F\r\nE;21;12;21;12;17;4.060000\r\nS;;0.000000;0;A;100.0000;C;;;N;4.055000;4.055;\r\n*EOF*;P;4;20211007;EUREX\r\n"

func TestSettlementPriceFile(t *testing.T) {
	d := newDesk(t)
	for says, damage := range map[string]func(string) string{
		"trailer is missing":   replacing("*EOF*;P;4;20211007;EUREX\r\n", ""),
		"it holds 4 series":    replacing("P;4;2021", "P;5;2021"),
		"not the last cum day": replacing("20211007", "20211006"),
		"not a whole P, E, S":  func(s string) string { return s[:80] },
	} {
		d.write("series.csv", damage(settlementPrices))
		d.run().refused(says)
	}
	d.write("series.csv", zipped(settlementPrices, "PRICES.TXT"))
	d.run().ok()
	d.holds("out/series.csv", "product expiry strike flex status settlement_price",
		"TUI,2021-12-17,1.70,N,A,2.080000", "TUI,2021-12-17,3.39,N,I,0.410000", "TUI,2022-01-05,2.1206,Y,A,1.600000", "TUIF,2021-12-17,,N,A,3.4396")
	d.equal(d.read("out/inputs/series.zip"), d.read("series.csv"))
}

func TestTextStaysText(t *testing.T) {
	d := newDesk(t)
	d.edit("tui.yaml", "TUI AG", `"<script>alert(1)</script>\e[31m\nforged"`)
	d.book(seriesHeader+",note\nTUI,2021-12-17,C,2,0,100,1,\"=1+1, \"\"a\"\"\nb\"\nSAP,2021-12-17,C,2,0,100,1,@cmd\nSAP,2021-12-17,C,\x1b[2J,0,100,1,-5\n",
		positionHeader+"\n=HYPERLINK(1),TUI,2021-12-17,C,2,0,0,1\n")
	got := d.run().ok(`\x1b[31m\nforged`)
	d.lacks(got.stdout+got.stderr+d.read("out/report.html"), "\x1b")
	d.lacks(d.read("out/report.html"), "<script")
	d.holds("out/series.csv", "note", "'=1+1, \"a\"\nb", "'@cmd", "-5")
	d.holds("out/position_changes.csv", "account rounding_difference", "'=HYPERLINK(1),-0.41")
	d.rfactor("diff", "positions.csv", "out/positions.csv", "--key", "account", "--ignore", "strike,version").ok()
}

func TestTwentyThousandProducts(t *testing.T) {
	d := newDesk(t)
	var products []string
	series := strings.Builder{}
	for i := range 20000 {
		products = append(products, fmt.Sprintf(`{code: P%d, type: future, standard_size: 100, open_interest: true, price_decimals: 4}`, i))
		fmt.Fprintf(&series, "P%d,2021-12-17,,,0,100,4\n", i)
	}
	d.write("tui.yaml", tuiHead+"products: ["+strings.Join(products, ", ")+"]\n")
	d.write("series.csv", seriesHeader+"\n"+series.String())
	d.run().ok("Adjusted 20000 of 20000 series")
	d.contains(d.read("out/report.html"), "19950 more products are in products.csv")
}

package main

import (
	"archive/zip"
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// firmExports each hold the book of hasDividendFigures, as one kind of firm writes it. All are made up.
var firmExports = []struct{ kind, account, positions, columns, more string }{
	{
		kind: "clearing broker", account: "K77",
		positions: `Rec,Acct,Futures Code,Sec Type,Expiration,PC,Strike,Buy Sell,Qty,Factor,Text
P,K77,MUS,O,20260619,C,48.4000000,1,10,100,CALL JUN 26 MUSTER 48.40
P,K77,MUS,O,20260619,P,52.0000000,2,25,100,PUT JUN 26 MUSTER 52.00
P,K77,MUSF,F,20260619,,0.0000000,1,3,100,JUN 26 MUSTER`,
		columns: `account: Acct, product: Futures Code, expiry: Expiration, call_put: PC, strike: Strike, quantity: Qty, contract_size: Factor,
  side: {header: Buy Sell, values: {"1": long, "2": short}}, asset_class: Sec Type, series: {header: Text, patterns: ["{any} {strike}"]}`,
	},
	{
		kind: "clearing member with subtotals", account: "M1",
		positions: `Day,Account,Product,Expiry,C/P,Strike,Version,Long,Short,Net,SOD Long,Unit
2026-05-07,M1,MUS,2026-06-19,C,48.40,0,10,0,10,6,100.0000
2026-05-07,M1,MUS,2026-06-19,P,52.00,0,0,25,-25,0,100.0000
2026-05-07,M1,MUS Total,,,,,10,25,-15,,
2026-05-07,M1,MUSF,2026-06-19,,,0,3,0,3,1,100.0000`,
		columns: `account: Account, product: Product, expiry: Expiry, call_put: C/P, strike: Strike, version: Version,
  long: Long, short: Short, contract_size: Unit, business_date: Day`,
	},
	{
		kind: "fund accounting", account: "G4",
		positions: `Valuation of holdings
As of 05/07/2026

Fund,Ticker,L/S,Shares/Par,Put/Call,Strike,Maturity,Value
G4,MUS,L,10.000,Call,48.40,06/19/2026,"3,150.00"
G4,MUS,S,(25.000),Put,52.00,06/19/2026,"(9,000.00)"
G4,MUSF,L,3.000,,,06/19/2026,0.00
Total,,,,,,,"(5,850.00)"`,
		columns: "account: Fund, product: Ticker, expiry: Maturity, call_put: Put/Call, strike: Strike, quantity: Shares/Par, side: L/S",
		more:    "decimal_mark: point\ndate_order: mdy",
	},
	{
		kind: "German fund", account: "0815",
		positions: `Fonds;Bezeichnung;Produkt;Art;Basispreis;Fälligkeit;Bestand;Kurswert
0815;CALL MUSTER 48,40 06/26;MUS;Call;48,40;19.06.26;10,000;3.150,00
0815;PUT MUSTER 52,00 06/26;MUS;Put;52,00;19.06.26;-25,000;-9.000,00
0815;MUSTER 06/26;MUSF;;;19.06.26;3,000;0,00
Summe;;;;;;;-5.850,00`,
		columns: `account: Fonds, product: Produkt, expiry: Fälligkeit, call_put: Art, strike: Basispreis, quantity: Bestand,
  series: {header: Bezeichnung, patterns: ["{any} {strike} {word}"]}`,
		more: "decimal_mark: comma",
	},
	{
		kind: "many exchanges", account: "X",
		positions: `Account,MIC,Symbol,Expiry,Right,Strike,Quantity,Ccy
X,XEUR,MUS,2026-06-19,C,48.40,10,EUR
X,XCBO,MUS,2026-07-17,P,90.00,6,USD
X,XEUR,MUS,2026-06-19,P,52.00,-25,EUR
X,XEUR,MUSF,2026-06-19,,,3,EUR`,
		columns: "account: Account, product: Symbol, expiry: Expiry, call_put: Right, strike: Strike, quantity: Quantity, currency: Ccy",
		more:    "only: {MIC: [XEUR]}",
	},
	{
		kind: "open trades", account: "ARB",
		positions: `Trade,Traded,Book,Product,Expiry,Right,Strike,Way,Quantity,Still Open
1,2026-03-02,ARB,MUS,2026-06-19,Call,48.40,Buy,12,10
2,2026-03-03,ARB,MUS,2026-06-19,Put,52.00,Sell,40,25
3,2026-03-04,ARB,MUSF,2026-06-19,,,Buy,9,3`,
		columns: "account: Book, product: Product, expiry: Expiry, call_put: Right, strike: Strike, side: Way, quantity: Still Open",
	},
	{
		kind: "prime broker", account: "9Z/002",
		positions: `COB,Main,Sub,Root,RIC,Expiry,Right,Strike,Net,Long,Short
07-May-26,9Z,002,MUS,MUS4840F6.EX,19-Jun-26,C,48.40,10,10,0
07-May-26,9Z,002,MUS,MUS5200R6.EX,19-Jun-26,P,52.00,(25),0,(25)
07-May-26,9Z,002,MUSF,MUSFM6,19-Jun-26,,,3,3,0

*** END ***`,
		columns: `account: [Main, Sub], product: Root, expiry: Expiry, call_put: Right, strike: Strike, quantity: Net, long: Long, short: Short,
  report_date: COB, series: {header: RIC, patterns: ["{product}{strike*100}{word}"]}`,
	},
	{
		kind: "private bank", account: "12-345.01",
		positions: `Portfolio No.;Product;Expiry;Type;Strike;Number/Amt.;Value
12-345.01;MUS;19.06.2026;Call;48.40;10;3'150.00
12-345.01;MUS;19.06.2026;Put;52.00;-25;-9'000.00
12-345.01;MUSF;19.06.2026;Future;;3;0.00
All prices without guarantee.
Printed on 08.05.2026 05:30`,
		columns: "account: Portfolio No., product: Product, expiry: Expiry, call_put: Type, strike: Strike, quantity: Number/Amt.",
	},
	{
		kind: "vendor's tickers", account: "F9",
		positions: `Account,Ticker,Position,PUT_CALL,STRIKE_PX,EXPIRE_DT,EXCH_SYMBOL
F9,MUS GR 06/19/26 C48.4 Equity,10,Call,48.40,6/19/2026,MUS
F9,MUS GR 06/19/26 P52 Equity,-25,Put,52.00,6/19/2026,MUS
F9,MUSF=M6 GR Equity,3,,#N/A N/A,6/19/2026,MUSF`,
		columns: `account: Account, product: EXCH_SYMBOL, expiry: EXPIRE_DT, call_put: PUT_CALL, strike: STRIKE_PX, quantity: Position,
  series: {header: Ticker, patterns: ["{any} {call_put}{strike} {word}"]}`,
		more: `empty: ["#N/A N/A"]`,
	},
}

func TestLayoutServesEachKindOfFirm(t *testing.T) {
	for _, c := range firmExports {
		t.Run(c.kind, func(t *testing.T) {
			d := dividendDesk(t, c.positions+"\n", "for: positions\ncolumns: {"+c.columns+"}\n"+c.more)
			d.byLayout("--strict", "--bookings", "--own-layout").ok()
			d.hasDividendFigures(c.account)
			for _, entry := range d.parse(d.read("out/bookings.csv")) {
				d.equal(entry["account"], c.account)
			}
			back := d.read("out/own-layout/positions.csv")
			d.lacks(back, "48.4", "48,4", "4840", "52")
			d.equal(strings.Count(back, "\n"), strings.Count(c.positions, "\n")+1)
			d.rfactor("verify", "out").ok("OK")
		})
	}
}

func TestLayoutIsNeededWhereAGuessWouldChangeAFigure(t *testing.T) {
	for _, c := range []struct{ name, positions, says string }{
		{"Consensus is no side", "product,expiry,call_put,strike,quantity,Consensus\nMUS,2026-06-19,C,48.40,10,Sell", `column Consensus, value "Sell"`},
		{"Strata's settlement type marks a flex position", `Strata Position Type,Exchange,Contract Code,Expiry,Expiry Day,Settlement Type,Put Call,Exercise Price,Quantity
OPT,ECAG,MUS,2026-06,19,E,C,48.4,2`, "MUS 2026-06 C 48.4 version 0 flex"},
		{"an option in an unknown spelling is no share", "Ticker,Position\nMUS C48.40 19JUN26,1\nMUSN GR 06/19/26 P52 Equity,-4", "unread-series"},
	} {
		t.Run(c.name, func(t *testing.T) {
			dividendDesk(t, c.positions+"\n", "").dividend("--series", "series.csv", "--strict").refused(c.says)
		})
	}
}

func TestLayoutSettlesAColumnThatLooksLikeASide(t *testing.T) {
	d := dividendDesk(t, firmBookWith("Consensus", "Sell", "Buy", "Sell"), firmLayout+"carry: [Consensus]")
	d.byLayout("--strict").ok()
	d.hasDividendFigures("A")
}

func TestLayoutThatIsProposedReadsASizeLikeAnyNumber(t *testing.T) {
	d := dividendDesk(t, "Produkt;Verfall;Typ;Basispreis;Version;Multiplikator;Anzahl;Abrechnungspreis\nMUS;19.06.2026;Put;52,00;0;1.000;2;3,60\n", "")
	d.edit("dividend.yaml", "standard_size: 100", "standard_size: 1000")
	d.dividend("--decimal-mark", "comma").ok()
	d.holds("out/adjustments.csv", "old_contract_size new_contract_size", "1000.0000,1087.0000") // 1000 / 0.92 is 1086.96.
}

func TestLayoutThatIsProposedRefusesAnExpiryWithATimeZone(t *testing.T) {
	const expiry = "2026-06-18T22:00:00.000Z" // In Frankfurt that is 19 June.
	const header, row = "product,expiry,call_put,strike,version,contract_size,settlement_price,quantity", "MUS," + expiry + ",P,52,0,100,3.6,2"
	d := dividendDesk(t, header+"\n"+row+"\n", "")
	d.dividend("--accept", "not-listed").refused("column expiry", "2026-06-19 in Frankfurt")

	// Excelize writes no cell of the type d, which holds a date as text, so a formula's cell is turned into one.
	sheet := inputSheet{name: "Book", rows: make([][]any, 2)}
	for i, line := range []string{header, row} {
		for cell := range strings.SplitSeq(line, ",") {
			sheet.rows[i] = append(sheet.rows[i], cell)
		}
	}
	sheet.rows[1][1] = sheetFormula("EXPIRY")
	d.writeSheets("book.xlsx", sheet)
	d.editWorkbook("book.xlsx", `t="str"><f>EXPIRY</f>`, `t="d"><v>`+expiry+`</v>`)
	d.rfactor("run", "--action", "dividend.yaml", "--positions", "book.xlsx", "--out", "out", "--accept", "not-listed").refused("column expiry", "2026-06-19 in Frankfurt")
}

// editWorkbook replaces a text in the XML of a workbook's first sheet.
func (d desk) editWorkbook(name, old, replacement string) {
	d.Helper()
	data := d.read(name)
	parts, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	d.must(err)
	dir := d.TempDir()
	d.must(os.CopyFS(dir, parts))
	d.edit(filepath.Join(dir, "xl", "worksheets", "sheet1.xml"), old, replacement)
	var edited bytes.Buffer
	w := zip.NewWriter(&edited)
	d.must(w.AddFS(os.DirFS(dir)))
	d.must(w.Close())
	d.write(name, edited.String())
}

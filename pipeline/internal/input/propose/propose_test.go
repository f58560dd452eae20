package propose_test

import (
	"strings"
	"testing"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/problem"
	tn "rfactor/pipeline/internal/testnight"
)

// open reads positions that have no layout. The error has the faults of the header.
func open(t *testing.T, hints intake.Hints, text string) (*intake.Table, error) {
	t.Helper()
	guide, err := intake.NewGuide(t.Context(), hints)
	tn.Must(t, err)
	return guide.Open(t.Context(), source.FromBytes(problem.File{Path: "positions.csv"}, []byte(text+"\n")), layout.Positions)
}

// proposes checks that the proposal's file has each of the lines, and returns the table.
func proposes(t *testing.T, hints intake.Hints, text string, lines ...string) *intake.Table {
	t.Helper()
	table, err := open(t, hints, text)
	tn.Must(t, err)
	for _, line := range lines {
		tn.Contains(t, string(table.Proposal.Layout.Text(layout.Notes{})), line+"\n")
	}
	return table
}

// beside returns a book with one more column, and a row of 10 futures for each of its cells.
func beside(header string, cells ...string) string {
	return "product,expiry,quantity," + header + "\nKLNF,2026-06-19,10," + strings.Join(cells, "\nKLNF,2026-06-19,10,")
}

func TestOnlyAListedHeaderGivesAField(t *testing.T) {
	for _, c := range []struct {
		field            field.Field
		listed, unlisted string
		cells            []string
	}{
		{field.Side, "Sens|Position Side|Position Type", "Consensus|Upside|Recommendation", []string{"Buy", "Sell"}},
		{field.ContractSize, "Multiplier|Shares per contract", "Factor|Size|FX Multiplier", []string{"100"}},
		{field.Account, "Konto|Portfolio", "Fund|Account Name", []string{"A1"}},
		{field.Flex, "Flex Flag", "Flex Eligible|Flex Contract", []string{"Y"}},
		{field.Version, "Version No|Vers", "Model Version", []string{"1"}},
	} {
		for headers, want := range map[string]bool{c.listed: true, c.unlisted: false} {
			for h := range strings.SplitSeq(headers, "|") {
				l := proposes(t, intake.Hints{}, beside(h, c.cells...)).Proposal.Layout
				if l.Gives(c.field) != want || layout.Has(l.Carry, h) == want {
					t.Errorf("%q as %s: want %t, got\n%s", h, c.field, want, l.Text(layout.Notes{}))
				}
			}
		}
	}
}

func TestAListedColumnIsNoSideUnlessItsCellsAgree(t *testing.T) {
	for name, text := range map[string]string{
		"another word":     beside("Position Type", "Long", "Short", "Hedge"),
		"a lone letter":    beside("Position Type", "S"),
		"signed":           beside("Position Side", "Long") + "\nKLNF,2026-06-19,-4,Short",
		"two that dispute": beside("Position Side,Trade Side", "Long,Sell", "Short,Buy"),
	} {
		if proposes(t, intake.Hints{}, text).Proposal.Layout.Gives(field.Side) {
			t.Errorf("%s: a side is proposed", name)
		}
	}
}

func TestTheProposal(t *testing.T) {
	for _, c := range []struct {
		name, text string
		lines      []string
	}{
		{"a sure header before a vague one", "Symbol,Product ID,Expiry,Position,Qty\nx,KLN,2026-06-19,1,2", []string{"product: Product ID", "quantity: Qty", "- Position"}},
		{"no vague quantity beside long", "product,expiry,long,short,Net\nKLN,2026-06-19,1,0,1", []string{"long: long", "- Net"}},
		{"neither of two vague accounts", beside("Book,Depot", "a,b"), []string{"- Book", "- Depot"}},
		{"a spare date", beside("Contract Month", "202606"), []string{"expiry: {header: expiry, or: [Contract Month]}"}},
		{"a date in parts", "product,Expiry Year,Expiry Month,quantity\nKLN,2026,6,1", []string{"expiry: {year: Expiry Year, month: Expiry Month}"}},
		{"a series in one cell", "Instrument,quantity\nKLN C30.00 19JUN26,1", []string{"series: Instrument"}},
		{"the currency of a header", beside("Strike (CHF)", ""), []string{"currency: {value: CHF}"}},
		{"a title above the header", "Open positions\n\n" + beside("Note", "x"), []string{"product: product", "- Note"}},
	} {
		t.Run(c.name, func(t *testing.T) { proposes(t, intake.Hints{}, c.text, c.lines...) })
	}
}

func TestTwoSureHeadersForOneFieldAreRefused(t *testing.T) {
	text := beside("Menge", "4")
	_, err := open(t, intake.Hints{}, text)
	tn.Refused(t, err, `"quantity" and "Menge" both mean quantity`)
	proposes(t, intake.Hints{Columns: []string{"quantity=Menge"}}, text, "quantity: Menge", "set_aside: [quantity]")
}

func TestFlagsAmendTheProposal(t *testing.T) {
	for _, c := range []struct {
		hints      intake.Hints
		text, line string
	}{
		{intake.Hints{Columns: []string{"side=consensus"}}, beside("Consensus", "Sell"), "side: Consensus"},
		{intake.Hints{Columns: []string{"trade_price=Paid"}}, beside("Paid", "4.20"), "trade_price: Paid"},
		{intake.Hints{Columns: []string{"ignore=Multiplier"}}, beside("Multiplier", "2"), "- Multiplier"},
		{intake.Hints{Columns: []string{"ignore=Version"}}, beside("Version", "7"), "set_aside: [Version]"},
		{intake.Hints{DecimalMark: "comma"}, "product;expiry;quantity\nKLNF;2026-06-19;1.000", "decimal_mark: comma"},
		{intake.Hints{DateOrder: "mdy"}, "product,expiry,quantity\nKLNF,06/05/2026,1", "date_order: mdy"},
	} {
		t.Run(c.line, func(t *testing.T) { proposes(t, c.hints, c.text, c.line) })
	}
}

func TestAFlagGivesWayInAFileThatSpeaksAgainstIt(t *testing.T) {
	text := "product,expiry,call_put,strike,quantity" + strings.Repeat("\nKLN,19/06/2026,C,30.50,1", 30)
	l := proposes(t, intake.Hints{DecimalMark: "comma", DateOrder: "mdy"}, text).Proposal.Layout
	tn.Equal(t, []string{l.DecimalMark.String(), l.DateOrder.String()}, "", "")
}

func TestEachKnownExportIsRecognised(t *testing.T) {
	const option = "\nKLN C30.00 19JUN26,,3"
	for _, c := range []struct {
		name, text string
		lines      []string
	}{
		{"degiro", "Produkt,Symbol/ISIN,Anzahl" + option, []string{"series: Produkt", "quantity: Anzahl"}},
		{"degiro", "Produkt,Symbol/ISIN,Množství" + option, []string{"series: Produkt", "quantity: Množství"}},
		{"degiro", "Product,Symbol/ISIN,Amount" + option, []string{"series: Product", "quantity: Amount"}},
		{"degiro", "Product,Symbool/ISIN,Aantal" + option, []string{"series: Product", "quantity: Aantal"}},
		{"degiro", "Produit,Ticker/ISIN,Quantité" + option, []string{"series: Produit", "quantity: Quantité"}},
		{"degiro", "Producto,Symbol/ISIN,Cantidad" + option, []string{"series: Producto", "quantity: Cantidad"}}, //nolint:misspell // Spanish.
		{"degiro", "Produto,Ticker/ISIN,Quantidade" + option, []string{"series: Produto", "quantity: Quantidade"}},
		{
			"interactive_brokers_flex_query", "ClientAccountID,Symbol,UnderlyingSymbol,Quantity\nU1,KLN C30.00 19JUN26,KLN,3",
			[]string{"account: [ClientAccountID]", "series: Symbol", "underlying_code: UnderlyingSymbol"},
		},
		{"opengamma_strata", "Strata Position Type,Contract Code,Expiry,Quantity\nFUT,KLNF,2026-06,3", []string{"product: Contract Code", "empty_version: 0"}},
		{"opengamma_strata", "Exchange,Contract Code,Expiry,Quantity\nECAG,KLNF,2026-06,3", []string{`Exchange: [ECAG, XEUR, EUREX, ""]`}},
		{
			"eurex_margin_estimator", "Product ID,Contract Date,Call Put Flag,Exercise Price,Net LS Balance\nKLN,20260619,C,30,3",
			[]string{"quantity: Net LS Balance", "empty_version: 0"},
		},
		{"csv", "Exchange,Contract Code,Expiry,Quantity\nXEUR,KLNF,2026-06,3", []string{"product: Contract Code", "- Exchange"}},
		{"csv", beside("Amount", "300"), []string{"quantity: quantity", "- Amount"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			tn.Equal(t, []string{proposes(t, intake.Hints{}, c.text, c.lines...).LayoutName()}, c.name)
		})
	}
}

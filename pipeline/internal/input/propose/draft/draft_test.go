package draft_test

import (
	"slices"
	"strings"
	"testing"

	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/propose/draft"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/problem"
	tn "rfactor/pipeline/internal/testnight"
)

func sourceOf(text string) *source.Source {
	return source.FromBytes(problem.File{Path: "book"}, []byte(text+"\n"))
}

func draftOf(t *testing.T, positions string, listed draft.StandardSizes) draft.Draft {
	t.Helper()
	opened, err := intake.Guide{}.OpenAnyway(t.Context(), sourceOf(positions), layout.Positions)
	if opened == nil {
		t.Fatal(err)
	}
	made, err := draft.Of(t.Context(), opened.Proposal, layout.Positions, listed)
	tn.Must(t, err)
	return made
}

// serves checks that a text is a layout that fits the positions, and knows all their headers.
func serves(t *testing.T, text, positions string) {
	t.Helper()
	l, err := layout.Read(t.Context(), sourceOf(text))
	tn.Must(t, err)
	opened, err := intake.Guide{Layouts: []*layout.Layout{l}}.Open(t.Context(), sourceOf(positions), layout.Positions)
	tn.Must(t, err)
	if drift, found := opened.Drift(); found {
		t.Errorf("%v with\n%s", drift, text)
	}
}

// book returns positions in one call with one more column. Each row is a quantity and that column's cell.
func book(header string, rows ...string) string {
	const call = "\nKLN,2026-06-19,C,30.50,"
	return "product,expiry,call_put,strike,quantity," + header + call + strings.Join(rows, call)
}

func TestEveryGapShowsInOnePass(t *testing.T) {
	const positions = `Fund,Root,Matures,Right,Strk,Holding,Buy Sell,Exchange
F1,KLN,06/05/2026,C,30.50,10,1,XEUR
F1,KLN,06/05/2026,P,45.00,25,2,XCBO`
	made := draftOf(t, positions, nil)
	tn.Equal(t, slices.Sorted(slices.Values(made.Gaps)), "account", "call_put", "date_order", "expiry", "only", "product", "quantity", "side", "strike")
	tn.Contains(t, string(made.Text), "candidate: Strk   (30.50 | 45.00)", "candidate: Holding   (10 | 25)")
	_, err := layout.Read(t.Context(), sourceOf(string(made.Text)))
	tn.Refused(t, err, "FILL_IN")

	answers := strings.NewReplacer(
		"account: FILL_IN", "account: Fund", "product: FILL_IN", "product: Root", "expiry: FILL_IN", "expiry: Matures",
		"call_put: FILL_IN", "call_put: Right", "strike: FILL_IN", "strike: Strk", "quantity: FILL_IN", "quantity: Holding",
		`"1": FILL_IN`, `"1": long`, `"2": FILL_IN`, `"2": short`, "[FILL_IN]", "[XEUR]", "date_order: FILL_IN", "date_order: mdy")
	serves(t, answers.Replace(string(made.Text)), positions)
}

func TestEachDoubtIsAGap(t *testing.T) {
	for _, c := range []struct{ gap, positions, shows string }{
		{"side", book("Consensus", "10,Sell"), "candidate: Consensus"},
		{"side", book("Section", "10,Bought Options", "20,Written Options"), "Written Options: FILL_IN"},
		{"quantity", book("Menge", "10,4"), "candidate: Menge"},
		{"quantity", book("Contracts", "1000,10"), "unit: shares"},
		{"contract_size", book("Factor", "10,100"), "candidate: Factor"},
		{"flex", book("Flex Option", "10,N"), "candidate: Flex Option"},
		{"version", book("Contract Version", "10,1"), "candidate: Contract Version"},
		{"skip", book("Level", "30,Summary", "10,Lot", "20,Lot"), "Level: [FILL_IN]"},
		{"call_put", "product,expiry,call_put,strike,quantity\nKLN,2026-06-19,1,30.50,10", `"1": FILL_IN`},
		{"decimal_mark", "product;expiry;quantity\nKLNF;2026-06-19;1.000", "decimal_mark: FILL_IN"},
		{"series", "Ticker,Position\nKLN GR 06/19/26 C30.5 Equity,10", "patterns: [FILL_IN"},
	} {
		t.Run(c.gap, func(t *testing.T) {
			made := draftOf(t, c.positions, nil)
			tn.Equal(t, made.Gaps, c.gap)
			tn.Contains(t, string(made.Text), c.shows)
		})
	}
}

func TestTheSeriesCodesFindTheProduct(t *testing.T) {
	listed := draft.StandardSizes{"KLNF": "100", "ANDF": "100"}
	for _, c := range []struct {
		name, headers, first, second string
		listed                       draft.StandardSizes
		want                         string
	}{
		{"without them", "Desk,Ref", "EQD,KLNF", "EQD,ANDF", nil, "FILL_IN"},
		{"under any header", "Desk,Ref", "EQD,KLNF", "EQD,ANDF", listed, "Ref"},
		{"before a header that has none", "Symbol,Ref", "KLN GY,KLNF", "AND GY,ANDF", listed, "Ref"},
		{"not before a header that has some", "Symbol,Ref", "KLNF,KLNF", "XYZ,ANDF", listed, "Symbol"},
		{"in two equal columns", "Ref,Root", "KLNF,KLNF", "ANDF,ANDF", listed, "Root"},
		{"in two that differ", "Ref,Root", "KLNF,ANDF", "ANDF,KLNF", listed, "FILL_IN"},
	} {
		t.Run(c.name, func(t *testing.T) {
			positions := "expiry,quantity," + c.headers + "\n2026-06-19,3," + c.first + "\n2026-06-19,-4," + c.second
			tn.Contains(t, string(draftOf(t, positions, c.listed).Text), "  product: "+c.want)
		})
	}
}

func TestADraftWithoutGapsReadsBack(t *testing.T) {
	for _, c := range []struct{ name, positions, shows string }{
		{"samples", book("Note", "1,a", "2,b", "3,b", "4,c"), "# 1 | 2 | 3 | ..."},
		{"what YAML would misread", book(`# of: days,null,[x],'q`, "10,\"two\nlines\",~,*a,&b"), `- "# of: days"`},
		{"a header that stands twice", book("Note,Note", "10,a,b"), "- Note"},
		{"a column without a header", book(",Note", "10,a,b"), "- Note"},
		{"proven conventions", "Produkt;Verfall;Typ;Basispreis;Anzahl\nKLN;19/06/2026;Call;30,50;10", "decimal_mark: comma\ndate_order: dmy"},
		{"a word for nothing", book("Note", "10,a") + "\nKLNF,2026-06-19,,#N/A N/A,3,b", `empty: ["#N/A N/A"]`},
		{"a symbol beside the key", book("Code", "10,KLN GR C30.5 Equity"), `"{any} {call_put}{strike} {word}"`},
		{"a price that may be the one paid", book("Avg Price", "10,4.20"), "# trade_price: Avg Price"},
		{"a known export", "Product,Symbol/ISIN,Amount\nKLN C30.00 19JUN26,,3", "series: Product"},
	} {
		t.Run(c.name, func(t *testing.T) {
			made := draftOf(t, c.positions, nil)
			tn.Equal(t, made.Gaps)
			tn.Contains(t, string(made.Text), c.shows)
			serves(t, string(made.Text), c.positions)
		})
	}
}

func TestATotalsLineGivesNoSamples(t *testing.T) {
	for _, c := range []struct{ name, positions, shows string }{
		{"under the account", "account,product,expiry,quantity\nA,KLNF,2026-06,10\nB,KLNF,2026-06,25\nTotal,,,35", "# A | B\n"},
		{"under the product", "product,expiry,quantity\nKLNF,2026-06,10\nKLNF,2026-09,25\nTotal,,35", "# KLNF\n"},
		{"under the series", "Product,Symbol/ISIN,Amount\nKLN C30.00 19JUN26,,10\nKLN C32.00 19JUN26,,25\nTotal,,35", "# 10 | 25\n"},
		{"without a word", "product,expiry,quantity\nKLNF,2026-06,10\nKLNF,2026-09,25\n,,35", "# 10 | 25\n"},
		{"in a candidate", "Fund,Root,Matures,Holding\nF1,KLNF,2026-06,10\nF1,KLNF,2026-09,25\nTotal F1,,,35", "candidate: Holding   (10 | 25)"},
		{"though a share does", "product,expiry,quantity\nKLNF,2026-06,10\nKLN,,500\nTotal,,35", "# 10 | 500\n"},
	} {
		t.Run(c.name, func(t *testing.T) {
			text := string(draftOf(t, c.positions, nil).Text)
			tn.Contains(t, text, c.shows)
			if strings.Contains(text, "Total") || strings.Contains(text, "35") {
				t.Errorf("the total shows in\n%s", text)
			}
		})
	}
}

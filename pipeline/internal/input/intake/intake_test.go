package intake_test

import (
	"testing"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/problem"
	tn "rfactor/pipeline/internal/testnight"
)

var layouts = map[string]string{
	"bank.yaml":   "for: positions\ncolumns: {product: Code, expiry: Month, quantity: Lots}\ncarry: [Note]\n",
	"copy.yaml":   "for: positions\ncolumns: {product: Code, expiry: Month, quantity: Lots}\ncarry: [Note]\n",
	"broker.yaml": "for: positions\ncolumns: {product: Sym, expiry: Month, quantity: Net}\n",
	"prices.yaml": "for: prices\ncolumns: {isin: Code, date: Month, closing_price: Lots}\n",
}

// open opens a position file with this header.
func open(t *testing.T, header string, hints intake.Hints) (*intake.Table, error) {
	t.Helper()
	t.Chdir(t.TempDir())
	for path, text := range layouts {
		tn.Write(t, path, text)
	}
	guide, err := intake.NewGuide(t.Context(), hints)
	if err != nil {
		return nil, err
	}
	return guide.Open(t.Context(), source.FromBytes(problem.File{Path: "book.csv"}, []byte(header+"\n")), layout.Positions)
}

func given(paths ...string) intake.Hints { return intake.Hints{Layouts: paths} }

func TestTheLayoutThatFitsServes(t *testing.T) {
	for _, c := range []struct {
		header        string
		hints         intake.Hints
		name, product string
	}{
		{"Code,Month,Lots", given("broker.yaml", "prices.yaml", "bank.yaml"), "bank.yaml", "Code"},
		{"NET;SYM;MONTH", given("broker.yaml", "bank.yaml"), "broker.yaml", "SYM"},
		{"Code,Month,Lots", given("bank.yaml", "copy.yaml"), "bank.yaml", "Code"},
		{"product,expiry,quantity", given("prices.yaml"), "csv", "product"},
		{"Thing,expiry,quantity", intake.Hints{Columns: []string{"product=Thing"}}, "csv", "Thing"},
	} {
		table, err := open(t, c.header, c.hints)
		tn.Must(t, err)
		tn.Equal(t, []string{table.LayoutName(), table.Column(field.Product).Header}, c.name, c.product)
	}
}

func TestNoneFits(t *testing.T) {
	_, err := open(t, "product,expiry,quantity,Month,Lots", given("bank.yaml", "broker.yaml"))
	tn.Refused(t, err, `bank.yaml does not fit, since the header lacks "Code"`)
	tn.Refused(t, err, `broker.yaml does not fit, since the header lacks "Sym", "Net"`)
}

func TestTwoFit(t *testing.T) {
	_, err := open(t, "Code,Sym,Month,Lots,Net", given("bank.yaml", "broker.yaml"))
	tn.Refused(t, err, "two layouts fit it, bank.yaml and broker.yaml")
}

func TestDriftIsAHeaderThatALayoutWithCarryLacks(t *testing.T) {
	for header, drifts := range map[string]bool{
		"Code,Month,Lots,note":      false,
		"Code,Month,Lots":           false,
		"Sym,Month,Net,Side":        false,
		"Code,Month,Lots,Note,Side": true,
	} {
		table, err := open(t, header, given("bank.yaml", "broker.yaml"))
		tn.Must(t, err)
		drift, found := table.Drift()
		if found != drifts {
			t.Errorf("%s: drift is %t", header, found)
		}
		if found {
			tn.Contains(t, string(drift.Code)+" "+drift.Text, "layout-drift", `does not know "Side",`)
		}
	}
}

func TestAColumnFlagMustHaveAnEffect(t *testing.T) {
	for flag, says := range map[string]string{
		"quantity=lots": "",
		"ignore=Note":   "",
		"strike=Price":  "no input has this header",
		"strike=Note":   "say it in bank.yaml",
		"ignore=Lots":   "say it in bank.yaml",
	} {
		table, err := open(t, "Code,Month,Lots,Note", intake.Hints{Layouts: []string{"bank.yaml"}, Columns: []string{flag}})
		tn.Must(t, err)
		if err := table.Guide().CheckUsed(table); says == "" {
			tn.Must(t, err)
		} else {
			tn.Refused(t, err, says)
		}
	}
}

func TestAllBadHintsAreNamedAtOnce(t *testing.T) {
	_, err := open(t, "", intake.Hints{Columns: []string{"colour=Red"}, DecimalMark: "dash", DateOrder: "myd", ProductCodes: []string{"KILN"}})
	for _, flag := range []string{"--column", "--decimal-mark", "--date-order", "--product-code"} {
		tn.Refused(t, err, flag)
	}
}

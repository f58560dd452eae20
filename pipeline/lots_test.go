package pipeline_test

import (
	"slices"
	"strings"
	"testing"

	"rfactor/pipeline"
	"rfactor/pipeline/diff"
	tn "rfactor/pipeline/internal/testnight"
)

// R is 0.9, so a size of 100 becomes 111 for 111.11..., and a long contract at 8.82 receives 8.82 × 100 × 0.001 = 0.882.
const lotsHeader = "account,trade,quantity,product,expiry,call_put,strike,version,contract_size,settlement_price\n"

// runLots runs a night on lots of one series, each as "account,trade,quantity".
func runLots(t *testing.T, lots ...string) {
	t.Helper()
	o := enterFund(t)
	o.Bookings = true
	o.Strict = false
	o.Hints.Columns = []string{"trade_price=trade"}
	const series = ",KLN,2026-06-19,C,32,0,100,8.82\n"
	tn.Write(t, "positions.csv", lotsHeader+strings.Join(lots, series)+series)
	sealAndVerify(t, o)
}

func TestLotsAddUpToTheirPosition(t *testing.T) {
	for _, c := range []struct {
		name                string
		lots, amounts, cash []string
	}{
		{"a cent is missing from 2.646", []string{"A,1,1", "A,2,1", "A,3,1"}, []string{"0.88", "0.88", "0.89"}, []string{"A 2.65"}},
		{"short lots", []string{"A,1,-1", "A,2,-1", "A,3,-1"}, []string{"-0.89", "-0.88", "-0.88"}, []string{"A -2.65"}},
		{"1.764 lost more than 0.882", []string{"A,1,1", "A,2,2"}, []string{"0.88", "1.77"}, []string{"A 2.65"}},
		{"2.646 gained more than -0.882", []string{"A,1,3", "A,2,-1"}, []string{"-0.88", "2.64"}, []string{"A 1.76"}},
		{"a flat position pays nothing", []string{"A,1,3", "A,2,-1", "A,3,-2"}, nil, nil},
		{"accounts stay apart", []string{"A,1,1", "B,2,2"}, []string{"0.88", "1.76"}, []string{"A 0.88", "B 1.76"}},
		{"no account is one account", []string{",1,1", ",2,2"}, []string{"0.88", "1.77"}, []string{" 2.65"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			runLots(t, c.lots...)
			tn.Equal(t, cellsOf(t, "out/cash.csv", "account amount"), c.cash...)
			if c.amounts != nil {
				tn.Equal(t, cellsOf(t, "out/position_changes.csv", "equalization"), c.amounts...)
			}
		})
	}
}

func TestTheOddCentDoesNotGoByInputOrder(t *testing.T) {
	lots := []string{"A,1,1", "A,2,1", "A,3,1"}
	for range 2 {
		runLots(t, lots...)
		tn.Equal(t, cellsOf(t, "out/bookings.csv", "amount"), "", "", "0.89", "", "", "0.88", "", "", "0.88")
		slices.Reverse(lots)
	}
	text, err := pipeline.Explain(t.Context(), "out", pipeline.Query{Product: "KLN"})
	tn.Must(t, err)
	tn.Contains(t, text, "one of 3 lots of a position of net 3, whose cash is rounded once -> 2.65", "share = 0.89, and not 0.88")
}

func TestCashIsEmptyWithoutAPrice(t *testing.T) {
	o := enterFund(t)
	o.Strict = false
	tn.Edit(t, "positions.csv", "Settlement Price", "Note")
	sealAndVerify(t, o)
	tn.Equal(t, cellsOf(t, "out/cash.csv", "account amount"), "A ", "B ")
}

func TestBookingsHaveAFuturesPriceAndTheFirmsCode(t *testing.T) {
	o := enterFund(t)
	o.Bookings = true
	o.Hints.ProductCodes = []string{"KILN=KLNF"}
	tn.Edit(t, "positions.csv", "A,KLNF", "A,KILN")
	sealAndVerify(t, o)
	tn.Equal(t, cellsOf(t, "out/bookings.csv", "entry product settlement_price own_product")[:5],
		"close KLN  KLN", "open KLN  KLN", "cash KLN  KLN", "close KLNF 40 KILN", "open KLNF 36.0000 KILN")
}

func TestDiffOfFoldersLeadsWithTheCauseAndTheCash(t *testing.T) {
	o := enterFund(t)
	sealAndVerify(t, o)
	tn.Write(t, "renamed.yaml", strings.Replace(dividendAction, "closing_price: 40", "closing_price: 50", 1))
	o.Actions, o.Out, o.Strict = []string{"renamed.yaml"}, "again", false
	_, err := pipeline.Run(t.Context(), o)
	tn.Must(t, err)
	var out strings.Builder
	_, err = diff.Compare(t.Context(), &out, "out", "again", diff.Options{})
	tn.Must(t, err)
	lines := strings.Split(out.String(), "\n")
	tn.Contains(t, lines[0], "Cause: kiln: closing price 40 versus 50")
	// At R = 0.92 the size is 109 for 108.69..., and ten long pay 10 × 10.20 × 100 × 0.0028.
	tn.Equal(t, strings.Fields(lines[3])[:9], "changed", "cash.csv", "A", "EUR", "kiln", "amount", "10.20", "-28.56", "-38.76")
}

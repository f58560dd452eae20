package control_test

import (
	"strings"
	"testing"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/stage"
	tn "rfactor/pipeline/internal/testnight"
)

// A made-up dividend of 4 at a close of 40, so R is 0.9: sizes of 100 become 111 and 111.1111.
const (
	dividend = `company: Kiln AG
isin: DE000TUAG000
ex_date: 2026-05-12
type: special_dividend
terms: {amount: 4}
currency: EUR
closing_price: 40
products:
  - {code: KLN, type: option, standard_size: 100, open_interest: true}
  - {code: KLNF, type: future, standard_size: 100, open_interest: true}
`
	header = "product,expiry,call_put,strike,version,contract_size,settlement_price,open_interest,ISIN\n"
	call   = "KLN,2026-06-19,C,38.00,0,100,3.00,5,\n"
	put    = "KLN,2026-06-19,P,38.00,0,100,1.10,5,\n"
	lepo   = "KLN,2026-06-19,C,0.01,0,100,39.80,5,\n"
	future = "KLNF,2026-06-19,,,0,100,39.90,5,\n"
	book   = "product,expiry,call_put,strike,version,quantity\n"
)

func settlementFile(others ...string) string {
	text := "P;KLN;0.01;0.01;EUR;T\nE;26;6;26;6;19;40.000000\nS;C;38.000000;0;A;100.0000;S;A;;N;3.000000;\n"
	for _, code := range append(others, "KLNF") {
		text += "P;" + code + ";0.01;0.01;EUR;F\nE;26;6;26;6;19;40.000000\nS;;0.000000;0;A;100.0000;C;;;N;40.010000;\n"
	}
	return text + "*EOF*;P;" + string(rune('2'+len(others))) + ";20260511;\n"
}

func TestControls(t *testing.T) {
	closeOf := func(price string) string {
		return strings.Replace(dividend, "closing_price: 40", "closing_price: "+price, 1)
	}
	split := strings.NewReplacer("special_dividend", "split", "amount: 4", "old_shares: 1, new_shares: 2", "closing_price: 40\n", "").Replace(dividend)
	withTerms := func(kind, terms string) string {
		return strings.NewReplacer("special_dividend", kind, "amount: 4", terms, "type: option", "type: option, new_code: KLNB").Replace(dividend)
	}
	intrinsic := func(price string) string {
		return strings.Replace(withTerms("close_out", "basis: intrinsic, price: "+price), ", new_code: KLNB", "", 1)
	}
	basket := func(components string) string {
		return withTerms("basket", "components: ["+components+"]") + "new_isin: DE0007164600\n"
	}
	ownR := func(action, r string) string {
		return strings.Replace(action, "type: future", "type: future, r_factor: "+r, 1)
	}
	priced := func(row, price string) string {
		cells := strings.Split(row, ",")
		cells[6] = price
		return strings.Join(cells, ",")
	}
	for _, c := range []struct {
		name, action, series, positions string
		control, want                   string
	}{
		{"close by the future", closeOf("400"), header + call + future, "", "close-off-market", "warning: 902.5% from 39.9"},
		{"close by the LEPO", closeOf("47"), header + lepo, "", "close-off-market", "warning: the LEPO"},
		{"close by parity", closeOf("33"), header + call + put, "", "close-off-market", "warning: from 39.9, the share price by put-call parity"},
		{"close within 15%", closeOf("45.80"), header + call + future, "", "close-off-market", "passed: 14.8%"},
		{"close with no second source", closeOf("400"), header + call, "", "close-off-market", "not_checked: "},
		{"close by Eurex", closeOf("40.90"), settlementFile(), "", "close-off-market", "warning: 2.3% from 40"},
		{"close within 2%", closeOf("40.80"), settlementFile(), "", "close-off-market", "passed: "},
		{"close in another currency", strings.Replace(closeOf("440"), "EUR", "SEK", 1), settlementFile(), "", "close-off-market", "not_checked: SEK"},

		{"left out by ISIN", dividend, header + call + "XY1,2026-06-12,C,38,0,100,3,5,DE000TUAG000\n", "", "product-left-out", "warning: XY1"},
		{"left out, with no open interest", dividend, header + call + "XY1,2026-06-12,C,38,0,100,3,0,DE000TUAG000\n", "", "product-left-out", "passed: "},
		{"left out, but expired", dividend, header + call + "XY1,2026-05-11,C,38,0,100,3,5,DE000TUAG000\n", "", "product-left-out", "passed: "},
		{"left out of the book", dividend, header + call, "product,expiry,quantity,underlying_isin\nXYF,2026-06,1,DE000TUAG000\n", "product-left-out", "warning: XYF"},
		{"left out by price and code", dividend, settlementFile("KLNG"), "", "product-left-out", "warning: KLNG"},
		{"another share at the price", dividend, settlementFile("ADLF"), "", "product-left-out", "passed: "},

		{"no rows", dividend, header + call, book, "no-positions", "warning: "},
		{"own code", dividend, header + call, book + "KLN3,2026-06,C,38,0,2\n", "positions-missed", "warning: KLN3"},
		{"own code for the future", dividend, header + future, book + "KLN3,2026-06,,,0,2\n", "positions-missed", "warning: KLNF"},
		{"own code with a suffix", dividend, header + call, book + "KLN.DE,2026-06,C,38,0,2\n", "positions-missed", "warning: KLN.DE"},
		{"a listed product", dividend, header + call + "KLN3,2026-06-19,C,38,0,100,3,5,\n", book + "KLN3,2026-06,C,38,0,2\n", "positions-missed", "passed: "},
		{"other shares, not in the file", dividend, header + call + future, book + "KLA,2026-06,C,38,0,2\nKLAF,2026-06,,,0,2\n", "positions-missed", "passed: "},

		{"a future's size", dividend, header + "KLNF,2026-06-19,,,0,111.1111,39.90,5,\n", "", "already-adjusted", "warning: 111.1111"},
		{"an option's size", dividend, header + "KLN,2026-06-19,C,34.20,1,111,3,5,\nKLN,2026-06-19,C,36,0,100,1,0,\n", "", "already-adjusted", "warning: 111"},
		{"prices alone", dividend, header + "KLNF,2026-06-19,,,0,100,35.91,5,\n", "", "already-adjusted", "warning: close × R"},
		{"a split's sizes", split, header + "KLNF,2026-06-19,,,0,200,20,5,\n", "", "already-adjusted", "warning: 200"},
		{"an earlier action", dividend, header + "KLN,2026-06-19,C,34.20,1,104,3,5,\n", "", "already-adjusted", "passed: "},
		{"an earlier one of the same R", dividend, header + "KLN,2026-06-19,C,34.20,1,111,3,5,\n" + future, "", "already-adjusted", "passed: "},
		{"an earlier split of the same R", split, header + "KLN,2026-06-19,C,19,1,200,3,5,\n" + call, "", "already-adjusted", "passed: "},

		{"an earlier split, with only later versions open", split, header + "KLN,2026-06-19,C,19,1,200,3,5,\n", "", "already-adjusted", "warning: 200"},

		{"zero in the money", dividend, header + priced(call, "0"), "", "impossible-price", "warning: in the money by 2"},
		{"zero out of the money", dividend, header + priced(put, "0"), "", "impossible-price", "passed: "},
		{"zero where nobody holds it", dividend, header + future + "KLN,2026-06-19,C,38.00,0,100,0,0,\n", "", "impossible-price", "passed: 1 series"},
		{"zero under the old size rule", dividend + "size_rounding: four_decimals\n", header + priced(call, "0"), "", "impossible-price", ": "},
		{"zero where the size divides evenly", split, header + future + priced(call, "0"), "", "impossible-price", "passed: 1 series"},
		{"a stock future at zero", split, header + priced(future, "0.00"), "", "impossible-price", "warning: missing price"},
		{"a dividend future at zero", strings.Replace(split, "type: future", "type: dividend_future", 1), header + priced(future, "0"), "", "impossible-price", "passed: "},
		{"a stock future in cents", dividend, header + lepo + priced(future, "3990"), "", "impossible-price", "warning: far from the share's 40"},
		{"a close-out at a tenth, without a close", strings.Replace(intrinsic("4.00"), "closing_price: 40\n", "", 1), header + future, "", "close-out-value", "warning: a tenth"},
		{"own R upside down", ownR(dividend, "1.11111111"), header + future, "", "odd-own-r", "warning: 1 divided by"},
		{"a weight in percent", basket("{isin: DE000TUAG000, weight: 1}, {isin: DE0005140008, weight: 25}"), header + call, "", "odd-basket", "warning: 25"},
		{"a call in cents", dividend, header + priced(call, "300"), "", "impossible-price", "warning: more than the share's 40"},
		{"a put in cents", dividend, header + priced(put, "110"), "", "impossible-price", "warning: more than its strike"},
		{"a call beside a wrong close", closeOf("5"), header + future + lepo, "", "impossible-price", "passed: "},

		{"a close-out far below the close", intrinsic("4.00"), header + call, "", "close-out-value", "warning: under two thirds"},
		{"a close-out far above the close", intrinsic("400"), header + call, "", "close-out-value", "warning: one and a half times"},
		{"a close-out near the close", intrinsic("39"), header + call, "", "close-out-value", "passed: "},
		{"a penny share falls to nothing", strings.Replace(intrinsic("0"), "price: 40", "price: 0.30", 1), header + call, "", "close-out-value", "passed: "},

		{"own R a tenth", ownR(dividend, "0.09"), header + future, "", "odd-own-r", "warning: 0.09"},
		{"own R tenfold", ownR(dividend, "9"), header + future, "", "odd-own-r", "warning: KLNF"},
		{"own R of a basket", ownR(split, "0.7"), header + future, "", "odd-own-r", "passed: "},
		{"own R of the consolidation alone", ownR(withTerms("capital_repayment", "amount: 20, old_shares: 2, new_shares: 1"), "2"), header + future, "", "odd-own-r", "passed: "},

		{"a basket without its share", basket("{isin: DE0005140008, weight: 1}"), header + call, "", "odd-basket", "warning: DE000TUAG000"},
		{"weights per contract", basket("{isin: DE000TUAG000, weight: 100}"), header + call, "", "odd-basket", "warning: 100"},
		{"a usual basket", basket("{isin: DE000TUAG000, weight: 1}, {isin: DE0005140008, weight: 0.2}"), header + call, "", "odd-basket", "passed: "},

		{"sizes of one", dividend, header + "KLN,2026-06-19,C,38.00,0,1,3.00,5,\n", "", "size-one", "warning: standard size is 100"},
		{"a standard size of one", strings.ReplaceAll(dividend, "size: 100", "size: 1"), header + "KLN,2026-06-19,C,38.00,0,1,3.00,5,\n", "", "size-one", ": "},

		{"total return", strings.Replace(dividend, "type: future", "type: total_return_future", 1), header + future, "", "total-return-future", "warning: KLNF"},
		{"total return in a split", strings.Replace(split, "type: future", "type: total_return_future", 1), header + future, "", "total-return-future", ": "},
		{"a dividend with no total return future", dividend, header + future, "", "total-return-future", ": "},
		{"total return with its own R", strings.Replace(dividend, "type: future", "type: total_return_future, r_factor: 1", 1), header + future, "", "total-return-future", "passed: "},
		{"a split without a close", split, header + future, "", "close-off-market", ": "},
		{"totals", dividend, header + call, book + "KLN,2026-06,C,38,0,2\nKLN,2026-06,C,38,0,-3\n", "totals", "passed: 2 positions with 2 long and 3 short"},
	} {
		t.Run(c.name, func(t *testing.T) {
			files := tn.Files{"series": c.series}
			if c.positions != "" {
				files["positions"] = c.positions
			}
			computed, _ := tn.Compute(t, c.action, files)
			got := first(computed, c.control)
			result, detail, _ := strings.Cut(c.want, ": ")
			if string(got.Result) != result || !strings.Contains(got.Detail, detail) {
				t.Errorf("got %+v, want %s", got, c.want)
			}
		})
	}
}

func first(computed stage.Computed, name string) night.Control {
	for _, c := range computed.Night.Controls {
		if c.Name == name {
			return c
		}
	}
	return night.Control{}
}

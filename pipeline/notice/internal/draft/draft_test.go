package draft

import (
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/eurex/facts"
	"rfactor/pipeline/internal/eurex/prose"
	"rfactor/pipeline/internal/night/action"
)

func euros(amount string, role prose.Cue) facts.Amount {
	return facts.Amount{Place: bulletin.Place{Quote: "EUR " + amount}, Readings: []string{amount}, Currency: "EUR", Role: role}
}

// dividendFacts are those of a made-up page on a special dividend, with a close of 40.00.
func dividendFacts(amounts ...facts.Amount) facts.Facts {
	return facts.Facts{
		Company:  facts.Name{Text: "Muster AG"},
		Events:   facts.Events{InText: []facts.Event{action.SpecialDividendType}},
		Amounts:  amounts,
		Products: []facts.Product{{Code: "MUS", Types: []action.ProductType{action.Option}}},
		Result:   facts.Result{Closes: []bulletin.Claim{{New: "40.00", Currency: "EUR"}}},
	}
}

func check(t *testing.T, f facts.Facts, given Given, isDraft bool, want ...string) {
	t.Helper()
	given.ExDate = "2026-03-09"
	a, err := Make("page", f, given)
	if err != nil || (a.Gaps("page") != nil) != isDraft {
		t.Fatalf("%v, %v\n%s", err, a.Gaps("page"), a.YAML())
	}
	for _, line := range want {
		if !strings.Contains(a.YAML(), line) {
			t.Errorf("want %q in:\n%s", line, a.YAML())
		}
	}
}

func TestATermNeedsItsRoleAndNoRival(t *testing.T) {
	check(t, dividendFacts(euros("1.00", prose.Special)), Given{}, false, `amount: 1.00  # "EUR 1.00"`)
	check(t, dividendFacts(euros("1.00", prose.NoCue)), Given{}, true, `amount: FILL_IN  # candidates: "EUR 1.00"`)
	for _, rival := range []prose.Cue{prose.Special, prose.NoCue} {
		f := dividendFacts(euros("1.00", prose.Special), euros("1.50", rival))
		check(t, f, Given{}, true, `amount: FILL_IN  # candidates: "EUR 1.00", "EUR 1.50"`)
	}
}

func TestAPrintedRProvesTermsWithoutRoles(t *testing.T) {
	f := dividendFacts(euros("8.00", prose.NoCue), euros("2.00", prose.NoCue), euros("7.00", prose.NoCue))
	f.Result.Factors = []bulletin.Claim{{New: "0.93750000"}} // (40 - 8 - 2) / (40 - 8)
	check(t, f, Given{}, false, "amount: 2.00", "regular_dividend: 8.00", `R does not rest on: "EUR 7.00"`)
	f.Result.Factors = []bulletin.Claim{{New: "0.93750001"}}
	check(t, f, Given{}, false, "type: ratio", "r_factor: 0.93750001")
}

func TestABareRatioNeedsAnR(t *testing.T) {
	f := dividendFacts()
	f.Events.InText = []facts.Event{action.BonusIssueType}
	f.Shares.Exchanges = []facts.Exchange{{
		Place: bulletin.Place{Quote: "1:4"}, Held: facts.Count{Number: one}, Given: []facts.Count{{Number: decimal.NewFromInt(4)}}, Wording: facts.BareRatio,
	}}
	check(t, f, Given{}, true, `held: FILL_IN  # candidates: "1:4"`)
	f.Result.Factors = []bulletin.Claim{{New: "0.8"}} // Four shares become five.
	check(t, f, Given{}, false, "held: 4", "new: 1")
}

func TestTheProductListGivesTypesAndTheISIN(t *testing.T) {
	f := dividendFacts(euros("1.00", prose.Special))
	f.Products = append(f.Products, facts.Product{Code: "TMUS", Types: []action.ProductType{bulletin.SomeFuture}})
	f.OtherCodes = []facts.OtherCode{{Code: "FAX", MayBeProduct: true}}
	check(t, f, Given{}, true, "type: FILL_IN", "FAX may be a product")
	list := &action.List{Products: map[string]action.Listed{"TMUS": {Type: action.TotalReturnFuture, ShareISIN: "DE000MUSTER4"}}}
	check(t, f, Given{List: list}, false, "isin: DE000MUSTER4", "type: total_return_future", "- FAX, which has the shape")
}

package action_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
)

// split is a made-up action. Its ex-day follows Easter Monday.
const split = `company: Lindwurm AG
ex_date: 2024-04-02
currency: EUR
type: split
terms: {old_shares: 1, new_shares: 4}
products:
  - {code: LWM, type: option}
`

// read reads split after replacing each old text by the new one that follows it.
func read(t *testing.T, oldNew ...string) (*action.Action, error) {
	t.Helper()
	text := strings.NewReplacer(oldNew...).Replace(split)
	return action.Read(t.Context(), source.FromBytes(problem.File{Path: "a.yaml"}, []byte(text)), "a")
}

func mustRead(t *testing.T, oldNew ...string) *action.Action {
	t.Helper()
	a, err := read(t, oldNew...)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func wantBadInput(t *testing.T, err error, parts ...string) {
	t.Helper()
	if !errors.Is(err, problem.ErrInput) {
		t.Fatalf("got %v, want bad input", err)
	}
	for _, part := range parts {
		if !strings.Contains(err.Error(), part) {
			t.Errorf("%q lacks %q", err, part)
		}
	}
}

func TestReadFillsInWhatTheFileLeavesOut(t *testing.T) {
	a := mustRead(t)
	if a.ID != "a" || a.LastCumDate != "2024-03-28" || string(a.Bytes) != split {
		t.Errorf("id %q, last cum day %s, bytes %q", a.ID, a.LastCumDate, a.Bytes)
	}
}

func TestSizeRuleFollowsTheExDayUnlessStated(t *testing.T) {
	for exDay, want := range map[string]string{
		"2025-11-13": action.FourDecimals,
		"2025-11-14": action.WholeShares,
		"2025-11-14\nsize_rounding: Four Decimals": action.FourDecimals,
	} {
		if got := mustRead(t, "2024-04-02", exDay).SizeRounding; got != want {
			t.Errorf("%q: got %s, want %s", exDay, got, want)
		}
	}
}

func TestProductDecimals(t *testing.T) {
	for _, c := range []struct {
		currency, product string
		want              int32
		byDefault         bool
	}{
		{"EUR", "option", 2, true},
		{"GBp", "option", 0, true},
		{"EUR", "future", 4, true},
		{"EUR", "dividend_future", 3, true},
		{"EUR", "option, strike_decimals: 0, price_decimals: 5", 0, false},
		{"EUR", "future, strike_decimals: 0, price_decimals: 5", 5, false},
	} {
		p := mustRead(t, "EUR", c.currency, "option", c.product).Products[0]
		if p.Decimals != c.want || p.DefaultDecimals != c.byDefault {
			t.Errorf("%v: got %d, by default %t", c, p.Decimals, p.DefaultDecimals)
		}
	}
}

func TestEachTypeReadsItsTerms(t *testing.T) {
	for _, c := range []struct {
		kind, terms, want string
		needsClose        bool
	}{
		{"split", "old_shares: 1, new_shares: 4", "0.25000000", false},
		{"consolidation", "old_shares: 5, new_shares: 2", "2.50000000", false},
		{"bonus_issue", "held: 4, new: 1", "0.80000000", false},
		{"merger", "old_shares: 1, new_shares: 2, cash: 5, acquirer_price: 10", "0.40000000", false},                 // 1/(2 + 5/10)
		{"rights_issue", "held: 3, new: 1, subscription_price: 30", "0.90000000", true},                              // (150 + 30)/200
		{"special_dividend", "amount: 6, regular_dividend: 2", "0.87500000", true},                                   // 1 - 6/48
		{"spin_off", "held: 2, new: 1, price: 8, cash: 1", "0.90000000", true},                                       // 1 - (4 + 1)/50
		{"capital_repayment", "amount: 10, old_shares: 2, new_shares: 1", "1.60000000", true},                        // 40/50 × 2
		{"capital_repayment", "amount: 10, old_shares: 2, new_shares: 1, amount_per: new_share", "1.80000000", true}, // 45/50 × 2
	} {
		a := mustRead(t, "split", c.kind, "old_shares: 1, new_shares: 4", c.terms)
		r, err := a.Factor(decimal.NewFromInt(50))
		if err != nil || r.String() != c.want || a.NeedsClose() != c.needsClose {
			t.Errorf("%v: R %s, needs the close %t, error %v", c, r, a.NeedsClose(), err)
		}
	}
}

func TestStatedFactorMustFitTheTerms(t *testing.T) {
	if _, err := mustRead(t, "EUR", "EUR\nr_factor: 0.25").Factor(decimal.Zero); err != nil {
		t.Error(err)
	}
	_, err := mustRead(t, "EUR", "EUR\nr_factor: 0.52").Factor(decimal.Zero)
	wantBadInput(t, err, "line 4, key r_factor", "0.25000000, not 0.52000000")
}

func TestDecimalCommaInBraces(t *testing.T) {
	a := mustRead(t, "split", "special_dividend", "old_shares: 1, new_shares: 4", "amount: 2,50, regular_dividend: 1,125")
	want := []action.Term{{Name: "amount", Value: "2.50"}, {Name: "regular_dividend", Value: "1.125"}}
	if diff := cmp.Diff(want, a.Terms); diff != "" {
		t.Error(diff)
	}
}

func TestReadRefuses(t *testing.T) {
	for _, c := range []struct{ from, to, place, what string }{
		{split, "# nothing yet\n", "a.yaml", "is empty"},
		{"option}\n", "option}\n---\nid: b\n", "line 8", "a second YAML document"},
		{"Lindwurm AG", "Lindwurm: AG", "a.yaml", "not valid YAML"},
		{"currency: EUR\n", "", "key currency", "missing"},
		{"EUR", "EUR\nCurrency: CHF", "line 4, key currency", "given twice"},
		{"EUR", "EUR\nclosing: 50", "line 4, key closing", "unknown key"},
		{"EUR", "EUR\nlast_cum_date: 2024-04-02", "line 4, key last_cum_date", "not before the ex-day"},
		{"2024-04-02", "02/04/2024", "line 2, key ex_date", "could be 2024-04-02 or 2024-02-04"},
		{"new_shares: 4", "new_shares: 0", "line 5, key new_shares", "not above zero"},
		{"new_shares: 4", "new_shares: '1,000'", "line 5, key new_shares", "could be 1.000 or 1000"},
		{"option}", "option}\n  - {code: lwm, type: future}", "line 8, key code", "first on line 7"},
		{"option", "option, strike_decimals: 9", "line 7, key strike_decimals", "from 0 to 8"},
	} {
		t.Run(c.what, func(t *testing.T) {
			_, err := read(t, c.from, c.to)
			wantBadInput(t, err, c.place, c.what)
		})
	}
}

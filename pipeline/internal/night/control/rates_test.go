//go:build !race

package control_test

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/night/stage"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
	tn "rfactor/pipeline/internal/testnight"
	"rfactor/pipeline/internal/value"
)

// strangers have the price of another share by chance. They are model-labelled.
var strangers = strings.Fields("7KTF FIAG FIA5 ADLF EDRF GFJ OCIG OCIP OCI1 B5AF LIFH LIF ISZF GTQF VLAF VLA YSSF")

type listed struct {
	code     string
	isOption bool
	decimals int
	// size is that of a standard series, and rows are expiry, call_put, strike, version, flex, size and price.
	size string
	rows [][]string
}

type share struct {
	price, currency, isin string
	products              []*listed
}

// realShares groups the real list's products by their underlying's price, and keeps
// the groups with an option that delivers shares.
func realShares(t *testing.T) (list *source.Source, shares []*share) {
	dir := os.Getenv("RFACTOR_TESTDATA")
	if dir == "" {
		t.Skip("RFACTOR_TESTDATA is not set")
	}
	list, err := source.Open(t.Context(), filepath.Join(dir, "real", "00stlpricepubli20150603eodx.zip"))
	tn.Must(t, err)
	t.Cleanup(list.Close)
	r, err := intake.Guide{}.Open(t.Context(), list, layout.Series)
	tn.Must(t, err)
	groups, delivers := map[cells.Underlying]*share{}, map[*share]bool{}
	tn.Must(t, r.Each(t.Context(), &problem.List{}, func(row *table.Row) error {
		code, u := row.Get(field.Product), *row.Underlying
		if slices.Contains(strangers, code) {
			return nil
		}
		if groups[u] == nil {
			groups[u] = &share{price: u.Price, currency: u.Currency, isin: madeUpISIN(len(groups))}
		}
		s := groups[u]
		if len(s.products) == 0 || s.products[len(s.products)-1].code != code {
			s.products = append(s.products, &listed{code: code, isOption: row.Get(field.CallPut) != "", size: row.Get(field.ContractSize)})
		}
		p := s.products[len(s.products)-1]
		var cells []string
		for _, f := range []field.Field{field.Expiry, field.CallPut, field.Strike, field.Version, field.Flex, field.ContractSize, field.SettlementPrice} {
			cells = append(cells, row.Get(f))
		}
		p.rows = append(p.rows, cells)
		if row.Get(field.Flex) == "N" {
			p.decimals = max(p.decimals, value.Decimals(value.Trim(row.Get(field.Strike))))
			if row.Get(field.Version) == "0" {
				p.size = row.Get(field.ContractSize)
			}
		}
		delivers[s] = delivers[s] || p.isOption && row.Get(field.SettlementType) == "S"
		return nil
	}))
	shares = slices.DeleteFunc(slices.Collect(maps.Values(groups)), func(s *share) bool { return !delivers[s] })
	slices.SortFunc(shares, func(a, b *share) int { return strings.Compare(a.products[0].code, b.products[0].code) })
	return list, shares
}

func madeUpISIN(n int) string {
	for check := 0; ; check++ {
		if isin, err := value.ISIN(fmt.Sprintf("XX%09d%d", n, check)); err == nil {
			return isin
		}
	}
}

// slip is a way to get a night wrong, or with no control a sound night.
type slip struct {
	name, control string
	layouts       string // of "eurex", "csv" and "isin"
	closeTimes    string
	leaveOut      bool
	exDay         bool
	ownCodes      bool
	onlyNamed     bool
	wholeShares   bool
	zeroPrices    bool
}

var slips = []slip{
	{name: "sound", layouts: "eurex csv isin"},
	{name: "sound, only the named products listed, none held", layouts: "csv", onlyNamed: true},
	{name: "sound, with equalization on every series' price", layouts: "eurex csv", wholeShares: true},
	{name: "every option's price 0", control: "impossible-price", layouts: "csv", wholeShares: true, zeroPrices: true},
	{name: "close × 10", control: "close-off-market", layouts: "eurex csv", closeTimes: "10"},
	{name: "close − 25%", control: "close-off-market", layouts: "eurex csv", closeTimes: "0.75"},
	{name: "close + 3%", control: "close-off-market", layouts: "eurex", closeTimes: "1.03"},
	{name: "a product left out", control: "product-left-out", layouts: "eurex isin", leaveOut: true},
	{name: "own codes", control: "positions-missed", layouts: "eurex csv", ownCodes: true},
	{name: "the ex-day's export", control: "already-adjusted", layouts: "csv", exDay: true},
}

// action is a made-up special dividend of 8%, so R is 0.92.
func (s *share) action(t *testing.T, c slip) *action.Action {
	closing := value.Decimal(s.price)
	text := fmt.Sprintf("company: x\nisin: %s\nex_date: 2015-06-04\ntype: special_dividend\nterms: {amount: %s}\ncurrency: %s\n",
		s.isin, closing.Mul(decimal.New(8, -2)), s.currency)
	if c.closeTimes != "" {
		closing = closing.Mul(value.Decimal(c.closeTimes))
	}
	if c.wholeShares {
		text += "size_rounding: whole_shares\n"
	}
	text += "closing_price: " + closing.String() + "\nproducts:\n"
	for i, p := range s.products {
		kind := "future"
		if p.isOption {
			kind = fmt.Sprint("option, strike_decimals: ", p.decimals)
		}
		if !c.leaveOut || i < len(s.products)-1 {
			text += fmt.Sprintf("  - {code: %q, standard_size: %s, open_interest: true, type: %s}\n", p.code, p.size, kind)
		}
	}
	a, err := action.Read(t.Context(), source.FromBytes(problem.File{}, []byte(text)), s.products[0].code)
	tn.Must(t, err)
	return a
}

// exports returns plain CSV of the shares, and a position in each product's last standard series.
func exports(shares []*share, due map[*share]bool, c slip, withISIN bool) tn.Files {
	var series, positions strings.Builder
	series.WriteString("product,underlying_isin,expiry,call_put,strike,version,flex,contract_size,settlement_price\n")
	positions.WriteString("product,expiry,call_put,strike,version,flex,quantity\n")
	for _, s := range shares {
		isin := ""
		if withISIN {
			isin = s.isin
		}
		for _, p := range s.products {
			var held []string
			for _, row := range p.rows {
				if row[4] == "N" {
					held = row
				}
				if due[s] && c.exDay {
					row = onExDay(row, p)
				}
				if c.zeroPrices && p.isOption {
					row = append(row[:6:6], "0.00")
				}
				if due[s] || !c.onlyNamed {
					series.WriteString(p.code + "," + isin + "," + strings.Join(row, ",") + "\n")
				}
			}
			code := p.code
			if due[s] && c.ownCodes {
				code += ".X"
			}
			if held != nil && (!due[s] || !c.onlyNamed && !c.exDay) {
				positions.WriteString(code + "," + strings.Join(held[:5], ",") + ",1\n")
			}
		}
	}
	return tn.Files{"series": series.String(), "positions": positions.String()}
}

// onExDay adjusts a row by 0.92, and lets its price fall with the share's.
func onExDay(row []string, p *listed) []string {
	r := decimal.New(92, -2)
	row = slices.Clone(row)
	if p.isOption {
		row[2] = value.Decimal(row[2]).Mul(r).Round(int32(p.decimals)).String()
		row[3] = value.Decimal(row[3]).Add(decimal.New(1, 0)).String()
	}
	row[5] = value.Decimal(row[5]).DivRound(r, 4).String()
	row[6] = value.Decimal(row[6]).Mul(r).StringFixed(4)
	return row
}

// suits leaves out a share on which the night cannot be tried. One has a size of 0.2121, which is no whole share.
func (c slip) suits(s *share) bool {
	hasTinySize := slices.ContainsFunc(s.products, func(p *listed) bool {
		return slices.ContainsFunc(p.rows, func(row []string) bool { return p.isOption && value.Compare(row[5], "0.5") < 0 })
	})
	if c.wholeShares && hasTinySize {
		return false
	}
	return !c.leaveOut || len(s.products) > 1
}

// tryOnEachShare returns the shares tried, and what a control said of those that it warned of. A third
// of the shares are due on each night, so that the others are there to be mistaken for them.
func tryOnEachShare(t *testing.T, list *source.Source, shares []*share, c slip, layout string) (tried []string, warned map[string]string) {
	warned = map[string]string{}
	for third := range 3 {
		due := map[*share]bool{}
		var actions []*action.Action
		for i, s := range shares {
			if i%3 == third && c.suits(s) {
				due[s] = true
				actions = append(actions, s.action(t, c))
				tried = append(tried, s.products[0].code)
			}
		}
		agenda, err := night.NewAgenda("2015-06-03", actions)
		tn.Must(t, err)
		in := exports(shares, due, c, layout == "isin").Inputs()
		if c.wholeShares { // Without a book, any series may be held.
			delete(in.Sources, folder.PositionsRole)
		}
		if layout == "eurex" {
			in.Sources[folder.SeriesRole] = list
		}
		computed, err := stage.Compute(t.Context(), stage.Log{}, agenda, in, &night.Notes{})
		tn.Must(t, err)
		for _, control := range computed.Night.Controls {
			if control.Result == night.Warned && (c.control == "" || control.Name == c.control) {
				warned[control.Action] = control.Detail
			}
		}
	}
	return tried, warned
}

// TestRatesOnTheRealList gives the figures of docs/controls.md.
func TestRatesOnTheRealList(t *testing.T) {
	list, shares := realShares(t)
	for _, c := range slips {
		for layout := range strings.FieldsSeq(c.layouts) {
			tried, warned := tryOnEachShare(t, list, shares, c, layout)
			t.Logf("%s, %s: a warning for %d of %d shares", c.name, layout, len(warned), len(tried))
			missed := slices.DeleteFunc(tried, func(id string) bool { return warned[id] != "" })
			switch {
			case c.control == "" && len(warned) > 0:
				t.Errorf("false alarms: %q", warned)
			case c.leaveOut && layout == "eurex" && len(missed) <= 31: // Their codes are unrelated, and the price alone is not enough.
				t.Log("not found:", missed)
			case c.closeTimes != "" && layout == "csv" && len(missed) <= 2: // Shares of a few cents, where a tick is more than the slip.
				t.Log("not found:", missed)
			case c.control != "" && len(missed) > 0:
				t.Errorf("missed: %s", missed)
			}
		}
	}
}

//go:build !race

package confirm_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math/big"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"rfactor/pipeline/confirm"
	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
)

const exDay = "2015-06-04"

type listed struct {
	code, expiry, callPut, strike, flex, size string
	version                                   int64
	// share numbers the underlyings, which the list tells apart only by their price. It is -1 where no option delivers it.
	share int
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func realList(tb testing.TB) (path string, rows []listed, shares int) {
	dir := os.Getenv("RFACTOR_TESTDATA")
	if dir == "" {
		tb.Skip("RFACTOR_TESTDATA is not set")
	}
	path = filepath.Join(dir, "real", "00stlpricepubli20150603eodx.zip")
	src, err := source.Open(tb.Context(), path)
	must(tb, err)
	defer src.Close()
	r, err := intake.Guide{}.Open(tb.Context(), src, layout.Series)
	must(tb, err)
	underlyings, numbers := map[string]cells.Underlying{}, map[cells.Underlying]int{}
	must(tb, r.Each(tb.Context(), &problem.List{}, func(row *table.Row) error {
		get := func(f field.Field) string { return strings.Clone(row.Get(f)) }
		s := listed{get(field.Product), get(field.Expiry), get(field.CallPut), get(field.Strike), get(field.Flex), get(field.ContractSize), row.Int(field.Version), 0}
		if _, isKnown := underlyings[s.code]; !isKnown {
			underlyings[s.code] = cells.Underlying{Price: strings.Clone(row.Underlying.Price), Currency: strings.Clone(row.Underlying.Currency)}
		}
		delivers := s.callPut != "" && row.Get(field.SettlementType) == "S"
		if u := underlyings[s.code]; delivers && numbers[u] == 0 {
			numbers[u] = len(numbers) + 1
		}
		rows = append(rows, s)
		return nil
	}))
	for i := range rows {
		rows[i].share = numbers[underlyings[rows[i].code]] - 1
	}
	return path, rows, len(numbers)
}

func rat(text string) *big.Rat {
	r, _ := new(big.Rat).SetString(text)
	return r
}

func factorOf(share int) *big.Rat {
	return rat([]string{"0.99455906", "0.84824408", "0.5", "0.97312345", "10", "0.71368032", "1.00136806"}[share%7])
}

// adjusted is the series after an action, in exact fractions. Every other share gets whole option sizes.
func (s listed) adjusted() listed {
	r, sizeDecimals, strikeDecimals := factorOf(s.share), 4, 2
	if s.flex == "Y" {
		strikeDecimals = 4
	}
	if s.callPut != "" {
		s.version++
		sizeDecimals = 4 * (s.share % 2)
	}
	isLEPO := s.callPut == "C" && rat(s.strike).Cmp(rat("0.01")) <= 0
	if s.callPut != "" && !isLEPO {
		s.strike = new(big.Rat).Mul(rat(s.strike), r).FloatString(strikeDecimals)
	}
	s.size = new(big.Rat).Quo(rat(s.size), r).FloatString(sizeDecimals)
	return s
}

// writeDay makes up the next day, on which the chosen shares have an action. It returns their products' factors.
func writeDay(tb testing.TB, rows []listed, hasAction func(share int) bool) (path string, factors map[string]*big.Rat) {
	text := bytes.NewBufferString("product,expiry,call_put,strike,version,flex,contract_size,settlement_price\n")
	write := func(s listed) {
		fmt.Fprintf(text, "%s,%s,%s,%s,%d,%s,%s,1.5\n", s.code, s.expiry, s.callPut, s.strike, s.version, s.flex, s.size)
	}
	factors = map[string]*big.Rat{}
	for i, s := range rows {
		isFresh := s.callPut != "" && s.version == 0 && s.flex == "N"
		switch {
		case s.expiry < exDay:
		case s.share >= 0 && hasAction(s.share):
			factors[s.code] = factorOf(s.share)
			write(s.adjusted())
			if isFresh { // A new standard series takes the old strike.
				write(s)
			}
		case s.flex == "Y" && i%3 == 0, s.version > 0 && i%5 == 0, isFresh && i%97 == 0: // It ends.
		case isFresh && i%50 == 0:
			write(s)
			s.strike = strconv.Itoa(100_000 + i)
			write(s)
			s.flex = "Y"
			write(s)
		default:
			write(s)
		}
	}
	write(listed{code: "NEWF", expiry: "2015-09-18", flex: "N", size: "100"})
	path = filepath.Join(tb.TempDir(), "after.csv")
	must(tb, os.WriteFile(path, text.Bytes(), 0o600))
	return path, factors
}

func isWithinLastDigit(implied string, r *big.Rat) bool {
	_, fraction, _ := strings.Cut(implied, ".")
	gap := new(big.Rat).Sub(rat(implied), r)
	return gap.Abs(gap).Cmp(rat(fmt.Sprintf("1e-%d", len(fraction)))) <= 0
}

// TestRatesOnTheRealList gives each share its action on one of two days, and then has a day without any.
func TestRatesOnTheRealList(t *testing.T) {
	before, rows, shares := realList(t)
	var adjusted, found, withR, ordinary, falselyRaised int
	for day := range 3 {
		after, factors := writeDay(t, rows, func(share int) bool { return share%2 == day })
		var out bytes.Buffer
		_, err := confirm.Check(t.Context(), &out, confirm.Options{Before: before, After: after, Format: "json"})
		must(t, err)
		var report struct {
			Summary  struct{ Products int }
			Findings []struct {
				Product, Detail string
				ImpliedR        string `json:"implied_r"`
			}
		}
		must(t, json.Unmarshal(out.Bytes(), &report))
		adjusted += len(factors)
		ordinary += report.Summary.Products - len(factors)
		for _, f := range report.Findings {
			r := factors[f.Product]
			switch {
			case r == nil:
				falselyRaised++
				t.Errorf("%s is raised: %s", f.Product, f.Detail)
				continue
			case f.ImpliedR == "":
			case isWithinLastDigit(f.ImpliedR, r):
				withR++
			default:
				t.Errorf("%s implies %s, and R is %s", f.Product, f.ImpliedR, r.FloatString(8))
			}
			found++
		}
	}
	t.Logf("%d shares: %d of %d products found, %d with R; %d of %d falsely raised", shares, found, adjusted, withR, falselyRaised, ordinary)
	if found != adjusted {
		t.Errorf("found %d of %d", found, adjusted)
	}
}

func BenchmarkTwoExchanges(b *testing.B) {
	for name, actions := range map[string]int{"ordinary": 0, "three actions": 3} {
		b.Run(name, func(b *testing.B) {
			before, rows, _ := realList(b)
			after, _ := writeDay(b, rows, func(share int) bool { return share < actions })
			b.ReportAllocs()
			for b.Loop() {
				_, err := confirm.Check(b.Context(), io.Discard, confirm.Options{Before: before, After: after})
				must(b, err)
			}
		})
	}
}

package main

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"
)

// market is a made-up night: a balanced book, among rows that no action names.
type market struct {
	action            string
	series, positions []string
}

func randomMarket(random *rand.Rand) (m market) {
	rule := []string{"four_decimals", "whole_shares"}[random.IntN(2)]
	m.action = fmt.Sprintf("company: X\nex_date: 2026-01-15\ntype: ratio\nr_factor: %d.%08d\ncurrency: EUR\nsize_rounding: %s\n"+
		"products: [{code: OPT, type: option, strike_decimals: 2, open_interest: true}, {code: FUT, type: future, open_interest: true}]\n",
		random.IntN(2), 10_000_000+random.IntN(90_000_000), rule)
	for i := range 5 + random.IntN(300) {
		key := fmt.Sprintf("%s,2026-%02d-19,%c,%d.%02d,%d", []string{"OPT", "ELSE"}[random.IntN(2)], 2+random.IntN(3), "CP"[random.IntN(2)], 1+i, random.IntN(100), random.IntN(3))
		if i%10 == 0 {
			key = fmt.Sprintf("FUT,%d-06-19,,,0", 2026+i/10)
		}
		m.series = append(m.series, fmt.Sprintf("%s,%d.%04d,%d.%02d", key, 10+random.IntN(2000), random.IntN(10000), random.IntN(90), 1+random.IntN(99)))
		a, b := random.IntN(5000), random.IntN(5000)
		for _, contracts := range []int{a, b} {
			account := random.IntN(3) // Each long account has a short twin, so that the cash balances.
			m.positions = append(m.positions, fmt.Sprintf("A%d,%s,%d,0", account, key, contracts), fmt.Sprintf("B%d,%s,0,%d", account, key, contracts))
		}
	}
	return m
}

func (d desk) runMarket(m market, out string) {
	d.write("tui.yaml", m.action)
	d.book(seriesHeader+"\n"+strings.Join(m.series, "\n"), positionHeader+"\n"+strings.Join(m.positions, "\n"))
	d.runInto(out).ok()
}

func mul(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
func quo(a, b *big.Rat) *big.Rat { return new(big.Rat).Quo(a, b) }
func sub(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }

// rounds holds a figure to the exact value, which FloatString rounds with halves away from zero.
func (d desk) rounds(row map[string]string, column string, exact *big.Rat, decimals int) {
	d.Helper()
	if rat(row[column]).Cmp(rat(exact.FloatString(decimals))) != 0 {
		d.Errorf("%s should be %s in %v", column, exact.FloatString(decimals), row)
	}
}

func (d desk) checkAdjustment(row map[string]string, wholeShares bool) {
	r, oldSize, newSize := rat(row["r_factor"]), rat(row["old_contract_size"]), rat(row["new_contract_size"])
	exactSize, sizeStep := quo(oldSize, r), rat("0.00005")
	column, decimals, step := "settlement_price", 4, rat("0.00005")
	if row["call_put"] != "" {
		column, decimals, step = "strike", 2, rat("0.005")
	}
	if wholeShares && row["call_put"] != "" {
		sizeStep = rat("0.5")
		d.rounds(row, "new_contract_size", exactSize, 0)
		d.rounds(row, "equalization", mul(mul(rat(row["old_settlement_price"]), oldSize), sub(quo(newSize, exactSize), rat("1"))), 2)
	} else {
		d.rounds(row, "new_contract_size", exactSize, 4)
	}
	before, after := rat(row["old_"+column]), rat(row["new_"+column])
	d.rounds(row, "new_"+column, mul(before, r), decimals)
	// Each of the two factors is off by at most half of its last place.
	gap, bound := sub(mul(newSize, after), mul(oldSize, before)), new(big.Rat).Add(mul(sizeStep, after), mul(step, exactSize))
	if gap.Abs(gap).Cmp(bound) > 0 {
		d.Errorf("the contract's value moved by %s in %v", gap.FloatString(6), row)
	}
}

func TestPropertiesOfARun(t *testing.T) {
	for seed := range uint64(25) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			d, random := newDesk(t), rand.New(rand.NewPCG(seed, 0))
			m := randomMarket(random)
			d.runMarket(m, "out")
			for _, row := range d.parse(d.read("out/adjustments.csv")) {
				d.checkAdjustment(row, strings.Contains(m.action, "whole_shares"))
			}
			for _, row := range d.parse(d.read("out/cash_fractions.csv")) {
				d.rounds(row, "cash_fraction", sub(rat(row["contract_size"]), rat(row["deliverable_shares"])), 4)
			}
			d.checkNothingGainedOrLost()
			balance := new(big.Rat)
			for _, row := range d.parse(d.read("out/position_changes.csv")) {
				if row["equalization"] != "" {
					balance.Add(balance, rat(row["equalization"]))
				}
			}
			d.equal(balance.FloatString(2), "0.00")
			d.checkOrderIsNoMatter(m, random)
		})
	}
}

func (d desk) checkNothingGainedOrLost() {
	key := func(row map[string]string) string {
		return row["product"] + row["expiry"] + row["call_put"] + row["strike"] + "v" + row["version"]
	}
	before, after := d.parse(d.read("series.csv")), d.parse(d.read("out/series.csv"))
	d.equal(len(after), len(before))
	becomes := map[string]string{}
	for i := range before {
		becomes[key(before[i])] = key(after[i])
	}
	before, after = d.parse(d.read("positions.csv")), d.parse(d.read("out/positions.csv"))
	d.equal(len(after), len(before))
	for i, p := range before {
		if q := after[i]; becomes[key(p)] != key(q) || p["account"] != q["account"] || p["long"] != q["long"] || p["short"] != q["short"] {
			d.Errorf("%v became %v", p, q)
		}
	}
}

func (d desk) checkOrderIsNoMatter(m market, random *rand.Rand) {
	for _, rows := range [][]string{m.series, m.positions} {
		random.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	}
	d.runMarket(m, "shuffled")
	for _, name := range []string{"adjustments.csv", "position_changes.csv", "cash_fractions.csv", "products.csv"} {
		d.equal(d.read("shuffled/"+name), d.read("out/"+name))
	}
	d.rfactor("diff", "out", "shuffled").ok()
}

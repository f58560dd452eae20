//go:build unix

package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"

	"rfactor/pipeline/internal/input/cells"
)

const (
	usualAction   = "usual.json"
	euroAction    = "euro.json"
	usualProducts = 15
	accounts      = 200
)

// load is a night to measure, and the goal for our time over the baseline's.
type load struct {
	name, market, action, goal string
}

var loads = []load{
	{"Usual night", "x1", usualAction, "0.75"},
	{"All EUR products", "x1", euroAction, "0.7, with less memory than DuckDB"},
	{"Ten times the rows", "x10", usualAction, "0.75, within 64 MiB"},
}

func (s settings) generate() (err error) {
	random := rand.New(rand.NewPCG(1, 2))
	market := madeUpMarket(random)
	if s.list != "" {
		market, err = realMarket(context.Background(), s.list)
		if err != nil {
			return err
		}
	}
	euro := slices.DeleteFunc(slices.Clone(market), func(p product) bool { return !p.euro })
	var usual []product
	for i := range usualProducts {
		usual = append(usual, euro[i*len(euro)/usualProducts])
	}
	return errors.Join(
		s.writeMarket("x1", market, random),
		s.writeAction("x1", usualAction, usual),
		s.writeAction("x1", euroAction, euro),
		s.writeMarket("x10", tenfold(market), random),
		s.writeAction("x10", usualAction, tenfold(usual)),
	)
}

// tenfold repeats each product under new codes, so the adjusted rows grow tenfold too.
func tenfold(products []product) (all []product) {
	for i := range 10 {
		for _, p := range products {
			p.code += "X" + strconv.Itoa(i)
			all = append(all, p)
		}
	}
	return all
}

// writeMarket gives each series two or three made-up positions, in turn.
func (s settings) writeMarket(name string, market []product, random *rand.Rand) error {
	if err := os.MkdirAll(s.path(name), 0o777); err != nil {
		return err
	}
	return errors.Join(
		writeCSV(s.path(name, "series.csv"), market, "product expiry call_put strike version contract_size settlement_price flex",
			func(code string, _ int, r series) [][]string {
				return [][]string{{code, r.expiry, r.callPut, r.strike, r.version, r.size, r.price, r.flex}}
			}),
		writeCSV(s.path(name, "positions.csv"), market, "account product expiry call_put strike version flex long short",
			func(code string, nth int, r series) (rows [][]string) {
				first := random.IntN(accounts)
				for i := range 2 + nth%2 {
					sides := []string{"0", "0"}
					sides[random.IntN(2)] = strconv.Itoa(1 + random.IntN(500))
					account := fmt.Sprintf("A%04d", (first+i*7)%accounts)
					rows = append(rows, append([]string{account, code, r.expiry, r.callPut, r.strike, r.version, r.flex}, sides...))
				}
				return rows
			}))
}

func writeCSV(path string, market []product, header string, rows func(code string, nth int, r series) [][]string) error {
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	w := cells.NewWriter(f)
	nth := 0
	_ = w.Write(strings.Fields(header)) // The Writer keeps its first error for Close.
	for _, p := range market {
		for _, r := range p.series {
			for _, row := range rows(p.code, nth, r) {
				_ = w.Write(row)
			}
			nth++
		}
	}
	return errors.Join(w.Close(), f.Close())
}

type actionProduct struct {
	Code           string `json:"code"`
	Type           string `json:"type"`
	StrikeDecimals int    `json:"strike_decimals,omitempty"`
}

// writeAction writes JSON, which both programs read. R and the close are those
// of Deutsche Bank's rights issue of 2017; the date fits the list.
func (s settings) writeAction(market, name string, products []product) error {
	var named []actionProduct
	for _, p := range products {
		entry := actionProduct{Code: p.code, Type: "future"}
		if p.isOption() {
			entry.Type = "option"
			entry.StrikeDecimals = p.strikeDecimals()
		}
		named = append(named, entry)
	}
	list, err := json.Marshal(named)
	if err != nil {
		return err
	}
	const head = `{"company": "Made up", "ex_date": "2015-06-04", "type": "ratio",
"r_factor": "0.89250751", "currency": "EUR", "closing_price": "17.195"`
	return os.WriteFile(s.path(market, name), fmt.Appendf(nil, "%s,\n\"products\": %s}\n", head, list), 0o666)
}

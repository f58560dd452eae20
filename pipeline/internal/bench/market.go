//go:build unix

package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// The shape of Eurex's list of 3 June 2015.
const (
	listSeries, listProducts = 194_703, 1_894
	euroSeries, euroProducts = 150_795, 1_215
)

type series struct{ expiry, callPut, strike, version, size, price, flex string }

type product struct {
	code   string
	euro   bool
	series []series
}

func (p product) isOption() bool { return p.series[0].callPut != "" }

func (p product) strikeDecimals() int {
	decimals := 2
	for _, s := range p.series {
		if s.flex == "N" {
			decimals = max(decimals, value.Decimals(s.strike))
		}
	}
	return decimals
}

func realMarket(ctx context.Context, path string) ([]product, error) {
	src, err := source.Open(ctx, path)
	if err != nil {
		return nil, err
	}
	defer src.Close()
	inEuro := map[string]bool{}
	lines := src.Lines(ctx)
	for line, err := lines.Next(); err == nil; line, err = lines.Next() {
		if cells := strings.Split(line, ";"); cells[0] == "P" && len(cells) > 4 {
			inEuro[cells[1]] = cells[4] == "EUR"
		}
	}
	r, err := intake.Guide{}.Open(ctx, src, layout.Series)
	if err != nil {
		return nil, err
	}
	var market []product
	var problems problem.List
	err = r.Each(ctx, &problems, func(row *table.Row) error {
		if code := row.Get(field.Product); len(market) == 0 || market[len(market)-1].code != code {
			market = append(market, product{code: code, euro: inEuro[code]})
		}
		p := &market[len(market)-1]
		p.series = append(p.series, series{
			row.Get(field.Expiry), row.Get(field.CallPut), value.Pad(row.Get(field.Strike), 2), row.Get(field.Version),
			row.Get(field.ContractSize), value.Pad(row.Get(field.SettlementPrice), 2), row.Get(field.Flex),
		})
		return nil
	})
	if err != nil {
		return nil, err
	}
	return market, problems.Err()
}

// madeUpMarket has as many series and products as the real list. Two products in
// five are options; the rest are futures of ten expiries.
func madeUpMarket(random *rand.Rand) []product {
	euro := madeUpProducts(random, "E", euroProducts, euroSeries)
	for i := range euro {
		euro[i].euro = true
	}
	return append(euro, madeUpProducts(random, "X", listProducts-euroProducts, listSeries-euroSeries)...)
}

func madeUpProducts(random *rand.Rand, prefix string, count, total int) []product {
	const expiries = 10
	optionsLeft := (count+4)/5 + (count+3)/5
	optionSeries := total - (count-optionsLeft)*expiries
	var products []product
	for i := range count {
		p := product{code: fmt.Sprintf("%s%04d", prefix, i)}
		isOption := i%5 < 2
		seriesCount := expiries
		if isOption {
			seriesCount = optionSeries / optionsLeft
			optionSeries -= seriesCount
			optionsLeft--
		}
		perExpiry := (seriesCount + expiries - 1) / expiries
		strikeStep := 10 * (1 + random.IntN(50))
		for j := range seriesCount {
			s := series{version: "0", size: "100.0000", price: cents(1 + random.IntN(5000)), flex: "N"}
			month := 6 + j*expiries/seriesCount
			s.expiry = fmt.Sprintf("%d-%02d-18", 2015+month/12, 1+month%12)
			if isOption {
				rung := j % perExpiry
				s.callPut = string("CP"[rung%2])
				s.strike = cents(200 + strikeStep*(rung/2))
			}
			p.series = append(p.series, s)
		}
		products = append(products, p)
	}
	return products
}

func cents(n int) string { return fmt.Sprintf("%d.%02d", n/100, n%100) }

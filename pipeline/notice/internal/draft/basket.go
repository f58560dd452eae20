package draft

import (
	"slices"

	"rfactor/pipeline/internal/eurex/facts"
)

// component is a share in a basket.
type component struct {
	name         string
	isin, weight entry
}

// componentsOf returns the share, and what is handed out for it.
func componentsOf(f facts.Facts, s share) []component {
	all := handedOut(f)
	for i, c := range all {
		all[i].isin = componentISIN(f, c.name, s)
	}
	return all
}

// handedOut adds the old share, unless a new one of its name takes its place.
func handedOut(f facts.Facts) (all []component) {
	own := component{name: f.Company.Text, weight: entry{value: "1"}}
	exchanges := f.Shares.InSentences()
	if len(exchanges) != 1 || len(strayCounts(f)) > 0 {
		return []component{own, {weight: open("no single sentence says how many shares are handed out for each one held", placesOfShares(f)...)}}
	}
	e := exchanges[0]
	for _, given := range e.Given {
		weight := given.Number.DivRound(e.Held.Number, factorDecimals)
		c := component{name: given.Name, weight: entry{value: weight.String(), quote: e.Quote}}
		if !weight.Mul(e.Held.Number).Equal(given.Number) {
			c.weight = open("the notice does not say how Eurex rounds the weight", e.Place)
		}
		all = append(all, c)
	}
	if slices.ContainsFunc(all, func(c component) bool { return facts.SameName(c.name, own.name) }) {
		return all
	}
	return append([]component{own}, all...)
}

// componentISIN takes the one ISIN that follows the component's name, or else the share's for the company itself.
func componentISIN(f facts.Facts, name string, s share) entry {
	var found []entry
	for _, isin := range f.ISINs {
		if facts.SameName(isin.Owner, name) {
			found = append(found, entry{value: isin.Value, quote: isin.Quote})
		}
	}
	switch {
	case len(found) == 1:
		return found[0]
	case len(found) == 0 && s.isin != "" && facts.SameName(name, f.Company.Text):
		return entry{value: s.isin}
	}
	return open("cannot find the ISIN of the component "+quoted(name), placesOf(f.ISINs)...)
}

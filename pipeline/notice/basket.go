package notice

import (
	"slices"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/night/action"
)

// component is a share in a basket.
type component struct {
	name         string
	isin, weight entry
}

// basket takes the components from a sentence on the basket, or else from what is handed out.
func (n *notice) basket() reading {
	r := reading{actionType: action.BasketType, components: n.listedComponents()}
	if r.components == nil {
		r.components = n.handedOut()
	}
	for i := range r.components {
		c := &r.components[i]
		c.isin = n.componentISIN(c.name, r.components)
		if c.weight.isOpen() {
			n.gap("weight", c.weight.note, fillItIn)
		}
	}
	if len(n.ratios) > 0 && len(n.exchanges) > 0 {
		r.shares = n.exchanges[0].readings()
	}
	for _, c := range n.result.factors() {
		n.doubt(wordsAt(c.Place), "an R, for which a basket has no place")
	}
	n.requireBasketISIN(r.components)
	return r
}

func (n *notice) listedComponents() (all []component) {
	for _, s := range n.prose() {
		start := s.Index(bulletin.CueBasket)
		if start < 0 {
			continue
		}
		counts := n.countsIn(s[start:])
		isUnclear := func(c count) bool { return c.name == "" || c.lead.Has(bulletin.CuePer) }
		if len(counts) < 2 || len(counts) > maxListed || slices.ContainsFunc(counts, isUnclear) {
			continue
		}
		all = nil // A later composition replaces an earlier one.
		for _, c := range counts {
			all = append(all, component{name: c.name, weight: entry{value: c.number.String(), quote: s[start:][c.from:c.to].String()}})
		}
	}
	return all
}

// handedOut adds the old share, unless a new one of its name takes its place.
func (n *notice) handedOut() []component {
	own := component{name: n.company.known(), weight: entry{value: "1"}}
	if len(n.exchanges) == 0 || !n.exchanges[0].held.IsPositive() {
		return []component{own, {weight: open("cannot find how many shares are handed out for each one held")}}
	}
	e := n.exchanges[0]
	var all []component
	for _, c := range e.given[:min(len(e.given), maxListed)] {
		all = append(all, component{name: c.name, weight: weightOf(c.number, e)})
	}
	if slices.ContainsFunc(all, func(c component) bool { return slices.Equal(nameKeys(c.name), nameKeys(own.name)) }) {
		return all
	}
	return append([]component{own}, all...)
}

func weightOf(given decimal.Decimal, e exchange) entry {
	weight := given.DivRound(e.held, factorDecimals)
	if !weight.Mul(e.held).Equal(given) {
		return open("the notice does not say how Eurex rounds the weight in " + quoted(e.words.text))
	}
	return entry{value: weight.String(), quote: e.words.text}
}

// componentISIN takes the one ISIN that stands nearest after a word of this name alone.
func (n *notice) componentISIN(name string, all []component) entry {
	var others []string
	for _, c := range all {
		if c.name != name {
			others = append(others, nameKeys(c.name)...)
		}
	}
	own := slices.DeleteFunc(nameKeys(name), func(key string) bool { return slices.Contains(others, key) })
	var found []entry
	for _, m := range n.isinsInProse() {
		nearest := ""
		for _, word := range m.lead {
			if slices.Contains(own, word.Key()) || slices.Contains(others, word.Key()) {
				nearest = word.Key()
			}
		}
		isNew := !slices.ContainsFunc(found, func(e entry) bool { return e.value == m.isin })
		if slices.Contains(own, nearest) && isNew && !m.lead.Has(bulletin.CueBasket) {
			found = append(found, entry{value: m.isin, quote: m.words.text})
		}
	}
	switch isOldShare := slices.Equal(nameKeys(name), nameKeys(n.company.value)); {
	case len(found) == 1:
		return found[0]
	case len(found) == 0 && isOldShare && n.isin.known() != "":
		return n.isin
	}
	return n.gap("isin", "cannot find the ISIN of the component "+quoted(name), fillItIn)
}

func (n *notice) requireBasketISIN(components []component) {
	isComponent := func(isin string) bool {
		return slices.ContainsFunc(components, func(c component) bool { return c.isin.value == isin })
	}
	if isComponent(n.newISIN.value) {
		n.newISIN = entry{}
	}
	for _, m := range n.isinsInProse() {
		switch {
		case isComponent(m.isin) || m.isin == n.isin.value || m.isin == n.newISIN.value:
		case n.newISIN.value == "" && m.lead.Has(bulletin.CueBasket) && !m.lead.Has(bulletin.CueContract):
			n.newISIN = entry{value: m.isin, quote: m.words.text}
		default:
			n.doubt(m.words, "an ISIN whose part is not clear")
		}
	}
	if n.newISIN.value == "" {
		n.newISIN = n.gap("new_isin", "cannot find the basket's ISIN", fillItIn)
	}
}

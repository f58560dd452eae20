package notice

import (
	"slices"

	"rfactor/pipeline/internal/night/action"
)

// takeFromList gives each product the type that Eurex's product list has, and the action the share's ISIN.
func (n *notice) takeFromList() {
	var shares []string
	for _, p := range n.products {
		listed, _ := n.given.list.Product(p.code)
		if listed.Type == "" {
			continue
		}
		if listed.ShareISIN != "" && !slices.Contains(shares, listed.ShareISIN) {
			shares = append(shares, listed.ShareISIN)
		}
		isOpen := p.kind == "" || p.isContradicted
		isSomeFuture := p.kind == action.Future && listed.Type != action.Option
		switch {
		case isOpen, isSomeFuture:
			p.kind = listed.Type
			p.isContradicted = false
		case !listed.Fits(p.kind):
			n.doubt(words{}, "the notice has "+p.code+" as "+string(p.kind)+", and --products as "+string(listed.Type))
		}
		p.isListed = true
	}
	// A list from after the ex-day has the new ISIN, which says nothing of the old one.
	if n.isin.value == "" && len(shares) == 1 && shares[0] != n.newISIN.value {
		n.isin = entry{value: shares[0], note: "From Eurex's product list."}
	}
}

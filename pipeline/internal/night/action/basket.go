package action

import (
	"fmt"
	"slices"

	"go.yaml.in/yaml/v3"

	"rfactor/pipeline/internal/value"
)

// Basket is what takes the share's place after a spin-off.
type Basket struct {
	Components []Component
	// Cash is per share, and empty if there is none.
	Cash string
}

// Component is a share in a basket. Weight is how many of it one basket holds.
type Component struct{ ISIN, Name, Weight string }

func (t *termReader) basket() *Basket {
	b := &Basket{Components: t.components()}
	b.Cash = t.number("cash", t.priceMark, true)
	t.note("cash", b.Cash)
	return b
}

func (t *termReader) components() []Component {
	list := t.node("components")
	if list == nil || list.Kind != yaml.SequenceNode || len(list.Content) == 0 {
		t.refuse("components", "a list of at least one component is needed", "write lines like - {isin: DE000TUAG000, name: TUI AG, weight: 1}")
		return nil
	}
	var components []Component
	firstLine := map[string]int{}
	for _, node := range list.Content {
		m := t.parser.mapping(node, "a component")
		c := Component{ISIN: m.read("isin", value.ISIN), Name: m.text("name"), Weight: m.price("weight")}
		m.require("isin", "weight")
		m.refuseUnknown()
		if line, taken := firstLine[c.ISIN]; taken && c.ISIN != "" {
			m.refuse("isin", fmt.Sprint("the component is named twice, first on line ", line), "keep one, with the whole weight")
		}
		firstLine[c.ISIN] = node.Line
		t.note("weight_"+c.ISIN, c.Weight)
		components = append(components, c)
	}
	return components
}

// Holds reports whether a share is in the basket.
func (b *Basket) Holds(isin string) bool {
	return isin != "" && slices.ContainsFunc(b.Components, func(c Component) bool { return c.ISIN == isin })
}

func (a *Action) checkBasket(top *mapping) {
	if !top.has("new_isin") {
		top.refuse("new_isin", "a basket needs its own ISIN", "add it from Eurex's notice")
	}
	if a.Basket != nil && a.Basket.Holds(a.NewISIN) {
		top.refuse("new_isin", "this is the ISIN of a component", "give the basket's own ISIN, from Eurex's notice")
	}
}

// KeepsAnOptionsCode reports whether an option keeps its code. In a basket's action, only one that was on a basket before does.
func (a *Action) KeepsAnOptionsCode() bool {
	return slices.ContainsFunc(a.Products, func(p Product) bool { return p.IsOption() && p.NewCode == p.Code })
}

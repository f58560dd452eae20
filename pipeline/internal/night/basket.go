package night

import (
	"maps"
	"slices"

	"rfactor/adjust"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/value"
)

// Deliverable is what one contract on a basket delivers of one component.
type Deliverable struct {
	action.Component
	Delivery adjust.Delivery
}

// Deliverables splits weight × size of each component into whole shares and a cash fraction.
func Deliverables(b *action.Basket, size string, cashSettled bool) []Deliverable {
	var all []Deliverable
	for _, c := range b.Components {
		shares := value.Decimal(c.Weight).Mul(value.Decimal(size))
		all = append(all, Deliverable{c, adjust.DeliveryOf(shares, cashSettled)})
	}
	return all
}

// BasketSize is what one contract size of an option on a basket delivers.
type BasketSize struct {
	Size         string
	Deliverables []Deliverable
}

// BasketSizes returns each size of the product once, smallest first. It is shown
// as cash-settled only if all its series are.
func (o *Outcome) BasketSizes() []BasketSize {
	bySize := map[string][]Deliverable{}
	for _, r := range o.Revisions {
		if r.Change == nil || r.Change.Deliverables == nil {
			continue
		}
		if size := r.NewSize(); bySize[size] == nil || !value.IsCash(r.Key.Settlement) {
			bySize[size] = r.Change.Deliverables
		}
	}
	var sizes []BasketSize
	for _, size := range slices.SortedFunc(maps.Keys(bySize), value.Compare) {
		sizes = append(sizes, BasketSize{size, bySize[size]})
	}
	return sizes
}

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
	// Size is the contract's.
	Size     string
	Delivery adjust.Delivery
}

// Deliverables splits weight × size of each component into whole shares and a cash fraction.
func Deliverables(b *action.Basket, size string, cashSettled bool) []Deliverable {
	var all []Deliverable
	for _, c := range b.Components {
		shares := value.Decimal(c.Weight).Mul(value.Decimal(size))
		all = append(all, Deliverable{c, size, adjust.DeliveryOf(shares, cashSettled)})
	}
	return all
}

// Deliverables returns those of each size of the product once, smallest first. A size is shown
// as cash-settled only if all its series are.
func (o *Outcome) Deliverables() (all []Deliverable) {
	bySize := map[string][]Deliverable{}
	for _, r := range o.Revisions {
		if r.Change == nil || r.Change.Deliverables == nil {
			continue
		}
		if size := r.NewSize(); bySize[size] == nil || !value.IsCash(r.Key.Settlement) {
			bySize[size] = r.Change.Deliverables
		}
	}
	for _, size := range slices.SortedFunc(maps.Keys(bySize), value.Compare) {
		all = append(all, bySize[size]...)
	}
	return all
}

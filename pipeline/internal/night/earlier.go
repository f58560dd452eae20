package night

import (
	"cmp"
	"maps"
	"slices"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/night/action"
)

// EarlierBasket is a basket that an action of an earlier night made. A series file does not show what one holds.
type EarlierBasket struct {
	ISIN string `json:"isin"`
	// Action is the id of the last action that gave its components.
	Action     string   `json:"action"`
	Components []string `json:"components"`
	// Products are the codes that the action left on it.
	Products []string `json:"products"`
}

// EarlierBaskets returns the baskets that stand on a day by the filed actions, and that one of the due actions touches.
func EarlierBaskets(filed, due []*action.Action, day calendar.Day) []EarlierBasket {
	byExDay := func(a, b *action.Action) int { return cmp.Compare(a.ExDate, b.ExDate) }
	latest := map[string]EarlierBasket{}
	for _, a := range slices.SortedStableFunc(slices.Values(filed), byExDay) {
		if a.Basket != nil && a.ExDate <= day {
			latest[a.NewISIN] = latest[a.NewISIN].after(a)
		}
	}
	var touched []EarlierBasket
	for _, isin := range slices.Sorted(maps.Keys(latest)) {
		b := latest[isin]
		if slices.ContainsFunc(due, func(a *action.Action) bool { return a.ISIN == b.ISIN || b.Holds(a.ISIN) }) {
			touched = append(touched, b)
		}
	}
	return touched
}

// after returns the basket as an action leaves it. Products that the action does not name stay on it.
func (b EarlierBasket) after(a *action.Action) EarlierBasket {
	next := EarlierBasket{ISIN: a.NewISIN, Action: a.ID, Products: slices.Clone(b.Products)}
	for _, c := range a.Basket.Components {
		next.Components = append(next.Components, c.ISIN)
	}
	for _, p := range a.Products {
		lacksNewCode := p.IsOption() && p.NewCode == ""
		staysOnShare := lacksNewCode || p.OpenInterest == "N"
		if code := cmp.Or(p.NewCode, p.Code); !staysOnShare && !slices.Contains(next.Products, code) {
			next.Products = append(next.Products, code)
		}
	}
	return next
}

// Holds reports whether a share is in the basket.
func (b EarlierBasket) Holds(isin string) bool { return slices.Contains(b.Components, isin) }

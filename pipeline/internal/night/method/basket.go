package method

import (
	"cmp"
	"fmt"
	"strings"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/value"
)

// basket puts a basket in the share's place. Strikes, sizes, versions and prices stay.
type basket struct {
	*action.Basket
	isin string
}

func (basket) Traits() night.Traits { return night.Traits{DeliversBasket: true} }

func (m basket) Basis() night.Basis {
	lines := []string{"one basket " + m.isin + " holds:"}
	for _, c := range m.Components {
		lines = append(lines, "  "+strings.TrimSpace(c.Weight+" × "+c.ISIN+" "+c.Name))
	}
	if value.IsPositive(m.Cash) {
		lines = append(lines, "  "+m.Cash+" in cash")
	}
	return night.Basis{Rule: "the underlying becomes a basket; strikes and sizes stay", Working: lines, WorkingListsTerms: true}
}

// Treat leaves a product without open interest on the old share, with its code and ISINs.
func (m basket) Treat(s *night.Selection, notes *night.Notes) night.Treatment {
	if s.Interest.Status != night.Adjusted {
		return night.Treatment{Status: s.Interest.Status}
	}
	m.checkNewCode(s, notes)
	t := renamed(s, night.Adjusted)
	t.Rule = "strikes, sizes, versions and prices stay"
	t.Sequel = "the basket gets no new series or expiries"
	t.Changes = make([]*night.Change, len(s.Series))
	type contract struct {
		size           string
		delivers, cash bool
	}
	known := map[contract]*night.Change{}
	for i, series := range s.Series {
		if series.Expired {
			continue
		}
		c := contract{night.Size(series.Size), series.Key.IsOption(), value.IsCash(series.Key.Settlement)}
		if known[c] == nil {
			known[c] = &night.Change{}
			if c.delivers {
				known[c].Deliverables = night.Deliverables(m.Basket, c.size, c.cash)
			}
		}
		t.Changes[i] = known[c]
	}
	return t
}

// checkNewCode lets an option keep its code only if it is on a basket already.
func (m basket) checkNewCode(s *night.Selection, notes *night.Notes) {
	p := s.Product
	staysOnShare := p.NewCode == p.Code && m.Holds(s.OldUnderlyingISIN)
	if p.IsOption() && (p.NewCode == "" || staysOnShare) {
		notes.Refuse(p.Place, "the option "+p.Code+" has open interest, so it moves to the basket under a new code, and has no new_code",
			"add it from Eurex's notice; the old code comes back as another product, on the share alone")
	}
}

func (m basket) Working(r *night.Revision) []string {
	lines := []string{"rule: the underlying becomes the basket " + m.isin + "; strike, size, version and price stay"}
	for _, d := range r.Change.Deliverables {
		lines = append(lines, fmt.Sprintf("on exercise, %s: weight × size = %s × %s = %s -> %s shares, and %s in cash",
			cmp.Or(d.Name, d.ISIN), d.Weight, r.Size, d.Delivery.Shares.Add(d.Delivery.CashFraction), d.Delivery.Shares, night.Size(d.Delivery.CashFraction.String())))
	}
	if r.Change.Deliverables != nil && value.IsPositive(m.Cash) {
		lines = append(lines, fmt.Sprintf("on exercise, the basket's cash: %s × %s = %s", m.Cash, r.Size, value.Decimal(m.Cash).Mul(value.Decimal(r.Size))))
	}
	return lines
}

func (basket) PositionWorking(night.Move) []string { return []string{"no cash is due"} }

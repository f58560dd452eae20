package replay

import (
	"fmt"
	"strings"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
)

const shownCorrections = 200

// correction is a rounding that an earlier format has otherwise than Eurex.
type correction struct {
	amountName, fault string
	appliesTo         func(*night.Cash) bool
}

var corrections = []correction{
	{
		amountName: "equalization",
		fault:      "this folder rounds equalization per contract, and Eurex rounds per position",
		appliesTo:  func(c *night.Cash) bool { return c.RoundsEqualizationPerContract },
	},
	{
		amountName: "close-out amount",
		fault:      "this folder rounds close-out amounts per position, and on its date Eurex rounded per contract",
		appliesTo:  func(c *night.Cash) bool { return c.IgnoresDate },
	},
}

// correctedAmounts lists the amounts that a folder of an earlier format has otherwise than Eurex.
func correctedAmounts(n *night.Night) (notes []string) {
	for _, c := range corrections {
		notes = append(notes, c.notes(n)...)
	}
	return notes
}

func (c correction) notes(n *night.Night) []string {
	var notes []string
	wrong := 0
	for _, o := range n.Outcomes {
		for _, m := range o.Moves {
			if !m.HasCash() || !c.appliesTo(m.To.Change.Cash) {
				continue
			}
			right := m.To.Change.Cash.Exact(m.Net())
			if m.Cash().Equal(right) {
				continue
			}
			wrong++
			if wrong <= shownCorrections {
				position := strings.TrimSpace(fmt.Sprintf("%s %s %s", m.Account, m.To.Code, m.To.Key))
				notes = append(notes, problem.Printable(fmt.Sprintf("%s, net %d: the folder has %s, and the corrected %s is %s",
					position, m.Net(), night.Money(m.Cash()), c.amountName, night.Money(right))))
			}
		}
	}
	if wrong == 0 {
		return nil
	}
	heading := c.fault + ", which changes " + problem.Count(wrong, "amount")
	if wrong > shownCorrections {
		heading += fmt.Sprintf("; the first %d follow, and a new run of the night gives them all", shownCorrections)
	}
	return append([]string{heading}, notes...)
}

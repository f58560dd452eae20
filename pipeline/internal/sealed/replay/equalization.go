package replay

import (
	"fmt"
	"strings"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
)

const shownCorrections = 200

// correctedEqualization lists the amounts that format 1 has otherwise than Eurex.
func correctedEqualization(n *night.Night) []string {
	var notes []string
	wrong := 0
	for _, o := range n.Outcomes {
		for _, m := range o.Moves {
			if !m.HasCash() || !m.To.Change.Cash.RoundsPerContract || m.Cash().Equal(m.To.Change.Cash.Exact(m.Net())) {
				continue
			}
			wrong++
			if wrong <= shownCorrections {
				position := strings.TrimSpace(fmt.Sprintf("%s %s %s", m.Account, m.To.Code, m.To.Key))
				notes = append(notes, problem.Printable(fmt.Sprintf("%s, net %d: the folder has %s, and the corrected equalization is %s",
					position, m.Net(), night.Money(m.Cash()), night.Money(m.To.Change.Cash.Exact(m.Net())))))
			}
		}
	}
	if wrong == 0 {
		return nil
	}
	heading := "this folder rounds equalization per contract, and Eurex rounds per position, which changes " + problem.Count(wrong, "amount")
	if wrong > shownCorrections {
		heading += fmt.Sprintf("; the first %d follow, and a new run of the night gives them all", shownCorrections)
	}
	return append([]string{heading}, notes...)
}

package night

import (
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/warning"
)

// Notes are what the stages have to say. A stage goes on past a fault where it
// can, so that one refusal names all that is wrong.
type Notes struct {
	Problems problem.List
	Warnings warning.List
	// Doubts counts those of the warnings that a replay does not raise again: about a proposed layout, or about other folders.
	Doubts int
	// Unsettled are the doubts that would refuse a night of today, in the replay of one that sealed no layouts.
	Unsettled problem.List
}

// Fork returns empty notes with the same log, for work that runs beside other work.
func (n *Notes) Fork() *Notes {
	return &Notes{Warnings: warning.List{Log: n.Warnings.Log, Acceptance: n.Warnings.Acceptance}}
}

// Merge takes in forked notes.
func (n *Notes) Merge(other *Notes) {
	n.Problems.Merge(&other.Problems)
	n.Warnings.Merge(&other.Warnings)
	n.Doubts += other.Doubts
	n.Unsettled.Merge(&other.Unsettled)
}

// Refuse records a fault.
func (n *Notes) Refuse(place problem.Place, what, remedy string) {
	n.Problems.Add(place.Problem(what, remedy))
}

// Refused reports whether there is a fault.
func (n *Notes) Refused() bool { return n.Problems.Count() > 0 }

// WarnOf records a warning about a product. Its place is the action's line for that product.
func (n *Notes) WarnOf(p *Product, code warning.Code, what, remedy string) {
	w := warning.New(code, problem.New(p.Code+": "+what, remedy))
	w.Action = p.Action.ID
	w.Product = p.Code
	w.Place = p.Place
	n.Warnings.Add(w)
}

// WarnOfAction records a warning about one of an action's keys.
func (n *Notes) WarnOfAction(a *action.Action, key string, code warning.Code, what, remedy string) {
	w := warning.New(code, problem.New(a.ID+": "+what, remedy))
	w.Action = a.ID
	w.Place = a.Place(key)
	n.Warnings.Add(w)
}

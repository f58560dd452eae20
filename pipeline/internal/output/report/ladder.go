package report

import (
	"slices"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/value"
)

// The picture's measures, in its own units.
const (
	ladderTop    = 36
	ladderHeight = 230
	labelHeight  = 12
	maxRungs     = 60
)

// ladder is a product's standard strikes before and after, on one scale.
type ladder struct {
	Product string
	Strikes int
	Rungs   []rung
}

type rung struct {
	Old, New end
	LEPO     bool
	Collides bool
}

type end struct {
	Strike string
	Y      int64
	// Labelled is false where the label would run into its neighbour's.
	Labelled bool
}

func ladders(products []*night.Outcome) capped[*ladder] {
	var all capped[*ladder]
	for _, p := range products {
		if !slices.ContainsFunc(p.Revisions, onLadder) {
			continue
		}
		if len(all.Rows) == maxLadders {
			all.More++
		} else {
			all.Rows = append(all.Rows, newLadder(p))
		}
	}
	return all
}

func onLadder(r night.Revision) bool { return r.Change != nil && r.Change.Strike != "" && !r.Key.Flex }

func newLadder(p *night.Outcome) *ladder {
	rungs := distinctRungs(p)
	l := &ladder{Product: p.Code, Strikes: len(rungs), Rungs: rungs}
	if len(rungs) > maxRungs {
		l.Rungs = nil
		for i := range maxRungs {
			l.Rungs = append(l.Rungs, rungs[i*(len(rungs)-1)/(maxRungs-1)])
		}
	}
	l.place()
	return l
}

// place sets the ends on a scale from zero, from the top down. The side with the
// higher strikes has more room, so it picks the rungs that are labelled.
func (l *ladder) place() {
	top := l.Rungs[len(l.Rungs)-1]
	rises := value.Compare(top.New.Strike, top.Old.Strike) > 0
	high := decimal.Max(value.Decimal(top.Old.Strike), value.Decimal(top.New.Strike))
	roomy, tight := rail{high: high, gap: labelHeight + 4}, rail{high: high, gap: labelHeight}
	for i := range slices.Backward(l.Rungs) {
		first, second := &l.Rungs[i].Old, &l.Rungs[i].New
		if rises {
			first, second = second, first
		}
		roomy.place(first, true)
		tight.place(second, first.Labelled)
	}
}

func distinctRungs(p *night.Outcome) []rung {
	type landing struct {
		strike  string
		version int64
	}
	var rungs []rung
	index, landed := map[string]int{}, map[landing]int{}
	for _, s := range p.Revisions {
		if !onLadder(s) {
			continue
		}
		old, at := value.Pad(s.Key.Strike, int(p.Decimals)), landing{s.Change.Strike, s.Key.Version}
		i, known := index[old]
		if !known {
			i = len(rungs)
			index[old] = i
			rungs = append(rungs, rung{Old: end{Strike: old}, New: end{Strike: at.strike}, LEPO: s.IsLEPO})
		}
		if other, taken := landed[at]; taken && other != i {
			rungs[i].Collides, rungs[other].Collides = true, true
		}
		landed[at] = i
	}
	slices.SortFunc(rungs, func(a, b rung) int { return value.Compare(a.Old.Strike, b.Old.Strike) })
	return rungs
}

// rail is one side of the ladder.
type rail struct {
	high           decimal.Decimal
	gap, lastLabel int64
}

func (r *rail) place(e *end, wantsLabel bool) {
	e.Y = ladderTop + r.high.Sub(value.Decimal(e.Strike)).Mul(decimal.NewFromInt(ladderHeight)).DivRound(r.high, 0).IntPart()
	e.Labelled = wantsLabel && e.Y-r.lastLabel >= r.gap
	if e.Labelled {
		r.lastLabel = e.Y
	}
}

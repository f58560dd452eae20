package report

import (
	"slices"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/book"
	"rfactor/pipeline/internal/value"
)

// The picture's measures, in its own units.
const (
	ladderTop    = 36
	ladderHeight = 230
	labelHeight  = 13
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

func ladders(products []*book.Product) capped[*ladder] {
	var all capped[*ladder]
	for _, p := range products {
		if !slices.ContainsFunc(p.Series, onLadder) {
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

func onLadder(s *book.Series) bool { return s.Change != nil && s.Product.IsOption() && !s.Key.Flex }

func newLadder(p *book.Product) *ladder {
	rungs := distinctRungs(p)
	l := &ladder{Product: p.Code, Strikes: len(rungs), Rungs: rungs}
	if len(rungs) > maxRungs {
		l.Rungs = nil
		for i := range maxRungs {
			l.Rungs = append(l.Rungs, rungs[i*(len(rungs)-1)/(maxRungs-1)])
		}
	}
	first, last := rungs[0], rungs[len(rungs)-1]
	low := decimal.Min(value.Decimal(first.Old.Strike), value.Decimal(first.New.Strike))
	high := decimal.Max(value.Decimal(last.Old.Strike), value.Decimal(last.New.Strike))
	before, after := rail{low: low, high: high}, rail{low: low, high: high}
	for i := range slices.Backward(l.Rungs) {
		before.place(&l.Rungs[i].Old)
		after.place(&l.Rungs[i].New)
	}
	return l
}

func distinctRungs(p *book.Product) []rung {
	type landing struct {
		strike  string
		version int64
	}
	var rungs []rung
	index, landed := map[string]int{}, map[landing]int{}
	for _, s := range p.Series {
		if !onLadder(s) {
			continue
		}
		old, at := value.Pad(s.Key.Strike, int(p.Decimals)), landing{s.Change.NewStrike, s.Key.Version}
		i, known := index[old]
		if !known {
			i, index[old] = len(rungs), len(rungs)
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

// rail places the ends on one side, from the top down.
type rail struct {
	low, high decimal.Decimal
	lastLabel int64
}

func (r *rail) place(e *end) {
	e.Y = ladderTop + ladderHeight/2
	if span := r.high.Sub(r.low); span.IsPositive() {
		e.Y = ladderTop + r.high.Sub(value.Decimal(e.Strike)).Mul(decimal.NewFromInt(ladderHeight)).DivRound(span, 0).IntPart()
	}
	if e.Labelled = e.Y-r.lastLabel >= labelHeight; e.Labelled {
		r.lastLabel = e.Y
	}
}

package pipeline

import (
	"fmt"
	"slices"

	"rfactor/pipeline/internal/book"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/table"
	"rfactor/pipeline/internal/value"
)

// adjustPositions moves each position with its series. Quantities never change.
func (w *work) adjustPositions() {
	stranded, agreed := 0, agreements{}
	for _, p := range w.Positions {
		switch {
		case p.Expired:
		case len(p.Matches) > 0 && agreed.holdsFor(p):
			w.move(p, p.Matches[0])
		case p.IsLive():
			w.refuseUnmatched(p)
		default:
			stranded++
		}
	}
	slices.SortFunc(w.Moved, book.ComparePositions)
	if stranded > 0 {
		w.warn("no one series for "+problem.Count(stranded, "position")+" without contracts", "such rows are carried through as they are")
	}
}

// agreements remembers, for each shared list of matches, whether it makes no
// difference which series a position means.
type agreements map[agreement]bool

type agreement struct {
	matches **book.Series // the list's start, which stands for the list
	live    bool
}

func (a agreements) holdsFor(p *book.Position) bool {
	if len(p.Matches) == 1 {
		return true
	}
	key := agreement{&p.Matches[0], p.IsLive()}
	if _, known := a[key]; !known {
		a[key] = book.Agree(p.Matches, func(s, t *book.Series) bool { return sameResult(p, s, t) })
	}
	return a[key]
}

// sameResult reports whether the position comes out the same on either series.
func sameResult(p *book.Position, a, b *book.Series) bool {
	if a.Key.Expiry != b.Key.Expiry || value.Compare(a.Change.NewStrike, b.Change.NewStrike) != 0 {
		return false
	}
	return !p.IsLive() || a.NewSize() == b.NewSize() && a.Equalization() == b.Equalization() &&
		a.Change.NeedsPrice == b.Change.NeedsPrice && a.Change.ValueGap.Equal(b.Change.ValueGap)
}

func (w *work) move(p *book.Position, s *book.Series) {
	if s.Change.NeedsPrice && p.Net() != 0 {
		w.refuse(s.Row().Place(table.SettlementPrice),
			fmt.Sprintf("the settlement price is missing, and the figures of the position on line %d rest on it", p.Line()), "fill it in")
	}
	p.Series, w.Moved = s, append(w.Moved, p)
}

func (w *work) refuseUnmatched(p *book.Position) {
	row := p.Row()
	place, key := row.Place(table.Strike), book.KeyOf(row, p.FlexCode)
	if !w.IsOption() {
		place = row.Place(table.Expiry)
	}
	if len(p.Matches) == 0 {
		w.refuse(place, fmt.Sprintf("the position in %s %s matches no series, so it would stay unadjusted", w.Code, key),
			"check its expiry, strike, version and flex, or add the series to the series file")
		return
	}
	w.refuse(place, fmt.Sprintf("the position in %s %s is ambiguous: it matches %d series (%s of the series file), with different results",
		w.Code, key, len(p.Matches), book.Lines(p.Matches)),
		"tell them apart by the day of expiry or an exercise_style, settlement_type or lepo column, or remove the duplicate")
}

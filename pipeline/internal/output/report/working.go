package report

import (
	"cmp"
	"fmt"
	"strings"

	"rfactor/pipeline/internal/night"
)

// Factor returns R alone on the first line, or that there is none, then its working.
func Factor(a *night.Priced) string {
	var t text
	t.line(0, cmp.Or(a.Method.Basis().R, "No R-factor: "+a.Method.Basis().Rule+"."))
	t.action(a)
	return t.String()
}

func (t *text) action(a *night.Priced) {
	t.line(0, headline(a))
	t.line(1, "terms: "+terms(a.Action), fmt.Sprintf("closing price S on %s: %s", a.LastCumDate, closing(a)))
	t.line(1, a.Method.Basis().Working...)
}

// InputLines are lines of the archived inputs, by file and number.
type InputLines map[string]map[int]string

// Want adds a row's line, with no text yet.
func (in InputLines) Want(row night.Origin) {
	file := fileOf(row)
	if in[file] == nil {
		in[file] = map[int]string{}
	}
	in[file][row.Line()] = ""
}

func (in InputLines) quote(row night.Origin) string {
	file := fileOf(row)
	return fmt.Sprintf("%s, line %d: %s", file, row.Line(), in[file][row.Line()])
}

func fileOf(row night.Origin) string { return row.Place(night.ProductFact).File.Archived }

func positionName(p *night.Position) string {
	name := strings.TrimSpace("Position " + p.Account)
	if p.Book != "" {
		name += " in the book " + p.Book
	}
	return name
}

// Extract is some of a product's series and positions, with their input lines.
type Extract struct {
	Action    *night.Priced
	Outcome   *night.Outcome
	Series    []*night.Revision
	Positions []*night.Position
	Lines     InputLines
}

// paper is a text that quotes input lines.
type paper struct {
	text
	Extract
}

// Working returns the working for an extract.
func Working(e Extract) string {
	t := paper{Extract: e}
	t.action(e.Action)
	t.line(0, "")
	t.product(0, e.Outcome)
	if e.Outcome.Interest.Status != night.Adjusted {
		t.line(1, "Eurex adjusts only listed products with open interest, so its figures stay as they are")
	}
	on := map[*night.Series][]*night.Position{}
	for _, p := range e.Positions {
		var s *night.Series
		if match := e.Outcome.Matches[p.Number]; len(match.Series) > 0 {
			s = match.Series[0]
		}
		on[s] = append(on[s], p)
	}
	for _, r := range e.Series {
		t.series(r)
		t.positions(on[r.Series])
	}
	t.positions(on[nil])
	return t.String()
}

func (t *paper) series(r *night.Revision) {
	t.line(0, "", fmt.Sprintf("Series %s %s", r.Code, r.Key))
	t.line(1, t.Lines.quote(r))
	switch {
	case r.Expired:
		t.line(1, fmt.Sprintf("left alone: it expires on %s, before the ex-day", r.Key.Expiry.LastDay()))
	case r.Change == nil:
		t.line(1, "its figures are left alone, with its product's")
	default:
		t.line(1, t.Action.Method.Working(r)...)
		if r.Split != nil {
			t.line(1, fmt.Sprintf("on exercise: %s shares, and %s in cash (%s)", r.Split.Shares, r.Split.Fraction, r.Split.Basis))
		}
	}
}

// recoded returns a line if a position gets a new code, though its series does not change.
func (t *paper) recoded(p *night.Position) []string {
	match := t.Outcome.Matches[p.Number]
	if len(match.Series) == 0 {
		return nil
	}
	r := t.Outcome.Revisions[match.Series[0].Number]
	return becomes("its code", r.Code, r.NewCode)
}

func (t *paper) positions(positions []*night.Position) {
	for _, p := range positions {
		t.line(1, "", positionName(p)+fmt.Sprintf(": long %d, short %d, net %d", p.Long, p.Short, p.Net()))
		t.line(2, t.Lines.quote(p))
		to := t.Outcome.Destination(p)
		if to == nil {
			t.line(2, t.recoded(p)...)
			t.line(2, "its figures are left alone: it stands on no adjusted series")
			continue
		}
		if to.IsClosed() {
			t.line(2, "closed, and leaves the book")
		} else {
			t.line(2, fmt.Sprintf("moves to %s %s, with the same contracts", to.NewCode, to.NewKey()))
		}
		move := t.Outcome.MoveOf(p)
		t.line(2, t.Action.Method.PositionWorking(move)...)
		t.line(2, shareWorking(move)...)
	}
}

// shareWorking says how a lot's amount follows from its position's.
func shareWorking(m night.Move) []string {
	if m.Share.Lots == 0 || m.To.Change.NeedsPrice {
		return nil
	}
	cash := m.To.Change.Cash
	share := "this lot's share = " + night.Money(m.Cash())
	if m.Share.OddCent != 0 {
		share += fmt.Sprintf(", and not %s, so that the lots add up", night.Money(cash.For(m.Net())))
	}
	return []string{
		fmt.Sprintf("this is one of %d lots of a position of net %d, whose cash is rounded once -> %s",
			m.Share.Lots, m.Share.PositionNet, night.Money(cash.For(m.Share.PositionNet))),
		share,
	}
}

package report

import (
	"fmt"
	"strings"

	"rfactor/pipeline/internal/book"
)

// Factor returns R alone on the first line, then its working.
func Factor(a *book.Action) string {
	var t text
	t.line(0, a.R.String())
	t.action(a)
	return t.String()
}

func (t *text) action(a *book.Action) {
	t.line(0, headline(a.Action))
	t.line(1, "terms: "+terms(a.Action), fmt.Sprintf("closing price S on %s: %s", a.LastCumDate, closing(a)))
	t.line(1, working("R", a.R)...)
}

// InputLines are lines of an archived input, by number.
type InputLines struct {
	File string
	Text map[int]string
}

func (in InputLines) quote(line int) string {
	return fmt.Sprintf("%s, line %d: %s", in.File, line, in.Text[line])
}

// Selection is some of a product's series and positions, with their input lines.
type Selection struct {
	Series                     []*book.Series
	Positions                  []*book.Position
	SeriesLines, PositionLines InputLines
}

// paper is a text that quotes input lines.
type paper struct {
	text
	Selection
}

// Working returns the working for a selection.
func Working(p *book.Product, selection Selection) string {
	t := paper{Selection: selection}
	t.action(p.Action)
	lines := outcome(p)
	t.line(0, "", fmt.Sprintf("%s (%s) %s: %s", p.Code, spoken(p.Type), p.Status, lines[0]))
	t.line(1, lines[1:]...)
	if p.Status != book.Adjusted {
		t.line(1, "Eurex adjusts only listed products with open interest, so its figures stay as they are")
	}
	on := map[*book.Series][]*book.Position{}
	for _, position := range t.Positions {
		var s *book.Series
		if len(position.Matches) > 0 {
			s = position.Matches[0]
		}
		on[s] = append(on[s], position)
	}
	for _, s := range t.Series {
		t.series(s)
		t.positions(on[s])
	}
	t.positions(on[nil])
	return t.String()
}

func (t *paper) series(s *book.Series) {
	t.line(0, "", fmt.Sprintf("Series %s %s", s.Code, s.Key))
	t.line(1, t.SeriesLines.quote(s.Line()))
	switch {
	case s.Expired:
		t.line(1, fmt.Sprintf("left alone: it expires on %s, before the ex-day", s.Key.Expiry.LastDay()))
	case s.Change == nil:
		t.line(1, "left alone, with its product")
	case s.Product.IsOption():
		t.option(s)
	default:
		t.future(s)
	}
}

func (t *text) option(s *book.Series) {
	c := s.Change
	if s.IsLEPO {
		t.line(1, "rule: a LEPO keeps its strike of "+c.NewStrike+"; S·R is rounded to 8 decimals; "+sizeRule(s.Product.Action.Action))
	} else {
		rule := decimals(s.Product)
		if s.Key.Flex {
			rule = "flex strikes to 4 decimals"
		}
		t.line(1, "rule: "+rule+"; "+sizeRule(s.Product.Action.Action))
		t.line(1, working("new strike", *c.Strike)...)
	}
	t.line(1, working("new size", *c.Size)...)
	t.line(1, fmt.Sprintf("new version = %d + 1 = %d", s.Key.Version, s.NewKey().Version), "the settlement price stays")
	if c.Equalization != nil {
		t.line(1, working("equalization", *c.Equalization)...)
		t.line(1, "longs pay a positive equalization; its formula is derived, not confirmed by Eurex")
	}
	t.line(1, fmt.Sprintf("on exercise: %s shares, and %s in cash (%s)", s.Split.Shares, s.Split.Fraction, s.Split.Basis))
}

func (t *text) future(s *book.Series) {
	t.line(1, "rule: future sizes to four decimals; "+decimals(s.Product)+"; the version stays")
	t.line(1, working("new size", *s.Change.Size)...)
	if s.Change.Price == nil {
		t.line(1, "no new price, as the row has no settlement price")
		return
	}
	t.line(1, working("new price", *s.Change.Price)...)
}

func (t *paper) positions(positions []*book.Position) {
	for _, p := range positions {
		t.line(1, "", strings.TrimSpace("Position "+p.Account)+fmt.Sprintf(": long %d, short %d, net %d", p.Long, p.Short, p.Net()))
		t.line(2, t.PositionLines.quote(p.Line()))
		if p.Series == nil {
			t.line(2, "left alone: it stands on no adjusted series")
			continue
		}
		t.line(2, fmt.Sprintf("moves to %s %s, with the same contracts", p.Series.Code, p.Series.NewKey()))
		if p.Series.Change.NeedsPrice {
			continue
		}
		if p.IsEqualized() {
			t.line(2, fmt.Sprintf("equalization received = -net × per contract = %d × %s = %s",
				-p.Net(), p.Series.Equalization(), book.Money(p.Equalization())))
		}
		t.line(2, rounding(p)...)
	}
}

func rounding(p *book.Position) []string {
	s := p.Series
	name, before, after := "price", s.Price, s.NewPrice()
	if s.Product.IsOption() {
		name, before, after = "strike", s.Key.Strike, s.NewKey().Strike
	}
	return []string{
		fmt.Sprintf("rounding difference = net × (new size × new %s - size × %s)", name, name),
		fmt.Sprintf("                    = %d × (%s × %s - %s × %s)", p.Net(), s.NewSize(), after, s.Size, before),
		fmt.Sprintf("                    = %d × %s -> %s", p.Net(), s.Change.ValueGap, book.Money(p.Rounding())),
	}
}

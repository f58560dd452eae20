package reconcile

import (
	"cmp"
	"slices"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// check holds each claim against the run.
func (t *tally) check(run []*applied, page bulletin.Page) {
	for _, u := range page.Unread {
		t.add(finding{Status: notRead, Where: place(u), Note: problem.Clip(u.Quote)})
	}
	var sizes []func()
	for _, b := range blocksOf(run, page) {
		for _, c := range b.claims {
			a := b.action
			if len(c.Products) > 0 { // A claim's own products go before the block around it.
				a = cmp.Or(about(run, []claim{c}), a)
			}
			if a == nil {
				t.add(finding{Status: notRead, Where: c.where(), Note: "cannot tell which action of the run this is about"})
				continue
			}
			a.addressed = true
			t.checkClaim(a, c, b)
			if c.Subject == bulletin.Size {
				sizes = append(sizes, func() { t.checkOldSizes(a, c) })
			}
		}
	}
	for _, checkOldSizes := range sizes {
		checkOldSizes()
	}
	for _, a := range run {
		t.listUncovered(a)
	}
}

func (t *tally) checkClaim(a *applied, c claim, b *block) {
	f := finding{Figure: string(c.Subject), Where: c.where()}
	switch c.Subject {
	case bulletin.Close:
		t.checkClose(a, c, b, f)
	case bulletin.RFactor:
		t.checkFactor(a, c, b, f)
	case bulletin.ExchangeRate:
		t.checkRate(a, c, f)
	case bulletin.Unadjusted:
		t.checkUnadjusted(a, c, f)
	default:
		t.checkSeries(a, c, f)
	}
}

func (t *tally) checkUnadjusted(a *applied, c claim, f finding) {
	// "No adjustment in futures" means those for which no line has a figure.
	unnamed := a.codes(func(p *product) bool { return p.isOf(c.Type) && !p.isNamed })
	for _, f.Product = range firstOf(c.Products, unnamed) {
		switch p := a.product(f.Product); {
		case p == nil:
			t.onlyAtEurex(f, "not adjusted", "the action does not name it")
		case !p.isOnSideOf(c.Type) && len(c.Products) > 1: // The company's name, not its option.
		case p.isAdjusted(), p.Status == string(night.ClosedOut) && value.IsPositive(p.OpenInterest):
			t.add(finding{differs, f.Figure, f.Product, "", "not adjusted", p.Status, "", f.Where,
				"our open interest came from: " + p.OpenInterestSource + "; set open_interest: false if Eurex is right"})
		default:
			t.agree(f)
		}
	}
}

func (t *tally) onlyAtEurex(f finding, eurex, note string) {
	f.Status, f.Eurex, f.Note = notCovered, eurex, note
	t.add(f)
}

// scope returns the adjusted products that a claim is about, and whether it names them.
func (t *tally) scope(a *applied, c claim) (products []*product, named bool) {
	for _, code := range c.Products {
		switch p := a.product(code); {
		case p == nil || p.Status == string(night.NotListed):
			t.checkAbsent(code, p == nil)
		case !p.isOnSideOf(c.Type) && c.Subject != bulletin.Size:
			continue
		case p.keepsFigures():
			t.checkKept(a, p, c)
		case !p.isAdjusted():
			t.add(finding{Status: differs, Figure: "status", Product: code, Eurex: "adjusted", Ours: p.Status,
				Note: "the market has open interest; set open_interest: true in the action"})
		default:
			products = append(products, p)
		}
		named = true
	}
	if named {
		return products, true
	}
	return slices.DeleteFunc(slices.Clone(a.products), func(p *product) bool {
		return !p.isAdjusted() || !p.isOf(c.Type) || p.hasOwnBlock
	}), false
}

// checkAbsent reports a product that Eurex adjusted and that the run has no series of.
func (t *tally) checkAbsent(code string, isUnnamed bool) {
	if file := t.leftOut[code]; isUnnamed && file != "" {
		t.add(finding{Status: differs, Figure: "status", Product: code, Eurex: "adjusted", Ours: "not adjusted",
			Note: "it is in our " + file + ", and no action names it; add it to the action, and run the night again"})
		return
	}
	t.onlyAtEurex(finding{Product: code}, "adjusted", "the run has no series of it")
}

package method

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"rfactor/adjust"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/format"
	"rfactor/pipeline/internal/value"
	"rfactor/pipeline/internal/warning"
)

// rFactor keeps a contract's value: strikes and futures prices are multiplied by
// R, and sizes are divided by it.
type rFactor struct {
	r          adjust.Figure
	adjustment adjust.Adjustment
	// own holds the R of each product that has its own, by code.
	own   map[string]adjust.Figure
	rules format.Rules
}

func newRFactor(a *action.Action, closingPrice string, rules format.Rules) (night.Method, error) {
	closing := value.Decimal(closingPrice)
	r, err := a.Factor(closing)
	if err != nil {
		return nil, err
	}
	adjustment := adjust.Adjustment{R: r.Decimal(), ClosingPrice: closing, WholeShares: a.SizeRounding == action.WholeShares}
	m := rFactor{r: r, adjustment: adjustment, own: map[string]adjust.Figure{}, rules: rules}
	for _, p := range a.Products {
		if p.RFactor == "" {
			continue
		}
		m.own[p.Code], err = adjust.Factor(adjust.Ratio{R: value.Decimal(p.RFactor)}, closing)
		if err != nil {
			return nil, p.Place.Problem(err.Error(), "check the product's r_factor against Eurex's result")
		}
	}
	return m, nil
}

func (m rFactor) factorOf(p *night.Product) adjust.Figure {
	if own, has := m.own[p.Code]; has {
		return own
	}
	return m.r
}

// contractRules are all that differs between an option and a future.
type contractRules interface {
	// check looks at the product's series as a whole.
	check(*night.Book, *night.Notes)
	usesPrice() bool
	change(*night.Series) (*night.Change, error)
	// sequel fills in what follows for the product.
	sequel(*night.Selection, *night.Treatment)
	working(*night.Revision) []string
	// quoted returns the name of the figure that R multiplies, and that figure before and after.
	quoted(*night.Revision) (name, before, after string)
}

func (m rFactor) rulesFor(p *night.Product) contractRules {
	adjustment := m.adjustment
	adjustment.R = m.factorOf(p).Decimal()
	if p.IsOption() {
		return optionRules{p, adjustment, m.rules, map[string]adjust.Figure{}}
	}
	return futureRules{p, adjustment}
}

func (rFactor) Traits() night.Traits { return night.Traits{HasFactor: true} }

func (m rFactor) Basis() night.Basis {
	lines := working("R", m.r)
	for _, code := range slices.Sorted(maps.Keys(m.own)) {
		lines = append(lines, fmt.Sprintf("%s has its own R = %s, as given", code, m.own[code]))
	}
	return night.Basis{
		R: m.r.String(), Rule: sizeRule(m.adjustment), Working: lines, CashName: "Equalization",
		CashNote: "Equalization is what the account receives, negative if it pays; it arises under the whole-share rule only, " +
			"and its formula is derived, not confirmed by Eurex.",
	}
}

func sizeRule(a adjust.Adjustment) string {
	if a.WholeShares {
		return "option sizes to whole shares, with equalization"
	}
	return "option sizes to four decimals"
}

// decimalsRule says to how many decimals the named figures of a product are rounded.
func decimalsRule(figures string, p *night.Product) string {
	text := figures + " to " + problem.Count(int(p.Decimals), "decimal")
	if p.DefaultDecimals {
		text += " (default)"
	}
	return text
}

// Treat changes the code and ISINs whether or not there is open interest, and the series only if there is.
func (m rFactor) Treat(s *night.Selection, notes *night.Notes) night.Treatment {
	t := renamed(s, s.Interest.Status)
	t.R = m.factorOf(s.Product).String()
	warnOfUnusedDecimals(s.Product, notes)
	if t.Status != night.Adjusted {
		return t
	}
	rules := m.rulesFor(s.Product)
	t.Changes = changeSeries(s.Book, rules, notes)
	rules.check(s.Book, notes)
	rules.sequel(s, &t)
	if s.RFactor != "" {
		t.Rule += "; its own R = " + t.R
	}
	return t
}

func warnOfUnusedDecimals(p *night.Product, notes *night.Notes) {
	if p.UnusedDecimals == "" {
		return
	}
	figure := "price"
	if p.IsOption() {
		figure = "strike"
	}
	what := fmt.Sprintf("%s has no effect on the type %s, which rounds %s", p.UnusedDecimals, p.Type, decimalsRule(figure+"s", p))
	notes.WarnOf(p, warning.UnusedDecimals, what, "write "+figure+"_decimals if that is meant, or delete the key")
}

// figures are all that a series' change depends on.
type figures struct {
	strike, size, price string
	flex, lepo          bool
}

// changeSeries works out each distinct set of figures once.
func changeSeries(b *night.Book, rules contractRules, notes *night.Notes) []*night.Change {
	changes := make([]*night.Change, len(b.Series))
	known := map[figures]*night.Change{}
	unpriced := 0
	for i, s := range b.Series {
		if s.Expired {
			continue
		}
		f := figures{strike: s.Key.Strike, size: s.Size, flex: s.Key.Flex, lepo: s.IsLEPO}
		if rules.usesPrice() {
			f.price = s.Price
		}
		change, tried := known[f]
		if !tried {
			change = changeOrRefuse(s, rules, notes)
			known[f] = change
		}
		changes[i] = change
		if s.Price == "" {
			unpriced++
		}
	}
	if unpriced > 0 {
		notes.WarnOf(b.Product, warning.NoSettlementPrice, "no settlement_price for "+problem.Count(unpriced, "series"),
			"the figures that rest on it are left empty")
	}
	return changes
}

func changeOrRefuse(s *night.Series, rules contractRules, notes *night.Notes) *night.Change {
	change, err := rules.change(s)
	_ = notes.Problems.Collect(err) // The rules fail on bad input alone.
	return change
}

// refusal puts a failure of the arithmetic at the fact that it is about.
func refusal(s *night.Series, fact night.Fact, err error) error {
	if errors.Is(err, adjust.ErrNoClosingPrice) {
		return s.Product.Action.NoClosingPrice(fmt.Sprintf("the size of the LEPO %s %s", s.Code, s.Key))
	}
	return s.Place(fact).Problem(err.Error(), "check the row, the action's terms and the product's strike_decimals")
}

func (m rFactor) Working(r *night.Revision) []string { return m.rulesFor(r.Product).working(r) }

func (m rFactor) PositionWorking(move night.Move) []string {
	r := move.To
	if r.Change.NeedsPrice {
		return nil
	}
	var lines []string
	if move.HasCash() {
		lines = equalizationWorking(r.Change.Cash, move.Net())
	}
	name, before, after := m.rulesFor(r.Product).quoted(r)
	return append(lines,
		fmt.Sprintf("rounding difference = net × (new size × new %s - size × %s)", name, name),
		fmt.Sprintf("                    = %d × (%s × %s - %s × %s)", move.Net(), r.NewSize(), after, r.Size, before),
		fmt.Sprintf("                    = %d × %s -> %s", move.Net(), r.Change.ValueGap, move.Rounding()),
	)
}

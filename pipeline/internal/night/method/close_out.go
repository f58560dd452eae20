package method

import (
	"fmt"

	"github.com/shopspring/decimal"

	"rfactor/adjust"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/format"
	"rfactor/pipeline/internal/value"
)

// closeOut ends every series, and pays each position its value.
type closeOut struct {
	*action.CloseOut
	rules  adjust.Rules
	format format.Rules
}

func (closeOut) Traits() night.Traits { return night.Traits{Name: "close-out", EndsContracts: true} }

func (m closeOut) Basis() night.Basis {
	rule := "every position is closed at Eurex's fair value"
	if m.CloseOut.Basis == action.IntrinsicValue {
		rule = "every position is closed at its intrinsic value"
	}
	return night.Basis{
		Rule: rule + ", for a share price of " + m.Price, FinalSharePrice: m.Price, CashName: "Close-out",
		CashNote: "A close-out's amount is what the account receives, negative if it pays. Its formula is derived, not confirmed by Eurex.",
		Working: []string{
			"share price = " + m.Price,
			"an option receives value × size × (long - short), as premium",
			"a future receives (value - settlement price) × size × (long - short), as variation margin",
		},
	}
}

func (m closeOut) Treat(s *night.Selection, notes *night.Notes) night.Treatment {
	if s.Interest.Status == night.NotListed {
		return night.Treatment{Status: night.NotListed}
	}
	t := night.Treatment{Status: night.ClosedOut, Rule: "they leave the book", Sequel: "close_outs.csv says what each account receives"}
	t.Changes = make([]*night.Change, len(s.Series))
	given := givenValues(s.Book, notes)
	for i, series := range s.Series {
		if !series.Expired {
			t.Changes[i] = m.closeAt(series, m.valueOf(series, given[i], notes))
		}
	}
	for i, p := range s.Positions {
		for _, series := range s.Matches[i].Series {
			if s.IsLive(p) && !series.Expired && t.Changes[series.Number].Cash == nil {
				notes.Refuse(p.Place(night.ProductFact), fmt.Sprintf("the position in %s %s has no value to be closed at", series.Code, series.Key),
					"give Eurex's fair_value for the series with --fair-values")
				break
			}
		}
	}
	return t
}

// isIntrinsic reports whether a series' value follows from the price. That of a
// dividend, total return or tracking future never does.
func (m closeOut) isIntrinsic(s *night.Series) bool {
	return m.CloseOut.Basis == action.IntrinsicValue && (s.Key.IsOption() || s.Product.Type == action.Future)
}

// valueOf returns nothing where the series has no value.
func (m closeOut) valueOf(s *night.Series, given *night.FairValue, notes *night.Notes) string {
	if !m.isIntrinsic(s) {
		if given == nil {
			return ""
		}
		return given.Value
	}
	intrinsic := m.Price
	if s.Key.IsOption() {
		intrinsic = value.Written(adjust.IntrinsicValue(s.Key.CallPut == "P", value.Decimal(s.Key.Strike), value.Decimal(m.Price)))
	}
	if given != nil && value.Trim(given.Value) != value.Trim(intrinsic) {
		notes.Refuse(given.Place(night.FairValueFact), fmt.Sprintf("%s closes at its intrinsic value, which is %s", s.Product.Action.ID, intrinsic),
			"correct the value, or the action's basis or price")
	}
	return intrinsic
}

func (m closeOut) closeAt(s *night.Series, closingValue string) *night.Change {
	c := &night.Change{Closes: true}
	if closingValue == "" {
		return c
	}
	perShare := value.Decimal(closingValue)
	if !s.Key.IsOption() {
		perShare = perShare.Sub(value.Decimal(s.Price))
		c.NeedsPrice = s.Price == ""
		c.RestsOnPrice = s.Price != ""
	}
	c.Cash = &night.Cash{Shown: closingValue, Received: perShare.Mul(value.Decimal(s.Size)), Rules: m.rules}
	c.Cash.IgnoresDate = m.rules.RoundsPerContract && m.format.RoundsCloseOutsOnce
	if c.NeedsPrice {
		c.Cash.Received = decimal.Zero
	}
	return c
}

// givenValues returns each series' fair value, by its Number. A value for a series
// that the book lacks is no fault, since Eurex lists the whole market's.
func givenValues(b *night.Book, notes *night.Notes) []*night.FairValue {
	given := make([]*night.FairValue, len(b.Series))
	index := b.Index()
	for i := range b.FairValues {
		v := &b.FairValues[i]
		fitting := index.Find(v.Key).Series
		if !night.Agree(fitting, func(a, b *night.Series) bool { return a.Key.Compare(b.Key) == 0 && a.IsLEPO == b.IsLEPO }) {
			notes.Refuse(v.Place(night.ExpiryFact), fmt.Sprintf("the value fits %s (%s of the series file)", problem.Count(len(fitting), "series"), night.Lines(fitting)),
				"tell them apart by the day of expiry or an exercise_style, settlement_type or lepo column")
			continue
		}
		for _, s := range fitting {
			if first := given[s.Number]; first != nil && value.Trim(first.Value) != value.Trim(v.Value) {
				notes.Refuse(v.Place(night.FairValueFact), fmt.Sprintf("line %d gives %s for the same series", first.Line(), first.Value), "keep one")
			}
			given[s.Number] = v
		}
	}
	return given
}

func (m closeOut) Working(r *night.Revision) []string {
	closingValue := r.CashPerContract()
	switch {
	case closingValue == "":
		return []string{"closed with no value, since no position needs one"}
	case !m.isIntrinsic(r.Series):
		return []string{"closed at Eurex's fair value of " + closingValue}
	case r.Key.CallPut == "C":
		return []string{fmt.Sprintf("closed at its intrinsic value = max(price - strike, 0) = max(%s - %s, 0) = %s", m.Price, r.Key.Strike, closingValue)}
	case r.Key.CallPut == "P":
		return []string{fmt.Sprintf("closed at its intrinsic value = max(strike - price, 0) = max(%s - %s, 0) = %s", r.Key.Strike, m.Price, closingValue)}
	}
	return []string{"closed at the share price of " + closingValue}
}

func (closeOut) PositionWorking(m night.Move) []string {
	r := m.To
	if !m.HasCash() || r.Change.NeedsPrice {
		return nil
	}
	rule, figures := "value × size", fmt.Sprintf("%s × %s", r.CashPerContract(), r.Size)
	if !r.Key.IsOption() {
		rule, figures = "(value - settlement price) × size", fmt.Sprintf("(%s - %s) × %s", r.CashPerContract(), r.Price, r.Size)
	}
	cash := r.Change.Cash
	roundedOnce := fmt.Sprintf("%s × net = %s × %d -> %s", rule, figures, m.Net(), night.Money(cash.For(m.Net())))
	if !cash.Rules.RoundsPerContract {
		return []string{"received = " + roundedOnce}
	}
	one := night.Money(cash.Exact(1))
	forOne := fmt.Sprintf("one contract = %s = %s -> %s (rounded first, by Eurex's rule on that date)", rule, figures, one)
	forAll := fmt.Sprintf("one contract × net = %s × %d = %s", one, m.Net(), night.Money(cash.Exact(m.Net())))
	if cash.IgnoresDate {
		return []string{"received, in this folder = " + roundedOnce, forOne, "corrected = " + forAll}
	}
	return []string{forOne, "received = " + forAll}
}

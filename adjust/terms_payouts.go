package adjust

import (
	"cmp"
	"fmt"

	"github.com/shopspring/decimal"
)

// SpecialDividend pays Amount, perhaps beside a RegularDividend with the same ex-day.
type SpecialDividend struct {
	Amount, RegularDividend decimal.Decimal
	// FXRate divides both amounts where they are in another currency. Zero means none.
	FXRate decimal.Decimal
}

func (t SpecialDividend) factor(s decimal.Decimal) (formula, error) {
	if err := cmp.Or(
		positive(operand{"the amount", t.Amount}),
		notNegative(operand{"the regular dividend", t.RegularDividend}, operand{"the exchange rate", t.FXRate}),
		known(s),
	); err != nil {
		return formula{}, err
	}
	fx, perFX := conversion(t.FXRate)
	rest := s.Mul(fx).Sub(t.RegularDividend)
	if !rest.IsPositive() {
		return formula{}, fmt.Errorf("the regular dividend %s is not below the closing price %s",
			asWritten(t.RegularDividend), asWritten(s))
	}
	rule := "1 - {D}" + perFX + "/({S} - {G}" + perFX + ")"
	if t.RegularDividend.IsZero() {
		rule = "1 - {D}" + perFX + "/{S}"
	}
	operands := []operand{{"D", t.Amount}, {"G", t.RegularDividend}, {"S", s}, {"fx", fx}}
	return formula{rest.Sub(t.Amount), rest, rule, operands}, nil
}

// CapitalRepayment pays Amount per share.
type CapitalRepayment struct {
	Amount decimal.Decimal
	// OldShares become NewShares where a consolidation goes with it. Otherwise both are zero.
	OldShares, NewShares decimal.Decimal
	// PerNewShare says that Amount is paid on each share after the consolidation.
	PerNewShare bool
	// FXRate divides Amount where it is in another currency. Zero means none.
	FXRate decimal.Decimal
}

func (t CapitalRepayment) factor(s decimal.Decimal) (formula, error) {
	before, after, perOld, ratio := one, one, "", ""
	if !t.OldShares.IsZero() || !t.NewShares.IsZero() {
		before, after, ratio = t.OldShares, t.NewShares, " × {old shares}/{new shares}"
	}
	operands := []operand{{"old shares", before}, {"new shares", after}}
	if err := cmp.Or(
		positive(operand{"the amount", t.Amount}),
		positive(operands...),
		notNegative(operand{"the exchange rate", t.FXRate}),
		known(s),
	); err != nil {
		return formula{}, err
	}
	paid := t.Amount.Mul(before)
	if t.PerNewShare {
		paid, perOld = t.Amount.Mul(after), " × {new shares}/{old shares}"
	}
	fx, perFX := conversion(t.FXRate)
	return formula{
		num:      s.Mul(fx).Mul(before).Sub(paid),
		den:      s.Mul(fx).Mul(after),
		rule:     "(1 - {C}" + perFX + perOld + "/{S})" + ratio,
		operands: append(operands, operand{"C", t.Amount}, operand{"S", s}, operand{"fx", fx}),
	}, nil
}

// SpinOff hands out New shares of another company, at Price, for every Held.
type SpinOff struct {
	Held, New, Price decimal.Decimal
	// Cash is paid per share held, if any.
	Cash decimal.Decimal
}

func (t SpinOff) factor(s decimal.Decimal) (formula, error) {
	held, added := operand{"held", t.Held}, operand{"new", t.New}
	whole := s.Mul(t.Held)
	f := formula{
		num:      whole.Sub(t.New.Mul(t.Price)).Sub(t.Cash.Mul(t.Held)),
		den:      whole,
		rule:     "1 - ({new}/{held} × {P} + {C})/{S}",
		operands: []operand{held, added, {"P", t.Price}, {"C", t.Cash}, {"S", s}},
	}
	return f, cmp.Or(positive(held, added, operand{"the price", t.Price}), notNegative(operand{"the cash", t.Cash}), known(s))
}

// conversion returns the rate to use, and how a rule shows it.
func conversion(rate decimal.Decimal) (decimal.Decimal, string) {
	if rate.IsZero() {
		return one, ""
	}
	return rate, "/{fx}"
}

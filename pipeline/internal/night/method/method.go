// Package method holds the ways in which Eurex treats a corporate action. Each
// implements [night.Method] with the arithmetic of package adjust.
package method

import (
	"fmt"
	"strings"

	"rfactor/adjust"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/format"
)

// For returns an action's method, at a closing price that is empty if unknown, and under the rules of a folder's format.
func For(a *action.Action, closingPrice string, rules format.Rules) (night.Method, error) {
	if m := withoutFactor(a, rules); m != nil {
		return m, nil
	}
	return newRFactor(a, closingPrice, rules)
}

// TraitsOf returns the traits of the method for a type of action. It needs no terms and no price.
func TraitsOf(actionType string) night.Traits {
	if m := withoutFactor(&action.Action{Type: actionType}, format.Rules{}); m != nil {
		return m.Traits()
	}
	return rFactor{}.Traits()
}

// withoutFactor returns the method of an action that has no R, and nil for any other.
// The action may lack its terms.
func withoutFactor(a *action.Action, rules format.Rules) night.Method {
	switch a.Type {
	case action.BasketType:
		return basket{a.Basket, a.NewISIN}
	case action.CloseOutType:
		return closeOut{a.CloseOut, a.Rules(), rules}
	case action.ISINChangeType:
		return isinChange{}
	}
	return nil
}

// renamed returns a treatment with the code and ISINs that the action gives a product.
func renamed(s *night.Selection, status night.Status) night.Treatment {
	t := night.Treatment{Status: status, NewProductISIN: s.NewISIN}
	if !s.HasOwnUnderlying {
		t.NewUnderlyingISIN = s.Action.NewISIN
	}
	if s.NewCode != s.Code {
		t.CodeFromExDay = s.NewCode
	}
	return t
}

// working returns a figure as one would write it on paper, a line a step.
func working(name string, f adjust.Figure) []string {
	indent := strings.Repeat(" ", len(name))
	return []string{
		fmt.Sprintf("%s = %s", name, f.Rule()),
		fmt.Sprintf("%s = %s", indent, f.Formula()),
		fmt.Sprintf("%s = %s", indent, f.Exact()),
		fmt.Sprintf("%s -> %s (rounded to %s)", indent[1:], f, roundedTo(f)),
	}
}

func roundedTo(f adjust.Figure) string {
	if _, decimals, ok := strings.Cut(f.String(), "."); ok {
		return problem.Count(len(decimals), "decimal")
	}
	return "a whole number"
}

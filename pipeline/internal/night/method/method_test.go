package method_test

import (
	"testing"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/night/method"
	"rfactor/pipeline/internal/sealed/format"
	tn "rfactor/pipeline/internal/testnight"
)

func TestTraitsFollowFromTheTypeAlone(t *testing.T) {
	for actionType, want := range map[string]night.Traits{
		"split":               {HasFactor: true},
		"spin_off":            {HasFactor: true},
		action.BasketType:     {DeliversBasket: true},
		action.CloseOutType:   {Name: "close-out", EndsContracts: true},
		action.ISINChangeType: {Name: "ISIN change", OnlyRenames: true},
	} {
		if got := method.TraitsOf(actionType); got != want {
			t.Errorf("%s: got %+v, want %+v", actionType, got, want)
		}
	}
}

func TestBasisAgreesWithTraits(t *testing.T) {
	for _, a := range []*action.Action{
		{Type: action.BasketType, Basket: &action.Basket{}},
		{Type: action.CloseOutType, CloseOut: &action.CloseOut{Price: "0"}},
		{Type: action.ISINChangeType},
	} {
		m, err := method.For(a, "", format.Rules{})
		tn.Must(t, err)
		traits, basis := m.Traits(), m.Basis()
		if traits.HasFactor != (basis.R != "") {
			t.Errorf("%s: %+v has the R %q", a.Type, traits, basis.R)
		}
		if traits.EndsContracts != (basis.FinalSharePrice != "") {
			t.Errorf("%s: %+v has the final share price %q", a.Type, traits, basis.FinalSharePrice)
		}
	}
}

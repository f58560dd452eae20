package action_test

import (
	"testing"

	"rfactor/pipeline/internal/night/action"
)

func TestFillInIsNeverTakenForAValue(t *testing.T) {
	for _, old := range []string{"Lindwurm AG", "LWM", "option", "EUR", "split"} {
		_, err := read(t, old, "FILL_IN")
		wantBadInput(t, err, "the action is still a draft")
	}
	_, err := read(t, "type: option", "type: option, new_code: fill_in")
	wantBadInput(t, err, "key new_code", "the action is still a draft")
}

func TestAnUnsettledActionIsADraftWhateverTheValue(t *testing.T) {
	_, err := read(t, "currency:", "unsettled: done\ncurrency:")
	wantBadInput(t, err, "key unsettled", "the action is still a draft", "then delete it")
}

func TestOnlyAProductWithoutOpenInterestNeedsNoType(t *testing.T) {
	if a := mustRead(t, "type: option", "open_interest: false"); a.Products[0].Type != action.Unstated {
		t.Errorf("got the type %q", a.Products[0].Type)
	}
	_, err := read(t, "type: option", "open_interest: true")
	wantBadInput(t, err, "key type", "the value is missing")
}

func TestFactorOf(t *testing.T) {
	tui := []action.Term{{Name: "held", Value: "21"}, {Name: "new", Value: "10"}, {Name: "subscription_price", Value: "2.15"}}
	if got := action.FactorOf("rights_issue", tui, "4.06"); got != "0.84824408" {
		t.Errorf("got %q, want Eurex's R", got)
	}
	if got := action.FactorOf("rights_issue", tui, "") + action.FactorOf("rights_issue", tui[:2], "4.06"); got != "" {
		t.Errorf("got %q without the close or the price", got)
	}
}

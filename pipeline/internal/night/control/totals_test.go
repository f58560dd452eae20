package control_test

import (
	"errors"
	"testing"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/control"
	"rfactor/pipeline/internal/problem"
	tn "rfactor/pipeline/internal/testnight"
)

func TestALostOrDoubledRowStopsTheNight(t *testing.T) {
	for name, spoil := range map[string]func(*night.Outcome){
		"lost position":    func(o *night.Outcome) { o.Moves = o.Moves[1:] },
		"doubled position": func(o *night.Outcome) { o.Moved[0] = false },
		"lost series":      func(o *night.Outcome) { o.Revisions = o.Revisions[1:] },
	} {
		computed, _ := tn.Compute(t, tn.Action, tn.Files{"series": tn.Series, "positions": tn.Positions})
		spoil(computed.Night.Outcomes[0])
		_, err := control.Check(computed.Night.Actions, computed.Exports.Surveys(), nil, &night.Notes{})
		if err == nil || errors.Is(err, problem.ErrInput) {
			t.Errorf("%s: got %v, want a fault of our own", name, err)
		}
	}
}

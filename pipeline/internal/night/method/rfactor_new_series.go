package method

import (
	"fmt"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/value"
)

// sequel lists the indicative version-0 series that start beside the adjusted ones.
func (o optionRules) sequel(s *night.Selection, t *night.Treatment) {
	t.Rule = decimalsRule("strikes", s.Product)
	switch {
	case s.Action.Deferred:
		t.Sequel = "new series are deferred by the notice"
	case s.StandardSize == "":
		t.Sequel = "no new series, as the action gives no standard_size"
	default:
		t.NewSeries = o.newSeries(s.Series)
		t.Sequel = fmt.Sprintf("%d indicative new series of size %s", len(t.NewSeries), s.StandardSize)
	}
}

// newSeries returns calls and puts for each live standard expiry.
func (o optionRules) newSeries(series []*night.Series) []night.Key {
	var keys []night.Key
	var expiry calendar.Expiry
	for _, s := range series {
		if s.Expired || s.Key.Flex || s.Key.Expiry == expiry {
			continue
		}
		expiry = s.Key.Expiry
		strikes := o.newStrikes(expiry)
		for _, callPut := range []string{"C", "P"} {
			for _, strike := range strikes {
				keys = append(keys, night.Key{Expiry: expiry, CallPut: callPut, Strike: strike})
			}
		}
	}
	return keys
}

// newStrikes returns one empty strike where there is no price or grid to go by.
func (o optionRules) newStrikes(expiry calendar.Expiry) []string {
	a, decimals := o.product.Action, int(o.product.Decimals)
	var strikes []string
	for _, strike := range o.NewStrikes(a.Currency, a.ExDate.Time(), expiry.LastDay().Time()) {
		if text := strike.String(); value.Decimals(text) <= decimals {
			strikes = append(strikes, value.Pad(text, decimals))
		}
	}
	if len(strikes) == 0 {
		return []string{""}
	}
	return strikes
}

package pipeline

import (
	"rfactor/pipeline/internal/book"
	"rfactor/pipeline/internal/calendar"
	"rfactor/pipeline/internal/value"
)

// listNewSeries lists the indicative version-0 series of an adjusted option
// product, for each live standard expiry.
func (w *work) listNewSeries() {
	if !w.IsOption() || w.StandardSize == "" || w.Action.Deferred {
		return
	}
	var last calendar.Expiry
	for _, s := range w.Series {
		if s.Expired || s.Key.Flex || s.Key.Expiry == last {
			continue
		}
		last = s.Key.Expiry
		strikes := w.newStrikes(last)
		for _, callPut := range []string{"C", "P"} {
			for _, strike := range strikes {
				w.New = append(w.New, book.Key{Expiry: last, CallPut: callPut, Strike: strike})
			}
		}
	}
}

// newStrikes returns one empty strike where there is no price or grid to go by.
func (w *work) newStrikes(expiry calendar.Expiry) []string {
	a := w.Action
	var strikes []string
	for _, strike := range a.Adjustment.NewStrikes(a.Currency, a.ExDate.Time(), expiry.LastDay().Time()) {
		if text := strike.String(); value.Decimals(text) <= int(w.Decimals) {
			strikes = append(strikes, value.Pad(text, int(w.Decimals)))
		}
	}
	if len(strikes) == 0 {
		return []string{""}
	}
	return strikes
}

package adjust

import (
	"slices"
	"time"

	"github.com/shopspring/decimal"
)

const strikesEachSide = 3

// bands is the strike grid for terms up to three months, in hundredths, from
// Eurex's Contract Specifications of December 2008, section 2.6.7. A band's
// steps count from its lower end, and the last band is open.
var bands = []struct{ from, step int64 }{
	{0, 5}, {200, 10}, {400, 20}, {800, 50}, {2000, 100}, {5200, 200}, {10000, 500}, {20000, 1000}, {40000, 2000},
}

// NewStrikes returns indicative strikes for the new series of one expiry, lowest
// first: the grid strike nearest S × R and up to three on either side. It returns
// none without a closing price, or for a currency other than EUR, CHF and USD.
//
// Eurex picks the real strikes; this choice is ours.
func (a Adjustment) NewStrikes(currency string, exDay, expiry time.Time) []decimal.Decimal {
	price := a.ClosingPrice.Mul(a.R)
	if !price.IsPositive() || !slices.Contains([]string{"EUR", "CHF", "USD"}, currency) {
		return nil
	}
	g := gridFor(exDay, expiry)
	strikes := []decimal.Decimal{g.nearest(price)}
	for range strikesEachSide {
		strikes = append(strikes, g.above(strikes[len(strikes)-1]))
		if lower := g.atOrBelow(strikes[0].Sub(hundredths(1))); lower.IsPositive() {
			strikes = slices.Insert(strikes, 0, lower)
		}
	}
	return strikes
}

// grid is the multiple of each band's step that a term uses.
type grid int64

func gridFor(exDay, expiry time.Time) grid {
	switch {
	case !expiry.After(monthsLater(exDay, 3)):
		return 1
	case !expiry.After(monthsLater(exDay, 12)):
		return 2
	}
	return 4
}

// monthsLater stops at the month's end, where AddDate would run into the next.
func monthsLater(day time.Time, months int) time.Time {
	later := day.AddDate(0, months, 0)
	if later.Day() != day.Day() {
		return later.AddDate(0, 0, -later.Day())
	}
	return later
}

func (g grid) band(price decimal.Decimal) (from, step decimal.Decimal) {
	i := len(bands) - 1
	for i > 0 && price.LessThan(hundredths(bands[i].from)) {
		i--
	}
	return hundredths(bands[i].from), hundredths(bands[i].step * int64(g))
}

func (g grid) atOrBelow(price decimal.Decimal) decimal.Decimal {
	from, step := g.band(price)
	steps, _ := price.Sub(from).QuoRem(step, 0)
	return from.Add(steps.Mul(step))
}

func (g grid) above(strike decimal.Decimal) decimal.Decimal {
	_, step := g.band(strike)
	return strike.Add(step)
}

func (g grid) nearest(price decimal.Decimal) decimal.Decimal {
	lower := g.atOrBelow(price)
	upper := g.above(lower)
	if lower.IsPositive() && price.Sub(lower).LessThan(upper.Sub(price)) {
		return lower
	}
	return upper
}

func hundredths(n int64) decimal.Decimal { return decimal.New(n, -2) }

package pipeline

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"rfactor/adjust"
	"rfactor/pipeline/internal/book"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/table"
	"rfactor/pipeline/internal/value"
)

// figures are all that a series' Change depends on.
type figures struct {
	strike, size, price string
	flex, lepo          bool
}

// adjustSeries works out each distinct set of figures once.
func (w *work) adjustSeries() {
	w.checkForHiddenLEPO()
	usesPrice := !w.IsOption() || w.Action.Adjustment.WholeShares
	known := map[figures]*book.Change{}
	var unpriced, repriced int
	for _, s := range w.Series {
		if s.Expired {
			continue
		}
		f := figures{strike: s.Key.Strike, size: s.Size, flex: s.Key.Flex, lepo: s.IsLEPO}
		if usesPrice {
			f.price = s.Price
		}
		if _, tried := known[f]; !tried {
			known[f] = w.change(s)
		}
		if s.Change = known[f]; s.Price == "" {
			unpriced++
		} else if usesPrice && w.IsOption() && s.AdjustedFor != "" {
			repriced++
		}
	}
	if unpriced > 0 {
		w.warn("no settlement_price for "+problem.Count(unpriced, "series"), "the figures that rest on it are left empty")
	}
	if repriced > 0 {
		w.warn("the equalization of "+problem.Count(repriced, "series")+" rests on rows with adjusted_for set",
			"check that their settlement prices are of the last cum day, and do not predate that earlier action")
	}
}

// change returns nil, and refuses, where the series cannot be adjusted.
func (w *work) change(s *book.Series) *book.Change {
	c := &book.Change{NewStrike: s.Key.Strike}
	work := w.changeFuture
	if w.IsOption() {
		work = w.changeOption
	}
	switch field, err := work(s, c); {
	case err == nil:
		c.NewSize = book.Size(c.Size.String())
		return c
	case errors.Is(err, adjust.ErrNoClosingPrice):
		w.problems.Add(w.Action.NoClosingPrice(fmt.Sprintf("the size of the LEPO %s %s", s.Code, s.Key)))
		w.Damaged.Store(true)
	case errors.Is(err, ErrInput):
		w.problems.Add(s.Row().Place(field).Because(err))
		w.Damaged.Store(true)
	default:
		w.refuse(s.Row().Place(field), err.Error(), "check the row, the action's terms and the product's strike_decimals")
	}
	return nil
}

// changeOption returns, with an error, the column that it is about.
func (w *work) changeOption(s *book.Series, c *book.Change) (table.Field, error) {
	rule := w.Action.Adjustment
	strike, oldSize := value.Decimal(s.Key.Strike), value.Decimal(s.Size)
	decimals := w.Decimals
	if s.Key.Flex {
		decimals = adjust.FlexStrikeDecimals
	} else if value.Decimals(value.Trim(s.Key.Strike)) > int(decimals) {
		return table.Strike, problem.New(fmt.Sprintf("a standard strike with more than the %d decimals of %s", decimals, w.Code),
			"set the product's strike_decimals in the action, or mark the series as flex")
	}
	var size adjust.Figure
	var err error
	if s.IsLEPO {
		c.NewStrike = value.Pad(s.Key.Strike, int(decimals))
		size, err = rule.LEPOSize(oldSize, strike)
	} else {
		newStrike, strikeErr := rule.Strike(strike, decimals)
		if strikeErr != nil {
			return table.Strike, strikeErr
		}
		c.Strike, c.NewStrike = &newStrike, newStrike.String()
		size, err = rule.OptionSize(oldSize)
	}
	if err != nil {
		return table.ContractSize, err
	}
	c.Size, c.ValueGap = &size, size.Decimal().Mul(value.Decimal(c.NewStrike)).Sub(oldSize.Mul(strike))
	if c.NeedsPrice = rule.WholeShares && s.Price == ""; rule.WholeShares && !c.NeedsPrice {
		equalization := adjust.Equalization(value.Decimal(s.Price), oldSize, size)
		c.Equalization = &equalization
	}
	return table.Unknown, nil
}

func (w *work) changeFuture(s *book.Series, c *book.Change) (table.Field, error) {
	rule, oldSize := w.Action.Adjustment, value.Decimal(s.Size)
	size, err := rule.FutureSize(oldSize)
	if c.Size, c.NeedsPrice = &size, s.Price == ""; err != nil || c.NeedsPrice {
		return table.ContractSize, err
	}
	oldPrice := value.Decimal(s.Price)
	price := rule.FuturePrice(oldPrice, w.Decimals)
	c.Price, c.ValueGap = &price, size.Decimal().Mul(price.Decimal()).Sub(oldSize.Mul(oldPrice))
	return table.Unknown, nil
}

// checkForHiddenLEPO refuses a lowest strike that would be a LEPO at other
// decimals than the default, and is too far below the share price to be anything else.
func (w *work) checkForHiddenLEPO() {
	if !w.IsOption() || !w.DefaultDecimals || w.Action.Currency == "GBX" {
		return
	}
	var lowest *book.Series
	for _, s := range w.Series {
		if !s.Key.Flex && !s.Expired && (lowest == nil || value.Compare(s.Key.Strike, lowest.Key.Strike) < 0) {
			lowest = s
		}
	}
	if lowest == nil || lowest.Key.LEPO == "N" {
		return
	}
	strike, onePercent := value.Decimal(lowest.Key.Strike), w.Action.Adjustment.ClosingPrice.Mul(decimal.New(1, -2))
	if (adjust.IsLEPOStrike(strike, 1) || adjust.IsLEPOStrike(strike, 0)) && strike.LessThan(onePercent) {
		w.refuse(lowest.Row().Place(table.Strike),
			fmt.Sprintf("the lowest strike of %s is under 1%% of the closing price %s, so it looks like a LEPO at other decimals", w.Code, w.Action.Close),
			"set the product's strike_decimals in the action")
	}
}

// warnOfCollisions names the series that share a key on the ex-day, once for
// all expiries.
func (w *work) warnOfCollisions() {
	said := map[string]bool{}
	for rest := w.After; len(rest) > 0; {
		key, n := rest[0].NewKey(), 1
		for n < len(rest) && rest[n].NewKey().Compare(key) == 0 {
			n++
		}
		if n > 1 && rest[0].Change != nil {
			if what := describeCollision(rest[:n]); !said[what] {
				said[what] = true
				w.warn(what, "every row is kept, and none is merged")
			}
		}
		rest = rest[n:]
	}
}

func describeCollision(series []*book.Series) string {
	var strikes []string
	for _, s := range series {
		strikes = append(strikes, value.Pad(s.Key.Strike, int(s.Product.Decimals)))
	}
	key := series[0].NewKey()
	if strikes = slices.Compact(strikes); len(strikes) == 1 {
		return fmt.Sprintf("%d rows are duplicates of the series %s", len(series), series[0].Key)
	}
	return fmt.Sprintf("the strikes %s collide: all become %s at version %d",
		problem.Clip(strings.Join(strikes, ", ")), key.Strike, key.Version)
}

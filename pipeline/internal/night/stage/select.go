package stage

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/warning"
)

// Select finds each position's series, and decides which products have open
// interest. hasPositions says that the night was given a position file.
func Select(ctx context.Context, books []*night.Book, hasPositions bool, notes *night.Notes) ([]*night.Selection, error) {
	return eachProduct(ctx, books, notes, func(b *night.Book, notes *night.Notes) *night.Selection {
		checkDates(b, notes)
		s := &night.Selection{Book: b}
		s.OldUnderlyingISIN = underlyingISIN(b).old(b, notes)
		s.HasOwnUnderlying = hasOwnUnderlying(b)
		s.OldProductISIN = productISIN(b).old(b, notes)
		s.Matches = matchPositions(b, notes)
		checkAgreement(s, notes)
		s.Interest = decideInterest(s, hasPositions, notes)
		return s
	})
}

func checkDates(b *night.Book, notes *night.Notes) {
	exDay := b.Action.ExDate
	var adjusted, vague, stale []*night.Series
	for _, s := range b.Series {
		switch {
		case s.AdjustedFor >= exDay:
			adjusted = append(adjusted, s)
		case s.Key.Expiry == calendar.Expiry(exDay).Month():
			vague = append(vague, s)
		case s.Expired && s.Key.Expiry.EndsBefore(b.Action.LastCumDate):
			stale = append(stale, s)
		}
	}
	if len(adjusted) > 0 {
		notes.Refuse(adjusted[0].Place(night.AdjustedForFact),
			fmt.Sprintf("%s of %s already adjusted for an ex-day on or after %s", problem.Count(len(adjusted), "series"), b.Code, exDay),
			"use the export from before the adjustment; an action is never applied twice")
	}
	if len(vague) > 0 {
		expiry := vague[0].Key.Expiry
		notes.WarnOf(b.Product, warning.MonthExpiry,
			fmt.Sprintf("the expiry %s is the ex-day's month, and is taken to end on %s, %s", expiry, usualDay(expiry), expiry.LastDay()),
			"give expiries as days to be sure")
	}
	if len(stale) > 0 {
		notes.WarnOf(b.Product, warning.LongExpired,
			fmt.Sprintf("%s with an expiry before the business date, the first %s", problem.Count(len(stale), "series"), stale[0].Key.Expiry),
			"such rows are not adjusted, so check their expiries")
	}
}

func usualDay(month calendar.Expiry) string {
	if month.LastDay().Time().Weekday() != time.Friday {
		return "the day before Good Friday"
	}
	return "its third Friday"
}

func matchPositions(b *night.Book, notes *night.Notes) []*night.Match {
	if len(b.Positions) == 0 {
		return nil
	}
	index := b.Index()
	matches := make([]*night.Match, len(b.Positions))
	var stale []*night.Position
	for i, p := range b.Positions {
		if i > 0 && p.SameContract(b.Positions[i-1]) {
			matches[i] = matches[i-1]
		} else {
			matches[i] = index.FindHeld(p.Contract())
		}
		if len(matches[i].Series) == 0 && p.Contracts() > 0 && p.Contract().Key.Expiry.EndsBefore(b.Action.LastCumDate) {
			stale = append(stale, p)
		}
	}
	if len(stale) > 0 {
		what := fmt.Sprintf("%s on no series and with an expiry before the business date, the first on %s",
			problem.Count(len(stale), "position"), stale[0].Where())
		notes.WarnOf(b.Product, warning.LongExpired, what, "such rows are not adjusted, so check their expiries")
	}
	return matches
}

// isin is one of a product's two ISINs, as the action gives it.
type isin struct {
	fact         night.Fact
	stated, next string
	of           func(*night.Contract) string
}

// isOwnUnderlying knows the ISIN of a dividend future's underlying, and that of the basket under a future with its own R.
func isOwnUnderlying(p *night.Product, isin string) bool {
	switch {
	case isin == "" || p.Action.ISIN == isin || p.Action.NewISIN == isin:
		return false
	case p.Type == action.DividendFuture:
		return strings.HasPrefix(isin, "XC")
	}
	return p.Type == action.Future && p.RFactor != "" && p.Action.ISIN != ""
}

func hasOwnUnderlying(b *night.Book) bool {
	inSeries := func(s *night.Series) bool { return isOwnUnderlying(b.Product, s.UnderlyingISIN) }
	inPosition := func(p *night.Position) bool { return isOwnUnderlying(b.Product, p.Contract().UnderlyingISIN) }
	return !b.IsOption() && (slices.ContainsFunc(b.Series, inSeries) || slices.ContainsFunc(b.Positions, inPosition))
}

func underlyingISIN(b *night.Book) isin {
	return isin{night.UnderlyingISINFact, b.Action.ISIN, b.Action.NewISIN, func(c *night.Contract) string { return c.UnderlyingISIN }}
}

func productISIN(b *night.Book) isin {
	return isin{night.ProductISINFact, b.ISIN, b.NewISIN, func(c *night.Contract) string { return c.ProductISIN }}
}

func (i isin) mayDiffer(p *night.Product, found string) bool {
	return i.fact == night.UnderlyingISINFact && isOwnUnderlying(p, found)
}

// old takes the old ISIN from the series where the action has none. A row with a
// third ISIN may be another company's, so it is never overwritten.
func (i isin) old(b *night.Book, notes *night.Notes) string {
	old := i.stated
	for _, s := range b.Series {
		found := i.of(&s.Contract)
		if s.Expired || found == "" || found == i.next {
			continue
		}
		old = cmp.Or(old, found)
		if found == old || i.mayDiffer(b.Product, found) {
			continue
		}
		what := fmt.Sprintf("the series file has the %s %s, where %s is expected", i.fact, found, old)
		if i.next != "" && i.next != old {
			notes.Refuse(s.Place(i.fact), what, "check that the action names the right product and ISIN")
		} else if i.stated != "" {
			notes.WarnOf(b.Product, warning.ISINMismatch, what, "check that the action names the right product")
		}
		break
	}
	return old
}

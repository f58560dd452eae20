package pipeline

import (
	"context"
	"fmt"
	"strconv"

	"go.uber.org/zap"

	"rfactor/pipeline/internal/book"
	"rfactor/pipeline/internal/calendar"
	"rfactor/pipeline/internal/folder"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/table"
)

// selectProducts finds each position's series, and decides which products are adjusted.
func (r *run) selectProducts(ctx context.Context) ([]zap.Field, error) {
	hasPositions := r.night.Positions.Layout != nil
	err := r.eachProduct(ctx, func(w *work) {
		index := w.Index()
		w.checkDates(r.night.Date)
		w.settleISINs()
		w.decide(w.survey(index, r.night.Date), hasPositions)
	})
	counts := r.night.Counts()
	return []zap.Field{zap.Int("products", counts.Products), zap.Int("with_open_interest", counts.ProductsAdjusted)}, err
}

func (w *work) checkDates(businessDate calendar.Day) {
	exDay := w.Action.ExDate
	var adjusted, vague, stale []*book.Series
	for _, s := range w.Series {
		switch expiry := s.Key.Expiry; {
		case s.AdjustedFor >= exDay:
			adjusted = append(adjusted, s)
		case expiry == calendar.Expiry(exDay).Month():
			vague = append(vague, s)
		case s.Expired && expiry.EndsBefore(businessDate):
			stale = append(stale, s)
		}
	}
	if len(adjusted) > 0 {
		w.refuse(adjusted[0].Row().Place(table.AdjustedFor),
			fmt.Sprintf("%s of %s already adjusted for an ex-day on or after %s", problem.Count(len(adjusted), "series"), w.Code, exDay),
			"use the export from before the adjustment; an action is never applied twice")
	}
	if len(vague) > 0 {
		expiry := vague[0].Key.Expiry
		w.warn(fmt.Sprintf("the expiry %s is the ex-day's month, and is taken to end on its third Friday, %s", expiry, expiry.LastDay()),
			"give expiries as days to be sure")
	}
	if len(stale) > 0 {
		w.warn(fmt.Sprintf("%s with an expiry before the business date, the first %s",
			problem.Count(len(stale), "series"), stale[0].Key.Expiry),
			"such rows are not adjusted, so check their expiries")
	}
}

// decide follows Eurex: a product without open interest is not adjusted.
func (w *work) decide(e evidence, hasPositions bool) {
	verdict := func(status book.Status, source folder.Role, contracts, why string) {
		w.Status, w.Source, w.Contracts, w.Why = status, string(source), contracts, why
	}
	inSeries, inPositions := strconv.FormatInt(e.series.contracts, 10), strconv.FormatInt(e.positions.contracts, 10)
	switch {
	case len(w.Series) == 0:
		verdict(book.NotListed, "", "", "the series file has no series of it")
		w.warn("named by "+w.Action.ID+", but not in the series file", "nothing is adjusted for it")
		w.strand("the series file lacks "+w.Code, "add its series to the export")
	case w.OpenInterest == "Y":
		verdict(book.Adjusted, folder.ActionRole, "", "the action says that it has open interest")
	case w.OpenInterest == "N":
		verdict(book.NoOpenInterest, folder.ActionRole, "", "the action says that it has no open interest")
		w.strand("the action says open_interest: false for "+w.Code, "correct the action or the position")
		if e.series.contracts > 0 {
			w.warn("not adjusted, as the action says, though the series file shows an open interest of "+inSeries,
				"check open_interest: false")
		}
	case e.series.contracts > 0:
		verdict(book.Adjusted, folder.SeriesRole, inSeries, "open interest of "+inSeries+" in the series file")
	case e.positions.contracts > 0:
		verdict(book.Adjusted, folder.PositionsRole, inPositions, "open interest of "+inPositions+" in the positions")
		if e.stated > 0 {
			w.warn("the series file shows no open interest, but there are positions", "it is adjusted; check the series file")
		}
	case e.stated > 0:
		verdict(book.NoOpenInterest, folder.SeriesRole, "0", "the series file shows no open interest in a live series")
		if e.blank > 0 {
			w.warn("not adjusted, though open_interest is empty for "+problem.Count(e.blank, "series"),
				"fill it in, or set open_interest in the action")
		}
	case hasPositions:
		verdict(book.NoOpenInterest, folder.PositionsRole, "0", "the firm holds no live position in it")
		w.warn("left out on the firm's own positions alone, but Eurex adjusts if the whole market has open interest",
			"set open_interest in the action, or add an open_interest column to the series file")
	default:
		w.refuse(w.Place, "nothing says whether "+w.Code+" has open interest",
			"set open_interest: true or false for it, add an open_interest column to the series file, or pass --positions")
	}
	if w.Status == book.Adjusted && !w.IsOption() {
		w.LastOpenExpiry = max(e.series.last, e.positions.last)
	}
}

// strand refuses live positions that would stay unadjusted.
func (w *work) strand(because, remedy string) {
	for _, p := range w.Positions {
		if p.IsLive() {
			w.refuse(p.Row().Place(table.Product), "a live position would stay unadjusted, since "+because, remedy)
		}
	}
}

package doubt

import (
	"fmt"
	"slices"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/propose/header"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// days holds the dates in carried columns and in headers against the business date.
// An earlier run's output keeps the dates of its own input, so there they say nothing.
func (r *review) days() {
	if r.Day == "" || r.isFor("prices") {
		return
	}
	r.dayInPriceHeader()
	if r.Reader.Has(field.BusinessDate) || r.Reader.Has(field.AdjustedFor) || len(r.Proposal.Sample.Rows) == 0 {
		return
	}
	first := r.Proposal.Sample.Rows[0]
	for _, c := range r.columns {
		text := first.Text(c.From)
		days := value.DaysIn(text)
		isFromEarlierRun := r.Reader.HoldsPositions() && slices.ContainsFunc(days, r.IsOfEarlierRun)
		isOtherDay := len(days) > 0 && !slices.Contains(days, r.Day)
		if isOtherDay && !isFromEarlierRun && !r.isReportDate(c) {
			r.judgeOtherDay(c, c.Place(r.Reader.File(), first.Line, text), days)
		}
	}
}

func (r *review) isReportDate(c *column) bool {
	return r.Reader.Has(field.ReportDate) && r.Reader.Column(field.ReportDate).From == c.From
}

func (r *review) judgeOtherDay(c *column, place problem.Place, days []calendar.Day) {
	raise := func(what, remedy string, refuses bool) {
		r.raise(&Doubt{Problem: place.Problem(what, remedy), Header: c.Header, Field: field.ReportDate, Refuses: refuses, IsSure: refuses})
	}
	isCreation := c.likeness(header.Creation) == header.Sure
	isSecondReportDate := c.likeness(header.ReportDate) == header.Sure && !header.MayDifferByRow(c.Header)
	isBefore, isAfter := slices.Max(days) < r.Day, slices.Min(days) > r.Day
	mayDatePrices := r.isFor("series") && header.ResemblesPriceDate(c.Header)
	check := "check if it is the business date; " + c.settle(field.BusinessDate)
	switch {
	case isSecondReportDate, isCreation && isBefore:
		raise(NotTheDay(r.DayIs, r.Day), "use the export of "+string(r.Day)+", or "+byLayout, true)
	case isAfter && mayDatePrices && len(r.content().values(c)) == 1:
		raise(fmt.Sprintf("every row has this day, which is after %s, %s, so the export may be adjusted already", r.DayIs, r.Day), check, false)
	case !isAfter && !isCreation && r.mayBeStale(c, place.Value, days):
		raise(fmt.Sprintf("every row has this day, which is before %s, %s, so the export may be stale", r.DayIs, r.Day), check, false)
	}
}

// mayBeStale suspects a report date where every row has the same recent day. Trades have their own.
func (r *review) mayBeStale(c *column, text string, days []calendar.Day) bool {
	const shortestDate = 8
	likeness := c.likeness(header.ReportDate)
	isOfTrades := r.isFor("positions") && header.ResemblesTradeDate(c.Header)
	isOld := slices.Max(days).Time().Before(r.Day.Time().AddDate(-1, 0, 0))
	switch {
	case r.isFor("fair-values") && likeness < header.Vague: // They have the dates of the offer.
		return false
	case r.isFor("orders"), r.Reader.Has(field.ReportDate), len(text) < shortestDate:
		return false
	case likeness == header.Unrelated, isOfTrades, likeness == header.Silent && isOld:
		return false
	}
	return len(r.content().values(c)) == 1 && (r.content().rows > 1 || likeness == header.Vague)
}

// NotTheDay is the fault of a file of another business date.
func NotTheDay(dayIs string, day calendar.Day) string {
	return fmt.Sprintf("the file's business date is not %s, %s, so it is stale or from a later day", dayIs, day)
}

// dayInPriceHeader refuses a header such as "Settlement price (06.05.2026)" on another day.
func (r *review) dayInPriceHeader() {
	if !r.isFor("series") || !r.Reader.Has(field.SettlementPrice) {
		return
	}
	h := r.Reader.Column(field.SettlementPrice).Header
	if days := value.DaysIn(header.Qualifier(h)); len(days) > 0 && !slices.Contains(days, r.Day) {
		fault := r.Reader.HeaderPlace(field.SettlementPrice).With(string(days[0])).Problem(NotTheDay(r.DayIs, r.Day), "use the export of "+string(r.Day))
		r.raise(&Doubt{Problem: fault, Header: h, Refuses: true, IsSure: true})
	}
}

// expiries refuses a month beside a day in it that may be the expiry, and that is not the month's usual one.
func (r *review) expiries() {
	const shortestDate = 8
	mayBeExpiry := map[*column]bool{}
	for _, c := range r.columns {
		isOtherDate := c.likeness(header.Creation) == header.Sure || c.likeness(header.ReportDate) != header.Silent || header.ResemblesTradeDate(c.Header)
		mayBeExpiry[c] = c.likeness(header.ExpiryDay) >= header.Vague || !isOtherDate
	}
	r.eachCell(header.ExpiryDay, header.Silent, func(c cell) *Doubt {
		month := calendar.Expiry(c.row.Get(field.Expiry))
		if !month.IsMonth() || !mayBeExpiry[c.column] || c.row.DayOfExpiry() != "" {
			return nil
		}
		if len(c.text) < shortestDate && c.likeness != header.Sure {
			return nil
		}
		if day := table.DayWithin(month, c.text); day == "" || calendar.Day(day) == month.LastDay() {
			return nil
		}
		return c.refusal(field.ExpiryDay, "a day in the month of expiry that is not its third Friday, so it may be the expiry", c.column.settle(field.Expiry))
	})
}

package read

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/lazy"
	"rfactor/pipeline/internal/value"
	"rfactor/pipeline/internal/warning"
)

var timeOfDay = lazy.Regexp(`[ T;,_-]+\d\d?:\d\d.*$|[ T;]\d{6}$`)

// daysIn returns the days that a carried cell can mean: none, one, or two for 03/04/2022.
func daysIn(cell string) []calendar.Day {
	if len(cell) < 6 || len(cell) > 40 {
		return nil
	}
	var days []calendar.Day
	for _, order := range []value.Order{value.DayFirst, value.MonthFirst} {
		if day, err := value.Day(timeOfDay().ReplaceAllString(cell, ""), order); err == nil {
			days = append(days, day)
		}
	}
	return slices.Compact(days)
}

// reportDays is what a pass remembers of the dates in carried columns.
type reportDays struct {
	started bool
	last    map[*table.Carried]string
	refused bool
}

// checkCarriedDays holds a report date under any header against the business date.
// An earlier run's output keeps the dates of its own input, so they say nothing.
func (p *Pass) checkCarriedDays(row *table.Row) {
	l := row.Layout
	if len(l.Carried()) == 0 || p.Day == "" || p.reportDays.refused || l.Has(table.BusinessDate) || l.Has(table.AdjustedFor) {
		return
	}
	if !p.reportDays.started {
		p.reportDays = reportDays{started: true, last: map[*table.Carried]string{}}
		p.warnOfConstantDay(row)
		p.warnOfLaterPrices(row)
	}
	for _, c := range l.Telling(table.ReportDateTopic) {
		if days := p.newDays(row, c); len(days) > 0 && !slices.Contains(days, p.Day) && !isRowsOwnDay(l, c) {
			p.refuseCarriedDay(row, c)
		}
	}
	for _, c := range l.Telling(table.CreationTopic) {
		if days := p.newDays(row, c); len(days) > 0 && slices.Max(days) < p.Day {
			p.refuseCarriedDay(row, c)
		}
	}
}

var perRowDate = lazy.Regexp(`^(pos|holding|val|bewertung)`)

// isRowsOwnDay allows for a day that differs by row, where the header can mean when a position was opened or last priced.
func isRowsOwnDay(l *table.Layout, c *table.Carried) bool {
	return perRowDate().MatchString(value.Name(c.Header)) && len(l.Content().Values(c)) != 1
}

// newDays reads a cell unless the row before had the same.
func (p *Pass) newDays(row *table.Row, c *table.Carried) []calendar.Day {
	cell := c.Cell(row)
	if cell == p.reportDays.last[c] {
		return nil
	}
	p.reportDays.last[c] = strings.Clone(cell)
	return p.daysToCheck(row, cell)
}

// daysToCheck leaves out a day that the positions have kept from an earlier run.
func (p *Pass) daysToCheck(row *table.Row, cell string) []calendar.Day {
	days := daysIn(cell)
	isPosition := row.Layout.Has(table.Quantity) || row.Layout.IsTwoSided()
	if isPosition && slices.ContainsFunc(days, p.isOfEarlierRun) {
		return nil
	}
	return days
}

func (p *Pass) refuseCarriedDay(row *table.Row, c *table.Carried) {
	p.reportDays.refused = true
	p.notes.Refuse(c.Place(row), p.notTheDay(), "use the export of "+string(p.Day)+", or "+c.IfUnrelated())
}

// warnOfConstantDay suspects a report date where every row has the same recent day. Trades have their own.
func (p *Pass) warnOfConstantDay(first *table.Row) {
	l := first.Layout
	isSeries := l.Has(table.SettlementPrice)
	if !isSeries && !l.Has(table.Quantity) && !l.IsTwoSided() || len(l.Telling(table.ReportDateTopic)) > 0 {
		return
	}
	yearAgo := p.Day.Time().AddDate(-1, 0, 0)
	for _, c := range l.Carried() {
		sign := c.Sign(table.ReportDateTopic)
		isTrades := !isSeries && tradeDate().MatchString(value.Name(c.Header))
		days := p.daysToCheck(first, c.Cell(first))
		if sign == table.Unrelated || isTrades || len(c.Cell(first)) < 8 || len(days) == 0 || slices.Contains(days, p.Day) ||
			slices.Min(days) > p.Day || sign == table.Silent && slices.Max(days).Time().Before(yearAgo) || c.Sign(table.CreationTopic) == table.Sure {
			continue
		}
		if content := l.Content(); len(content.Values(c)) == 1 && (content.Rows > 1 || sign == table.Vague) {
			what := fmt.Sprintf("every row has this day, which is before %s, %s, so the export may be stale", p.DayIs, p.Day)
			p.notes.Warnings.Add(warning.New(warning.UnreadColumn, c.Place(first).Problem(what, "check if it is the business date; "+c.Settle(table.BusinessDate))))
		}
	}
}

var priceDate = lazy.Regexp(`^(price|pricing|quote|trade|trading|session|kurs|preis|handels|boersen)(date|day|datum|tag)$|^date(de|du)?(seance|cours|cotation)$`)

// warnOfLaterPrices suspects a series file whose prices are all of a day after the business date.
func (p *Pass) warnOfLaterPrices(first *table.Row) {
	l := first.Layout
	if !l.Has(table.SettlementPrice) {
		return
	}
	for _, c := range l.Carried() {
		days := daysIn(c.Cell(first))
		if len(days) > 0 && slices.Min(days) > p.Day && priceDate().MatchString(value.PlainName(c.Header)) && len(l.Content().Values(c)) == 1 {
			what := fmt.Sprintf("every row has this day, which is after %s, %s, so the export may be adjusted already", p.DayIs, p.Day)
			p.notes.Warnings.Add(warning.New(warning.UnreadColumn, c.Place(first).Problem(what, "check if it is the business date; "+c.Settle(table.BusinessDate))))
		}
	}
}

var tradeDate = lazy.Regexp(`trad|trd|handel|schlusstag|buch|creat|erstell|erfass|negoc|négoc|operat|opérat|operaz`)

// checkHeaderDay refuses a header such as "Settlement price (06.05.2026)" on another day.
func (p *Pass) checkHeaderDay(l *table.Layout, f table.Field) {
	if days := daysIn(l.Qualifier(f)); p.Day != "" && len(days) > 0 && !slices.Contains(days, p.Day) {
		p.refuseDay(l.HeaderPlace(f).With(string(days[0])))
	}
}

// expiryDay returns the day that a carried column gives to an expiry that is a month.
func expiryDay(row *table.Row) calendar.Expiry {
	month := calendar.Expiry(row.Get(table.Expiry))
	if !month.IsMonth() {
		return ""
	}
	var day calendar.Expiry
	for _, c := range row.Layout.Telling(table.ExpiryDayTopic) {
		day = cmp.Or(day, dayWithin(month, c.Cell(row)))
	}
	for _, c := range row.Layout.Telling(table.InstrumentTopic) {
		if s, ok := c.Series(row); ok && s.Expiry != month && s.Expiry.Fits(month) {
			day = cmp.Or(day, s.Expiry)
		}
	}
	return day
}

// dayWithin reads a day's number, or a date in the month.
func dayWithin(month calendar.Expiry, cell string) calendar.Expiry {
	if number, ok := dayNumber(cell); ok {
		day, _ := value.Expiry(fmt.Sprintf("%s-%02d", month, number), 0)
		return day
	}
	for _, day := range daysIn(cell) {
		if calendar.Expiry(day).Month() == month {
			return calendar.Expiry(day)
		}
	}
	return ""
}

func dayNumber(cell string) (int, bool) {
	number, err := strconv.Atoi(strings.TrimSuffix(strings.TrimSuffix(cell, ".0"), "."))
	return number, err == nil && number >= 1 && number <= 31
}

// checkExpiryDay refuses a day of expiry that is at odds with the expiry, or that only the content suggests.
func checkExpiryDay(row *table.Row) {
	if len(row.Layout.Carried()) == 0 || row.Faulty(table.Expiry) {
		return
	}
	expiry := calendar.Expiry(row.Get(table.Expiry))
	for _, c := range row.Layout.Telling(table.ExpiryDayTopic) {
		bare := len(c.Header) <= len("giorno") // Beside a whole date, a mere Day is some other day.
		if _, isNumber := dayNumber(c.Cell(row)); isNumber && (expiry.IsMonth() || !bare) {
			if day := dayWithin(expiry.Month(), c.Cell(row)); !day.Fits(expiry) {
				c.Refuse(row, "not the day of the expiry "+string(expiry), "correct the row, or "+c.IfUnrelated())
			}
		}
	}
	if !expiry.IsMonth() || expiryDay(row) != "" {
		return
	}
	for _, c := range row.Layout.Carried() {
		if cell := c.Cell(row); len(cell) == 1 && cell >= "1" && cell <= "5" && weekHeader().MatchString(value.Name(c.Header)) {
			c.Refuse(row, "a week of expiry, so the month alone would name another series", "give the expiry as a day, or "+c.IfUnrelated())
		}
		if mayBeExpiry(c, row) {
			if day := dayWithin(expiry, c.Cell(row)); day != "" && calendar.Day(day) != expiry.LastDay() {
				c.Refuse(row, "a day in the month of expiry that is not its third Friday, so it may be the expiry", c.Settle(table.Expiry))
			}
		}
	}
}

var weekHeader = lazy.Regexp(`^(expiry|expiration|verfalls?)(week|woche)$`)

var expiryWord = lazy.Regexp(`^(contract|option|final)?(maturity|matures|expiration|expires|echeance|faelligkeit|faellig|verfall|laufzeitende)(on|am|le)?$`)

func mayBeExpiry(c *table.Carried, row *table.Row) bool {
	if len(c.Cell(row)) >= 8 && expiryWord().MatchString(value.PlainName(c.Header)) {
		return true
	}
	return len(c.Cell(row)) >= 8 && c.Sign(table.ExpiryDayTopic) == table.Silent && c.Sign(table.CreationTopic) != table.Sure &&
		c.Sign(table.ReportDateTopic) == table.Silent && !tradeDate().MatchString(value.Name(c.Header))
}

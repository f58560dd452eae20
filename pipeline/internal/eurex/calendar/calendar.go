// Package calendar knows Eurex's exchange days and expiries.
package calendar

import (
	"fmt"
	"strings"
	"time"
	_ "time/tzdata" // Frankfurt time must not depend on the machine's zone files.

	"github.com/rickar/cal/v2"
	"github.com/rickar/cal/v2/ecb"
)

var exchange = newExchange()

func newExchange() *cal.BusinessCalendar {
	c := cal.NewBusinessCalendar()
	c.AddHoliday(ecb.Holidays...)
	for _, eve := range []int{24, 31} {
		c.AddHoliday(&cal.Holiday{Month: time.December, Day: eve, Func: cal.CalcDayOfMonth})
	}
	return c
}

// Day is a date in ISO form, so that days compare as strings do.
type Day string

// InFrankfurt returns the date in Frankfurt at an instant.
func InFrankfurt(now time.Time) (Day, error) {
	zone, err := time.LoadLocation("Europe/Berlin")
	if err != nil {
		return "", fmt.Errorf("load Frankfurt's time zone: %w", err)
	}
	return dayOf(now.In(zone)), nil
}

func dayOf(t time.Time) Day { return Day(t.Format(time.DateOnly)) }

// Time returns the day's midnight in UTC.
func (d Day) Time() time.Time {
	t, _ := time.Parse(time.DateOnly, string(d)) // Readers check a day before they make one.
	return t
}

// Before returns the calendar day before.
func (d Day) Before() Day { return dayOf(d.Time().AddDate(0, 0, -1)) }

// IsExchangeDay reports whether Eurex is open.
func (d Day) IsExchangeDay() bool { return exchange.IsWorkday(d.Time()) }

// LastCum returns the exchange day before an ex-day.
func (d Day) LastCum() Day { return dayOf(exchange.WorkdaysFrom(d.Time(), -1)) }

// Next returns the exchange day after.
func (d Day) Next() Day { return dayOf(exchange.WorkdaysFrom(d.Time(), 1)) }

// Expand puts the day into a path in place of {date} and {yyyymmdd}.
func (d Day) Expand(path string) string {
	return strings.NewReplacer("{date}", string(d), "{yyyymmdd}", strings.ReplaceAll(string(d), "-", "")).Replace(path)
}

// Expiry is a day, such as 2021-12-17, or a month, such as 2021-12.
type Expiry string

const monthLength = len("2021-12")

// IsMonth reports whether the expiry names no day.
func (e Expiry) IsMonth() bool { return len(e) == monthLength }

// Month returns the expiry without its day.
func (e Expiry) Month() Expiry { return e[:min(len(e), monthLength)] }

// Fits reports whether two expiries can mean the same: they are equal, or one
// is the other's month.
func (e Expiry) Fits(other Expiry) bool {
	return e == other || e.Month() == other || e == other.Month()
}

// LastDay returns the day of expiry. A month ends on its third Friday, or the day before if that is Good Friday.
func (e Expiry) LastDay() Day {
	if !e.IsMonth() {
		return Day(e)
	}
	first := Day(e + "-01").Time()
	untilFriday := (time.Friday - first.Weekday() + 7) % 7
	thirdFriday := dayOf(first.AddDate(0, 0, int(untilFriday)+14))
	if !thirdFriday.IsExchangeDay() {
		return thirdFriday.Before()
	}
	return thirdFriday
}

// EndsBefore reports whether the expiry is over before the day.
func (e Expiry) EndsBefore(d Day) bool {
	if month := Expiry(d).Month(); e.Month() != month {
		return e.Month() < month
	}
	return e.LastDay() < d
}

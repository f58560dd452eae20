package table

import (
	"cmp"
	"fmt"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

func (b binder) bindSpareDates() {
	if expiry := b.Layout.Column(field.Expiry); expiry != nil {
		for _, spare := range expiry.Or {
			b.spareDates = append(b.spareDates, b.composer(spare))
		}
	}
}

// fillSpareDate gives a row without an expiry the one on which its other date columns agree.
func (r *Reader) fillSpareDate(row *Row, rec *cells.Record) {
	at := r.indexOf(field.Expiry)
	for _, spare := range r.spareDates {
		date := spare(rec)
		if date == "" {
			continue
		}
		read, err := r.cells[at].Read(date)
		known := calendar.Expiry(row.Get(field.Expiry))
		if err == nil && known != "" && !known.Fits(calendar.Expiry(read)) {
			err = problem.New("another date column has the expiry "+string(known), "fill in only one, or list only one in a layout")
		}
		if err != nil {
			row.Set(field.Expiry, date)
			row.addFault(at, date, err)
			return
		}
		row.Set(field.Expiry, max(string(known), read)) // A day sorts after its month.
	}
}

// DayOfExpiry returns the day that expiry_day, or a series in one cell, gives to an expiry that is a month.
func (r *Row) DayOfExpiry() calendar.Expiry {
	month := calendar.Expiry(r.Get(field.Expiry))
	if !month.IsMonth() {
		return ""
	}
	day := DayWithin(month, r.Get(field.ExpiryDay))
	for _, c := range r.Header.SeriesColumns {
		if s, ok := c.Series(r); ok && c.Role != Loose && s.IsDayOf(month) {
			day = cmp.Or(day, s.Expiry)
		}
	}
	return day
}

// DayWithin reads a day's number, or a date in the month.
func DayWithin(month calendar.Expiry, cell string) calendar.Expiry {
	if number, ok := value.DayNumber(cell); ok {
		day, _ := value.Expiry(fmt.Sprintf("%s-%02d", month, number), 0)
		return day
	}
	for _, day := range value.DaysIn(cell) {
		if calendar.Expiry(day).Month() == month {
			return calendar.Expiry(day)
		}
	}
	return ""
}

package xlsx

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/value"
)

// excelDigits is how many significant digits Excel shows and lets one type. A
// file has up to 17, and the last two are the noise of a binary fraction.
const excelDigits = 15

const (
	secondsADay = 24 * 60 * 60
	// lastSerial is 31 December 9999.
	lastSerial = 2958465
	// leapSerial is 29 February 1900, a day that only Excel has.
	leapSerial = 60
)

// maxStoredLength is more than the longest number of a spreadsheet, written out in full.
const maxStoredLength = 400

var storedNumber = regexp.MustCompile(`^[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,3})?$`)

// significant spells a stored number as a canonical one, rounded to Excel's digits.
func significant(stored string) (number string, ok bool) {
	if _, canonical := value.IsCanonical(stored); canonical && len(stored) <= excelDigits {
		return value.Trim(stored), true
	}
	if len(stored) > maxStoredLength || !storedNumber.MatchString(stored) {
		return "", false
	}
	d, err := decimal.NewFromString(stored)
	if err != nil {
		return "", false
	}
	digits := int32(len(d.Abs().Coefficient().String()))
	if digits > excelDigits {
		d = d.Round(excelDigits - digits - d.Exponent())
	}
	return d.String(), true
}

// typeOf takes 23:59:00 and 23:59:59 as written, since they are how the end of a day is typed.
func (f format) typeOf(number string) CellType {
	const lastMinute, lastSecond = (secondsADay - 60) * 100, (secondsADay - 1) * 100
	if f.meaning == plain || f.meaning == percent || !strings.Contains(number, ".999") {
		return Typed
	}
	serial := value.Decimal(number)
	hundredths := serial.Sub(serial.Floor()).Mul(decimal.NewFromInt(secondsADay * 100)).Round(0).IntPart()
	if hundredths > lastMinute && hundredths != lastSecond {
		return BeforeMidnight
	}
	return Typed
}

// spell writes a canonical number as its format means it.
func (f format) spell(number string, from1904 bool) string {
	switch f.meaning {
	case plain:
		return f.pad(number)
	case percent:
		return value.Decimal(number).Shift(2).String() + "%"
	default:
		return f.spellSerial(number, from1904)
	}
}

func (f format) pad(number string) string {
	whole, _, _ := strings.Cut(number, ".")
	if missing := int(f.digits) - len(whole); missing > 0 && number[0] != '-' {
		number = strings.Repeat("0", missing) + number
	}
	return value.Pad(number, int(f.decimals))
}

// spellSerial leaves a number that is no day of the calendar as it is.
func (f format) spellSerial(number string, from1904 bool) string {
	seconds, inCalendar := secondsOf(number)
	if !inCalendar {
		return number
	}
	days := int(seconds / secondsADay)
	at := time.Date(1899, 12, 30+days, 0, 0, int(seconds%secondsADay), 0, time.UTC)
	switch {
	case days == 0 && f.meaning == clock:
		return at.Format(time.TimeOnly)
	case from1904:
		return f.spellTime(at.AddDate(0, 0, 1462))
	case days <= leapSerial:
		return number
	}
	return f.spellTime(at)
}

// secondsOf turns a serial into seconds. A whole day, the usual case, needs no decimals.
func secondsOf(number string) (seconds int64, inCalendar bool) {
	if days, err := strconv.ParseInt(number, 10, 32); err == nil {
		return days * secondsADay, 0 <= days && days <= lastSerial
	}
	serial := value.Decimal(number)
	if serial.IsNegative() || serial.GreaterThan(decimal.NewFromInt(lastSerial)) {
		return 0, false
	}
	return serial.Mul(decimal.NewFromInt(secondsADay)).Round(0).IntPart(), true
}

// spellTime gives a month only for its first day, which is what Excel makes of a
// month that is typed in. Any other day was meant, though the format hides it.
func (f format) spellTime(at time.Time) string {
	switch {
	case at.Hour()+at.Minute()+at.Second() > 0:
		return at.Format(time.DateTime)
	case f.meaning == month && at.Day() == 1:
		return at.Format("2006-01")
	}
	return at.Format(time.DateOnly)
}

// spellISO writes a date that is stored as text. One with an offset keeps its spelling.
func (f format) spellISO(stored string) string {
	for _, layout := range []string{"2006-01-02T15:04:05", "2006-01-02T15:04", time.DateOnly} {
		if at, err := time.Parse(layout, strings.TrimSuffix(stored, "Z")); err == nil {
			return f.spellTime(at.Round(time.Second))
		}
	}
	return stored
}

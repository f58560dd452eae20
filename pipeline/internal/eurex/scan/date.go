package scan

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"rfactor/pipeline/internal/lazy"
	"rfactor/pipeline/internal/value"
)

var monthNames = [...]string{
	1: "jan january januar", "feb february februar", "mar march mrz mär märz", "apr april", "may mai", "jun june juni",
	"jul july juli", "aug august", "sep sept september", "oct october okt oktober", "nov november", "dec december dez dezember",
}

var monthsByName = sync.OnceValue(func() map[string]string {
	months := map[string]string{}
	for month, names := range monthNames {
		for name := range strings.FieldsSeq(names) {
			months[name] = fmt.Sprintf("%02d", month)
		}
	}
	return months
})

// Month returns the two digits of the month that a word names in English or German, or nothing.
func Month(word string) string { return monthsByName()[strings.ToLower(word)] }

// SplitMonth reads DEC25 or DEC as the month's two digits, and the digits that follow its name.
func SplitMonth(word string) (month, year string) {
	letters := strings.TrimRight(word, "0123456789")
	return Month(letters), word[len(letters):]
}

// IsYear reports whether a text is a year in four digits.
func IsYear(text string) bool {
	return len(text) == 4 && IsDigits(text) && slices.Contains([]string{"19", "20"}, text[:2])
}

var (
	dottedDate = lazy.Regexp(`^[0-3]?\d\.[01]?\d\.(?:\d\d|\d{4})$`)
	dayOfMonth = lazy.Regexp(`^([0-3]?\d)(?:st|nd|rd|th)?$`)
)

// date reads the date that the run starts with: 16.12.2024, 2024-12-16, 21. Nov. 2019, 19-October-2023 or Oct 31, 2016.
func (r run) date() (iso string, length int) {
	switch {
	case r[0].Shape == Garbled && dottedDate().MatchString(r[0].Text):
		return validDay(r[0].Text, 1)
	case IsYear(r[0].Text) && r.at(1).Text == "-" && r.at(3).Text == "-":
		return validDay(r[0].Text+"-"+r[2].Text+"-"+r.at(4).Text, 5)
	}
	second := r.pastJoints(1)
	year := r.pastJoints(second + 1)
	if !IsYear(r.at(year).Text) || r[year:].startsChange() {
		return "", 0
	}
	day, month := r[0].Text, Month(r[second].Text)
	if month == "" {
		day, month = r[second].Text, Month(r[0].Text)
	} else if r[r.pastColon(year+1):].startsChange() {
		return "", 0 // In "1 DEC 2025: 40.00 -> 39.00" the 1 ends the row before.
	}
	digits := dayOfMonth().FindStringSubmatch(day)
	if digits == nil || month == "" {
		return "", 0
	}
	return validDay(digits[1]+"."+month+"."+r[year].Text, year+1)
}

func validDay(text string, length int) (string, int) {
	day, err := value.Day(text, value.DayFirst)
	if err != nil {
		return "", 0
	}
	return string(day), length
}

// pastJoints skips what may stand between the parts of a date.
func (r run) pastJoints(i int) int {
	const most = 2
	for limit := i + most; i < limit && slices.Contains([]string{".", "-", ",", "/", "of"}, r.at(i).Text); {
		i++
	}
	return i
}

func (r run) pastColon(i int) int {
	if r.at(i).Text == ":" {
		return i + 1
	}
	return i
}

// startsChange reports whether the run starts with a result's "2000 ->" or "2000 0 ->".
func (r run) startsChange() bool {
	arrow := 1
	if IsDigits(r.at(1).Text) && len(r[1].Text) <= 2 {
		arrow = 2
	}
	return r.at(0).Shape == Numeral && r.at(arrow).Shape == Arrow
}

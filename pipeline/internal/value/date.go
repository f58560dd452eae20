package value

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/lazy"
	"rfactor/pipeline/internal/problem"
)

// Order says whether the day or the month comes first in 03/04/2022.
type Order byte

// The date orders.
const (
	DayFirst Order = iota + 1
	MonthFirst
)

// A year outside this range is a misread or a placeholder, not an expiry.
const firstYear, lastYear = 1990, 2099

var (
	errNotDate error = problem.New("not a date", "write a day such as 2021-12-17, or for an expiry a month such as 2021-12")
	errOddYear error = problem.New(fmt.Sprintf("not a date of the years %d to %d", firstYear, lastYear), "write a day such as 2021-12-17, or leave a placeholder's cell empty")

	midnight = lazy.Regexp(`(?:[ t]0?0:00(?::00(?:\.0+)?)?(?:z| ?utc| ?[-+]\d\d:?\d\d)?| 12:00(?::00)? am)$`)

	// dateForms name their parts: y, m and d, or a and b where the Order decides.
	dateForms = compileForms(
		`(?P<y>\d{4})(?P<m>\d\d)(?P<d>\d\d)?`,
		`(?P<y>\d{4})[-/. ](?P<m>\d\d?|NAME)[-/. ](?P<d>\d\d?)`,
		`(?P<y>\d{4})[-/ ](?P<m>\d\d?|NAME)`,
		`(?P<y>\d{4})\.(?P<m>\d\d)`, // 2021.1 may be what a spreadsheet left of 2021.10.
		`(?P<d>\d\d?)\. ?(?P<m>\d\d?)\. ?(?P<y>YEAR)`,
		`(?P<a>\d\d?)/(?P<b>\d\d?)/(?P<y>YEAR)`,
		`(?P<a>\d\d?)-(?P<b>\d\d?)-(?P<y>\d{4})`,
		`(?P<m>\d\d?)[-/.](?P<y>\d{4})`,
		`(?P<m>NAME)\.?[-/ ]?(?P<y>YEAR)`,
		`(?P<d>\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?(?P<m>NAME)[.,]?[-/ ]?(?P<y>YEAR)`,
		`(?P<m>NAME)\.? (?P<d>\d\d?)(?:st|nd|rd|th)?,? (?P<y>\d{4})`,
	)

	monthNames = [12]string{
		"jan january januar jän jänner", "feb february februar", "mar march mär märz mrz maerz", "apr april",
		"may mai", "jun june juni", "jul july juli", "aug august", "sep sept september",
		"oct october okt oktober", "nov november", "dec december dez dezember",
	}
)

func compileForms(forms ...string) []func() *regexp.Regexp {
	expand := strings.NewReplacer("NAME", `[a-zä]{3,9}`, "YEAR", `\d{4}|\d\d`)
	compiled := make([]func() *regexp.Regexp, len(forms))
	for i, form := range forms {
		compiled[i] = lazy.Regexp("^" + expand.Replace(form) + "$")
	}
	return compiled
}

// Expiry reads a day or a month. Without an order, a date like 03/04/2022 is refused.
func Expiry(s string, order Order) (calendar.Expiry, error) {
	if order != 0 {
		return readDate(s, order)
	}
	dayFirst, _ := readDate(s, DayFirst)
	monthFirst, err := readDate(s, MonthFirst)
	switch {
	case dayFirst == "":
		return monthFirst, err
	case monthFirst == "" || dayFirst == monthFirst:
		return dayFirst, nil
	}
	return "", problem.New(fmt.Sprintf("could be %s or %s", dayFirst, monthFirst), "write it in one of these two ways")
}

// Day reads a date that must name its day.
func Day(s string, order Order) (calendar.Day, error) {
	date, err := Expiry(s, order)
	if err == nil && date.IsMonth() {
		return "", ErrNoDay
	}
	return calendar.Day(date), err
}

// OrderOf returns the order that s proves, or zero if it proves none.
func OrderOf(s string) Order {
	_, errDay := readDate(s, DayFirst)
	_, errMonth := readDate(s, MonthFirst)
	switch {
	case errDay == nil && errMonth != nil:
		return DayFirst
	case errMonth == nil && errDay != nil:
		return MonthFirst
	}
	return 0
}

func readDate(s string, order Order) (calendar.Expiry, error) {
	if len(s) > 64 {
		return "", errNotDate
	}
	s = midnight().ReplaceAllString(strings.Join(strings.Fields(Fold(s)), " "), "")
	for _, form := range dateForms {
		match := form().FindStringSubmatch(s)
		if match == nil {
			continue
		}
		part := func(name string) string {
			if i := form().SubexpIndex(name); i >= 0 {
				return match[i]
			}
			return ""
		}
		if order == MonthFirst {
			return dateFromParts(part("y"), part("m")+part("a"), part("d")+part("b"))
		}
		return dateFromParts(part("y"), part("m")+part("b"), part("d")+part("a"))
	}
	return "", notDate(s)
}

func dateFromParts(y, m, d string) (calendar.Expiry, error) {
	if len(y) == 2 {
		y = "20" + y
	}
	year, _ := strconv.Atoi(y)
	month := monthNumber(m)
	if month < 1 || month > 12 {
		return "", errNotDate
	}
	if year < firstYear || year > lastYear {
		return "", errOddYear
	}
	if d == "" {
		return calendar.Expiry(fmt.Sprintf("%d-%02d", year, month)), nil
	}
	day, _ := strconv.Atoi(d)
	date := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	if date.Day() != day {
		return "", errNotDate
	}
	return calendar.Expiry(date.Format(time.DateOnly)), nil
}

func monthNumber(m string) int {
	for i, names := range monthNames {
		if among(m, names) {
			return i + 1
		}
	}
	number, _ := strconv.Atoi(m)
	return number
}

// BusinessDate reads the --date flag: a date, today or yesterday in Frankfurt.
func BusinessDate(s string, now time.Time) (calendar.Day, error) {
	switch Fold(s) {
	case "today":
		return calendar.InFrankfurt(now)
	case "yesterday":
		today, err := calendar.InFrankfurt(now)
		return today.Before(), err
	}
	day, err := Day(s, 0)
	if err != nil {
		return "", problem.In("--date").With(s).Problem("not one clear day", "give a date such as 2021-10-07, today or yesterday")
	}
	return day, nil
}

// JoinDate puts a year, a month and a day together as a date that Expiry reads.
// Without a day, or with a day of 0, it is a month. Without any part it is empty.
func JoinDate(year, month, day string) string {
	whole := func(part string) string { return strings.TrimSuffix(part, ".0") }
	if year+month+day == "" {
		return ""
	}
	date := whole(year) + "-" + whole(month)
	if len(whole(year)) == 2 {
		date = "20" + date
	}
	if strings.Trim(whole(day), "0") != "" {
		date += "-" + whole(day)
	}
	return date
}

// OrderNamed reads the name of a date order. An empty one is no order.
func OrderNamed(name string) (Order, error) {
	switch Fold(name) {
	case "":
		return 0, nil
	case "dmy":
		return DayFirst, nil
	case "mdy":
		return MonthFirst, nil
	}
	return 0, problem.New("unknown", "give dmy or mdy")
}

// String returns the name that OrderNamed reads.
func (o Order) String() string { return [...]string{DayFirst: "dmy", MonthFirst: "mdy"}[o] }

package table

import (
	"errors"
	"fmt"
	"strings"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// errAmbiguous marks a value with two readings, as opposed to none.
var errAmbiguous = errors.New("ambiguous")

// clearMajority is how many times one convention must outnumber the other for
// the few to count as mistakes.
const clearMajority = 4

// evidence counts the cells of a file that can be read in one way only.
type evidence struct{ points, commas, dayFirst, monthFirst int }

func (e *evidence) addNumber(cell string) {
	switch value.MarkOf(cell) {
	case value.Point:
		e.points++
	case value.Comma:
		e.commas++
	}
}

func (e *evidence) addDate(cell string) {
	if !needsOrder(cell) {
		return
	}
	switch value.OrderOf(value.WithoutTime(cell)) {
	case value.DayFirst:
		e.dayFirst++
	case value.MonthFirst:
		e.monthFirst++
	}
}

// needsOrder reports whether a date starts like 3/4/ or 03-04-.
func needsOrder(date string) bool {
	at := strings.IndexAny(date, "/-")
	return (at == 1 || at == 2) && strings.Count(date, date[at:at+1]) >= 2 && isDigit(date[at+1])
}

// decide picks one of two conventions. A hint stands unless the file clearly
// speaks against it, since one flag serves all of a run's files.
func decide[T value.Mark | value.Order](a, b T, forA, forB int, hint T) T {
	switch {
	case hint == a && forB < clearMajority*(forA+1), hint == b && forA < clearMajority*(forB+1):
		return hint
	case forA > 0 && forA >= clearMajority*forB:
		return a
	case forB > 0 && forB >= clearMajority*forA:
		return b
	}
	return 0
}

// conventions reads the numbers and dates of one file. They are decided once,
// from the whole file, when the first cell needs them; a clean file never does.
type conventions struct {
	settings
	lonePointIsDecimal bool
	sawPoint           bool
	survey             func() evidence
}

func (c *conventions) number(cell string) (string, error) {
	if !strings.ContainsAny(cell, ".,") {
		return value.Number(cell, value.Point)
	}
	if c.lonePointIsDecimal && !strings.Contains(cell, ",") && strings.Count(cell, ".") == 1 {
		return c.lonePoint(cell)
	}
	seen := c.survey()
	mark := decide(value.Point, value.Comma, seen.points, seen.commas, c.mark)
	proves := value.MarkOf(cell)
	switch {
	case mark != 0 && (proves == 0 || proves == mark):
		return value.Number(cell, mark)
	case proves != 0:
		return "", mixed(fmt.Sprintf("%d with a decimal point and %d with a decimal comma", seen.points, seen.commas), c.mark != 0)
	}
	return refuseNumber(cell)
}

// lonePoint reads 1.000 in a comma-separated file as one, unless several numbers
// have decimal commas and none has a decimal point.
func (c *conventions) lonePoint(cell string) (string, error) {
	if c.sawPoint || value.MarkOf(cell) == value.Point {
		c.sawPoint = true
		return value.Number(cell, value.Point)
	}
	if seen := c.survey(); seen.points > 0 || seen.commas < clearMajority {
		c.sawPoint = true
		return value.Number(cell, value.Point)
	}
	if c.mark != 0 {
		return value.Number(cell, c.mark)
	}
	return refuseNumber(cell)
}

// refuseNumber says why a cell whose decimal mark nothing settles cannot be read.
func refuseNumber(cell string) (string, error) {
	withPoint, err := value.Number(cell, value.Point)
	if err != nil {
		return "", err
	}
	withComma, _ := value.Number(cell, value.Comma)
	return "", ambiguous(value.Trim(withPoint), value.Trim(withComma), "--decimal-mark point or --decimal-mark comma")
}

func (c *conventions) date(cell string) (calendar.Expiry, error) {
	if !needsOrder(cell) {
		return value.Expiry(cell, 0)
	}
	seen := c.survey()
	order := decide(value.DayFirst, value.MonthFirst, seen.dayFirst, seen.monthFirst, c.order)
	proves := value.OrderOf(cell)
	switch {
	case order != 0 && (proves == 0 || proves == order):
		return value.Expiry(cell, order)
	case proves != 0:
		return "", mixed(fmt.Sprintf("%d with the day first and %d with the month first", seen.dayFirst, seen.monthFirst), c.order != 0)
	}
	dayFirst, err := value.Expiry(cell, value.DayFirst)
	monthFirst, _ := value.Expiry(cell, value.MonthFirst)
	if monthFirst != dayFirst {
		return "", ambiguous(string(dayFirst), string(monthFirst), "--date-order dmy or --date-order mdy")
	}
	return dayFirst, err
}

func mixed(counts string, hinted bool) error {
	if hinted {
		return problem.New("not in the form that the flag gives; the file has "+counts, "correct the value or the flag")
	}
	return problem.New("the file mixes two forms: "+counts, "write them all in one way")
}

func ambiguous(one, other, flags string) error {
	what := fmt.Sprintf("ambiguous: it could be %s or %s, and the file does not settle which", one, other)
	return errors.Join(errAmbiguous, problem.New(what, "pass "+flags))
}

package notation

import (
	"errors"
	"fmt"
	"strings"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// conventions reads the numbers and dates of one file. What its layout leaves open is settled
// once, by the whole file, when the first cell needs it; a clean file never does.
type conventions struct {
	mark  value.Mark
	order value.Order
	// origin is the layout's, and says whether a flag or its file is the remedy.
	origin             layout.Origin
	lonePointIsDecimal bool
	pointIsSure        bool
	survey             func() value.Evidence
	presumed           *presumption
}

// Number implements field.Conventions.
func (c *conventions) Number(cell string) (string, error) {
	if !value.HasMark(cell) {
		return value.Number(cell, value.Point)
	}
	proves := value.MarkOf(cell)
	switch {
	case c.mark != 0 && proves != 0 && proves != c.mark:
		return "", c.otherForm("decimal_mark", c.mark.String())
	case c.mark != 0:
		return value.Number(cell, c.mark)
	case c.lonePointIsDecimal && !strings.Contains(cell, ",") && strings.Count(cell, ".") == 1:
		return c.lonePoint(cell, proves)
	}
	seen := c.markEvidence(proves)
	mark := seen.Mark()
	c.pointIsSure = c.pointIsSure || mark == value.Point
	switch {
	case mark != 0 && (proves == 0 || proves == mark):
		return value.Number(cell, mark)
	case proves != 0:
		return "", mixed(fmt.Sprintf("%d with a decimal point and %d with a decimal comma", seen.Points, seen.Commas))
	}
	return c.refuseNumber(cell)
}

// lonePoint reads 1.000 in a comma-separated file as one, unless the file shows decimal commas and no
// decimal point. Under a checked layout one comma is enough, and otherwise it takes several.
func (c *conventions) lonePoint(cell string, proves value.Mark) (string, error) {
	enoughCommas := value.ClearMajority
	if c.origin.IsChecked() {
		enoughCommas = 1
	}
	if !c.pointIsSure && proves != value.Point {
		if seen := c.survey(); seen.Points == 0 && seen.Commas >= enoughCommas {
			return c.refuseNumber(cell)
		}
	}
	c.pointIsSure = true
	return value.Number(cell, value.Point)
}

// refuseNumber says why a cell whose decimal mark nothing settles cannot be read.
func (c *conventions) refuseNumber(cell string) (string, error) {
	withPoint, err := value.Number(cell, value.Point)
	if err != nil {
		return "", err
	}
	withComma, _ := value.Number(cell, value.Comma)
	return "", ambiguous(value.Trim(withPoint), value.Trim(withComma), MarkRemedy(c.origin))
}

// Date implements field.Conventions.
func (c *conventions) Date(cell string) (calendar.Expiry, error) {
	if !value.NeedsOrder(cell) {
		return c.dateOfFixedOrder(cell)
	}
	proves := value.OrderOf(cell)
	switch {
	case c.order != 0 && proves != 0 && proves != c.order:
		return "", c.otherForm("date_order", c.order.String())
	case c.order != 0:
		return value.Expiry(cell, c.order)
	}
	seen := c.survey()
	switch order := seen.Order(); {
	case order != 0 && (proves == 0 || proves == order):
		return value.Expiry(cell, order)
	case proves != 0:
		return "", mixed(fmt.Sprintf("%d with the day first and %d with the month first", seen.DayFirst, seen.MonthFirst))
	}
	dayFirst, err := value.Expiry(cell, value.DayFirst)
	monthFirst, _ := value.Expiry(cell, value.MonthFirst)
	if monthFirst != dayFirst {
		return "", ambiguous(string(dayFirst), string(monthFirst), OrderRemedy(c.origin))
	}
	return dayFirst, err
}

// dateOfFixedOrder reads a date whose spelling gives its order. Points put the day first, so 03.04.2026
// is refused under a checked layout that puts the month first.
func (c *conventions) dateOfFixedOrder(cell string) (calendar.Expiry, error) {
	date, err := value.Expiry(cell, 0)
	if err != nil || c.order != value.MonthFirst || !c.origin.IsChecked() {
		return date, err
	}
	asStated, err := value.Expiry(strings.ReplaceAll(cell, ".", "/"), value.MonthFirst)
	if err == nil && asStated != date {
		what := fmt.Sprintf("ambiguous: points put the day first, so it is %s, and by the layout's date_order it is %s", date, asStated)
		return "", errors.Join(ErrAmbiguous, problem.New(what, "write the date with slashes, or correct the layout"))
	}
	return date, nil
}

// otherForm is the fault of a cell that proves the other convention. It shows that a layout is not
// of this file's dialect, so that any cell with two readings may be misread. A flag serves all
// files, and has given way already where one clearly speaks against it.
func (c *conventions) otherForm(key, stated string) error {
	if c.origin.IsProposed {
		return problem.New("not in the form that the flag gives", "correct the value or the flag")
	}
	return errors.Join(ErrAmbiguous, problem.New(fmt.Sprintf("not in the form that the layout gives, %s: %s", key, stated),
		"save the file as it was when the layout was written, or correct the layout"))
}

// MarkRemedy says how to state the decimal mark of a table that has a layout of this origin.
func MarkRemedy(o layout.Origin) string {
	if o.IsProposed {
		return "pass --decimal-mark point or --decimal-mark comma"
	}
	return "add decimal_mark: point or decimal_mark: comma to the layout"
}

// OrderRemedy is MarkRemedy for the date order.
func OrderRemedy(o layout.Origin) string {
	if o.IsProposed {
		return "pass --date-order dmy or --date-order mdy"
	}
	return "add date_order: dmy or date_order: mdy to the layout"
}

func mixed(counts string) error {
	return problem.New("the file mixes two forms: "+counts, "write them all in one way")
}

func ambiguous(one, other, remedy string) error {
	what := fmt.Sprintf("ambiguous: it could be %s or %s, and the file does not settle which", one, other)
	return errors.Join(ErrAmbiguous, problem.New(what, remedy))
}

package field

import (
	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/value"
)

// Form is a kind of value.
type Form uint8

// The forms.
const (
	Text Form = iota
	Code
	Number
	Whole
	DayOrMonth
	Day
	CallOrPut
	YesOrNo
	ISINCode
)

// Conventions read what files spell in ways that can be confused.
type Conventions interface {
	Number(cell string) (string, error)
	Date(cell string) (calendar.Expiry, error)
}

// Read returns a value in canonical spelling. It is the one parser of a table's cells.
func (f Form) Read(cell string, c Conventions) (string, error) {
	switch f {
	case Code:
		return value.Code(cell), nil
	case Number:
		return c.Number(cell)
	case Whole:
		number, err := c.Number(cell)
		if err != nil {
			return "", err
		}
		return value.Whole(number)
	case DayOrMonth, Day:
		return readDate(cell, f, c)
	case CallOrPut:
		return value.CallPut(cell)
	case YesOrNo:
		return value.Flag(cell)
	case ISINCode:
		return value.ISIN(cell)
	default:
		return cell, nil
	}
}

func readDate(cell string, f Form, c Conventions) (string, error) {
	date, err := c.Date(value.WithoutTime(cell))
	switch {
	case err != nil:
		return "", err
	case f == Day && date.IsMonth():
		return "", value.ErrNoDay
	}
	return string(date), value.CheckTime(cell, date)
}

// Plain are the conventions of a value that stands by itself, which must have one reading.
type Plain struct{}

// Number implements Conventions.
func (Plain) Number(cell string) (string, error) { return value.Loose(cell, 0) }

// Date implements Conventions.
func (Plain) Date(cell string) (calendar.Expiry, error) { return value.Expiry(cell, 0) }

package value

import (
	"testing"

	"pgregory.net/rapid"
)

func TestASoleMarkIsTheOnlyReading(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		cell := rapid.StringMatching(`-?\d{0,4}[.,]\d{0,5}([.,]\d{1,3})?`).Draw(t, "cell")
		mark, isSure := soleMark(cell)
		_, errPoint := Number(cell, Point)
		_, errComma := Number(cell, Comma)
		isOnlyReading := (errPoint == nil) == (mark == Point) && (errComma == nil) == (mark == Comma)
		if isSure && !isOnlyReading {
			t.Errorf("%q is taken to have the mark %c", cell, mark)
		}
	})
}

package value

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// NumberForm is how a cell spells its number.
type NumberForm struct {
	// Mark is zero where the cell does not show it.
	Mark Mark
	// Group parts the thousands. ShowsGroup says that the number is long enough to tell.
	Group      string
	ShowsGroup bool
	Decimals   int

	digits        int // before the mark, where zeros fill them up
	bareFraction  bool
	plus          bool
	minus         string
	trailingMinus bool
	brackets      bool
	fullWidth     bool
}

// FormOf returns the form of a cell that was read as the canonical number.
func FormOf(cell, number string) NumberForm {
	narrow := halfWidth(cell)
	f := NumberForm{Decimals: Decimals(number), fullWidth: narrow != cell, plus: strings.HasPrefix(narrow, "+")}
	whole := strings.Trim(narrow, "+-\u2212()")
	f.brackets = strings.HasPrefix(narrow, "(")
	if strings.Contains(narrow, "\u2212") {
		f.minus = "\u2212"
	}
	f.trailingMinus = !strings.HasSuffix(narrow, whole)
	if at := len(whole) - f.Decimals - 1; f.Decimals > 0 && at >= 0 {
		f.Mark = Mark(whole[at])
		f.bareFraction = at == 0
		whole = whole[:at]
	}
	if len(whole) > 1 && whole[0] == '0' {
		f.digits = len(whole)
	}
	f.ShowsGroup = len(whole) > 3 || f.digits > 0
	if separator, size := utf8.DecodeRuneInString(strings.TrimLeft(whole, "0123456789")); size > 0 {
		f.Group = string(separator)
	}
	switch f.Group {
	case ".":
		f.Mark = Comma
	case ",":
		f.Mark = Point
	}
	return f
}

// Spell writes a canonical number in the form, with more decimals where it needs them.
func (f NumberForm) Spell(number string) string {
	digits, negative := strings.CutPrefix(Pad(Trim(number), f.Decimals), "-")
	whole, fraction, _ := strings.Cut(digits, ".")
	whole = strings.Repeat("0", max(0, f.digits-len(whole))) + whole
	for at := len(whole) - 3; at > 0; at -= 3 {
		whole = whole[:at] + f.Group + whole[at:]
	}
	if f.bareFraction && whole == "0" {
		whole = ""
	}
	text := whole
	if fraction != "" {
		text += string(rune(cmp.Or(f.Mark, Point))) + fraction
	}
	text = f.signed(text, negative)
	if f.fullWidth {
		return width.Widen.String(text)
	}
	return text
}

func (f NumberForm) signed(digits string, negative bool) string {
	minus := cmp.Or(f.minus, "-")
	switch {
	case negative && f.brackets:
		return "(" + digits + ")"
	case negative && f.trailingMinus:
		return digits + minus
	case negative:
		return minus + digits
	case f.plus:
		return "+" + digits
	}
	return digits
}

package cells

import (
	"regexp"
	"strings"
)

// A guard is an apostrophe that keeps a spreadsheet from running text as a
// formula. The Writer puts it on, and Unguard takes it off.

// foreignBreaks end a cell in a spreadsheet that does not split at commas, such
// as a German Excel. Our quotes do not help there: they stand inside its cell.
const foreignBreaks = ";\t\r\n"

const (
	groupedDigits = `(?:\d{1,3}(?:['’ \x{a0}\x{202f}]\d{3})+(?:[.,]\d+)?|[.,]?\d[\d.,]*)`
	unit          = `(?:[ \x{a0}\x{202f}]?[%\p{Sc}]| [A-Z]{3})`
)

// signedNumber is a number as any locale writes it: -1.2E-05, -1'234.50, -3,5 % or -€12.
var signedNumber = regexp.MustCompile(`^[+-] ?\p{Sc}?` + groupedDigits + `(?:[eE][+-]?\d+)?` + unit + `?$`)

// innerFormula is a break, then any guards, then what could start a formula.
var innerFormula = regexp.MustCompile(`([` + foreignBreaks + `])('*[ "]*[=@+-][^` + foreignBreaks + `]*)`)

// needsGuard reports whether a spreadsheet would run the cell as a formula, or
// our own reader would take an apostrophe off it.
func needsGuard(cell string) bool {
	return cell != "" && mayStartFormula[cell[0]] && isFormula(cell)
}

var mayStartFormula = [256]bool{'\'': true, '=': true, '@': true, '\t': true, '\r': true, '+': true, '-': true}

func isFormula(cell string) bool { return looksLikeFormula(cell) && !signedNumber.MatchString(cell) }

// looksLikeFormula is all that a guard may stand before. That includes numbers
// such as -3.5%, which release 1.0.0 guarded.
func looksLikeFormula(cell string) bool {
	cell = strings.TrimLeft(cell, "'")
	if cell == "" {
		return false
	}
	switch cell[0] {
	case '=', '@', '\t', '\r':
		return true
	case '+', '-':
		return strings.Trim(cell[1:], "0123456789.,") != ""
	}
	return false
}

// guardInside guards what follows each foreign break. A number gets a guard
// there too, since such a spreadsheet joins it to our next cells.
func guardInside(cell string) string { return innerFormula.ReplaceAllString(cell, "$1'$2") }

// Unguard takes off the guards that a Writer has put on.
func Unguard(cell string) string {
	if strings.IndexByte(cell, '\'') < 0 {
		return cell
	}
	if cell[0] == '\'' && looksLikeFormula(cell) {
		cell = cell[1:]
	}
	return innerFormula.ReplaceAllStringFunc(cell, func(part string) string {
		return part[:1] + strings.TrimPrefix(part[1:], "'")
	})
}

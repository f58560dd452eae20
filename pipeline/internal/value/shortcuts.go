package value

import "strings"

// These tests let most cells skip their parser. Each may fail a cell that is canonical after all.

// IsCanonicalWhole reports whether [Whole] would return s as it is.
func IsCanonicalWhole(s string) bool {
	const surelyFits = 9
	digits := strings.TrimPrefix(s, "-")
	hasLeadingZero := strings.HasPrefix(digits, "0") && s != "0"
	return len(digits) <= surelyFits && allDigits(digits) && !hasLeadingZero
}

// IsCanonicalDay reports whether s is a day of this century in ISO form, and one that every month has.
func IsCanonicalDay(s string) bool {
	if len(s) != len("2006-01-02") || s[4] != '-' || s[7] != '-' {
		return false
	}
	year, month, day := twoDigits(s[2:]), twoDigits(s[5:]), twoDigits(s[8:])
	isMonth := 1 <= month && month <= 12
	isDay := 1 <= day && day <= 28
	isYear := s[:2] == "20" && year >= 0
	return isYear && isMonth && isDay
}

// twoDigits returns the number that s starts with, or -1.
func twoDigits(s string) int {
	if !isDigit(s[0]) || !isDigit(s[1]) {
		return -1
	}
	return 10*int(s[0]-'0') + int(s[1]-'0')
}

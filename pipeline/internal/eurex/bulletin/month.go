package bulletin

import (
	"strings"

	"rfactor/pipeline/internal/lazy"
)

// monthsAt takes DEC25, Dec 25, Dec-2025 or DEC25/26.
func monthsAt(ts tokens, i int) (token, int) {
	month, year := splitMonth(ts[i].text)
	end := i + 1
	if month != "" && year == "" {
		end = ts.skip(end, 1<<dash|1<<otherMark) + 1
		year = ts.at(end - 1).text
	}
	if month == "" || !isYear(year) {
		return token{}, 0
	}
	t := token{class: monthList, list: []string{spellMonth(month, year)}}
	for ts.at(end).class == comma && isYear(ts.at(end+1).text) && ts.at(end+2).class != arrow && len(t.list) < maxReach {
		t.list = append(t.list, spellMonth(month, ts[end+1].text))
		end += 2
	}
	return t, end - i
}

// monthInDigitsAt takes 202512 or 2025-12, but only in front of a price.
func monthInDigitsAt(ts tokens, i int) (token, int) {
	typed, length := ts[i].text, 1
	if len(typed) == 4 && ts.at(i+1).class == dash && ts.touches(i+1) {
		typed, length = typed+ts.at(i+2).text, 3
	}
	if len(typed) != 6 || !isDigits(typed) || !isFullYear(typed[:4]) || typed[4:] < "01" || typed[4:] > "12" {
		return token{}, 0
	}
	if ts.at(ts.skip(i+length, 1<<colon)).decimals() == 0 {
		return token{}, 0
	}
	return token{class: monthList, list: []string{spellMonth(typed[4:], typed[:4])}}, length
}

// splitMonth returns the two digits of the month that a word starts with, and the word's digits.
func splitMonth(word string) (month, year string) {
	letters := strings.TrimRight(word, "0123456789")
	if m := lookUp(letters); m.class == monthName {
		return m.value, word[len(letters):]
	}
	return "", ""
}

func isYear(text string) bool { return isDigits(text) && len(text) == 2 || isFullYear(text) }

func isFullYear(text string) bool {
	return len(text) == 4 && isDigits(text) && (text[:2] == "20" || text[:2] == "19")
}

func spellMonth(month, year string) string { return "20" + year[len(year)-2:] + "-" + month }

var pointedDate = lazy.Regexp(`^[0-3]?\d\.[01]?\d\.(?:\d\d|\d{4})$`)

// dateAt takes 16.12.2024, 21. Nov. 2019, 19-October-2023 or Oct 31, 2016.
func dateAt(ts tokens, i int) (token, int) {
	const marks = classes(1<<period | 1<<dash | 1<<comma)
	if ts[i].class == garbled && pointedDate().MatchString(ts[i].text) {
		return token{class: aside}, 1
	}
	second := ts.skip(i+1, marks)
	year := ts.skip(second+1, marks)
	if !isFullYear(ts.at(year).text) || ts.startsChange(year) {
		return token{}, 0
	}
	dayFirst := isDay(ts.at(i)) && lookUp(ts.at(second).text).class == monthName && !ts.startsChange(ts.skip(year+1, 1<<colon))
	monthFirst := isDay(ts.at(second)) && lookUp(ts[i].text).class == monthName
	if !dayFirst && !monthFirst {
		return token{}, 0
	}
	return token{class: aside}, year + 1 - i
}

func isDay(t *token) bool {
	day := strings.TrimRight(t.text, "stndrh")
	return isDigits(day) && len(day) <= 2
}

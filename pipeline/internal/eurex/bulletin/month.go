package bulletin

import (
	"rfactor/pipeline/internal/eurex/scan"
	"rfactor/pipeline/internal/lazy"
)

// monthsAt takes DEC25, Dec 25, Dec-2025 or DEC25/26.
func monthsAt(ts tokens, i int) (token, int) {
	month, year := scan.SplitMonth(ts[i].text)
	end := i + 1
	if month != "" && year == "" {
		end = ts.skip(end, 1<<dash|1<<otherMark) + 1
		year = ts.at(end - 1).text
	}
	if month == "" || !isYear(year) {
		return token{}, 0
	}
	t := token{class: monthList, list: []string{spellMonth(month, year)}}
	for ts.addsYear(end) && len(t.list) < maxReach {
		t.list = append(t.list, spellMonth(month, ts[end+1].text))
		end += 2
	}
	return t, end - i
}

// addsYear reports whether the token at i is the slash of DEC25/26.
func (ts tokens) addsYear(i int) bool {
	return ts.at(i).class == comma && isYear(ts.at(i+1).text) && ts.at(i+2).class != arrow
}

var yearAndMonth = lazy.Regexp(`^(?:19|20)\d\d(?:0[1-9]|1[0-2])$`)

// monthInDigitsAt takes 202512 or 2025-12, but only in front of a price.
func monthInDigitsAt(ts tokens, i int) (token, int) {
	typed, length := ts[i].text, 1
	if len(typed) == 4 && ts.at(i+1).class == dash && ts.touches(i+1) {
		typed, length = typed+ts.at(i+2).text, 3
	}
	if !yearAndMonth().MatchString(typed) || ts.at(ts.skip(i+length, 1<<colon)).decimals() == 0 {
		return token{}, 0
	}
	return token{class: monthList, list: []string{spellMonth(typed[4:], typed[:4])}}, length
}

func isYear(text string) bool { return (scan.IsDigits(text) && len(text) == 2) || scan.IsYear(text) }

func spellMonth(month, year string) string { return "20" + year[len(year)-2:] + "-" + month }

package bulletin

import "rfactor/pipeline/internal/eurex/scan"

// codeListAt takes codes that commas, slashes or "and" join, and DBW1/2 for two weeklies.
func codeListAt(ts tokens, i int) (token, int) {
	if ts[i].class != codeList {
		return token{}, 0
	}
	t := token{class: codeList}
	for at := i; ; {
		codes := scan.Codes(ts[at].text)
		if ts[at].class != codeList {
			last := t.list[len(t.list)-1]
			codes = []string{last[:len(last)-1] + ts[at].text}
		}
		t.list = append(t.list, codes...)
		next := ts.skip(at+1, joins)
		if next == at+1 || (ts.at(next).class != codeList && !ts.isWeek(at, next)) {
			return t, at + 1 - i
		}
		at = next
	}
}

// isWeek reports whether the digit at next stands for another week of the code at i.
func (ts tokens) isWeek(i, next int) bool {
	last := ts[i].text[len(ts[i].text)-1]
	isOneDigit := ts.at(next).isWhole() && len(ts[next].text) == 1
	return scan.IsDigits(string(last)) && isOneDigit && !ts.startsChange(next)
}

// markNames finds the companies whose names look like codes: before a legal form,
// and after "on", as in "Futures on RWE" or "on RWE (RWEF)".
func markNames(ts tokens) {
	const nameParts = classes(1<<nameWord | 1<<codeList | 1<<legalForm)
	for i := range ts {
		switch ts[i].class {
		case legalForm:
			if i > 0 && ts[i].text != "group" {
				markAsNames(ts[i-1 : i])
			}
		case onWord:
			end := ts.skip(i+1, nameParts|1<<plainWord|1<<article|1<<filler|1<<dash)
			if ts.at(end).text == "(" && ts.at(end+1).class == codeList {
				markAsNames(ts[i+1 : end])
			} else if ts.at(i-1).class == kindWord && ts.at(i+1).class == codeList && !ts.at(i+2).in(joins) {
				markAsNames(ts[i+1 : i+2])
			}
		}
	}
}

func markAsNames(ts tokens) {
	for i := range ts {
		if ts[i].class == codeList {
			ts[i].class = nameWord
		}
	}
}

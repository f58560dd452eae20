package value

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"rfactor/pipeline/internal/lazy"
)

// The months as they are written: in English and in German, each short and in full.
var (
	englishMonths = [][]string{
		strings.Fields("jan feb mar apr may jun jul aug sep oct nov dec"),
		strings.Fields("january february march april may june july august september october november december"),
		strings.Fields("jan feb mar apr may jun jul aug sept oct nov dec"),
	}
	germanMonths = [][]string{
		strings.Fields("jan feb mär apr mai jun jul aug sep okt nov dez"),
		strings.Fields("januar februar märz april mai juni juli august september oktober november dezember"),
		strings.Fields("jan feb mrz apr mai jun jul aug sept okt nov dez"),
		strings.Fields("jänner februar maerz april mai juni juli august september oktober november dezember"),
		strings.Fields("jän feb mär apr mai jun jul aug sep okt nov dez"),
	}

	ordinalSuffix = lazy.Regexp(`^(?i:st|nd|rd|th)`)
	dottedDay     = lazy.Regexp(`^\d\d?\.`)
)

// datePart is where a year, month or day stands in a cell.
type datePart struct {
	name       string
	start, end int
}

// SpellDay writes a day as another is written, and keeps what follows that, such as a time.
// It returns nothing if the other is no day.
func SpellDay(day time.Time, like string, order Order) string {
	parts := partsOf(like, order)
	if len(parts) != 3 {
		return ""
	}
	isUnpadded := slices.ContainsFunc(parts, func(p datePart) bool { return p.end-p.start == 1 })
	var text strings.Builder
	at := 0
	for _, p := range parts {
		text.WriteString(like[at:p.start])
		at = p.end
		old := like[p.start:p.end]
		suffix := ordinalSuffix().FindString(like[at:])
		switch {
		case p.name == "y":
			text.WriteString(strconv.Itoa(day.Year())[4-len(old):])
		case p.name == "m" && !allDigits(old):
			text.WriteString(spellMonth(day.Month(), old, dottedDay().MatchString(like)))
		case p.name == "m":
			text.WriteString(spellPart(int(day.Month()), old, isUnpadded))
		case suffix != "":
			text.WriteString(spellPart(day.Day(), old, true) + InCaseOf(ordinal(day.Day()), suffix))
			at += len(suffix)
		default:
			text.WriteString(spellPart(day.Day(), old, isUnpadded))
		}
	}
	return text.String() + like[at:]
}

// partsOf finds the longest date that a cell starts with.
func partsOf(cell string, order Order) []datePart {
	small := strings.ToLower(cell)
	if len(small) != len(cell) {
		return nil
	}
	for end := len(small); end > 0; end-- {
		for _, form := range dateForms {
			if match := form().FindStringSubmatchIndex(small[:end]); match != nil {
				return matchedParts(form(), match, order)
			}
		}
	}
	return nil
}

func matchedParts(form *regexp.Regexp, match []int, order Order) []datePart {
	meanings := map[string]string{"a": "d", "b": "m"}
	if order == MonthFirst {
		meanings = map[string]string{"a": "m", "b": "d"}
	}
	var parts []datePart
	for i, name := range form.SubexpNames() {
		if name != "" && match[2*i] >= 0 {
			parts = append(parts, datePart{cmp.Or(meanings[name], name), match[2*i], match[2*i+1]})
		}
	}
	return parts
}

func spellPart(number int, old string, isUnpadded bool) string {
	if isUnpadded && old[0] != '0' {
		return strconv.Itoa(number)
	}
	return fmt.Sprintf("%02d", number)
}

// spellMonth takes a name that both languages have for English, unless the day has a German dot.
func spellMonth(month time.Month, old string, prefersGerman bool) string {
	oldMonth := monthNumber(Fold(old))
	if oldMonth == int(month) || oldMonth == 0 {
		return old
	}
	languages := slices.Concat(englishMonths, germanMonths)
	if prefersGerman {
		languages = slices.Concat(germanMonths, englishMonths)
	}
	for _, names := range languages {
		if names[oldMonth-1] == Fold(old) {
			return InCaseOf(names[month-1], old)
		}
	}
	return old
}

func ordinal(day int) string {
	switch day {
	case 1, 21, 31:
		return "st"
	case 2, 22:
		return "nd"
	case 3, 23:
		return "rd"
	}
	return "th"
}

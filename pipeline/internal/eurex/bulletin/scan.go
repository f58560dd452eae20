package bulletin

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"rfactor/pipeline/internal/lazy"
	"rfactor/pipeline/internal/value"
)

// tokenize turns a tidy text into tokens: first into atoms, then the atoms into
// phrases, dates and months, and then those into lists.
func tokenize(text string) tokens {
	ts := scanAtoms(text)
	ts = merge(text, ts, dateAt, monthsAt, monthInDigitsAt, compoundAt, phraseAt, signedAt)
	ts = merge(text, ts, versionAt, referenceAt, noInterestAt)
	markNames(ts)
	return merge(text, ts, codeListAt)
}

// scanAtoms cuts a text into words, numbers and marks. A table's pipes are spaces.
func scanAtoms(text string) tokens {
	ts := make(tokens, 0, len(text)/4)
	line, breaks := 1, uint8(2)
	for at := 0; at < len(text); {
		r, width := utf8.DecodeRuneInString(text[at:])
		switch {
		case r == '\n':
			line++
			breaks = min(breaks+1, 2)
		case unicode.IsSpace(r), r == '|', r == '>' && breaks > 0:
		default:
			t := token{start: at, line: line, breaks: breaks}
			t.class, width = atomAt(text[at:])
			t.end = at + width
			t.text = text[at:t.end]
			ts = append(ts, t)
			line += strings.Count(t.text, "\n")
			breaks = 0
		}
		at += width
	}
	return ts
}

func atomAt(text string) (class, int) {
	r, width := utf8.DecodeRuneInString(text)
	if isAlphanumeric(r) {
		return wordAt(text)
	}
	if length := arrowLength(text); length > 0 {
		return arrow, length
	}
	switch r {
	case ':', '=':
		return colon, width
	case ',', '/', '&', ';':
		return comma, width
	case '.', '!', '?':
		return period, width
	case '-':
		return dash, len(text) - len(strings.TrimLeft(text, "-"))
	case '*', '×', '+':
		return operator, width
	case '(', ')', '[', ']', '"':
		return bracket, width
	case '€', '£', '$':
		return plainWord, width
	}
	return otherMark, width
}

// arrowLength knows ->, -->, - >, => and →.
func arrowLength(text string) int {
	if strings.HasPrefix(text, "→") {
		return len("→")
	}
	head := text[:min(len(text), maxReach)]
	rest := strings.TrimLeft(head, "-=")
	if rest == head {
		return 0
	}
	rest = strings.TrimLeft(rest, " \n")
	if !strings.HasPrefix(rest, ">") {
		return 0
	}
	return len(head) - len(rest) + 1
}

func isAlphanumeric(r rune) bool { return unicode.IsLetter(r) || isDigit(r) }
func isDigit(r rune) bool        { return '0' <= r && r <= '9' }

var (
	linkStarts = []string{"http://", "https://", "www."}
	// initials is N.V. or S.p.A, whose points end no sentence.
	initials = lazy.Regexp(`^\pL(?:\.\pL){1,3}\b\.?`)
)

func wordAt(text string) (class, int) {
	if slices.ContainsFunc(linkStarts, func(start string) bool { return strings.HasPrefix(text, start) }) {
		return aside, linkLength(text)
	}
	if len(text) > 2 && text[1] == '.' && !isDigit(rune(text[0])) {
		if short := initials().FindString(text[:min(len(text), 12)]); short != "" {
			return initialsClass(short), len(short)
		}
	}
	word := text[:wordLength(text)]
	if value.HasISINShape(word) {
		return aside, len(word)
	}
	word = word[:gluedAt(word)]
	return classOf(word), len(word)
}

func initialsClass(short string) class {
	if unicode.IsUpper(rune(short[0])) {
		return legalForm
	}
	return plainWord
}

func linkLength(text string) int {
	end := strings.IndexAny(text, " \n")
	if end < 0 {
		end = len(text)
	}
	return len(strings.TrimRight(text[:end], ".,)"))
}

// wordLength takes in the marks between a number's digits, and the ampersand of 1&1.
func wordLength(text string) int {
	var before rune
	for at, r := range text {
		after, _ := utf8.DecodeRuneInString(text[min(at+1, len(text)):])
		inNumber := strings.ContainsRune(".,'", r) && isDigit(before) && isDigit(after)
		isMistyped := r == '.' && isDigit(rune(text[0])) && isDigit(after) // 4O.00
		inName := r == '&' && (isDigit(before) || isDigit(after))
		if !isAlphanumeric(r) && !inNumber && !isMistyped && !inName {
			return at
		}
		before = r
	}
	return len(text)
}

// gluedAt returns where a space was lost, as in sizeE2XA, Version0, EUR40 or 45p, or else the word's length.
func gluedAt(word string) int {
	if len(word) > maxReach || isCode(word) && !isCurrencyCode(word[:min(3, len(word))]) {
		return len(word)
	}
	figure := len(word) - len(strings.TrimLeft(word, "0123456789.,'"))
	if figure > 0 {
		if unit := word[figure:]; unit == "p" || isCurrencyCode(unit) || lookUp(unit).class == currencyMark {
			return figure
		}
		return len(word)
	}
	for at, r := range word {
		head, tail := word[:at], word[at:]
		switch {
		case at < 3 || unicode.IsLower(r):
		case isDigit(r) && isCurrencyCode(head):
			return at
		case head != strings.ToUpper(head) && lookUp(head).class != nothing && (isDigit(r) || isCode(tail)):
			return at
		}
	}
	return len(word)
}

func classOf(word string) class {
	first, _ := utf8.DecodeRuneInString(word)
	switch {
	case isDigits(word) && len(word) < 12, isDigit(first) && len(word) < maxReach && len(Number(word).Readings()) > 0:
		return numeral
	case isCode(word), weeklies(word) != nil:
		return codeList
	case isDigit(first) && isMostlyDigits(word):
		return garbled
	case word == "x":
		return operator
	case word != strings.ToLower(word):
		return nameWord
	}
	return plainWord
}

// isMostlyDigits tells 48x0 from 3i and 21st.
func isMostlyDigits(word string) bool {
	count := 0
	for _, r := range word {
		if isDigit(r) {
			count++
		}
	}
	return count*2 > len(word) && !strings.Contains(word, "&")
}

// A rule makes one token of those from i on. It returns how many it took, or zero.
type rule func(ts tokens, i int) (token, int)

// merge applies the first rule that fits, at each place in turn. It works in place,
// so a rule looks ahead only.
func merge(text string, ts tokens, rules ...rule) tokens {
	merged := ts[:0]
	for i := 0; i < len(ts); {
		t, length := applyRules(ts, i, rules)
		t.start, t.end, t.line, t.breaks = ts[i].start, ts[i+length-1].end, ts[i].line, ts[i].breaks
		t.text = text[t.start:t.end]
		merged = append(merged, t)
		i += length
	}
	return merged
}

func applyRules(ts tokens, i int, rules []rule) (token, int) {
	for _, fits := range rules {
		t, length := fits(ts, i)
		if length > 0 {
			return t, length
		}
	}
	return ts[i], 1
}

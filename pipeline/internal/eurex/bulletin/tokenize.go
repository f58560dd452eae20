package bulletin

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"rfactor/pipeline/internal/eurex/scan"
)

// tokenize joins a tidy text's tokens into the grammar's: first into phrases and months, and then those into lists.
func tokenize(text string) tokens {
	scanned := scan.Tokens(text, isResultWord)
	ts := make(tokens, len(scanned))
	for i, t := range scanned {
		ts[i] = token{class: classOf(t), text: t.Text, value: t.Value, start: t.Start, end: t.End, line: t.Line, breaks: t.Breaks}
	}
	ts = merge(text, ts, monthsAt, monthInDigitsAt, compoundAt, phraseAt, signedAt)
	ts = merge(text, ts, versionAt, referenceAt, noInterestAt)
	markNames(ts)
	return merge(text, ts, codeListAt)
}

var (
	classOfShape = map[scan.Shape]class{
		scan.Code: codeList, scan.Numeral: numeral, scan.Garbled: garbled, scan.Currency: currencyMark, scan.Arrow: arrow,
		scan.Date: aside, scan.ISIN: aside, scan.Link: aside,
	}
	classOfMark = map[rune]class{
		':': colon, '=': colon, ',': comma, '/': comma, '&': comma, ';': comma, '.': period, '!': period, '?': period, '-': dash,
		'*': operator, '×': operator, '+': operator, '(': bracket, ')': bracket, '[': bracket, ']': bracket, '"': bracket,
	}
)

func isResultWord(word string) bool {
	return resultDictionary().meanings[strings.ToLower(word)].class != nothing || scan.Month(word) != ""
}

// classOf returns the class that a token's spelling shows.
func classOf(t scan.Token) class {
	first, _ := utf8.DecodeRuneInString(t.Text)
	switch {
	case t.Shape == scan.Mark:
		return cmp.Or(classOfMark[first], otherMark)
	case classOfShape[t.Shape] != nothing:
		return classOfShape[t.Shape]
	case t.Shape == scan.Initials && unicode.IsUpper(first):
		return legalForm
	case t.Text == "x":
		return operator
	case t.Shape == scan.Word && t.Text != strings.ToLower(t.Text):
		return nameWord
	}
	return plainWord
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

package bulletin

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"rfactor/pipeline/internal/eurex/scan"
)

// dictionary has for each phrase the token that it becomes.
type dictionary struct {
	// meanings and starts go by letters alone, so that "settlementprices" is found.
	meanings map[string]token
	starts   map[string]bool
	// long are the phrases that are still known with one wrong letter.
	long []string
}

var resultDictionary = sync.OnceValue(func() *dictionary {
	d := &dictionary{meanings: map[string]token{}, starts: map[string]bool{}}
	for c, phrases := range resultWords {
		d.add(phrases, token{class: c})
	}
	for kind, phrases := range kindWords {
		d.add(phrases, token{class: kindWord, kind: kind})
	}
	slices.Sort(d.long)
	return d
})

func (d *dictionary) add(phrases string, m token) {
	const minLong = 12
	for _, key := range scan.Phrases(phrases) {
		d.meanings[key] = m
		for end := range key {
			d.starts[key[:end]] = true
		}
		if len(key) >= minLong && (topicWords|headWords|1<<noAdjustment)&(1<<m.class) != 0 {
			d.long = append(d.long, key)
		}
	}
}

const wordClasses = classes(1<<plainWord | 1<<nameWord | 1<<codeList)

// phraseAt takes the longest phrase of the vocabulary.
func phraseAt(ts tokens, i int) (token, int) {
	first := ts.at(i)
	if first.text == "R" && ts.at(i+1).class == colon && ts.at(i+2).decimals() > 0 {
		return token{class: factorWord}, 1
	}
	m, length := resultDictionary().longestAt(ts, i)
	if length == 0 && scan.Month(first.text) != "" {
		m, length = token{class: monthName}, 1
	}
	if length == 1 && first.class == codeList {
		return token{}, 0
	}
	isShortForm := len(first.text) <= 3 && ts.at(i+length).class == period
	if m.class == referenceWord && isShortForm && ts.at(i+length+1).in(digits) {
		length++ // Nr. 4, Tel. 069
	}
	return m, length
}

func (d *dictionary) longestAt(ts tokens, i int) (m token, length int) {
	key := ""
	for end, count := i, 1; ts.at(end).in(wordClasses); count++ {
		key += strings.ToLower(ts[end].text)
		end++
		if found := d.meanings[key]; found.class != nothing {
			m, length = found, end-i
		} else if found := d.misspelt(key); found.class != nothing && length <= 1 && ts[end-1].class != codeList {
			m, length = found, end-i
		}
		if count > 1 && !d.starts[key] {
			break
		}
		mayBeHyphen := count > 1 || ts.touches(end) || len(key) == 1
		if ts.at(end).class == dash && mayBeHyphen {
			end++
		}
	}
	return m, length
}

// misspelt finds "exercice prices".
func (d *dictionary) misspelt(key string) token {
	for _, phrase := range d.long {
		if phrase[0] == key[0] && differsByOneLetter(phrase, key) {
			return d.meanings[phrase]
		}
	}
	return token{}
}

func differsByOneLetter(a, b string) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	isSwap := len(a) == 2 && b == a[1:]+a[:1]
	return max(len(a), len(b)) <= 1 || isSwap
}

// compoundAt takes whole numbers that marks hold together: 3:1, 1-for-10, 028/10,
// 17:45, 2025-05-08, a telephone number. It takes a percentage too.
func compoundAt(ts tokens, i int) (token, int) {
	if ts.at(i).class == numeral && ts.at(i+1).text == "%" {
		return token{class: aside}, 2
	}
	end := i + 1
	isGluedMark := func(at int) bool { return ts.touches(at) && ts.touches(at+1) && ts[at].in(1<<dash|1<<colon|1<<comma) }
	for ts.at(i).isWhole() && isGluedMark(end) {
		next := ts.at(end + 1)
		isLinkWord := next.class == plainWord && ts[end].class == dash
		goesOn := next.isWhole() || isLinkWord
		if !goesOn || ts.at(end+2).class == arrow {
			break
		}
		end += 2
	}
	switch end - i {
	case 1:
		return token{}, 0
	case 3:
		return token{class: garbled}, 3
	}
	return token{class: aside}, end - i
}

// signedAt takes the sign of -0.1, which a dash between a label and its figure is not.
func signedAt(ts tokens, i int) (token, int) {
	isSign := ts[i].text == "-" || ts[i].text == "+"
	if !isSign || ts.at(i+1).class != numeral || !ts.touches(i+1) {
		return token{}, 0
	}
	if t, length := compoundAt(ts, i+1); length > 0 {
		return t, length + 1
	}
	return token{class: numeral}, 2
}

func versionAt(ts tokens, i int) (token, int) {
	if ts[i].class != versionWord {
		return token{}, 0
	}
	at := ts.skip(i+1, 1<<colon)
	if !ts.at(at).isVersion() {
		return token{}, 0
	}
	return token{class: versionMark, value: plainVersion(ts[at].text)}, at + 1 - i
}

func plainVersion(typed string) string {
	n, _ := strconv.Atoi(typed)
	return strconv.Itoa(n)
}

// referenceAt takes "chapters 4.2, 4.3 and 4.5" and "Part 1 of 2", but no figure of a row after them.
func referenceAt(ts tokens, i int) (token, int) {
	if ts[i].class != referenceWord {
		return token{}, 0
	}
	end := i + 1
	for at := end; ts.at(at).in(digits) && ts.at(at).decimals() < 3 && !ts.startsChange(at); {
		end = at + 1
		at = ts.skip(end, joins|1<<filler)
		if at == end {
			break
		}
	}
	if end == i+1 {
		return token{class: plainWord}, 1
	}
	return token{class: aside}, end - i
}

// noInterestAt takes the zero of "0 open interest" for a word.
func noInterestAt(ts tokens, i int) (token, int) {
	if ts[i].text == "0" && ts.at(i+1).class == interestWord {
		return token{class: interestWord}, 2
	}
	return token{}, 0
}

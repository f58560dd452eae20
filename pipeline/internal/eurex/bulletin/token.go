package bulletin

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"rfactor/pipeline/internal/eurex/scan"
	"rfactor/pipeline/internal/night/action"
)

// class is what a token is to the grammar.
type class uint8

const (
	nothing   class = iota // beyond either end of the text
	plainWord              // in small letters, and not in the vocabulary
	nameWord               // with a capital, and not in the vocabulary
	numeral
	garbled // digits that are no number: 48x0, 2.6.10, 3:1
	aside   // digits that are no figure: a date, an ISIN, a link, a chapter
	codeList
	monthList
	versionMark
	currencyMark
	kindWord
	monthName

	arrow
	colon // or an equals sign
	comma // or a slash
	period
	dash
	operator
	bracket
	otherMark

	closeWord
	factorWord
	rateWord
	sizeWord
	priceWord
	strikeWord
	seriesWord
	equalizationWord
	versionWord
	lepoWord
	interestWord
	adjustedWord
	newWord
	oldWord
	adjustmentWord
	noAdjustment
	notAdjusted
	joiner
	filler
	onWord
	article
	copula
	verb
	conditionWord
	termWord
	referenceWord
	legalForm
)

// classes is a set.
type classes uint64

const (
	punctuation = classes(1<<colon | 1<<dash | 1<<bracket | 1<<operator)
	joins       = classes(1<<comma | 1<<joiner)
	topicWords  = classes(1<<sizeWord | 1<<priceWord | 1<<strikeWord | 1<<seriesWord | 1<<equalizationWord)
	headWords   = classes(1<<closeWord | 1<<factorWord | 1<<rateWord)
	newWords    = classes(1<<adjustedWord | 1<<newWord)
	verbs       = classes(1<<verb | 1<<copula | 1<<conditionWord)
	smallWords  = classes(1<<plainWord | 1<<article | 1<<filler | 1<<onWord)
	digits      = classes(1<<numeral | 1<<garbled)
)

type token struct {
	text       string // as typed
	start, end int
	line       int
	class      class
	// breaks counts the line breaks before it, up to 2. They only ever settle a tie.
	breaks uint8
	kind   action.ProductType
	// value is a version, or a currency's code.
	value string
	// list holds codes, or months like 2025-12.
	list []string
}

func (t *token) in(set classes) bool { return set&(1<<t.class) != 0 }

func (t *token) isCapitalised() bool {
	first, _ := utf8.DecodeRuneInString(t.text)
	return unicode.IsUpper(first)
}

func (t *token) isWhole() bool { return t.class == numeral && scan.IsDigits(t.text) }

// isVersion reports whether the token can be the version in a strike table.
func (t *token) isVersion() bool { return t.isWhole() && len(t.text) <= 2 }

func (t *token) decimals() int {
	mark := strings.LastIndexAny(t.text, ".,")
	if t.class != numeral || mark < 0 {
		return 0
	}
	return len(t.text) - mark - 1
}

type tokens []token

var noToken token

func (ts tokens) at(i int) *token {
	if i < 0 || i >= len(ts) {
		return &noToken
	}
	return &ts[i]
}

// maxReach bounds every look ahead and back, so that time grows linearly.
const maxReach = 80

// skip returns the first index from i whose token is not in the set.
func (ts tokens) skip(i int, set classes) int {
	for limit := i + maxReach; i < limit && ts.at(i).in(set); {
		i++
	}
	return i
}

// skipBack is skip towards the start.
func (ts tokens) skipBack(i int, set classes) int {
	for limit := i - maxReach; i > limit && ts.at(i).in(set); {
		i--
	}
	return i
}

// touches reports whether no space parts the token at i from the one before.
func (ts tokens) touches(i int) bool { return i > 0 && i < len(ts) && ts[i-1].end == ts[i].start }

func (ts tokens) has(set classes) bool {
	return slices.ContainsFunc(ts, func(t token) bool { return t.in(set) })
}

func isCapitals(text string) bool { return len(text) > 1 && text == strings.ToUpper(text) }

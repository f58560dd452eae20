package prose

import (
	"slices"
	"strings"
	"unicode"

	"rfactor/pipeline/internal/eurex/scan"
	"rfactor/pipeline/internal/value"
)

// Form is what a [Phrase] is made of.
type Form uint8

// The forms.
const (
	Mark    Form = iota // punctuation, or nothing at all
	Word                // a word, or several that the vocabulary has as one
	Code                // a word with the shape of a product code
	Number              // in digits or in words
	Amount              // a number with its currency
	Ratio               // 1:10, which may run either way
	ForEach             // 1-for-10, which is one new share for ten held
	Date
	ISIN
)

// Phrase is the smallest part of a sentence that has a meaning.
type Phrase struct {
	Form Form
	Text string
	Line int
	// Value is a number as typed or in digits, a ratio's first number, or an ISO date.
	Value string
	// Second is a ratio's second number, and Currency an amount's.
	Second, Currency string
	// Key is the phrase's letters and digits, in one spelling.
	Key string
	// MayBeCut says that the text ends here, in a figure or code that may have been longer.
	MayBeCut bool

	cues       []Cue
	start, end int
	// gap is the white space and the table's pipes in front of it.
	gap string
}

// Is reports whether the phrase has any of the cues.
func (p Phrase) Is(cues ...Cue) bool { return p.Which(cues...) != NoCue }

// Which returns the first of the cues that the phrase has.
func (p Phrase) Which(cues ...Cue) Cue {
	for _, c := range cues {
		if slices.Contains(p.cues, c) {
			return c
		}
	}
	return NoCue
}

// IsWord reports whether the phrase is in a list of words and marks. The list is in small letters, with spaces between its items.
func (p Phrase) IsWord(words string) bool {
	for word := range strings.FieldsSeq(words) {
		if word == p.Key || word == p.Text {
			return true
		}
	}
	return false
}

// IsName reports whether the phrase is a word with a capital that the vocabulary lacks.
func (p Phrase) IsName() bool {
	isUnknownWord := p.Form == Word && p.cues == nil
	return p.Form == Code || (isUnknownWord && strings.ContainsFunc(p.Text, unicode.IsUpper))
}

// IsNamePart reports whether the phrase can stand in a company's name.
func (p Phrase) IsNamePart() bool { return p.IsName() || p.Is(LegalForm) || p.IsWord("& - . + '") }

// IsDigits reports whether the phrase is a number in digits.
func (p Phrase) IsDigits() bool { return p.Form == Number && p.Text == p.Value }

func (p Phrase) startsParagraph() bool { return strings.Count(p.gap, "\n") > 1 }

// Codes returns the product codes that the phrase stands for, if any.
func (p Phrase) Codes() []string {
	if p.Form != Code {
		return nil
	}
	return scan.Codes(p.Text)
}

// NameKeys returns the words that tell one company's name from another.
func NameKeys(name string) (keys []string) {
	for _, p := range phrasesOf(name) {
		isWord := p.Form == Word || p.Form == Code
		if isWord && len(p.Key) > 1 && !p.Is(LegalForm) {
			keys = append(keys, p.Key)
		}
	}
	return keys
}

// phrasesOf joins a tidy text's tokens: first into words and numbers, then into amounts and ratios.
func phrasesOf(text string) Sentence {
	tokens := scan.Tokens(text, func(word string) bool { return cuesByKey()[value.Name(word)] != nil })
	atoms := make(Sentence, len(tokens))
	previous := 0
	for i, t := range tokens {
		atoms[i] = atomOf(t)
		if isContractMonth(t, tokens[min(i+1, len(tokens)-1)]) {
			atoms[i].Form = Word
		}
		atoms[i].gap = text[previous:t.Start]
		previous = t.End
	}
	all := atoms.join(wordsAt).join(figureAt)
	all.markCutEnd(strings.Contains(text[previous:], "\n"))
	return all
}

var formOfShape = map[scan.Shape]Form{
	scan.Word: Word, scan.Initials: Word, scan.Garbled: Word, scan.Link: Word, scan.Currency: Word,
	scan.Code: Code, scan.Numeral: Number, scan.Date: Date, scan.ISIN: ISIN,
}

// isContractMonth knows DEC25 and DEC 25, which have the shape of a code.
func isContractMonth(t, next scan.Token) bool {
	month, year := scan.SplitMonth(t.Text)
	hasYear := year != "" || next.Shape == scan.Numeral || next.Text == "-"
	return t.Shape == scan.Code && month != "" && hasYear
}

func atomOf(t scan.Token) Phrase {
	p := Phrase{Form: formOfShape[t.Shape], Text: strings.Join(strings.Fields(t.Text), " "), Line: t.Line, start: t.Start, end: t.End}
	switch t.Shape {
	case scan.Numeral:
		p.Value = t.Text
	case scan.Date:
		p.Value = t.Value
	case scan.Currency:
		p.Currency = t.Value
	case scan.Word, scan.Code, scan.Initials:
		p.Key = value.Name(t.Text)
	}
	return p
}

// join makes one phrase wherever the rule takes several. The rule returns the phrase, and how many it took.
func (s Sentence) join(rule func(rest Sentence) (Phrase, int)) Sentence {
	joined := s[:0]
	for i := 0; i < len(s); {
		p, length := rule(s[i:])
		if length > 1 {
			p.Text = s[i : i+length].String()
			p.Key = value.Name(p.Text)
			p.end = s[i+length-1].end
		}
		joined = append(joined, p)
		i += length
	}
	return joined
}

func figureAt(s Sentence) (Phrase, int) {
	p := s[0]
	if length := s.forEachLength(); length > 0 {
		p.Form, p.Second = ForEach, s[length-1].Value
		return p, length
	}
	switch {
	case s.startsRatio():
		p.Form, p.Second = Ratio, s[2].Value
		return p, 3
	case s.startsWithCurrency():
		p.Form, p.Value = Amount, s[1].Value
		return p, 2
	case p.IsDigits() && s.At(1).Text == "p":
		p.Form, p.Currency = Amount, "GBX"
		return p, 2
	case p.IsDigits() && s.At(1).Currency != "" && !s[1:].startsWithCurrency():
		p.Form, p.Currency = Amount, s[1].Currency
		return p, 2
	}
	return p, 1
}

// startsWithCurrency knows "EUR 2.15". A number in the next paragraph is a heading's.
func (s Sentence) startsWithCurrency() bool {
	return s[0].Currency != "" && s.At(1).IsDigits() && !s[1].startsParagraph()
}

// startsRatio tells 1:10 from a time of day.
func (s Sentence) startsRatio() bool {
	if !s[0].IsDigits() || s.At(1).Text != ":" || !s.At(2).IsDigits() {
		return false
	}
	isMinutes := scan.IsDigits(s[2].Text) && s[2].Text[0] == '0'
	return !isMinutes && !s.At(3).IsWord("cet cest uhr mez mesz h am pm :")
}

// forEachLength returns how many phrases "1-for-10" or "two for one" has, or zero. In "1 for 10 shares" each number is a count.
func (s Sentence) forEachLength() int {
	second := 2
	if s.At(1).Text == "-" {
		second = 4
	}
	isPair := s[0].Form == Number && s.At(second/2).Text == "for" && s.At(second).Form == Number
	if !isPair || s.At(second+1).Is(Share, Old) {
		return 0
	}
	return second + 1
}

// markCutEnd marks a figure or code that ends the text. In "EUR 2." the point may be the decimal one.
func (s Sentence) markCutEnd(endsItsLine bool) {
	last := len(s) - 1
	if endsItsLine || last < 1 {
		return
	}
	if s[last].IsWord(". , '") && s[last-1].Value != "" && !strings.ContainsAny(s[last-1].Value, ".,") {
		last--
	}
	s[last].MayBeCut = slices.Contains([]Form{Code, Number, Amount, Ratio, ForEach}, s[last].Form)
}

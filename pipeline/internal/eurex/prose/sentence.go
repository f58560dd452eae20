package prose

import (
	"slices"
	"strings"

	"rfactor/pipeline/internal/eurex/bulletin"
)

// Sentence is a run of phrases.
type Sentence []Phrase

// At returns a phrase, or an empty one beyond either end.
func (s Sentence) At(i int) Phrase {
	if i < 0 || i >= len(s) {
		return Phrase{}
	}
	return s[i]
}

// Span returns the phrases from one index up to another, as far as there are any.
func (s Sentence) Span(from, to int) Sentence {
	to = max(0, min(to, len(s)))
	return s[min(max(from, 0), to):to]
}

// Has reports whether a phrase has any of the cues.
func (s Sentence) Has(cues ...Cue) bool { return s.Index(cues...) >= 0 }

// Index returns where the first phrase with any of the cues stands, or -1.
func (s Sentence) Index(cues ...Cue) int {
	return slices.IndexFunc(s, func(p Phrase) bool { return p.Is(cues...) })
}

// String returns the words on one line.
func (s Sentence) String() string {
	var text strings.Builder
	for i, p := range s {
		if i > 0 && p.gap != "" {
			text.WriteByte(' ')
		}
		text.WriteString(p.Text)
	}
	return text.String()
}

// Place returns the words, and the line that they start on.
func (s Sentence) Place() bulletin.Place {
	return bulletin.Place{Quote: s.String(), Line: s.At(0).Line}
}

// CodeList reads the codes from an index on that commas, slashes or "and" join, and returns the index after them.
// A code in front of a legal form is a company's name.
func (s Sentence) CodeList(at int) (codes []string, end int) {
	end = at
	for s.At(at).Form == Code && !s.precedesLegalForm(at) {
		codes = append(codes, s[at].Codes()...)
		end = at + 1
		if !s.At(end).IsWord(", / ; and und") {
			break
		}
		at = end + 1
	}
	return codes, end
}

func (s Sentence) precedesLegalForm(at int) bool {
	return s.At(at+1).Is(LegalForm) && !s[at+1].startsParagraph()
}

// cut parts the phrases wherever a piece starts, or has become as long as it may be.
func (s Sentence) cut(longest int, startsPiece func(i int) bool) (all []Sentence) {
	start := 0
	for i := 1; i <= len(s); i++ {
		if i == len(s) || i-start == longest || startsPiece(i) {
			all = append(all, s[start:i])
			start = i
		}
	}
	return all
}

const longestSentence = 200

// startsSentence goes by full stops and bullets, and by the words that open a sentence.
func (s Sentence) startsSentence(i int) bool {
	this, before := s[i], s[i-1]
	firstWord, _, _ := strings.Cut(this.Text, " ")
	isSmall := this.Form == Mark || (this.Form == Word && firstWord == strings.ToLower(firstWord))
	switch {
	case isSmall:
		return false
	case this.Is(ProcedureTitle), this.Is(Correction) && s.At(i+1).Text == ":", this.Is(ExDay) && before.Text == ".":
		return true
	case slices.Contains(sentenceOpeners, firstWord):
		return !before.Is(Company) && !before.IsWord("of on")
	case before.Text == "-":
		return before.gap != "" && this.gap != ""
	}
	ended := s.At(i - 2)
	isShortForm := len(ended.Key) == 1 || ended.IsWord(abbreviations)
	return before.Text == "." && !isShortForm
}

package prose

import (
	"maps"
	"slices"
	"strconv"
	"sync"

	"rfactor/pipeline/internal/eurex/scan"
	"rfactor/pipeline/internal/value"
)

// Cue is what a phrase says. A phrase can have several.
type Cue int

// NoCue is none.
const NoCue Cue = 0

type entry struct {
	phrases string
	cues    []Cue
}

var vocabulary []entry

// cue enters phrases into the vocabulary, under a new cue and any others that they also have.
func cue(phrases string, also ...Cue) Cue {
	c := Cue(len(vocabulary) + 1)
	vocabulary = append(vocabulary, entry{phrases, append(also, c)})
	return c
}

// cuesByKey is the vocabulary by [Phrase.Key].
var cuesByKey = sync.OnceValue(func() map[string][]Cue {
	exact := map[string][]Cue{}
	for _, e := range vocabulary {
		for _, phrase := range scan.Phrases(e.phrases) {
			key := value.Name(phrase)
			exact[key] = append(exact[key], e.cues...)
		}
	}
	all := maps.Clone(exact)
	const shortestWithEnding = 4
	for key, cues := range exact {
		for _, ending := range endings {
			if exact[key+ending] == nil && len(key) >= shortestWithEnding {
				all[key+ending] = append(all[key+ending], cues...)
			}
		}
	}
	return all
})

// numbersByKey adds twenty-one and einundzwanzig to the plain numbers.
var numbersByKey = sync.OnceValue(func() map[string]int {
	numbers := map[string]int{}
	add := func(phrases string, number int) {
		for _, phrase := range scan.Phrases(phrases) {
			numbers[value.Name(phrase)] = number
		}
	}
	for number, words := range numberWords {
		add(words, number)
	}
	for tens := 20; tens < 100; tens += 10 {
		for units := 1; units < 10; units++ {
			add(numberWords[tens]+" "+numberWords[units], tens+units)
			add(numberWords[units]+" und "+numberWords[tens], tens+units)
		}
	}
	return numbers
})

// wordsAt takes the longest phrase of the vocabulary, or else a number in words.
func wordsAt(s Sentence) (Phrase, int) {
	p := s[0]
	cues, length := s.longestPhrase()
	p.cues = cues
	isCodeAlone := length == 1 && p.Form == Code && !p.Is(LegalForm)
	switch {
	case isCodeAlone:
		return s[0], 1
	case length > 0:
		p.Form = Word
		return p, length
	case p.Form != Word:
		return p, 1
	}
	number, length := numbersByKey()[p.Key], 1
	if whole := numbersByKey()[p.Key+s.At(2).Key]; s.At(1).Text == "-" && whole > number {
		number, length = whole, 3
	}
	if number > 0 {
		p.Form, p.Value = Number, strconv.Itoa(number)
	}
	return p, length
}

func (s Sentence) longestPhrase() (cues []Cue, length int) {
	const shortestOfTwoWords = 5
	const mostWords = 12
	key := ""
	for i, p := range s.Span(0, mostWords) {
		isJoint := p.Text == "-" || (p.Text == "." && key == "no")
		if i > 0 && isJoint {
			continue
		}
		if p.Key == "" {
			break
		}
		key += p.Key
		// "as a" is no ASA, and the R of "more R-Factor" is no ending.
		isCoincidence := i > 0 && (len(key) < shortestOfTwoWords || slices.Contains(endings, p.Key))
		if found := cuesByKey()[key]; found != nil && !isCoincidence {
			cues, length = found, i+1
		}
	}
	return cues, length
}

package bulletin

import (
	"slices"
	"strings"
)

// Passage is a run of mentions, such as a sentence.
type Passage []Mention

// At returns a mention, or an empty one beyond either end.
func (p Passage) At(i int) Mention {
	if i < 0 || i >= len(p) {
		return Mention{}
	}
	return p[i]
}

// Span returns the mentions from one index up to another, as far as there are any.
func (p Passage) Span(from, to int) Passage {
	to = max(0, min(to, len(p)))
	return p[min(max(from, 0), to):to]
}

// Cues returns all that the passage's phrases say.
func (p Passage) Cues() (all Cue) {
	for i := range p {
		all |= p[i].Cue
	}
	return all
}

// Has reports whether a phrase has any of the cues.
func (p Passage) Has(cues Cue) bool { return p.Cues().Has(cues) }

// Index returns where the first phrase with any of the cues stands, or -1.
func (p Passage) Index(cues Cue) int {
	return slices.IndexFunc(p, func(m Mention) bool { return m.Cue.Has(cues) })
}

// String returns the passage's words on one line.
func (p Passage) String() string {
	var text strings.Builder
	for i, m := range p {
		if i > 0 && !m.Glued {
			text.WriteByte(' ')
		}
		text.WriteString(m.Text)
	}
	return text.String()
}

// IsGerman reports whether more of the passage's small words are German than English.
func (p Passage) IsGerman() bool {
	lead := 0
	for _, m := range p {
		if proseListHas(proseGerman, strings.ToLower(m.Text)) {
			lead++
		} else if proseListHas(proseEnglish, m.key) {
			lead--
		}
	}
	return lead > 0
}

// Sentences cuts the passage at its points and bullets, and before a word that opens a sentence.
func (p Passage) Sentences() (sentences []Passage) {
	const longestSentence = 200
	start := 0
	for i := 1; i <= len(p); i++ {
		if i == len(p) || i-start == longestSentence || p.startsSentence(i) {
			sentences = append(sentences, p[start:i])
			start = i
		}
	}
	return sentences
}

func (p Passage) startsSentence(i int) bool {
	this, before := p[i], p[i-1]
	first, _, _ := strings.Cut(this.Text, " ")
	if proseListHas(proseOpeners, first) {
		return !before.Cue.Has(CueCompany) && before.key != "of" && before.key != "on"
	}
	isSmall := this.Is == MentionMark || this.Is == MentionWord && first == strings.ToLower(first)
	switch {
	case isSmall:
		return false
	case before.Text == "-":
		return !before.Glued && !this.Glued && !this.Cue.Has(CueShare)
	case before.Text != ".":
		return false
	}
	ended := p.At(i - 2)
	isShortForm := len(ended.key) == 1 || proseListHas(proseAbbreviations, ended.key) || ended.Cue.Has(CueLegalForm) && strings.Contains(ended.Text, ".")
	return !isShortForm || this.Cue.Has(CueExDay)
}

// Package prose turns Eurex's notice or web page into statements: the labelled lines of a
// head, sentences, the rows of an ISIN table, and the result, which package bulletin reads.
//
// A sentence is a list of phrases, and a phrase has the cues that vocabulary.go gives it.
// Line breaks only settle ties, since copying loses them.
package prose

import (
	"slices"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/eurex/scan"
)

// Text is a notice or a page, in its parts.
type Text struct {
	// Head is empty on a web page. SecondHead is that of a notice which was pasted after the first.
	Head, SecondHead []HeadLine
	// Announcement says what the company does. Procedure is a notice's standing text on Eurex's method.
	Announcement, Procedure []Sentence
	ISINRows                []ISINRow
	Result                  bulletin.Page
	// ResultLines are the words that Result was read from.
	ResultLines []Sentence
	// CutOff is the figure or code that ends the text, if it may have been longer.
	CutOff   Phrase
	IsGerman bool
}

// Sentences returns the announcement and the procedure.
func (t Text) Sentences() []Sentence { return slices.Concat(t.Announcement, t.Procedure) }

// Read parts a text as it was pasted.
func Read(pasted string) Text {
	text := scan.Tidy(pasted)
	all := phrasesOf(text)
	head, headEnd := readHead(all)
	t := Text{Head: head, IsGerman: all.isGerman()}
	if at := slices.IndexFunc(all, func(p Phrase) bool { return p.MayBeCut }); at >= 0 {
		t.CutOff = all[at]
	}
	body := all[all.countBefore(headEnd):]
	t.SecondHead, _ = readHead(body)

	headless := []byte(text)
	scan.Blank(headless[:headEnd])
	t.Result = bulletin.Read(string(headless))
	footer := bulletin.FooterStart(string(headless))
	isResult := func(p Phrase) bool { return t.Result.Prose[p.start] == ' ' }
	var sentences []Sentence
	for _, stretch := range body.stretches(isResult) {
		if isResult(stretch[0]) {
			t.ResultLines = append(t.ResultLines, stretch[:stretch.countBefore(footer)])
			continue
		}
		rows, rest := takeISINRows(stretch)
		t.ISINRows = append(t.ISINRows, rows...)
		sentences = append(sentences, rest.cut(longestSentence, rest.startsSentence)...)
	}

	procedure := slices.IndexFunc(sentences, func(s Sentence) bool { return s.Has(ProcedureTitle) })
	if head == nil || procedure < 0 {
		procedure = len(sentences)
	}
	t.Announcement, t.Procedure = sentences[:procedure], sentences[procedure:]
	return t
}

// stretches cuts the phrases wherever the answer of isInside changes.
func (s Sentence) stretches(isInside func(Phrase) bool) []Sentence {
	return s.cut(len(s), func(i int) bool { return isInside(s[i]) != isInside(s[i-1]) })
}

// countBefore returns how many phrases start before an offset of the text.
func (s Sentence) countBefore(offset int) int {
	count, _ := slices.BinarySearchFunc(s, offset, func(p Phrase, offset int) int { return p.start - offset })
	return count
}

// isGerman reports whether more of the small words are German than English.
func (s Sentence) isGerman() bool {
	lead := 0
	for _, p := range s {
		if p.IsWord(germanWords) {
			lead++
		}
		if p.IsWord(englishWords) {
			lead--
		}
	}
	return lead > 0
}

package notice

import (
	"regexp"
	"slices"
	"strings"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/lazy"
)

// head is the labelled lines at the top of a PDF notice. A web page has none.
type head struct {
	found, german bool
	// above is what stands before the kind of action, with the notice's dates.
	above, kind   bulletin.Passage
	company, isin string
}

// pattern lets a space stand for any white space, since lines wrap anywhere.
func pattern(text string) func() *regexp.Regexp {
	spaced := strings.NewReplacer(" ?", `\s*`, " ", `\s+`).Replace(text)
	return lazy.Regexp(strings.ReplaceAll(spaced, "<CODES>", `((?:[A-Z0-9]{2,6}[\s/,]+)*)`))
}

var (
	kindLabel    = pattern(`(?i)\b(?:(Kapitalma(?:ß|ss)nahme)|Corporate Action)(?: ?:)?(?: (Info(?:rmation)?)\b| )`)
	companyLabel = pattern(`(?i)\b(?:Gesellschaft|Unternehmen|Company)\b ?:?`)
	isinLabel    = pattern(`\bISIN ?:? ?([A-Z0-9]{10,14})\b`)
	firstVerb    = pattern(`\b(?:hat|has|have|haben|announced|will|wird)\b`)
)

// maxHeadBytes is how far a head's lines may reach, with the spaces of a PDF's columns.
const maxHeadBytes = 10_000

// readHead reads the head, if there is one, and returns the offset at which it ends.
func (n *notice) readHead(text string) (end int) {
	text = strings.ReplaceAll(text, "|", " ")
	for _, label := range kindLabel().FindAllStringSubmatchIndex(text, maxListed) {
		rest := text[label[1]:min(len(text), label[1]+maxHeadBytes)]
		company, isin := companyLabel().FindStringIndex(rest), isinLabel().FindStringSubmatchIndex(rest)
		if label[4] >= 0 || company == nil || isin == nil || isin[0] < company[1] || !areLabelled(rest[:isin[0]]) {
			continue
		}
		n.head = head{
			found: true, german: label[2] >= 0,
			above: bulletin.Mentions(text[:label[0]]), kind: bulletin.Mentions(rest[:company[0]]),
			company: flat(rest[company[1]:isin[0]]), isin: rest[isin[2]:isin[3]],
		}
		end = label[1] + isin[1]
		return end + n.readProductLines(text[end:min(len(text), end+maxHeadBytes)])
	}
	return 0
}

// areLabelled tells a head's lines from a sentence that has the same words.
func areLabelled(text string) bool {
	const mostWords = 40
	return len(strings.Fields(text)) <= mostWords && !firstVerb().MatchString(text)
}

// procedureStart finds the title under which a notice turns from the action to Eurex's method.
func procedureStart(prose bulletin.Passage) int {
	for i, m := range prose {
		isTitle := slices.Contains([]string{"Prozedere", "Procedere", "Procedure"}, m.Text)
		if isTitle || m.Cue.Has(bulletin.CueRMethod) && prose.At(i-1).Line != m.Line && prose.At(i+1).Line != m.Line {
			return i
		}
	}
	return len(prose)
}

// prose returns all the sentences.
func (n *notice) prose() []bulletin.Passage { return slices.Concat(n.announcement, n.procedure) }

func cuesOf(sentences []bulletin.Passage) (all bulletin.Cue) {
	for _, s := range sentences {
		all |= s.Cues()
	}
	return all
}

// firstWith returns the words around the first phrase that has any of the cues.
func firstWith(sentences []bulletin.Passage, cues bulletin.Cue) words {
	const around = 6
	for _, s := range sentences {
		if i := s.Index(cues); i >= 0 {
			return wordsOf(s.Span(i-around, i+around))
		}
	}
	return words{}
}

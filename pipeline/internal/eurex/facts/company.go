package facts

import (
	"slices"
	"strings"

	"rfactor/pipeline/internal/eurex/prose"
	"rfactor/pipeline/internal/night/action"
)

// Name is a company's name.
type Name struct {
	Text string
	// Candidates are the companies that the text names, where it does not say whose shares the contracts are on.
	Candidates []string
}

const longestName = 14

// SameCompany reports whether one name has the first word of the other.
func SameCompany(a, b string) bool {
	keysOfA, keysOfB := prose.NameKeys(a), prose.NameKeys(b)
	if len(keysOfA) == 0 || len(keysOfB) == 0 {
		return false
	}
	return slices.Contains(keysOfA, keysOfB[0]) || slices.Contains(keysOfB, keysOfA[0])
}

// SameName reports whether two names have the same words, but for a legal form.
func SameName(a, b string) bool { return a != "" && slices.Equal(prose.NameKeys(a), prose.NameKeys(b)) }

// readCompany takes the title's company, or else the only one that the text names. Where two companies take part, that may be the other one.
func readCompany(t prose.Text, events Events, shares Shares) Name {
	if name, _ := titleOf(t); len(name) > 0 {
		return Name{Text: nameText(name)}
	}
	named := companiesIn(t.Announcement)
	mayGiveOtherShares := len(events.InText) == 0 && len(shares.InSentences()) > 0
	mayNameOtherParty := slices.Contains(events.InText, action.MergerType) || slices.Contains(events.InText, action.SpinOffType)
	if len(named) != 1 || mayNameOtherParty || mayGiveOtherShares {
		return Name{Candidates: named}
	}
	return Name{Text: named[0]}
}

// nameInHead ends the name at its ISIN, or else with its line.
func nameInHead(value prose.Sentence) prose.Sentence {
	if len(value) > longestName {
		value = value[:longestName]
		return value[:max(0, slices.IndexFunc(value, func(p prose.Phrase) bool { return p.Line > value[0].Line }))]
	}
	if end := slices.IndexFunc(value, func(p prose.Phrase) bool { return p.Form == prose.ISIN || p.Is(prose.ISINLabel) }); end >= 0 {
		return value[:end]
	}
	return value
}

// nameBefore returns a title's words in front of an index, back to the start of their line.
func nameBefore(s prose.Sentence, end int) prose.Sentence {
	start := end
	for start > max(0, end-longestName) && s[start-1].Line == s[end-1].Line && !endsName(s[start-1]) {
		start--
	}
	if len(prose.NameKeys(s[start:end].String())) == 0 {
		return nil
	}
	return s[start:end]
}

func endsName(p prose.Phrase) bool {
	isSiteWord := p.Is(prose.SiteLabel, prose.Adjustment) || p.IsWord("eurex xeur result results : datum date massnahme betreff subject")
	return p.Form == prose.Date || p.Is(prose.Verb) || isSiteWord
}

// nameAt returns the name that starts at an index.
func nameAt(s prose.Sentence, start int) prose.Sentence {
	end := start
	for end-start < longestName && (s.At(end).IsNamePart() || isOfInName(s, end)) {
		end++
	}
	return s.Span(start, end)
}

// isOfInName knows the "of" in "Bank of Scotland".
func isOfInName(s prose.Sentence, at int) bool {
	return s.At(at).IsWord("of de") && s.At(at-1).IsName() && s.At(at+1).IsName()
}

func nameText(name prose.Sentence) string {
	text := strings.Trim(name.String(), " -,")
	if name.At(len(name)-1).Text == "." {
		text = strings.TrimSuffix(text, ".")
	}
	return strings.TrimLeft(text, ". ")
}

// companiesIn finds the names that end in a legal form, or follow "the company".
func companiesIn(sentences []prose.Sentence) (names []string) {
	for _, s := range sentences {
		for at := 0; at < len(s) && len(names) < most; at++ {
			leadsIntoName := s.At(at+1).Text == "-" || s.At(at+1).Is(prose.LegalForm) // As "ams" and "adidas" do.
			startsName := s[at].IsName() || (s[at].Form == prose.Word && leadsIntoName)
			if !startsName || s[at].IsWord("the die der das on its") {
				continue
			}
			name := s.Span(at, at+1+len(nameAt(s, at+1)))
			isKnown := slices.ContainsFunc(names, func(other string) bool { return SameCompany(other, nameText(name)) })
			if (name.Has(prose.LegalForm) || s.At(at-1).Is(prose.Company)) && !isKnown {
				names = append(names, nameText(name))
			}
			at += len(name) - 1
		}
	}
	return names
}

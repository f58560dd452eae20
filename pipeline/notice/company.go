package notice

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/night/action"
)

const (
	maxNameParts = 14
	maxNameBytes = 200
)

func (n *notice) readCompany() {
	name := n.head.company
	if !n.head.found {
		name = n.companyOnPage()
	}
	n.company = entry{value: name}
	if name == "" || len(name) > maxNameBytes {
		n.company = n.gap("company", "cannot read the company", fillItIn)
	}
}

// companyOnPage trusts the title, since the company in a sentence may be the bidder.
func (n *notice) companyOnPage() string {
	before, after, isTitle := n.namesAroundEvent()
	subject, target := n.firstSubject(), n.target()
	hasBidder := n.event.cues.Has(bulletin.CueMerger) || cuesOf(n.announcement).Has(bulletin.CueTendered)
	if hasBidder && !isTitle && target != "" && !shareAName(before, target) {
		before = "" // As in "the Beispiel SE takeover offer".
	}
	switch {
	case before != "" && shareAName(before, firstWord(subject)):
		return subject
	case hasBidder:
		return cmp.Or(before, target, after)
	case n.event.actionType == action.CloseOutType:
		return cmp.Or(before, target, subject, after, n.firstLegalName())
	}
	return cmp.Or(before, subject, after, n.firstLegalName())
}

func firstWord(text string) string {
	first, _, _ := strings.Cut(text, " ")
	return first
}

// namesAroundEvent reads "Muster AG: Takeover", whose colon makes it a title, and "the takeover offer of Muster AG".
func (n *notice) namesAroundEvent() (before, after string, isTitle bool) {
	for _, s := range n.announcement {
		at := s.Index(bulletin.CueEvents)
		if at < 0 {
			continue
		}
		isTitle = colonBefore(s, at) < at
		if isTitle || !s[:at].Has(bulletin.CueVerb) {
			before = nameBefore(s, at)
		}
		at += len(leadingEvents(s[at:]))
		for slices.Contains([]string{"offer", "of", "for"}, s.At(at).Key()) {
			at++
		}
		end := at
		for end < at+maxNameParts && isNamePart(s.At(end)) {
			end++
		}
		if s.At(end).Key() == "for" { // It is the bidder's offer for another company.
			return before, "", isTitle
		}
		return before, trimName(s.Span(at, end)), isTitle
	}
	return "", "", false
}

func isNamePart(m bulletin.Mention) bool {
	return m.IsName() || m.Cue.Has(bulletin.CueLegalForm) || slices.Contains([]string{"&", "-", ".", "+", "'"}, m.Text)
}

// colonBefore returns the index of a colon a few words back, or else the index that it is given.
func colonBefore(s bulletin.Passage, at int) int {
	const adjectives = 3
	for back := 1; back <= adjectives+1; back++ {
		if s.At(at-back).Text == ":" {
			return at - back
		}
	}
	return at
}

func nameBefore(s bulletin.Passage, end int) string {
	end = colonBefore(s, end)
	start := end
	for start > end-maxNameParts {
		m := s.At(start - 1)
		isInner := (m.Key() == "of" || m.Key() == "de" || m.Glued && m.Is == bulletin.MentionWord) && isNamePart(s.At(start-2))
		if !isNamePart(m) && !isInner || m.Text == "Eurex" || m.Text == "XEUR" || m.Text == "The" {
			break
		}
		start--
	}
	return trimName(s.Span(start, end))
}

func trimName(p bulletin.Passage) string {
	last := len(p) - 1
	endsShortForm := p.At(last).Glued && strings.Contains(p.At(last-1).Text, ".")
	if p.At(last).Text == "." && !endsShortForm {
		p = p[:last]
	}
	name := strings.TrimLeft(strings.Trim(p.String(), " -,"), ". ")
	if !strings.ContainsFunc(name, unicode.IsUpper) {
		return ""
	}
	return name
}

// firstSubject reads "The company Muster AG has", or else the name before the first verb.
func (n *notice) firstSubject() string {
	fallback := ""
	for _, s := range n.announcement {
		verb := s.Index(bulletin.CueVerb)
		if verb < 0 {
			continue
		}
		label := s[:verb].Index(bulletin.CueCompany)
		if label >= 0 && verb-label <= maxNameParts && s[label+1].Text != "'" {
			return trimName(s[label+1 : verb])
		}
		fallback = cmp.Or(fallback, nameBefore(s, verb))
	}
	return fallback
}

// firstLegalName finds a name by its legal form, as in "Muster AG".
func (n *notice) firstLegalName() string {
	for _, s := range n.announcement {
		if at := s.Index(bulletin.CueLegalForm); at > 0 && isNamePart(s[at-1]) {
			return nameBefore(s, at+1)
		}
	}
	return ""
}

// nameKeys returns the words that tell a name from another.
func nameKeys(name string) (keys []string) {
	const shortest = 2
	for _, m := range bulletin.Mentions(name) {
		if m.IsName() && len(m.Key()) >= shortest {
			keys = append(keys, m.Key())
		}
	}
	return keys
}

// shareAName reports whether one name has the first word of the other.
func shareAName(name, other string) bool {
	keys := nameKeys(other)
	return len(keys) > 0 && slices.Contains(nameKeys(name), keys[0])
}

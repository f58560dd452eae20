package notice

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/value"
)

// count is a number of shares or rights, with the words that go with it.
type count struct {
	number decimal.Decimal
	// lead is what the word before it says, and cues what those up to its noun say.
	lead, cues bulletin.Cue
	// name is the company's, as in "0.55 Nokia shares".
	name string
	// isImplied is the one of "for each share".
	isImplied bool
	// followsFor marks the count in "exchanged for 2 shares", which is not the one held.
	followsFor bool
	from, to   int
}

func (c count) isHeld() bool {
	return c.lead.Has(bulletin.CuePer) && !c.cues.Has(bulletin.CueNew) || c.cues.Has(bulletin.CueOld)
}

// exchange is what a sentence gives for a number of shares held.
type exchange struct {
	held  decimal.Decimal
	given []count
	// heldName is the company whose shares are held, if the sentence says.
	heldName string
	// isOnTop says that the held shares stay, and isInstead that they go.
	isOnTop, isInstead bool
	words              words
}

// ratio is a bare one, such as 1:10.
type ratio struct {
	first, second decimal.Decimal
	words         words
}

// readCounts finds the exchanges and ratios. An exchange may be spread over a few sentences.
func (n *notice) readCounts() {
	const longestSpread = 400
	for _, s := range n.announcement {
		n.addExchange(s)
		for i, m := range s {
			first, second := n.numberOf(m.Value), n.numberOf(m.Second)
			if m.Is == bulletin.MentionRatio && first.IsPositive() && second.IsPositive() && len(n.ratios) < maxListed {
				n.ratios = append(n.ratios, ratio{first, second, wordsOf(s.Span(i-3, i+1))})
			}
		}
	}
	whole := slices.Concat(n.announcement...)
	if len(n.exchanges) == 0 && n.head.found && len(whole) <= longestSpread {
		n.addExchange(whole)
	}
	n.followRights()
}

// numberOf reads a count by the language's decimal mark, or else by the other. It is zero for what is none.
func (n *notice) numberOf(typed string) decimal.Decimal {
	own, other := value.Point, value.Comma
	if n.german {
		own, other = other, own
	}
	number, err := value.Number(typed, own)
	if err != nil {
		number, _ = value.Number(typed, other)
	}
	return value.Decimal(number)
}

func (n *notice) addExchange(s bulletin.Passage) {
	counts := slices.DeleteFunc(n.countsIn(s), func(c count) bool { return c.cues.Has(bulletin.CueRight) })
	held, given := partCounts(counts)
	if len(held) == 0 || len(given) == 0 || len(n.exchanges) == maxListed {
		return
	}
	from, to := min(held[0].from, given[0].from), max(held[len(held)-1].to, given[len(given)-1].to)
	e := exchange{given: given, heldName: held[0].name, isOnTop: s.Has(bulletin.CueOnTop), words: wordsOf(s[from:to])}
	e.isInstead = s.Has(bulletin.CueInstead) || given[0].lead.Has(bulletin.CueInto)
	if !slices.ContainsFunc(held, func(c count) bool { return !c.number.Equal(held[0].number) }) {
		e.held = held[0].number
	}
	n.exchanges = append(n.exchanges, e)
}

// partCounts tells the shares held from those given. A number goes before an implied one.
func partCounts(counts []count) (held, given []count) {
	for i, c := range counts {
		becomes := i+1 < len(counts) && counts[i+1].lead.Has(bulletin.CueInto) && !c.cues.Has(bulletin.CueNew)
		if c.isHeld() || becomes {
			held = append(held, c)
		} else {
			given = append(given, c)
		}
	}
	if len(held) == 2 && len(given) == 0 && held[1].followsFor {
		return held[:1], held[1:]
	}
	if slices.ContainsFunc(held, func(c count) bool { return !c.isImplied }) {
		held = slices.DeleteFunc(held, func(c count) bool { return c.isImplied })
	}
	return held, given
}

func (n *notice) countsIn(s bulletin.Passage) (all []count) {
	for i, m := range s {
		switch {
		case m.Is == bulletin.MentionNumber:
			if c, ok := n.countAt(s, i); ok {
				all = append(all, c)
			}
		case m.Cue.Has(bulletin.CuePer):
			if c, ok := impliedAt(s, i); ok {
				all = append(all, c)
			}
		}
	}
	return all
}

func (n *notice) countAt(s bulletin.Passage, at int) (count, bool) {
	lead, next := nearWord(s, at, -1), nearWord(s, at, 1)
	c, hasNoun := nounAfter(s, at)
	c.number, c.lead, c.from = n.numberOf(s[at].Value), s.At(lead).Cue, at
	if c.lead.Has(bulletin.CuePer) {
		c.from = lead
		c.followsFor = s[lead].Key() == "for" && s.At(lead-1).Cue.Has(bulletin.CueInstead)
	}
	isArticle := mayBeArticle(s[at])
	isPartOfNumber := s.At(at-1).Is == bulletin.MentionNumber && !mayBeArticle(s[at-1]) || s.At(at+1).Is == bulletin.MentionNumber || s.At(at+1).Text == "%"
	// Neither number has a noun in "1-for-10", nor the first in "0.5 for every share".
	opensPair := s.At(next).Cue.Has(bulletin.CuePer) && !isArticle
	closesPair := c.lead.Has(bulletin.CuePer) && s.At(nearWord(s, lead, -1)).Is == bulletin.MentionNumber
	if !hasNoun {
		c.cues, c.to = 0, at+1
	}
	isListed := !isArticle && c.name != "" && s.At(at+1).IsName() && s[at:].Has(bulletin.CueShare) && isJoiner(s.At(at+1+len(bulletin.Mentions(c.name))))
	isOffTopic := isArticle && !s.At(at+1).IsName() && !s.At(at+1).Cue.Has(bulletin.CueShare|bulletin.CueRight|bulletin.CueNew|bulletin.CueOld|bulletin.CueOnTop)
	return c, c.number.IsPositive() && !isPartOfNumber && !isOffTopic && (hasNoun || opensPair || closesPair || isListed)
}

func mayBeArticle(m bulletin.Mention) bool {
	return slices.Contains([]string{"a", "an", "ein", "eine", "einen", "einer"}, m.Key())
}

// nearWord returns the index of the next mention in a direction, past a hyphen or a sign of multiplication.
func nearWord(s bulletin.Passage, at, step int) int {
	if slices.Contains([]string{"-", "*", "x", "×"}, s.At(at+step).Text) {
		return at + 2*step
	}
	return at + step
}

// nounAfter reads from a count up to the word for share or right, and reports whether there is one.
func nounAfter(s bulletin.Passage, at int) (c count, found bool) {
	const reach = 12
	const passable = bulletin.CueOld | bulletin.CueNew | bulletin.CueOnTop | bulletin.CueRegular | bulletin.CueLegalForm | bulletin.CueTendered
	nameFrom, nameTo := 0, 0
	for i := nearWord(s, at, 1); i < min(len(s), at+reach); i++ {
		m := s[i]
		c.cues |= m.Cue
		if m.Cue.Has(bulletin.CueShare | bulletin.CueRight) {
			c.to, found = i+1, true
			break
		}
		if m.Cue&^passable != 0 || m.Is != bulletin.MentionWord && !isNamePart(m) || m.Key() == "and" || m.Key() == "und" {
			break
		}
		if isNamePart(m) && (nameTo == i || nameTo == 0 && m.IsName()) {
			if nameTo == 0 {
				nameFrom = i
			}
			nameTo = i + 1
		}
	}
	c.name = trimName(s[nameFrom:nameTo])
	if found && s.At(c.to).Key() == "held" {
		c.cues |= bulletin.CueOld
		c.to++
	}
	if found && c.name == "" {
		c.name = nameOf(s, c.to)
	}
	return c, found
}

// nameOf reads the name in "one share of Muster AG".
func nameOf(s bulletin.Passage, at int) string {
	if !slices.Contains([]string{"of", "in", "der", "von"}, s.At(at).Key()) {
		return ""
	}
	end := at + 1
	for end < at+maxNameParts && isNamePart(s.At(end)) {
		end++
	}
	return strings.TrimSuffix(trimName(s.Span(at+1, end)), ".")
}

// impliedAt reads "for each share held" as one. "Per new share" and "EUR 2 per share" count nothing.
func impliedAt(s bulletin.Passage, at int) (count, bool) {
	c, hasNoun := nounAfter(s, at)
	if !hasNoun {
		c.to = at + 2
	}
	noun := s.At(c.to - 1)
	if noun.Key() == "held" {
		noun = s.At(c.to - 2)
	}
	isPlural := strings.HasSuffix(noun.Key(), "shares") || strings.HasSuffix(noun.Key(), "aktien")
	isPrice := isAmount(s.At(at-1)) && c.to == at+2 && s.Has(bulletin.CuePrice)
	c.number, c.lead, c.isImplied, c.from = decimal.NewFromInt(1), bulletin.CuePer, true, at
	return c, (hasNoun || s.At(at+1).Cue.Has(bulletin.CueOld)) && !isPlural && !isPrice && !c.cues.Has(bulletin.CueNew|bulletin.CueRight)
}

// followRights reads "one right for each share, and 11 rights buy 4 new shares". Rights that
// are counted in any other way leave the shares held open.
func (n *notice) followRights() {
	var rights []count
	for _, s := range n.announcement {
		rights = append(rights, slices.DeleteFunc(n.countsIn(s), func(c count) bool { return !c.cues.Has(bulletin.CueRight) })...)
	}
	one := decimal.NewFromInt(1)
	for i := range n.exchanges {
		switch e := &n.exchanges[i]; {
		case len(rights) == 0:
		case len(rights) == 2 && rights[0].number.Equal(one) && e.held.Equal(one):
			e.held = rights[1].number
		default:
			e.held = decimal.Zero
		}
	}
}

package bulletin

import (
	"slices"
	"strings"

	"rfactor/pipeline/internal/eurex/scan"
)

// Reader reads a message that comes in parts. Later parts have no heading, so its
// state runs on from one to the next. The zero Reader is ready.
type Reader struct {
	page  Page
	prose strings.Builder
	// heading is what the headings so far say, and block is the open block, which page does not have yet.
	heading heading
	block   blockState
	// unreadFactors count as unread only if no R is read.
	unreadFactors []Place
	hasFactor     bool
}

// part is one text as it is being read.
type part struct {
	*Reader
	name, text string
	tokens
	blanked []byte

	// from is the first token of the open sentence. It is prose already if isLongProse.
	from        int
	isLongProse bool
	// lead is the first token of the headings since the last statement, or -1.
	lead int
	// lastEnd is the token after the last statement, and lastRead the offset there.
	lastEnd, lastRead int
	// lastUnread is the first token of the last sentence with an unread figure.
	lastUnread int
}

// statement is the tokens from first up to end, and what they claim.
type statement struct {
	first, end int
	// anchor is the token whose line the claims get.
	anchor int
	claims []Claim
}

// Read takes the next part, which has been through [scan.Tidy].
func (r *Reader) Read(name, text string) {
	p := &part{Reader: r, name: name, text: text, tokens: tokenize(text), blanked: []byte(text), lead: -1, lastEnd: -1, lastUnread: -1}
	for i := 0; i < len(p.tokens); {
		if p.startsSentence(i) {
			p.closeSentence(i)
		}
		i = max(p.readStatement(i), i+1)
	}
	p.closeSentence(len(p.tokens))
	p.blankFooter()
	r.prose.Write(p.blanked)
}

// Page returns what has been read so far.
func (r *Reader) Page() Page {
	page := r.page
	page.Prose = r.prose.String()
	page.Blocks = append(slices.Clone(page.Blocks), r.block.Block)
	if !r.hasFactor {
		page.Unread = slices.Concat(page.Unread, r.unreadFactors)
	}
	return page
}

// readStatement is the grammar's top. It returns the token after the statement that the one at i belongs to, or zero.
func (p *part) readStatement(i int) int {
	switch t := p.at(i); {
	case t.in(headWords):
		return p.readHead(i)
	case t.class == noAdjustment, t.class == notAdjusted:
		return p.readUnadjusted(i)
	case t.class == numeral, t.class == arrow:
		return p.readRow(i)
	}
	return 0
}

// accept files a statement's claims, and returns its end.
func (p *part) accept(s statement) int {
	p.audit(p.from, s.first)
	place := Place{Part: p.name, Line: p.at(s.anchor).line, Quote: p.quote(s.first, s.end)}
	for _, c := range s.claims {
		c.Place = place
		c.Block = len(p.page.Blocks)
		p.page.Claims = append(p.page.Claims, c)
		p.block.note(c)
	}
	first := s.first
	if p.lead >= 0 {
		first = min(first, p.lead)
	}
	p.lastRead = p.at(s.end - 1).end
	scan.Blank(p.blanked[p.at(first).start:p.lastRead])
	p.from, p.lastEnd, p.lead, p.isLongProse = s.end, s.end, -1, false
	p.heading.isFresh = false
	return s.end
}

func (p *part) quote(first, end int) string {
	if first >= end {
		return ""
	}
	return strings.Join(strings.Fields(p.text[p.at(first).start:p.at(end-1).end]), " ")
}

// startsSentence needs no line break: a full stop ends a sentence, and a heading ends prose that has none.
func (p *part) startsSentence(i int) bool {
	before, t := p.at(i-1), p.at(i)
	followsSection := i-3 >= p.from && p.opensSection(i-3) && before.class == codeList
	switch {
	case i == p.from:
		return false
	case i-p.from >= maxReach, before.class == period && t.class != arrow:
		return true
	case t.breaks == 2 && before.class == nameWord && t.isCapitalised():
		return true
	case followsSection && !t.in(joins|punctuation|digits|1<<codeList):
		return true
	case p.opensHeading(i), p.opensSection(i):
		return !before.in(1<<article|1<<filler|verbs) && p.isProse(p.from, i)
	}
	return false
}

// opensHeading knows "Adjusted daily settlement prices".
func (ts tokens) opensHeading(i int) bool {
	return ts.at(i).in(newWords) && ts.at(ts.skip(i+1, 1<<filler|1<<lepoWord|1<<kindWord)).in(topicWords)
}

// opensSection knows "Future:".
func (ts tokens) opensSection(i int) bool {
	return ts.at(i).class == kindWord && ts.at(i+1).class == colon
}

// isProse knows a sentence by a verb, or by its many plain words.
func (p *part) isProse(from, to int) bool {
	const manyWords = 5
	plain := 0
	for i := from; i < to; i++ {
		if p.at(i).in(1<<plainWord | 1<<article) {
			plain++
		}
	}
	return p.isLongProse || plain >= manyWords || p.tokens[from:to].has(verbs)
}

// closeSentence ends a sentence in which no statement was found. Unless it is prose, it may be a heading.
func (p *part) closeSentence(end int) {
	p.audit(p.from, end)
	isProse := p.isProse(p.from, end)
	if isProse {
		p.lead = -1
	} else {
		p.takeHeadings(p.headingsIn(p.from, end, false))
	}
	isCutShort := end-p.from >= maxReach && p.at(end-1).class != period && !p.opensHeading(end)
	p.isLongProse = isProse && isCutShort
	p.from = end
}

package bulletin

import (
	"slices"

	"rfactor/pipeline/internal/night/action"
)

// maxCodes is how many products one figure may be about.
const maxCodes = 100

// heading is what the words above a figure say of it.
type heading struct {
	// kind and section come from "Option: EXA", and last until the next such line.
	kind    action.ProductType
	section []string
	// topic, topicKind and named come from "Adjusted prices of the dividend future E2XA".
	// Codes in front of a row take the place of named.
	topic     Subject
	topicKind action.ProductType
	named     []string

	// isFresh says that no figure has come since the topic or the codes.
	isFresh bool
	// hadVersion says that the last row had a version, and hadPrice that it was a price.
	hadVersion, hadPrice bool
}

var topicOf = map[class]Subject{sizeWord: Size, priceWord: Price, strikeWord: Strike, seriesWord: Strike, equalizationWord: Equalization}

// headingScan goes through one sentence. It changes nothing but itself, since the row after it may still fail.
type headingScan struct {
	heading
	tokens
	from, to int
	// first is the first token that had an effect, or -1.
	first int
	// inTopic and inSection say which word the next codes follow.
	inTopic, inSection bool
	// joined says that a comma or "and" has come since the last codes.
	joined bool
	// inRow says that a version or "current" has come, after which a size word heads nothing.
	inRow bool
	// overruled are a heading's codes, where its first row names none of them.
	overruled []string
}

// headingsIn returns the heading as the tokens from up to to leave it.
func (p *part) headingsIn(from, to int, beforeRow bool) headingScan {
	s := headingScan{heading: p.heading, tokens: p.tokens, from: from, to: to, first: -1}
	isProse := p.isProse(from, to)
	for i := from; i < to; i++ {
		switch t := p.at(i); {
		case t.in(joins):
			s.joined = true
		case t.class == colon:
			s.joined = false
		case t.class == versionMark, t.class == oldWord:
			s.inRow = true
		case t.in(topicWords):
			s.takeTopic(i)
		case t.class == kindWord && (s.inTopic || !isProse):
			s.takeKind(i)
		case t.class == codeList:
			s.takeCodes(i, beforeRow)
		}
	}
	return s
}

func (p *part) takeHeadings(s headingScan) {
	p.heading = s.heading
	if p.lead < 0 {
		p.lead = s.first
	}
}

func (s *headingScan) noteEffect(i int) {
	if s.first < 0 {
		s.first = max(s.from, s.skipBack(i-1, newWords|1<<oldWord|1<<filler)+1)
	}
}

func (s *headingScan) takeTopic(i int) {
	topic := topicOf[s.at(i).class]
	before := s.skipBack(i-1, 1<<filler|newWords|1<<oldWord|1<<colon|1<<dash)
	isBareSeries := s.at(i).class == seriesWord && !s.at(i-1).in(newWords)
	if isBareSeries && (s.inTopic || s.inRow) { // "sizes for series with open interest"
		return
	}
	goesOn := s.continues(topic)
	followsCodes := before >= s.from && s.at(before).class == codeList && s.isFresh
	if !goesOn && !followsCodes {
		s.named = nil
	}
	if !goesOn {
		s.topicKind = ""
	}
	s.topic, s.inTopic, s.inSection, s.isFresh, s.joined = topic, true, false, true, false
	s.noteEffect(i)
}

// continues reports whether a topic's word belongs to the open heading, or to one of its rows.
func (s *headingScan) continues(topic Subject) bool {
	switch {
	case s.inRow && topic == Size:
		return true
	case topic != s.topic:
		return false
	}
	return s.isFresh || (s.hadVersion && s.tokens[s.from:s.to].has(1<<versionMark|1<<lepoWord))
}

func (s *headingScan) takeKind(i int) {
	kind := s.at(i).kind
	headsLine := s.opensSection(i) && s.at(i).breaks > 0 && s.at(i).isCapitalised()
	s.noteEffect(i)
	switch {
	case s.inTopic && !headsLine:
		if s.topicKind != "" {
			kind = eitherOf(kind, s.topicKind)
		}
		s.topicKind = kind
	case s.inSection && s.joined:
		s.kind = eitherOf(kind, s.kind)
	default:
		s.heading = heading{kind: kind}
		s.inSection, s.inTopic, s.joined = true, false, false
	}
}

// eitherOf returns the kind that covers both.
func eitherOf(a, b action.ProductType) action.ProductType {
	switch {
	case a == b:
		return a
	case IsFuture(a) && IsFuture(b):
		return SomeFuture
	}
	return ""
}

// takeCodes heeds codes after a heading's word, or in front of a heading or row. Others are in a title, or in prose.
func (s *headingScan) takeCodes(i int, beforeRow bool) {
	codes := s.at(i).list
	goesOn := s.joined || (s.at(i-1).class == codeList && s.at(i).breaks == 0)
	extends := func(list []string) bool { return goesOn && !slices.Contains(list, codes[0]) }
	switch {
	case len(s.section)+len(s.named) > 2*maxCodes && goesOn:
		return
	case s.inSection && (s.section == nil || extends(s.section)):
		s.section = slices.Concat(s.section, codes)
	case !s.inTopic && !s.standsInFront(i, beforeRow):
		return
	case s.isFresh && extends(s.named):
		s.named = slices.Concat(s.named, codes)
	default:
		if s.isFresh && !slices.Contains(s.named, codes[0]) {
			s.overruled = s.named
		}
		s.named = codes
		s.inSection = false
	}
	s.isFresh, s.joined = true, false
	s.noteEffect(i)
}

// standsInFront reports whether the codes at i lead up to a heading or a row, or are a sentence alone.
func (s *headingScan) standsInFront(i int, beforeRow bool) bool {
	before := s.at(i - 1)
	followsCapitals := i > s.from && before.class == nameWord && isCapitals(before.text)
	if followsCapitals && s.at(i).breaks == 0 {
		return false // "SPECIAL DIV"
	}
	next := s.skip(i+1, prefixWords&^topicWords)
	if next < s.to {
		return s.at(next).in(topicWords)
	}
	return beforeRow || i == s.from
}

// about returns the products of a row, and their kind as far as the headings show it.
func (h heading) about(subject Subject) ([]string, action.ProductType) {
	if subject == Strike {
		return h.strikeProducts(), action.Option
	}
	products := firstList(h.named, h.section)
	kind := h.topicKind
	if kind == "" && (h.section == nil || slices.Contains(h.section, products[0])) {
		kind = h.kind
	}
	switch {
	case subject == Equalization:
		kind = action.Option
	case subject == Price && !IsFuture(kind):
		kind = SomeFuture
	}
	return products, kind
}

// strikeProducts heeds only a heading that is about strikes: one table can stand
// for several products, whatever was named last.
func (h heading) strikeProducts() []string {
	switch {
	case h.named != nil && (h.topic == Strike || h.isFresh):
		return h.named
	case IsFuture(h.kind):
		return nil
	}
	return h.section
}

func firstList(lists ...[]string) []string {
	for _, list := range lists {
		if len(list) > 0 {
			return list
		}
	}
	return nil
}

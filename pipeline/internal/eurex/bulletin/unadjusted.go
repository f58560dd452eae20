package bulletin

import "rfactor/pipeline/internal/night/action"

// readUnadjusted reads the sentence whose "no adjustment" or "not adjusted" is at i.
func (p *part) readUnadjusted(i int) int {
	s := statement{first: i, end: p.unadjustedEnd(i), anchor: i}
	before := p.tokens[p.from:i]
	if !p.tokens[i:s.end].has(1<<codeList) || p.at(i).class == notAdjusted {
		s.first = p.subjectStart(i)
	}
	words := p.tokens[s.first:s.end]
	namesInterest := words.has(1 << interestWord)
	isRule := words.has(1<<conditionWord) || before.has(1<<conditionWord) || p.at(s.end).class == conditionWord
	isOnSomeFigures := !namesInterest && words.has(1<<lepoWord|1<<strikeWord|1<<priceWord)
	if isRule || isOnSomeFigures {
		return 0
	}
	scan := p.headingsIn(p.from, s.first, false)
	if p.isProse(p.from, s.first) {
		scan = p.headingsIn(s.first, s.first, false)
	}
	s.claims = unadjustedClaims(words)
	if s.claims == nil && p.at(i).class == noAdjustment {
		s.claims = p.unnamedClaims(words, scan.heading)
	}
	if s.claims == nil || len(words.codes()) > maxCodes {
		isOfResult := p.at(i).class == noAdjustment && namesInterest && p.hasBegun()
		if isOfResult || s.claims != nil {
			p.markUnread(i)
		}
		return 0
	}
	// A notice's head may stand before it, and is no heading.
	if p.hasBegun() {
		p.takeHeadings(scan)
	} else {
		p.lead = -1
	}
	return p.accept(s)
}

// subjectStart returns where "EXAP will not be adjusted" or "Due to no open interest in EXAP, no adjustment" starts.
func (p *part) subjectStart(i int) int {
	first := i
	for first > p.from && !p.at(first-1).in(digits|1<<colon|1<<arrow) {
		first--
	}
	if !p.tokens[first:i].has(1 << codeList) {
		return i
	}
	if p.at(i).class == noAdjustment && p.at(p.skipBack(first-1, 1<<colon)).class == kindWord {
		return i // "Future: EXAP" is its section.
	}
	return first
}

// unadjustedEnd finds the sentence's end without its full stop, which is often missing.
func (p *part) unadjustedEnd(i int) int {
	end := i + 1
	hasCodes, hasReason := false, false
	for at := end; at < i+maxReach && !p.endsUnadjusted(at, hasCodes); at++ {
		t := p.at(at)
		mayLeadToCodes := t.in(1<<filler|1<<colon|1<<bracket) && (!hasCodes || t.text == "in")
		switch {
		case t.class == interestWord:
			end, hasReason = at+1, true
		case p.at(at-1).class == interestWord && !mayLeadToCodes:
			return end
		case t.class == codeList:
			end, hasCodes = at+1, true
		case t.text == ")", t.class == kindWord && !hasCodes, t.in(1<<lepoWord | 1<<conditionWord | topicWords):
			end = at + 1
		case hasReason && hasCodes && !t.in(joins|1<<filler|1<<bracket|1<<kindWord|1<<article):
			return end
		}
	}
	if p.at(end).class == period {
		end++
	}
	return end
}

// endsUnadjusted reports whether the token at i belongs to what comes next.
func (p *part) endsUnadjusted(i int, hasCodes bool) bool {
	t := p.at(i)
	mayEnd := hasCodes && !p.at(i-1).in(joins|smallWords|1<<bracket)
	switch {
	case t.class == period:
		return !p.isInName(i) || !p.at(i+1).in(1<<bracket|1<<plainWord|1<<legalForm)
	case t.in(1<<nothing | 1<<arrow | 1<<versionMark | 1<<noAdjustment | 1<<notAdjusted | headWords), p.opensHeading(i):
		return true
	case t.class == numeral:
		return t.decimals() > 0 || p.startsChange(i) || hasCodes
	case t.class == codeList:
		next := p.at(p.skip(i+1, punctuation))
		opensRow := t.breaks > 0 || next.in(1<<monthList|1<<numeral|1<<versionMark|1<<adjustmentWord|newWords)
		return mayEnd && p.at(i-1).class != kindWord && opensRow
	case t.class == monthList:
		return mayEnd
	}
	opensLine := t.breaks == 2 || t.in(topicWords|1<<kindWord|1<<article|1<<lepoWord|1<<oldWord)
	return mayEnd && opensLine && t.isCapitalised()
}

// unadjustedClaims gives each list of codes the kind that was named last before it.
func unadjustedClaims(words tokens) (claims []Claim) {
	from, kind := 0, action.ProductType("")
	for i, t := range words {
		if t.class != codeList {
			continue
		}
		if words[from:i].has(1 << kindWord) {
			kind = words[from:i].commonKind()
		}
		from = i
		if last := len(claims) - 1; last >= 0 && claims[last].Type == kind {
			claims[last].Products = append(claims[last].Products, t.list...)
			continue
		}
		claims = append(claims, Claim{Subject: Unadjusted, Type: kind, Products: words[i : i+1].codes()})
	}
	return claims
}

// unnamedClaims reads a sentence without codes as being about its section, or about a kind of product.
func (p *part) unnamedClaims(words tokens, h heading) []Claim {
	c := Claim{Subject: Unadjusted, Type: words.commonKind()}
	if h.topic == "" {
		c.Products = h.section
		if c.Type == "" {
			c.Type = h.kind
		}
	}
	isAboutKind := c.Type != "" && words.has(1<<interestWord) && p.hasBegun()
	if c.Products == nil && !isAboutKind {
		return nil
	}
	return []Claim{c}
}

package bulletin

import (
	"slices"

	"rfactor/pipeline/internal/night/action"
)

// The rows of a result. Brackets mark what may be missing, and codes may stand in front of each.
//
//	strike        number version → number version
//	equalization  month number C|P = number
//	price         [months] [number →] number
//	size          [side →] side, where a side is in any order: [LEPO] [Version n] number

// row is a statement that still lacks what its headings say.
type row struct {
	statement
	// figure is where the headings end.
	figure int
	claim  Claim
	months []string
}

// prefixWords may stand between a row's start and its first figure.
const prefixWords = punctuation | joins | topicWords | 1<<codeList | 1<<monthList | 1<<versionMark | 1<<currencyMark | 1<<kindWord |
	1<<lepoWord | 1<<interestWord | newWords | 1<<oldWord | 1<<filler

// readRow reads the row whose first number, or else whose arrow, is at i.
func (p *part) readRow(i int) int {
	for _, parse := range []func(int) (row, bool){p.strikeRow, p.equalizationRow, p.changeRow, p.loneRow} {
		r, ok := parse(i)
		if ok {
			return p.acceptRow(r)
		}
	}
	return 0
}

func (p *part) acceptRow(r row) int {
	scan := p.headingsIn(p.from, r.figure, true)
	c := r.claim
	hasVersion := c.OldVersion != "" || c.NewVersion != ""
	if c.Subject == "" {
		c.Subject = p.subjectOf(r, scan, hasVersion)
	}
	c.Products, c.Type = scan.about(c.Subject)
	if c.Subject == "" || len(c.Products) > maxCodes || len(r.months) > maxReach {
		return 0
	}
	// After a future's price, an option's heading no longer says whose a size without a version is.
	isPlainSize := c.Subject == Size && !hasVersion && !c.LEPO
	isOutdated := scan.kind == action.Option && scan.hadPrice && scan.named == nil
	if isPlainSize && isOutdated {
		c.Products, c.Type = nil, scan.topicKind
	}
	c.Products = firstList(c.Products, p.block.Products)
	c.Overruled = scan.overruled
	if c.Subject == Size {
		c.Type = sizeKind(c, scan.heading, hasVersion)
	}
	for _, month := range firstList(r.months, []string{""}) {
		c.Month = month
		r.claims = append(r.claims, c)
	}
	scan.hadVersion = (hasVersion || c.LEPO) && c.Subject == Size
	scan.hadPrice = c.Subject == Price
	if c.Subject == Strike && scan.isFresh && scan.named != nil {
		scan.topic = Strike
	}
	if p.isProse(p.from, r.figure) {
		p.lead, scan.first = -1, -1
	}
	p.takeHeadings(scan)
	return p.accept(r.statement)
}

// sizeKind doubts a bare "Options", which heads a future's size too where "Futures" is left out.
func sizeKind(c Claim, h heading, hasVersion bool) action.ProductType {
	isBareOptions := c.Type == action.Option && h.section == nil && h.topicKind == ""
	switch {
	case c.LEPO:
		return action.Option
	case isBareOptions && !hasVersion && c.Products != nil:
		return ""
	}
	return c.Type
}

// subjectOf tells a size from a price. It returns nothing where neither the row nor a heading does.
func (p *part) subjectOf(r row, scan headingScan, hasVersion bool) Subject {
	hasLostTopic := !scan.isFresh && r.months == nil && p.at(r.first).class == adjustedWord
	switch {
	case hasVersion, r.claim.LEPO:
		return Size
	case scan.topic == Equalization && r.claim.Old == "": // A payment's row, cut after its strike.
		return ""
	case scan.topic == Price && hasLostTopic:
		return ""
	case r.months != nil && (!scan.inTopic || scan.topic != Size):
		return Price
	case scan.topic == Size, scan.topic == Price:
		return scan.topic
	}
	return ""
}

// startsChange reports whether the number at i stands before an arrow, with or without a version.
func (ts tokens) startsChange(i int) bool {
	return ts.at(i).class == numeral && (ts.at(i+1).class == arrow || ts.startsStrike(i))
}

func (ts tokens) startsStrike(i int) bool {
	isOldSide := ts.at(i).class == numeral && ts.at(i+1).isVersion()
	return isOldSide && ts.at(i+2).class == arrow && ts.at(ts.skip(i+3, 1<<colon)).class == numeral
}

func (p *part) strikeRow(i int) (row, bool) {
	next := p.skip(i+3, 1<<colon)
	// A row that lost its end must not take the start of the next one.
	isCut := p.at(next+2).class == arrow || p.startsStrike(next+1)
	if !p.startsStrike(i) || !p.at(next+1).isVersion() {
		return row{}, false
	}
	if isCut || p.endsEarlierRow(i) {
		return row{}, false
	}
	c := Claim{
		Subject: Strike, Old: Number(p.at(i).text), OldVersion: plainVersion(p.at(i + 1).text),
		New: Number(p.at(next).text), NewVersion: plainVersion(p.at(next + 1).text),
	}
	return row{statement: statement{first: i, end: next + 2, anchor: i}, figure: i, claim: c}, true
}

// endsEarlierRow reports whether the number at i can be the new figure or version of the row before it on its line.
func (ts tokens) endsEarlierRow(i int) bool {
	before := i - 1
	if ts.at(i).isVersion() && ts.at(before).isWhole() {
		before--
	}
	return ts.at(i).breaks == 0 && ts.at(before).class == arrow
}

func (p *part) equalizationRow(i int) (row, bool) {
	month, side, at := i-1, p.at(i+1), i+2
	if isCallPut(p.at(i - 1)) {
		month, side, at = i-2, p.at(i-1), i+1
	}
	hasMonth := month >= p.from && p.at(month).class == monthList
	if p.at(i).class != numeral || !hasMonth || !isCallPut(side) {
		return row{}, false
	}
	at = p.skip(at, 1<<colon|1<<currencyMark)
	sign := ""
	if text := p.at(at).text; text == "-" || text == "+" {
		sign = text
		at++
	}
	c := Claim{Subject: Equalization, CallPut: side.text[:1], Strike: Number(p.at(i).text), New: Number(sign + p.at(at).text)}
	if p.at(at).class != numeral || c.New.Likeliest() == "" || p.startsChange(at) {
		return row{}, false
	}
	first := max(p.from, p.skipBack(month-1, 1<<codeList)+1)
	return row{statement: statement{first: first, end: at + 1, anchor: i}, figure: i, claim: c, months: p.at(month).list}, true
}

func isCallPut(t *token) bool { return slices.Contains([]string{"C", "P", "Call", "Put"}, t.text) }

// rowBefore starts a size or price with what stands in front of its first figure.
func (p *part) rowBefore(i int) (r row, ok bool) {
	r.first = max(p.from, p.skipBack(i-1, prefixWords)+1)
	r.figure, r.anchor = i, i
	for at := r.first; at < i; at++ {
		switch t := p.at(at); t.class {
		case monthList:
			if p.opensLine(at) {
				r.months = nil // The months of earlier lines have lost their figures.
			}
			r.months = append(r.months, t.list...)
		case lepoWord:
			r.claim.LEPO = true
		case versionMark:
			if r.claim.OldVersion != "" {
				return r, false
			}
			r.claim.OldVersion = t.value
		}
	}
	// A number straight in front is the remains of something that was not read.
	before := p.skipBack(i-1, punctuation|joins)
	return r, before < p.from || !p.at(before).in(digits|1<<arrow)
}

// opensLine reports whether the month at i, or the code before it, opens a line and goes on with no list.
func (ts tokens) opensLine(i int) bool {
	if ts.at(i-1).class == codeList {
		i--
	}
	return ts.at(i).breaks > 0 && !ts.at(i-1).in(joins)
}

// sideWords may stand between an arrow and its figure.
const sideWords = punctuation | newWords | 1<<lepoWord | 1<<versionMark | 1<<sizeWord | 1<<priceWord | 1<<currencyMark | 1<<filler

func (p *part) changeRow(i int) (row, bool) {
	r, ok := p.rowBefore(i)
	at := i
	if p.at(i).class == numeral {
		r.claim.Old = Number(p.at(i).text)
		at = p.skip(i+1, 1<<period|1<<bracket|1<<currencyMark|1<<lepoWord)
		if p.at(at).class == versionMark && r.claim.OldVersion == "" {
			r.claim.OldVersion = p.at(at).value
			at = p.skip(at+1, 1<<bracket|1<<colon)
		}
	}
	isLabelled := r.first == p.from || p.tokens[p.from:i].has(topicWords) || p.tokens[r.first:i].has(1<<codeList|1<<monthList|1<<versionMark)
	figure := p.skip(at+1, sideWords)
	hasOldSide := r.first < at && isLabelled
	hasNewSide := p.at(at).class == arrow && p.at(figure).class == numeral && !p.startsChange(figure)
	isWhole := hasOldSide && hasNewSide && !p.hasBareVersion(figure)
	if !ok || !isWhole {
		return r, false
	}
	r.claim.LEPO = r.claim.LEPO || p.tokens[i:figure].has(1<<lepoWord)
	for _, t := range p.tokens[at:figure] {
		if t.class == versionMark {
			r.claim.NewVersion = t.value
		}
	}
	r.claim.New = Number(p.at(figure).text)
	r.end = p.skip(figure+1, 1<<currencyMark)
	if r.claim.NewVersion == "" {
		r.claim.NewVersion, r.end = p.versionAfter(r.end)
	}
	return r, true
}

// hasBareVersion reports whether two numbers stand at i, of which one is a version without its word: "288 1" or "1: 102.5641".
func (ts tokens) hasBareVersion(i int) bool {
	next := ts.skip(i+1, 1<<colon|1<<sizeWord)
	isPair := ts.at(i).isWhole() && ts.at(next).class == numeral && ts.at(next).breaks == 0
	hasVersion := ts.at(i).isVersion() || ts.at(next).isVersion()
	return isPair && hasVersion && !ts.startsChange(next)
}

// versionAfter returns the version that follows a figure, unless it opens the next row.
func (p *part) versionAfter(end int) (version string, after int) {
	at := p.skip(end, 1<<bracket)
	next := p.skip(at+1, punctuation|1<<sizeWord|1<<lepoWord)
	// In "… 102 Version 1 120 Version 1 → …" the next row has a version of its own.
	hasOwn := p.at(next+1).class == versionMark && p.at(next+2).class == arrow
	leadsFigure := p.at(next).class == numeral && !p.startsStrike(next) && !hasOwn
	if p.at(at).class != versionMark || p.at(next).class == arrow || leadsFigure {
		return "", end
	}
	return p.at(at).value, p.skip(at+1, 1<<bracket)
}

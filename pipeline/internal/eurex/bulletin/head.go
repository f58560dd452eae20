package bulletin

import (
	"slices"
	"strings"

	"rfactor/pipeline/internal/night/action"
)

// The head of a block.
//
//	close   "closing price" [label] [:] [currency] number [currency]
//	factor  "R-factor" [codes] number
//	rate    "exchange rate" [label] number

// labelWords may stand between a head's word and its figure.
const labelWords = punctuation | joins | smallWords | 1<<nameWord | 1<<codeList | 1<<legalForm | 1<<currencyMark | 1<<kindWord |
	1<<aside | 1<<otherMark | 1<<copula | 1<<termWord | 1<<monthName | 1<<monthList | newWords | 1<<oldWord

// maxLabel is how many tokens a label may have.
const maxLabel = 24

func (p *part) readHead(i int) int {
	at, ok := p.headFigure(i)
	if !ok {
		return 0
	}
	c := Claim{Subject: ExchangeRate, New: Number(p.at(at).text)}
	s := statement{first: i, end: at + 1, anchor: i}
	switch p.at(i).class {
	case closeWord:
		c.Subject = Close
		var first, last int
		c.Currency, first, last = p.currencyAround(at, i)
		c.Label = strings.Trim(p.quote(i+1, first), " :=-")
		s.end = last + 1
	case factorWord:
		c.Subject = RFactor
		c.Products = p.tokens[i:at].codes()
		c.Type = p.tokens[i:at].commonKind()
	}
	if len(c.Products) > maxCodes {
		return 0
	}
	if c.Subject != ExchangeRate {
		s.first = p.placeHead(&c, i)
	}
	p.lead = -1
	s.claims = []Claim{c}
	return p.accept(s)
}

// headFigure finds the figure of the head's word at i.
func (p *part) headFigure(i int) (at int, ok bool) {
	isLabel := p.at(i).isCapitalised() || p.at(i).breaks > 0 || !p.isProse(p.from, i)
	if p.at(i).class == closeWord && isLabel {
		if figure, isFound := p.figureAfterColon(i + 1); isFound {
			return figure, true
		}
	}
	at = i + 1
	for at < i+maxLabel && p.isInLabel(at, i) {
		at++
	}
	label := p.tokens[i+1 : at]
	before := p.at(p.skipBack(at-1, 1<<currencyMark))
	hasDecimals := p.at(at).decimals() > 0
	switch {
	case p.at(at).class != numeral, p.isInFormula(at), p.startsChange(at):
		return at, false
	case before.class == colon && !label.has(1<<copula):
		return at, true
	case p.at(i).class == closeWord && hasDecimals:
		return at, isLabel
	case p.at(i).class == closeWord:
		return at, isLabel && p.endsFigure(at) && !label.has(1<<otherMark|1<<operator|1<<copula|1<<article)
	case hasDecimals:
		// "The R-factor that follows from the ratio is 1.8" announces an R that may still change.
		return at, !label.has(1<<plainWord | 1<<article | 1<<termWord)
	}
	return at, isLabel && len(label) == 0
}

// figureAfterColon finds the figure of a label that starts at first. A label runs up to its colon, whatever the share's name holds.
func (ts tokens) figureAfterColon(first int) (at int, ok bool) {
	end := first
	for ts.at(end).class != colon {
		if end == first+maxLabel || ts.endsLabel(first, end) {
			return 0, false
		}
		end++
	}
	at = ts.skip(end, 1<<colon|1<<currencyMark)
	return at, ts.at(at).class == numeral && !ts.isInFormula(at) && !ts.startsChange(at)
}

// endsLabel reports whether the token at i shows that the next colon belongs to something else.
func (ts tokens) endsLabel(first, i int) bool {
	t, next := ts.at(i), ts.at(i+1)
	switch {
	case t.in(verbs):
		return !t.isCapitalised()
	case t.class == period:
		return i == first
	case t.class != numeral:
		return t.in(1<<nothing | 1<<arrow | 1<<versionMark | 1<<monthList | 1<<sizeWord | 1<<priceWord | 1<<noAdjustment | headWords)
	case ts.at(i-1).class == currencyMark, next.class == currencyMark:
		return true
	case t.decimals() > 0: // The close itself, unless it ends the name: "Muster 2.0 AG".
		return ts.at(ts.skip(i+1, 1<<legalForm|1<<period|1<<bracket)).class != colon
	}
	// A whole number is the close itself if other words than a name's follow it.
	return next.breaks > 0 || ts.at(ts.skip(i+1, 1<<nameWord|1<<codeList)).in(1<<plainWord|1<<termWord)
}

// isInLabel reports whether the token at i can stand between the head's word and its figure.
func (p *part) isInLabel(i, head int) bool {
	isAbbreviated := p.at(i).class == period && isCapitals(p.at(i-1).text) && p.at(i+1).breaks == 0
	if isAbbreviated && p.at(head).class == closeWord { // "VINK. NAMENS-AKTIEN"
		return true
	}
	return p.at(i).in(labelWords) || p.isInName(i)
}

// isInName knows the number of "Group 4 Securicor: 12.5", and the point of "Muster Ltd.: 12.5".
func (p *part) isInName(i int) bool {
	if p.at(i).class == period {
		return p.at(i-1).in(1<<legalForm|1<<nameWord) && (len(p.at(i-1).text) <= 4 || p.at(i+1).in(1<<colon|1<<currencyMark))
	}
	end := p.skip(i+1, 1<<nameWord|1<<legalForm)
	leadsToColon := p.at(end).class == colon && p.at(end).line == p.at(i).line
	isWhole := p.at(i).in(digits) && p.at(i).decimals() == 0
	return isWhole && leadsToColon && !p.at(i-1).in(1<<colon|1<<currencyMark)
}

func (ts tokens) isInFormula(i int) bool {
	next := ts.at(i + 1)
	isOperator := next.class == operator || next.text == "/" || next.text == "-"
	hasOperand := ts.at(ts.skip(i+2, 1<<bracket|1<<currencyMark)).in(digits) && !ts.startsChange(i+2)
	return isOperator && next.breaks == 0 && hasOperand
}

func (ts tokens) codes() (codes []string) {
	for _, t := range ts {
		if t.class == codeList {
			codes = append(codes, t.list...)
		}
	}
	return codes
}

func (ts tokens) commonKind() action.ProductType {
	kind, seen := action.ProductType(""), false
	for _, t := range ts {
		if t.class != kindWord {
			continue
		}
		if !seen {
			kind = t.kind
		}
		kind, seen = eitherOf(kind, t.kind), true
	}
	return kind
}

// blockState is the last block, and what it holds so far.
type blockState struct {
	Block
	factor                       Number
	hasClose, closeLeads, hasRow bool
}

func (b *blockState) note(c Claim) {
	switch c.Subject {
	case Close:
		b.closeLeads = b.closeLeads || b.factor == ""
		b.hasClose = true
	case RFactor:
		b.factor = c.New
	case ExchangeRate, Unadjusted:
	default:
		b.hasRow = true
	}
}

// isEndedBy reports whether a close or an R opens another block.
func (b blockState) isEndedBy(c Claim, isTitled bool) bool {
	switch {
	case b.factor == "":
		return b.hasRow && (c.Subject == Close || !b.hasClose)
	case b.hasRow, isTitled:
		return true
	case c.Subject == Close:
		return b.closeLeads
	}
	return c.Products == nil && c.Type == "" && !c.New.Says(b.factor.Likeliest())
}

// placeHead puts a close or an R into its block, and returns the first token of the block's title.
func (p *part) placeHead(c *Claim, i int) (first int) {
	title, kind, first := p.titleBefore(i)
	isLater := p.hasFactor
	if p.block.isEndedBy(*c, title != nil) {
		p.page.Blocks = append(p.page.Blocks, p.block.Block)
		p.block = blockState{}
	}
	isOpening := p.block.factor == ""
	switch {
	case isOpening && isLater:
		p.block.Products = firstList(p.block.Products, title, c.Products)
	case title != nil:
		p.block.Title = title
	}
	c.Products = firstList(c.Products, p.block.Products)
	if !isOpening || !p.block.hasClose || first < i {
		p.heading = heading{kind: kind}
	}
	if kind != "" {
		p.heading.section = title
	}
	p.hasFactor = p.hasFactor || c.Subject == RFactor
	if !isLater && kind == "" {
		return i // The page's title stays in the prose.
	}
	return first
}

// titleBefore reads "EXAG adjustment", "Adjustment of EXAG:" or "Future: EXAG" in front of the head at i.
func (p *part) titleBefore(i int) (codes []string, kind action.ProductType, first int) {
	const titleWords = punctuation | 1<<codeList | 1<<adjustmentWord | 1<<kindWord | 1<<filler
	first = max(p.skipBack(i-1, titleWords)+1, p.lastEnd, 0)
	for first < i && p.at(first).in(punctuation|1<<filler) {
		first++
	}
	title := p.tokens[first:i]
	codes = title.codes()
	isInSentence := first > max(p.lastEnd, 0) && p.at(first).breaks == 0 && p.at(first-1).in(verbs|1<<article|1<<filler|1<<onWord|1<<colon)
	if codes == nil || len(codes) > maxCodes || isInSentence {
		return nil, "", i
	}
	return slices.Clip(codes), title.commonKind(), first
}

package notice

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"rfactor/pipeline/internal/night/action"
)

var (
	numberSign   = pattern(`(?i)\b(?:no|nr)\.( ?(?:\d|of\b))`)
	sizeChange   = pattern(`(?i)standard-? ?(?:contract size|kontraktgr\pL+) (?:\pL+ ){0,3}(?:change|increase|reduce|ändert|von \d+ (?:\pL+ )?auf)`)
	standardSize = pattern(`(?i)(?:Standard-? ?kontraktgr(?:ö|oe)(?:ß|ss)e|standard contract size)(?: of| von)? (\d+(?:[.,'\x20]\d{3})*)\b`)
	moreSizes    = pattern(`^ ?(?:\(|[.,]\d|(?:and|und|bzw\.?|or|oder|,|/) ?\d)`)
	clauseEnd    = pattern(`[.!](?: |$)|\s- `)
	seriesWords  = pattern(`(?i)\bSerien?\b|\bseries\b`)
	exDayWords   = pattern(`(?i)\bex[\s-]*(?:Tag|Datum|date|day)|effective date|last cum|letzten Cum`)
	notWords     = pattern(`(?i)\b(?:nicht|keine|not|no|erst|(?:after|following|nach) (?:the|dem) ex)\b`)
	laterWords   = pattern(`(?i)\b(?:später\pL*|nach|sobald|only|after|later|upon|until|once|following|when)\b`)
	futureKinds  = []struct {
		words func() *regexp.Regexp
		kind  action.ProductType
	}{
		{pattern(`(?i)(?:single )?(?:stock )?\pL*dividend\pL*[\s-]*Futures?` +
			`|Futures?\S*(?: contracts?)? (?:auf|on) \pL*dividend\pL*(?: of stocks)?`), action.DividendFuture},
		{pattern(`(?i)Total Return[\s-]*Futures?`), action.TotalReturnFuture},
		{pattern(`(?i)Tracking[\s-]*Futures?`), action.TrackingFuture},
		{pattern(`(?i)Futures?`), action.Future},
	}
)

// readSizes gives each standard size to the kinds of product named before it in its sentence.
func (n *notice) readSizes() {
	const maxClause = 500
	text := numberSign().ReplaceAllString(strings.ReplaceAll(n.body, "|", " "), "number$1")
	previous := 0
	for _, at := range standardSize().FindAllStringSubmatchIndex(text, maxProducts) {
		clauses := clauseEnd().Split(text[max(previous, at[0]-2*maxClause):at[0]], -1)
		next := text[at[1]:min(len(text), at[1]+maxClause)]
		before, after := clauses[len(clauses)-1], clauseEnd().Split(next, 2)[0]
		size := strings.TrimLeft(strings.NewReplacer(".", "", ",", "", "'", "", " ", "").Replace(text[at[2]:at[3]]), "0")
		kinds := n.kindsIn(before)
		if len(kinds) == 0 || size == "" || len(size) > 9 || moreSizes().MatchString(next) {
			n.doubt(words{text: flat(text[at[0]:at[1]])}, "cannot tell this standard size, or which products it is for")
			kinds = nil
		}
		if slices.Contains(kinds, action.Option) {
			when := seriesClause(before) + " " + after
			n.deferred = notWords().MatchString(when) || laterWords().MatchString(when) && !exDayWords().MatchString(when)
		}
		n.setSize(kinds, size)
		previous = at[1]
	}
}

// seriesClause drops what a bullet without a full stop leaves before "New series".
func seriesClause(before string) string {
	lead := strings.Fields(before[:seriesWords().FindStringIndex(before)[0]])
	return strings.Join(lead[max(0, len(lead)-2):], " ")
}

func (n *notice) kindsIn(clause string) []action.ProductType {
	if seriesWords().MatchString(clause) {
		return []action.ProductType{action.Option}
	}
	var named, listed []action.ProductType
	for _, k := range futureKinds {
		if k.words().MatchString(clause) {
			named = append(named, k.kind)
			clause = k.words().ReplaceAllString(clause, " ")
		}
		if slices.ContainsFunc(n.products, func(p *product) bool { return p.kind == k.kind }) {
			listed = append(listed, k.kind)
		}
	}
	if len(named) == 0 && len(listed) == 1 { // "A new contract" can only be the one kind.
		return listed
	}
	return named
}

func (n *notice) setSize(kinds []action.ProductType, size string) {
	for _, p := range n.products {
		if !slices.Contains(kinds, p.kind) {
			continue
		}
		p.standardSize = cmp.Or(p.standardSize, size)
		if p.standardSize != size {
			n.doubt(words{}, "two standard sizes could be that of "+p.code+": "+p.standardSize+" and "+size)
		}
	}
}

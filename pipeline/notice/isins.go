package notice

import (
	"cmp"
	"slices"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/value"
)

// looseISIN is an ISIN outside a table, with the words that lead up to it.
type looseISIN struct {
	isin  string
	lead  bulletin.Passage
	words words
}

func (n *notice) isinsInProse() (all []looseISIN) {
	const reach = 14
	for _, s := range n.prose() {
		from := 0
		for i, m := range s {
			if m.Is == bulletin.MentionISIN && len(all) < maxListed {
				from = max(from, i-reach)
				all = append(all, looseISIN{n.checkedISIN(m.Text, m.Line), s[from:i], wordsOf(s.Span(max(from, i-8), i+1))})
				from = i + 1
			}
		}
	}
	return all
}

func (n *notice) checkedISIN(text string, line int) string {
	if _, err := value.ISIN(text); err != nil && text != "" {
		n.doubt(words{text, line}, "not an ISIN, or its check digit is wrong")
	}
	return text
}

// readISINs reads the share's and the products' ISINs. None of the notice may be left over.
func (n *notice) readISINs() {
	n.isin.value = n.checkedISIN(n.head.isin, 0)
	for _, row := range n.rows {
		n.readISINRow(row)
	}
	actionType := n.event.actionType
	if actionType == action.BasketType || actionType == spinOff && !n.result.hasFigures() && !cuesOf(n.prose()).Has(bulletin.CueRMethod) {
		return // The rest are the components'.
	}
	for _, m := range n.isinsInProse() {
		n.placeISIN(m)
	}
	isAnnounced := n.event.cues.Has(bulletin.CueISINChange) || actionType == action.ISINChangeType
	switch {
	case actionType == action.CloseOutType:
		n.dropISINChange()
	case n.newISIN.value == "" && isAnnounced:
		n.newISIN = n.gap("new_isin", "an ISIN change is announced, but cannot find the new ISIN", fillItIn)
	case n.newISIN.value == "" && actionType == merger:
		n.newISIN.note = "REVIEW: the notice does not give the ISIN of the new underlying. Without new_isin the results keep the old one."
	}
}

func (n *notice) readISINRow(row bulletin.ISINRow) {
	at := wordsOf(row.Words)
	old, next := n.checkedISIN(row.OldUnderlying, at.line), n.checkedISIN(row.NewUnderlying, at.line)
	if n.newISIN.value == "" && next == n.isin.value && old != "" {
		n.isin.value = old // The head gave the new one.
	}
	n.isin.value = cmp.Or(n.isin.value, old)
	n.newISIN.value = cmp.Or(n.newISIN.value, next)
	if old != "" && old != n.isin.value || next != "" && next != n.newISIN.value {
		n.doubt(at, "this row's underlying ISINs are not those of the head and the other rows")
	}
	for _, p := range n.productsOfRow(row) {
		p.isin, p.newISIN = n.checkedISIN(row.OldProduct, at.line), n.checkedISIN(row.NewProduct, at.line)
		if p.isin != "" && p.isin == old {
			p.shows(action.Option) // A future always has an ISIN of its own.
		}
	}
}

// productsOfRow tells two products in one row from an old code beside its new one.
func (n *notice) productsOfRow(row bulletin.ISINRow) (products []*product) {
	codes := slices.Compact(row.Codes)
	isPair := len(codes) == 2 && n.product(codes[1]) == nil
	switch {
	case isPair && n.event.actionType == action.BasketType:
		p := n.addProduct(codes[0])
		p.newCode = entry{value: codes[1], quote: row.Words.String()}
		return []*product{p}
	case isPair && !n.head.found:
		n.doubt(wordsOf(row.Words), "cannot tell whether "+codes[1]+" is another product, or the new code of "+codes[0])
	}
	for _, code := range codes {
		if n.head.found && n.product(code) == nil {
			n.doubt(wordsOf(row.Words), "the ISIN table names "+code+", which no product line has")
			continue
		}
		products = append(products, n.addProduct(code))
	}
	return products
}

// placeISIN takes an ISIN in a sentence for the share's old or new one. Where other shares are
// issued or handed out, it may be theirs.
func (n *notice) placeISIN(m looseISIN) {
	actionType := n.event.actionType
	mayBeNew := actionType != spinOff && (n.head.found || actionType != rightsIssue)
	mayBeOld := actionType != spinOff && actionType != merger
	switch cue := n.cueOfISIN(m); {
	case m.isin == n.isin.value || m.isin == n.newISIN.value:
	case cue == bulletin.CueNew && mayBeNew && n.newISIN.value == "":
		n.newISIN = entry{value: m.isin, quote: m.words.text}
	case cue == bulletin.CueOld && mayBeOld && n.isin.value == "":
		n.isin = entry{value: m.isin, quote: m.words.text}
	default:
		n.doubt(m.words, "an ISIN whose part is not clear, and that stands in no whole row of an ISIN table")
	}
}

// cueOfISIN reads "the new ISIN", "from ... to" and "Muster AG (ISIN". It returns CueOld, CueNew or nothing.
func (n *notice) cueOfISIN(m looseISIN) bulletin.Cue {
	const reach = 6
	near := m.lead.Span(len(m.lead)-reach, len(m.lead))
	last := m.lead.At(len(m.lead) - 1).Key()
	label := slices.IndexFunc(near, func(w bulletin.Mention) bool { return w.Text == "ISIN" })
	followsOld := n.isin.value != "" && len(m.lead) == 1 && slices.Contains([]string{"to", "auf", "in", "zu"}, last)
	switch {
	case near.Has(bulletin.CueContract | bulletin.CueRight):
		return 0
	case followsOld, label >= 0 && near.Has(bulletin.CueNew):
		return bulletin.CueNew
	case last == "from", last == "von", label >= 0 && (near.Has(bulletin.CueOld) || shareAName(m.lead.String(), n.company.value)):
		return bulletin.CueOld
	}
	return 0
}

// dropISINChange is for a close-out, whose page may still show the earlier move to the tendered shares.
func (n *notice) dropISINChange() {
	if n.newISIN.value != "" {
		n.leaveOut(words{text: n.isin.value + " to " + n.newISIN.value}, "an ISIN change, which is an action of its own")
		n.isin, n.newISIN = entry{}, entry{}
	}
	for _, p := range n.products {
		p.isin, p.newISIN = "", ""
	}
}

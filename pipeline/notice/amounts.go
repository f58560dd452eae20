package notice

import (
	"cmp"
	"slices"
	"strings"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/value"
)

// roleCues say what an amount is. The qualifiers among them outrank a plain "dividend" or "cash" beside them.
const (
	qualifiers = bulletin.CueSpecial | bulletin.CueRegular | bulletin.CueTotal | bulletin.CueDisadvantage | bulletin.CueRepayment
	roleCues   = qualifiers | bulletin.CueDividend | bulletin.CuePrice | bulletin.CueCash | bulletin.CueNominal
)

// money is an amount as a notice states it.
type money struct {
	// amount is empty where it cannot be read, and other is a second reading of its digits.
	amount, other, currency string
	// role is one of the roleCues, or none.
	role bulletin.Cue
	// per is CueOld or CueNew for an amount per old or new share.
	per   bulletin.Cue
	words words
	// unclear says why the amount is no use as a term.
	unclear string
}

func (m money) equal(other money) bool {
	return m.currency == other.currency && value.Trim(m.amount) == value.Trim(other.amount) && m.unclear == other.unclear
}

func (n *notice) readAmounts() {
	for _, s := range n.prose() {
		previous := -1
		for i, m := range s {
			if m.Is != bulletin.MentionAmount {
				continue
			}
			n.addAmount(n.moneyAt(s, previous, i))
			previous = i
		}
	}
}

// addAmount keeps an amount once for each of its roles.
func (n *notice) addAmount(m money) {
	isKnown := slices.ContainsFunc(n.amounts, func(other money) bool { return other.equal(m) && (other.role == m.role || m.role == 0) })
	switch {
	case isKnown:
	case len(n.amounts) == maxListed:
		n.doubt(words{}, "the text has too many amounts to be on one action")
	default:
		n.amounts = append(n.amounts, m)
	}
}

func (n *notice) moneyAt(s bulletin.Passage, previous, at int) money {
	m := n.moneyOf(s[at])
	next := s.At(at + 1)
	endsInDigit := strings.HasSuffix(s[at].Text, s[at].Value)
	runsOn := endsInDigit && next.Is == bulletin.MentionNumber && next.Text == next.Value ||
		endsInDigit && next.Glued && (next.Text == "." || next.Text == ",") && s.At(at+2).Is == bulletin.MentionNumber && s.At(at+2).Line > next.Line ||
		!endsInDigit && s.At(at-1).Is == bulletin.MentionNumber
	if runsOn || next.Cue.Has(bulletin.CueUnit) {
		m.amount = ""
		m.unclear = "cannot tell where the amount " + quoted(s.Span(at, at+2).String()) + " ends, or its unit"
	}
	isForSeveral := next.Cue.Has(bulletin.CuePer) && s.At(at+2).Is == bulletin.MentionNumber && s.At(at+2).Value != "1"
	if m.unclear == "" && (s.At(at-1).Cue.Has(bulletin.CueRoughly) || isForSeveral) {
		m.unclear = quoted(s.Span(at-1, at+4).String()) + " is no exact amount for one share"
	}
	if m.unclear == "" && m.currency == "" {
		m.unclear = "the amount " + quoted(s[at].Text) + " has no currency"
	}
	role, from, to := roleOf(s, previous, at)
	m.role = role
	if after := s.Span(at+1, at+4); after.At(0).Cue.Has(bulletin.CuePer) {
		m.per = after.Cues() & (bulletin.CueOld | bulletin.CueNew)
		to = max(to, at+2+after.Index(bulletin.CueShare))
	}
	m.words = wordsOf(s.Span(from, to))
	return m
}

// moneyOf leaves open 1.250 in a German notice and 1,250 in an English one: Eurex uses
// both marks in both languages.
func (n *notice) moneyOf(mention bulletin.Mention) money {
	typed := mention.Value
	withPoint, _ := value.Number(typed, value.Point)
	withComma, _ := value.Number(typed, value.Comma)
	m := money{amount: cmp.Or(withPoint, withComma), currency: mention.Currency}
	switch {
	case m.amount == "":
		m.unclear = "cannot read the amount " + quoted(mention.Text)
	case withPoint == "" || withComma == "" || withPoint == withComma:
	case n.german && strings.Contains(typed, ","):
		m.amount = withComma
	case n.german || strings.Contains(typed, ","):
		m.other = withComma
		m.unclear = "the amount " + quoted(mention.Text) + " could be " + withPoint + " or " + withComma
	}
	return m
}

// roleOf goes by a qualifier right after the amount, or else by the nearest cue between it and
// the amount before. It also returns the span of the words that it went by.
func roleOf(s bulletin.Passage, previous, at int) (role bulletin.Cue, from, to int) {
	if label := labelAfter(s, at); label > 0 {
		return mainRole(s[label].Cue), at, label + 1
	}
	from = at - 1
	for from > previous && !s[from].Cue.Has(roleCues) {
		from--
	}
	isTaken := previous >= 0 && from <= labelAfter(s, previous)
	if from == previous || isTaken {
		return roleFromContext(s, previous, at), max(at-3, previous+1), at + 4
	}
	for !s[from].Cue.Has(qualifiers) && from-1 > previous && s[from-1].Cue.Has(roleCues) {
		from--
	}
	if !s[from].Cue.Has(qualifiers) && from-2 > previous && s[from-2].Cue.Has(qualifiers) && !isJoiner(s[from-1]) {
		from -= 2 // "the regular planned dividend"
	}
	role = mainRole(s[from].Cue)
	if role == bulletin.CueDividend || role == bulletin.CueRegular {
		role = cmp.Or(dividendRole(s, previous, from, at), role)
	}
	return role, from, at + 1
}

// labelAfter finds the cue of "EUR 1.00 special dividend" or "EUR 1.00 per share in cash", or returns 0.
func labelAfter(s bulletin.Passage, at int) int {
	for i := at + 1; i < len(s); i++ {
		switch m := s[i]; {
		case m.Cue.Has(qualifiers|bulletin.CueCash) && !m.Cue.Has(bulletin.CueTotal):
			next := s.Span(i+1, i+4)
			if slices.ContainsFunc(next, isAmount) && !slices.ContainsFunc(next, isJoiner) || m.Cue.Has(bulletin.CueCash) && s[:at].Has(qualifiers|bulletin.CuePrice) {
				return 0
			}
			return i
		case !m.Cue.Has(bulletin.CuePer|bulletin.CueShare|bulletin.CueInto) && !slices.Contains([]string{"as", "als", "a", "("}, m.Text):
			return 0
		}
	}
	return 0
}

func isAmount(m bulletin.Mention) bool { return m.Is == bulletin.MentionAmount }

func mainRole(cue bulletin.Cue) bulletin.Cue {
	if cue.Has(qualifiers) {
		return cue & qualifiers
	}
	return cue & roleCues
}

// dividendRole tells a dividend that has parts from one that something is paid on top of, or returns nothing.
func dividendRole(s bulletin.Passage, previous, label, at int) bulletin.Cue {
	switch {
	case s.Span(at+1, at+6).Has(bulletin.CueIncluding):
		return bulletin.CueTotal
	case s.Span(max(previous+1, label-3), label).Has(bulletin.CueOnTop) && followsOnTop(s, label):
		return bulletin.CueRegular
	}
	return 0
}

// followsOnTop tells "in addition to a dividend" from "in addition, a dividend".
func followsOnTop(s bulletin.Passage, label int) bool {
	before := s.Span(label-3, label)
	onTop := before.Index(bulletin.CueOnTop)
	return slices.Contains([]string{"inadditionto", "ontopof", "beside", "besides", "neben"}, before[onTop].Key()) ||
		strings.HasPrefix(before.At(onTop+1).Key(), "zu")
}

// roleFromContext reads "EUR 4.74 would be paid in addition to a dividend".
func roleFromContext(s bulletin.Passage, previous, at int) bulletin.Cue {
	after := s[at+1:]
	if next := slices.IndexFunc(after, isAmount); next >= 0 {
		after = after[:next]
	}
	label := after.Index(bulletin.CueDividend | bulletin.CueRegular)
	if previous < 0 && label >= 0 && after.Span(label-3, label).Has(bulletin.CueOnTop) && followsOnTop(after, label) && !after.Has(bulletin.CueSpecial) {
		return bulletin.CueSpecial
	}
	return 0
}

// amountsAs returns the distinct amounts that have one of the roles.
func (n *notice) amountsAs(roles bulletin.Cue) (found []money) {
	for _, m := range n.amounts {
		if m.role.Has(roles) && !slices.ContainsFunc(found, m.equal) {
			found = append(found, m)
		}
	}
	return found
}

// exchangeRate returns the rate that the result or the prose prints.
func (n *notice) exchangeRate() (typed bulletin.Number, quote string) {
	if claims := n.result.of(bulletin.ExchangeRate); len(claims) > 0 {
		return claims[0].New, claims[0].Quote
	}
	for _, s := range n.prose() {
		label := s.Index(bulletin.CueExchangeRate)
		for i := label + 1; label >= 0 && i < len(s); i++ {
			if (s[i].Is == bulletin.MentionNumber || isAmount(s[i])) && strings.ContainsAny(s[i].Value, ".,") {
				return bulletin.Number(s[i].Value), s[label : i+1].String()
			}
		}
	}
	return "", ""
}

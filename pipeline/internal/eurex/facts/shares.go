package facts

import (
	"cmp"
	"slices"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/eurex/prose"
	"rfactor/pipeline/internal/value"
)

// Shares are what a text says of numbers of shares.
type Shares struct {
	// Exchanges are those of a table of share counts, then those of the sentences, and the bare ratios.
	Exchanges []Exchange
	// Counts are all numbers of shares or rights, whether or not they form an exchange.
	Counts []Count
}

// Exchange is what is given for a number of shares held.
type Exchange struct {
	bulletin.Place
	Held    Count
	Given   []Count
	Wording Wording
}

// Wording is what the words say of the shares given.
type Wording uint8

// The wordings.
const (
	Unmarked  Wording = iota // "will hold 11 shares", which may be the new ones or the total
	NewShares                // "4 new shares", or "1-for-10"
	OnTop                    // the shares held stay
	Instead                  // the shares held go
	InTable                  // the numbers before and after
	BareRatio                // 1:10, which may also run the other way
)

// InSentences returns the exchanges that a sentence spells out.
func (s Shares) InSentences() []Exchange {
	return slices.DeleteFunc(slices.Clone(s.Exchanges), func(e Exchange) bool { return e.Wording == InTable || e.Wording == BareRatio })
}

var one = decimal.NewFromInt(1)

func readShares(t prose.Text) Shares {
	var counts []Count
	var spelledOut, ratios []Exchange
	for _, s := range t.Announcement {
		inSentence := countsIn(s, t.IsGerman)
		counts = append(counts, inSentence...)
		spelledOut = append(spelledOut, ratiosIn(s, prose.ForEach, t.IsGerman)...)
		spelledOut = append(spelledOut, exchangeOf(s, inSentence)...)
		ratios = append(ratios, ratiosIn(s, prose.Ratio, t.IsGerman)...)
	}
	if slices.ContainsFunc(counts, func(c Count) bool { return c.isRight }) {
		spelledOut = throughRights(counts)
	}
	all := slices.Concat(readShareTable(t), spelledOut, ratios)
	return Shares{all[:min(len(all), most)], counts[:min(len(counts), most)]}
}

// numberOf returns the likeliest reading of a count, or zero for what is no number.
func numberOf(typed string, isGerman bool) decimal.Decimal {
	return value.Decimal(cmp.Or(readingsOf(typed, isGerman)...))
}

// pair is an exchange of two numbers, if both are positive.
func pair(words bulletin.Place, held, given decimal.Decimal, wording Wording) []Exchange {
	if !held.IsPositive() || !given.IsPositive() {
		return nil
	}
	return []Exchange{{words, Count{Number: held}, []Count{{Number: given}}, wording}}
}

// ratiosIn reads those of one form: "1:10", or "a 1-for-10 split".
func ratiosIn(s prose.Sentence, form prose.Form, isGerman bool) (all []Exchange) {
	for i, p := range s {
		if p.Form != form || p.MayBeCut {
			continue
		}
		words, first, second := s.Span(i-3, i+1).Place(), numberOf(p.Value, isGerman), numberOf(p.Second, isGerman)
		if p.Form == prose.ForEach {
			all = append(all, pair(words, second, first, NewShares)...)
		} else {
			all = append(all, pair(words, first, second, BareRatio)...)
		}
	}
	return all
}

// groupCounts sorts counts into those of rights, of shares held, and of other shares.
func groupCounts(counts []Count) (rights, held, given []Count) {
	for i, c := range counts {
		isTurnedInto := i+1 < len(counts) && counts[i+1].followsInto && !c.isNew
		switch {
		case c.isRight:
			rights = append(rights, c)
		case c.isHeld, isTurnedInto:
			held = append(held, c)
		default:
			given = append(given, c)
		}
	}
	return rights, held, given
}

// exchangeOf reads a sentence that has one count of shares held, and counts of others.
func exchangeOf(s prose.Sentence, counts []Count) []Exchange {
	_, held, given := groupCounts(counts)
	isOtherNumber := func(c Count) bool { return !c.Number.Equal(held[0].Number) }
	if len(held) == 0 || len(given) == 0 || slices.ContainsFunc(held, isOtherNumber) {
		return nil
	}
	e := Exchange{Place: s[counts[0].from:counts[len(counts)-1].to].Place(), Held: held[0], Given: given}
	switch {
	case s.Has(prose.OnTop):
		e.Wording = OnTop
	case s.Has(prose.Instead), given[0].followsInto:
		e.Wording = Instead
	case given[0].isNew:
		e.Wording = NewShares
	}
	return []Exchange{e}
}

// throughRights reads "one right for each share held, and 11 rights buy 4 new shares". Rights that are counted in any other way give no exchange.
func throughRights(counts []Count) []Exchange {
	rights, held, given := groupCounts(counts)
	hasAllParts := len(rights) == 2 && len(held) == 1 && len(given) == 1
	if !hasAllParts || !rights[0].Number.Equal(held[0].Number) {
		return nil
	}
	words := bulletin.Place{Quote: rights[1].Quote + " for " + given[0].Quote, Line: rights[1].Line}
	return []Exchange{{words, rights[1], given, NewShares}}
}

// readShareTable takes "Anzahl Aktien neu" as the total after the action.
func readShareTable(t prose.Text) []Exchange {
	before, after := countInTable(t, prose.OldCount), countInTable(t, prose.NewCount)
	return pair(bulletin.Place{Quote: before.Quote + ", " + after.Quote, Line: before.Line}, before.Number, after.Number, InTable)
}

func countInTable(t prose.Text, label prose.Cue) Count {
	for _, s := range t.Sentences() {
		for at, p := range s {
			start := labelBefore(s, at)
			if !p.IsDigits() || !s.At(start).Is(label) {
				continue
			}
			typed, end := wholeNumberAt(s, at)
			return Count{Place: s[start:end].Place(), Number: numberOf(typed, t.IsGerman)}
		}
	}
	return Count{}
}

// wholeNumberAt reads a number that may have spaces between its thousands. It is empty if the text may break off in it.
func wholeNumberAt(s prose.Sentence, at int) (typed string, end int) {
	typed = s[at].Value
	for end = at + 1; s.At(end).IsDigits() && len(s[end].Text) == len("000") && s[end].Line == s[at].Line; end++ {
		typed += s[end].Value
	}
	if s[end-1].MayBeCut {
		return "", end
	}
	return typed, end
}

package facts

import (
	"slices"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/eurex/prose"
	"rfactor/pipeline/internal/night/action"
)

// Remarks are what a text says that bears on the action, and is no figure.
type Remarks struct {
	// NotAdjusted says that the contracts stay as they are.
	NotAdjusted bulletin.Place
	// Basket and FactorMethod name Eurex's method.
	Basket, FactorMethod bulletin.Place
	// SizeChange says that the standard size changes.
	SizeChange bulletin.Place
	// SecondTitle is a title or a head for another company.
	SecondTitle bulletin.Place
	// Caveats are the sentences that may undo the action, or change the sense of its terms.
	Caveats []Remark
}

// Remark is what there is to say of some words.
type Remark struct {
	bulletin.Place
	What string
}

func readRemarks(t prose.Text, company string, events Events) Remarks {
	r := Remarks{
		NotAdjusted:  firstSentence(t.Announcement, deniesAdjustment),
		Basket:       firstWith(slices.Concat(t.Sentences(), t.ResultLines), prose.Basket),
		FactorMethod: firstWith(t.Sentences(), prose.FactorMethod),
		SizeChange:   firstSentence(t.Sentences(), func(s prose.Sentence) bool { return s.Has(prose.Revised) && s.Has(prose.StandardSize) }),
		SecondTitle:  secondTitle(t, company),
	}
	hasOneKnownCompany := company != "" && !events.HasTwoParties()
	for i, s := range t.Sentences() {
		var what string
		switch {
		case s.At(0).Is(prose.Correction):
			what = "the text corrects itself"
		case i >= len(t.Announcement): // The procedure is the same in every notice.
		case s.Has(prose.Event) && s.Has(prose.Not):
			what = "the action may not take place"
		case s.Has(prose.Revised) && s.Has(amountLabels...):
			what = "an amount may have been changed"
		case s.Has(prose.Provisional):
			what = "the terms may not be final"
		case s.Has(prose.Kept) && events.Has(action.SplitType):
			what = "the new shares may come on top of the old, and new_shares is their total"
		case s.Has(prose.Disadvantage):
			what = "the new shares may have a dividend_disadvantage"
		case s.Has(prose.OtherSecurity):
			what = "other securities are offered too, which R may have to take in"
		case hasOneKnownCompany && hasFigure(s) && namesOnlyOthers(s, company):
			what = "these figures may be another company's"
		}
		if what != "" && len(r.Caveats) < most {
			r.Caveats = append(r.Caveats, Remark{s.Place(), what})
		}
	}
	return r
}

// Mention returns the words around the first phrase of the announcement that has the cue.
func (f Facts) Mention(cue prose.Cue) bulletin.Place { return firstWith(f.announcement, cue) }

// deniesAdjustment knows "this leads to no adjustment", and "only the options are adjusted". A sentence with codes is about those products alone.
func deniesAdjustment(s prose.Sentence) bool {
	isOnSome := s.Has(prose.If, prose.NoInterest) || slices.ContainsFunc(s, isCode)
	return s.Has(prose.Adjustment) && s.Has(prose.Not, prose.Only) && !isOnSome
}

// secondTitle finds a head for another company, or a title such as "Beispiel SE: Stock Split".
func secondTitle(t prose.Text, company string) bulletin.Place {
	isOther := func(name prose.Sentence) bool { return len(name) > 0 && !SameCompany(name.String(), company) }
	if name := nameInHead(headLine(t.SecondHead, prose.Company).Value); isOther(name) {
		return name.Place()
	}
	for _, s := range t.Sentences() {
		for at, p := range s {
			isTitle := p.Text == ":" && s.At(at-1).IsNamePart() && s.At(at+1).Is(prose.Event)
			if isTitle && isOther(nameBefore(s, at)) {
				return s.Span(at-len(nameBefore(s, at)), at+2).Place()
			}
		}
	}
	return bulletin.Place{}
}

func hasFigure(s prose.Sentence) bool {
	return slices.ContainsFunc(s, func(p prose.Phrase) bool { return p.Value != "" && p.Form != prose.Date && !isArticle(p) })
}

func namesOnlyOthers(s prose.Sentence, company string) bool {
	return companiesIn([]prose.Sentence{s}) != nil && !SameCompany(s.String(), company)
}

func isCode(p prose.Phrase) bool { return p.Form == prose.Code }

// firstWith returns the words around the first phrase that has any of the cues.
func firstWith(sentences []prose.Sentence, cues ...prose.Cue) bulletin.Place {
	const around = 6
	for _, s := range sentences {
		if i := s.Index(cues...); i >= 0 {
			return s.Span(i-around, i+around).Place()
		}
	}
	return bulletin.Place{}
}

func firstSentence(sentences []prose.Sentence, says func(prose.Sentence) bool) bulletin.Place {
	if i := slices.IndexFunc(sentences, says); i >= 0 {
		return sentences[i].Place()
	}
	return bulletin.Place{}
}

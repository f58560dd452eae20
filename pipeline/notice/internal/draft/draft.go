// Package draft makes an action of the facts of a notice. A value is written only with its
// evidence: one sentence or table states it in its role, or the printed R proves it. Any other
// value is FILL_IN, with its candidates in a comment, and the action is then a draft.
package draft

import (
	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/eurex/facts"
	"rfactor/pipeline/internal/eurex/prose"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
)

// Given is what the user knows beside the notice. Each part is optional.
type Given struct {
	Currency string
	ExDate   calendar.Day
	// Series has what a series file shows of each product.
	Series map[string]InSeries
	List   *action.List
}

// InSeries is what a series file shows of a product.
type InSeries struct {
	// Type is an option, or [bulletin.SomeFuture].
	Type                       action.ProductType
	StandardSize, HighestPrice string
}

// Action is an action file that is yet to be written.
type Action struct {
	company, isin, newISIN, exDate entry
	method
	currency   entry
	isDeferred bool
	products   []product

	// doubts keep it a draft, though they have no key of their own. What is only left out does not.
	doubts, leftOut remarks
	isFromPage      bool
}

// Make decides each key of the action. Its error says that there is nothing to adjust, or that a flag contradicts the text.
func Make(file string, f facts.Facts, given Given) (Action, error) {
	if err := refuseIfNoAction(file, f); err != nil {
		return Action{}, err
	}
	statedType := typeOf(f)
	exDate, err := exDateOf(file, f, statedType.value, given.ExDate)
	if err != nil {
		return Action{}, err
	}
	a := Action{company: companyOf(f), exDate: exDate, isFromPage: !f.HasHead}
	a.isin, a.newISIN = shareISINs(f, statedType.value, given.List)
	a.currency = currencyOf(f, statedType.value, a.isin.known(), given)
	a.method = methodOf(f, statedType, share{a.isin.known(), a.currency.known()})
	if a.currency.isOpen() && a.provenCurrency != "" {
		a.currency = entry{value: a.provenCurrency, note: "R shows that the close is in the currency of the terms."}
	}
	a.isDeferred = defersSeries(f)
	a.products = productsOf(f, a, given)
	a.doubts = doubtsOf(f, a, given)
	a.leftOut = leftOutOf(f, a, given)
	return a, nil
}

func refuseIfNoAction(file string, f facts.Facts) error {
	if f.HasHead || isAdjusted(f) {
		return nil
	}
	if calledOff := f.Mention(prose.CalledOff); calledOff.Found() {
		return placeOf(file, calledOff).Problem("the page says that the action was called off, so there is nothing to adjust", "write no action file for it")
	}
	namesEvent := len(f.Events.InText) > 0 || len(f.ISINRows) > 0 || f.Settlement.Found()
	if !namesEvent && len(f.Result.Rows) == 0 {
		return problem.In(file).Problem("not a Eurex notice: it names no corporate action that is known, and prints no R", "copy the whole notice or page")
	}
	return nil
}

func companyOf(f facts.Facts) entry {
	const longestName = 200
	if f.Company.Text == "" || len(f.Company.Text) > longestName {
		e := open("cannot tell the company whose shares the contracts are on")
		e.candidates = f.Company.Candidates
		return e
	}
	return entry{value: f.Company.Text}
}

// AddDoubt keeps the action a draft for one more reason.
func (a *Action) AddDoubt(what string) { a.doubts.add(bulletin.Place{}, what) }

// Gaps returns each value that is missing and each doubt, or nil if the action is no draft.
func (a Action) Gaps(file string) error {
	var gaps problem.List
	for _, d := range a.doubts {
		gaps.Add(placeOf(file, d.Place).Problem(d.What, "check the draft against the notice, then delete its line "+action.Unsettled))
	}
	for _, t := range a.body().open {
		place := problem.In(file)
		place.Key = t.name
		gaps.Add(place.Problem(t.note, t.remedy))
	}
	return gaps.Err()
}

func placeOf(file string, words bulletin.Place) problem.Place {
	place := problem.In(file).With(words.Quote)
	place.Line = words.Line
	return place
}

package draft

import (
	"slices"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/eurex/facts"
	"rfactor/pipeline/internal/eurex/prose"
	"rfactor/pipeline/internal/night/action"
)

// isAdjusted reports whether the text shows that an R was applied.
func isAdjusted(f facts.Facts) bool {
	return len(f.Result.Factors) > 0 || len(changesIn(f.Result.Rows)) > 0
}

// typeOf returns the type that the words state. A printed R may still prove another.
func typeOf(f facts.Facts) entry {
	events := slices.DeleteFunc(f.Events.Announced(), func(e facts.Event) bool {
		return e == action.ISINChangeType || e == facts.Delisting
	})
	hasUnknownTitle := f.Events.Title.Found() && len(f.Events.InTitle) == 0
	switch {
	case len(events) > 1, f.Events.TitleNamesMore:
		return openType(f, "the notice may announce more than one action, and prints no R for them")
	case len(events) == 0, events[0] == action.MergerType:
		return typeWithoutOwnEvent(f)
	case hasUnknownTitle:
		return openType(f, "the title names no action that is known")
	case f.Remarks.NotAdjusted.Found() && !isAdjusted(f):
		return openType(f, "the contracts may not be adjusted at all", f.Remarks.NotAdjusted)
	case events[0] == action.SpinOffType:
		return typeOfSpinOff(f)
	}
	return entry{value: events[0]}
}

func typeOfSpinOff(f facts.Facts) entry {
	hasFactor := f.Remarks.FactorMethod.Found() || isAdjusted(f)
	switch hasBasket := f.Remarks.Basket.Found(); {
	case hasBasket && !hasFactor:
		return entry{value: action.BasketType}
	case hasFactor && !hasBasket:
		return entry{value: action.SpinOffType}
	}
	return openType(f, "the notice does not name its method: basket, or spin_off, which has an R")
}

// typeWithoutOwnEvent is for a takeover, a delisting or an ISIN change. A takeover's page is a dated history,
// which may lead to any of three types, so only a sentence that leaves no choice gives one.
func typeWithoutOwnEvent(f facts.Facts) entry {
	isTakeover := f.Events.Has(action.MergerType)
	isTitledISINChange := slices.Contains(f.Events.InTitle, action.ISINChangeType)
	hasNewISIN := f.Events.Has(action.ISINChangeType) || len(f.ISINRows) > 0
	tellsOfMore := isTakeover || f.Remarks.Basket.Found() || len(f.Shares.InSentences()) > 0
	switch {
	case isAdjusted(f) && isTakeover:
		return entry{value: action.MergerType}
	case isAdjusted(f):
		return openType(f, "the corporate action is of no type that is known, and its R is not printed")
	case f.Settlement.IsDecided && !isTitledISINChange:
		return entry{value: action.CloseOutType}
	case f.Settlement.IsDecided:
		return openType(f, "the notice tells of both an ISIN change and a close-out")
	case isTitledISINChange && f.Mention(prose.Tendered).Found(), hasNewISIN && !tellsOfMore:
		return entry{value: action.ISINChangeType}
	case f.Settlement.Found():
		return openType(f, "the page does not say that the close-out is decided")
	case isTakeover:
		return typeOfMerger(f)
	}
	return openType(f, "the corporate action is of no type that is known")
}

// typeOfMerger needs shares for shares and nothing else. With enough cash in the offer Eurex closes the contracts out.
func typeOfMerger(f facts.Facts) entry {
	isComplete := headHasExDay(f) || !f.Mention(prose.If).Found()
	switch {
	case len(f.Shares.InSentences()) == 0, len(f.Amounts) > 0, f.Mention(prose.Cash).Found(), f.Remarks.Basket.Found():
		return openType(f, "the page does not say what becomes of the contracts: merger, close_out or isin_change")
	case !isComplete:
		return openType(f, "the page does not say that the takeover or merger is complete", f.Mention(prose.If))
	}
	return entry{value: action.MergerType}
}

func openType(f facts.Facts, why string, candidates ...bulletin.Place) entry {
	candidates = append(candidates, f.Events.Title, f.Settlement.FairValue, f.Settlement.IntrinsicValue, f.Remarks.Basket, f.Remarks.FactorMethod)
	return open(why, candidates...).withRemedy("write the type and its terms, as docs/files.md describes")
}

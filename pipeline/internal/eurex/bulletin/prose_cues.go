package bulletin

// Cue is what a word or phrase of Eurex's prose says. A phrase can have several.
type Cue uint64

// Has reports whether the cue has any of the others.
func (c Cue) Has(others Cue) bool { return c&others != 0 }

// The cues.
const (
	// CueNeutral marks a phrase that only looks like one of the others.
	CueNeutral Cue = 1 << iota

	// The events.
	CueRightsIssue
	CueCapitalIncrease
	CueSplit
	CueConsolidation
	CueBonus
	CueSpecialDividend
	CueRepayment
	CueMerger
	CueSpinOff
	CueDistribution
	CueDelisting
	CueISINChange
	CueSideMatter // such as a change of name

	// The methods.
	CueBasket
	CueRMethod
	CueFairValue
	CueIntrinsic

	// What an amount is.
	CueDividend
	CueSpecial
	CueRegular
	CueTotal
	CueIncluding
	CueOnTop
	CuePrice
	CueDisadvantage
	CueCash
	CueNominal
	CueExchangeRate
	CueUnit // cents or millions
	CueRoughly

	// What a count is.
	CueShare
	CueRight
	CuePer
	CueInto
	CueInstead
	CueOld
	CueNew
	CueOldCount
	CueNewCount
	CueOtherSecurity

	// What a date is.
	CueExDay
	CueEffective
	CueValueDate
	CueSettlement
	CueOtherDay

	// Products.
	CueOption
	CueFuture
	CueDividendFuture
	CueTotalReturn
	CueTracking
	CueContract
	CueNoInterest
	CueAdjustment

	// The standing of a sentence.
	CueIf
	CueNot
	CueOnly
	CueCalledOff
	CueTendered

	CueCompany
	CueVerb
	CueLegalForm
)

// CueEvents are the cues that name a corporate action, and CueClasses those that name a kind of product.
const (
	CueEvents = CueRightsIssue | CueCapitalIncrease | CueSplit | CueConsolidation | CueBonus | CueSpecialDividend | CueRepayment |
		CueMerger | CueSpinOff | CueDistribution | CueDelisting | CueISINChange
	CueClasses = CueOption | CueFuture | CueDividendFuture | CueTotalReturn | CueTracking
)

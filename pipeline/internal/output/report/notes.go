package report

import "slices"

// The explanations, which the page gives once however many actions need them.
const (
	sizesNote = "Option sizes: on exercise the shares are delivered and the cash part is paid out. " +
		"A split marked exchange comes from Eurex's report."
	estimatedNote = "Before 5 July 2021 Eurex's split could differ from version 2 on. An estimated one needs checking against its report RPTTA111."
	laddersNote   = "Strikes before and after: both sides share one scale, from zero. " +
		"A dashed line is a LEPO, which keeps its strike; orange lines collide. Every strike, flex too, is in adjustments.csv."
	basketsNote = "Baskets: on exercise the whole shares of each component are delivered, and its cash part is paid at that component's price. " +
		"That split is derived, not confirmed by Eurex."
	roundingNote = "The rounding difference is the net position's size × strike (futures: × price), after less before. It is no payment."
)

// notes returns the explanations that the actions' details call for.
func notes(actions []*actionView) (all []string) {
	addIf := func(isNeeded bool, note string) {
		if isNeeded && !slices.Contains(all, note) {
			all = append(all, note)
		}
	}
	for _, a := range actions {
		addIf(len(a.Sizes.Rows) > 0, sizesNote)
		addIf(slices.ContainsFunc(a.Sizes.Rows, sizeView.isEstimated), estimatedNote)
		addIf(len(a.Ladders.Rows) > 0, laddersNote)
		addIf(len(a.Baskets.Rows) > 0, basketsNote)
		addIf(a.HasAccounts() && a.HasCash(), a.CashNote)
		addIf(a.HasAccounts() && a.R != "", roundingNote)
	}
	return all
}

// HasAccounts reports whether the action's detail has a table of accounts.
func (v *actionView) HasAccounts() bool { return len(v.Accounts.Rows) > 0 && v.CashName != "" }

// HasCash reports whether that table has a column of cash.
func (v *actionView) HasCash() bool { return v.Total.Cash != "" || v.R == "" }

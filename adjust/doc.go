// Package adjust holds the arithmetic of Eurex's R-factor method: decimals in,
// decimals out. It reads no file and no clock.
//
// Start with [Factor], which turns the [Terms] of a corporate action into R.
// An [Adjustment] then applies that R to strikes, contract sizes and futures
// prices. Each result is a [Figure]: rounded once from the exact value, halves
// away from zero, and able to show its working.
//
// What follows an adjustment is here too: [Equalization], [NewStrikes],
// [DeliveryOf] and [VariationMargin]. [RulesOn] gives the rules that go by the date.
//
// Amounts are per share, in the unit that the share is quoted in (pence for
// GBX). docs/method.md says which rules Eurex confirms and which are derived.
package adjust

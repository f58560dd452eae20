package adjust_test

import (
	"fmt"
	"testing"
	"time"

	"rfactor/adjust"
)

func TestEachRuleStartsOnItsDay(t *testing.T) {
	for date, want := range map[string]adjust.Rules{
		"2021-07-04": {SplitMayDiffer: true, RoundsPerContract: true},
		"2021-07-05": {RoundsPerContract: true},
		"2023-11-19": {RoundsPerContract: true},
		"2023-11-20": {},
		"2025-11-13": {},
		"2025-11-14": {WholeShares: true},
	} {
		day, err := time.ParseInLocation(time.DateOnly, date, time.FixedZone("CET", 3600))
		if got := adjust.RulesOn(day); err != nil || got != want {
			t.Errorf("%s: got %+v, %v; want %+v", date, got, err, want)
		}
	}
}

// Cofinimmo offered 1 for 13 at 94.50 on 21 June 2018, and Eurex published R = 0.9928836.
// The new shares lacked coupon 33, of 2.74.
func TestDividendDisadvantageGivesEurexsFactor(t *testing.T) {
	terms := adjust.RightsIssue{Held: d("13"), New: d("1"), SubscriptionPrice: d("94.50"), DividendDisadvantage: d("2.74")}
	if got, err := adjust.Factor(terms, d("108.00")); err != nil || got.String() != "0.99288360" {
		t.Errorf("got %v, %v", got, err)
	}
}

// One contract's fraction is worth 0.8906 × (3.50 - 1.70) = 1.60308.
func ExampleRulesOn() {
	delivery := adjust.DeliveryOf(d("117.8906"), false)
	tenCalls := adjust.Exercise{Strike: d("1.70"), Contracts: 10, ReferencePrice: d("3.50")}
	for _, year := range []int{2021, 2024} {
		rules := adjust.RulesOn(time.Date(year, time.October, 8, 0, 0, 0, 0, time.UTC))
		fmt.Println(year, rules.Settle(delivery, tenCalls).Cash.StringFixed(2))
	}
	// Output:
	// 2021 16.00
	// 2024 16.03
}

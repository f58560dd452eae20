package adjust_test

import (
	"fmt"

	"github.com/shopspring/decimal"

	"rfactor/adjust"
)

// TUI's rights issue of October 2021: 10 new shares for every 21, at 2.15.
func Example() {
	d := decimal.RequireFromString
	r, err := adjust.Factor(adjust.RightsIssue{Held: d("21"), New: d("10"), SubscriptionPrice: d("2.15")}, d("4.06"))
	if err != nil {
		panic(err)
	}
	tui := adjust.Adjustment{R: r.Decimal()}
	strike, _ := tui.Strike(d("2.00"), 2)
	size, _ := tui.OptionSize(d("100"))
	fmt.Println(r, strike, size)
	// Output: 0.84824408 1.70 117.8906
}

func ExampleFigure() {
	d := decimal.RequireFromString
	strike, _ := adjust.Adjustment{R: d("0.84824408")}.Strike(d("2.00"), 2)
	fmt.Println(strike.Rule(), "=", strike.Formula(), "=", strike.Exact(), "->", strike)
	// Output: strike × R = 2.00 × 0.84824408 = 1.69648816 -> 1.70
}

// With a made-up R of 0.975, 100 shares become 102.5641..., which rounds up to
// 103. The long pays for the part of a share that it gains.
func ExampleEqualization() {
	d := decimal.RequireFromString
	size, _ := adjust.Adjustment{R: d("0.975"), WholeShares: true}.OptionSize(d("100"))
	fmt.Println(size, adjust.Equalization(d("8.00"), d("100"), size))
	// Output: 103 3.40
}

func ExampleDelivery_Settle() {
	d := decimal.RequireFromString
	delivery := adjust.DeliveryOf(d("117.8906"), false)
	s := delivery.Settle(adjust.Exercise{Strike: d("1.70"), Contracts: 10, ReferencePrice: d("3.50")})
	fmt.Println(s.Shares, s.StrikeAmount.StringFixed(2), s.Cash.StringFixed(2))
	// Output: 1170 -1989.00 16.03
}

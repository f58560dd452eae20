package report

import (
	"cmp"
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/night"
)

// noPrice stands for an amount that rests on a missing price.
const noPrice = "no price"

// cashSum adds up amounts of one currency. It is unknown if one of them is.
type cashSum struct {
	amount     decimal.Decimal
	lacksPrice bool
}

func (s *cashSum) String() string {
	if s.lacksPrice {
		return noPrice
	}
	return night.Money(s.amount)
}

func sumCash[K comparable](due []night.AccountCash, keyOf func(night.AccountCash) K) map[K]*cashSum {
	sums := map[K]*cashSum{}
	for _, c := range due {
		key := keyOf(c)
		if sums[key] == nil {
			sums[key] = &cashSum{}
		}
		sums[key].amount = sums[key].amount.Add(c.Amount)
		sums[key].lacksPrice = sums[key].lacksPrice || c.LacksPrice
	}
	return sums
}

// netCash spells an action's sum, which is nil if no account has cash due.
func netCash(sum *cashSum, currency string) string {
	switch {
	case sum == nil:
		return "none"
	case sum.lacksPrice:
		return noPrice
	}
	return sum.String() + " " + currency
}

// cashRow is what an account receives in one currency, over all actions.
type cashRow struct{ Book, Account, Currency, Amount string }

func cashRows(due []night.AccountCash) []cashRow {
	sums := sumCash(due, func(c night.AccountCash) cashRow {
		return cashRow{Book: c.Book, Account: c.Account, Currency: c.Currency}
	})
	rows := slices.SortedFunc(maps.Keys(sums), func(a, b cashRow) int {
		return cmp.Or(cmp.Compare(a.Book, b.Book), cmp.Compare(a.Account, b.Account), cmp.Compare(a.Currency, b.Currency))
	})
	for i, row := range rows {
		rows[i].Amount = sums[row].String()
		rows[i].Account = cmp.Or(row.Account, "(no account)")
	}
	return rows
}

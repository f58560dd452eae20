package night

import (
	"cmp"
	"slices"

	"github.com/shopspring/decimal"
)

// AccountCash is what one account receives from one action, or pays if it is negative.
type AccountCash struct {
	Account, Currency, Action, Book string
	Amount                          decimal.Decimal
	// LacksPrice says that the amount is unknown, since a part of it rests on a price that is missing. Amount is then zero.
	LacksPrice bool
}

// CashByAccount returns the cash that is due, sorted by account, currency, action and book.
// An account whose amounts cancel out is not among them.
func (n *Night) CashByAccount() []AccountCash {
	var all []AccountCash
	for _, a := range n.Actions {
		all = append(all, a.cashByAccount()...)
	}
	slices.SortFunc(all, func(a, b AccountCash) int {
		return cmp.Or(cmp.Compare(a.Account, b.Account), cmp.Compare(a.Currency, b.Currency), cmp.Compare(a.Action, b.Action), cmp.Compare(a.Book, b.Book))
	})
	return all
}

func (a *Applied) cashByAccount() (due []AccountCash) {
	type holder struct{ account, book string }
	sums := map[holder]AccountCash{}
	for _, o := range a.Outcomes {
		for _, m := range o.Moves {
			if !m.HasCash() {
				continue
			}
			key := holder{m.Account, m.Book}
			sum := sums[key]
			sum.Amount = sum.Amount.Add(m.Cash())
			sum.LacksPrice = sum.LacksPrice || m.LacksPrice()
			sums[key] = sum
		}
	}
	for key, sum := range sums {
		sum.Account, sum.Book = key.account, key.book
		sum.Action, sum.Currency = a.ID, a.Currency
		if sum.LacksPrice {
			sum.Amount = decimal.Zero
		}
		if sum.LacksPrice || !sum.Amount.IsZero() {
			due = append(due, sum)
		}
	}
	return due
}

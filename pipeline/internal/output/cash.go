package output

import (
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/sealed/folder"
)

// accountCash leaves the amount empty where a price is missing.
func accountCash(c night.AccountCash) folder.Cash {
	row := folder.Cash{Account: c.Account, Currency: c.Currency, Action: c.Action, Book: c.Book}
	if !c.LacksPrice {
		row.Amount = night.Money(c.Amount)
	}
	return row
}

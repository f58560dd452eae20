package read

import (
	"fmt"
	"strings"

	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/lazy"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
	"rfactor/pipeline/internal/warning"
)

// checkFlex refuses an option that may be flex, where no column of ours settles it.
func checkFlex(row *table.Row, l night.Listing) {
	if !l.Product.IsOption() || row.Get(table.Flex) != "" || isFlex(row, l) {
		return
	}
	if !value.TellsFlex(row.Get(table.InstrumentType)) {
		row.Refuse(table.InstrumentType, problem.New("it does not say whether the series is standard or flex",
			"write Option or Flex Option, add a flex column, or pass --column ignore=HEADER if the column means something else"))
	}
	if row.Layout.Has(table.Flex) {
		return
	}
	for _, c := range row.Layout.Carried() {
		switch cell := c.Cell(row); c.Sign(table.FlexTopic) {
		case table.Sure:
			if said, _ := value.Flag(cell); said == "Y" {
				c.Refuse(row, "this column may say that the series is flex", c.Settle(table.Flex))
			}
		case table.Silent:
			if len(cell) <= 20 && value.IsFlex(cell) && value.NamesFlex(cell) {
				c.Refuse(row, "this column may be an instrument type that says flex", c.Settle(table.InstrumentType))
			}
		default:
		}
	}
}

var physicalHeader = lazy.Regexp(`^(is)?(physical(ly)?(delivery|delivered|settled|settlement)|physischelieferung|(livraison|reglement)physique)(flag|yn|jn)?$`)

// checkSettlement refuses an option series that may or may not deliver shares.
func checkSettlement(row *table.Row, p *night.Product) {
	if !p.IsOption() {
		return
	}
	if value.DeliveryOf(row.Get(table.SettlementType)) == 0 {
		row.Refuse(table.SettlementType, problem.New("neither cash nor delivery",
			"write cash or physical, or pass --column ignore=HEADER if the column means something else"))
	}
	if row.Layout.Has(table.SettlementType) {
		return
	}
	for _, c := range row.Layout.Carried() {
		cell, sign := c.Cell(row), c.Sign(table.SettlementTopic)
		if sign == table.Unrelated || cell == "" || cell[len(cell)-1] <= '9' {
			continue
		}
		flag, _ := value.Flag(cell)
		switch delivery := value.DeliveryOf(cell); {
		case sign == table.Sure && delivery == 0:
			c.Refuse(row, "neither cash nor delivery", "write cash or physical, or "+c.IfUnrelated())
		case sign == table.Vague && flag == "Y" && value.IsCash(c.Header):
			c.Refuse(row, "this column may say that the series is settled in cash", "give a settlement_type column with cash or physical, or "+c.IfUnrelated())
		case sign == table.Vague && flag == "N" && physicalHeader().MatchString(value.PlainName(c.Header)):
			c.Refuse(row, "this column may say that the series delivers no shares", "give a settlement_type column with cash or physical, or "+c.IfUnrelated())
		case delivery == value.InCash && (sign == table.Vague || sign == table.Silent && len(cell) > 1 && len(cell) <= 20):
			c.Refuse(row, "this column may be a settlement type that says cash", c.Settle(table.SettlementType))
		}
	}
}

func isCashByCarried(row *table.Row) bool {
	columns := row.Layout.Telling(table.SettlementTopic)
	return len(columns) > 0 && !row.Layout.Has(table.SettlementType) && value.IsCash(columns[0].Cell(row))
}

// currencyOf returns the currency of a row's price, and where that stands: in our column, in the
// bracket of the price's header, or in a carried column. For a close, the content is enough.
func currencyOf(row *table.Row, price table.Field) (string, problem.Place) {
	if stated := value.CurrencyIn(row.Layout.Qualifier(price)); stated != "" && (row.Get(table.Currency) == "" || stated == "GBX") {
		return stated, row.Place(price)
	}
	if cell := row.Get(table.Currency); cell != "" {
		return currencyCode(cell), row.Place(table.Currency)
	}
	for _, c := range row.Layout.Telling(table.CurrencyTopic) {
		ofShare := price != table.ClosingPrice && strings.HasPrefix(strings.ToLower(c.Header), "und")
		if cell := c.Cell(row); !ofShare && strings.Trim(cell, "-0123456789.,") != "" {
			return currencyCode(cell), c.Place(row)
		}
	}
	for _, c := range row.Layout.Carried() {
		if price == table.ClosingPrice && c.Sign(table.CurrencyTopic) == table.Silent && value.CurrencyIn(c.Cell(row)) != "" {
			return currencyCode(c.Cell(row)), c.Place(row)
		}
	}
	return "", problem.Place{}
}

// currencyCode leaves an unknown word as it is, so that it agrees with no currency.
func currencyCode(cell string) string {
	if code := value.CurrencyIn(cell); code != "" {
		return code
	}
	return strings.ToUpper(cell)
}

func quoteCurrency(row *table.Row) string {
	code, _ := currencyOf(row, table.ClosingPrice)
	return code
}

// otherCurrency finds fault with a row that is not in its action's currency. Contracts
// that are quoted in pence are often labelled GBP.
func otherCurrency(row *table.Row, p *night.Product, price table.Field) (problem.Problem, bool) {
	code, place := currencyOf(row, price)
	if code == "" || p.Action.Currency == "" || code == p.Action.Currency || code == "GBP" && p.Action.Currency == "GBX" {
		return problem.Problem{}, false
	}
	return place.Problem(fmt.Sprintf("the row is in %s, and the action %s in %s", problem.Clip(code), p.Action.ID, p.Action.Currency),
		"correct the one that is wrong, or pass --column ignore=HEADER if the column is not the contract's currency"), true
}

func checkCurrency(row *table.Row, p *night.Product) {
	if fault, found := otherCurrency(row, p, table.SettlementPrice); found {
		row.Faults = append(row.Faults, table.Fault{Problem: fault})
	}
}

// warnOfCurrency only warns, since a position's currency may be its account's.
func (p *Pass) warnOfCurrency(file File[night.Position]) {
	if len(file.Layout.Telling(table.CurrencyTopic)) == 0 && file.Layout.Qualifier(table.Strike) == "" {
		return
	}
	var row table.Row
	for _, named := range file.Named {
		named.Into(&row)
		if fault, found := otherCurrency(&row, named.Item.Product(), table.Strike); found {
			p.notes.Warnings.Add(warning.New(warning.UnreadColumn, fault))
			return
		}
	}
}

// SizeLookalikes implements night.Carrier.
func (r *Row[T]) SizeLookalikes(size string) []night.Lookalike {
	row := r.Row()
	var found []night.Lookalike
	for _, c := range row.Layout.Carried() {
		sign := c.Sign(table.SizeTopic)
		if (sign == table.Silent || sign == table.Vague) && value.Trim(c.Reading(row, table.ContractSize)) == value.Trim(size) {
			found = append(found, night.Lookalike{Place: c.Place(row), Named: sign == table.Vague, Remedy: c.Settle(table.ContractSize)})
		}
	}
	return found
}

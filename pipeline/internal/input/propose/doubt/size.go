package doubt

import (
	"slices"
	"strconv"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/propose/header"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/value"
)

// samplePerProduct is how many of a product's positions are searched for a column that goes with their sizes.
const samplePerProduct = 50

// sizedByProduct returns the first few positions of each product whose series is known.
func (r *review) sizedByProduct(keep func(Row) bool) (products [][]Row) {
	if len(r.columns) == 0 {
		return nil
	}
	places := map[string]int{}
	for row := range r.Rows {
		at, known := places[row.Get(field.Product)]
		isSampleFull := known && len(products[at]) == samplePerProduct
		if row.SeriesSize == "" || isSampleFull || !keep(row) {
			continue
		}
		row.Row = row.Hold().Row()
		if !known {
			at = len(products)
			places[row.Get(field.Product)] = at
			products = append(products, nil)
		}
		products[at] = append(products[at], row)
	}
	return products
}

// readings returns the numbers that a cell can be, with either decimal mark.
func readings(text string) (numbers []string) {
	for _, mark := range []value.Mark{value.Point, value.Comma} {
		if number, err := value.Number(text, mark); err == nil {
			numbers = append(numbers, value.Trim(number))
		}
	}
	return numbers
}

// sizes looks for a carried column that holds each position's contract size, and would go stale.
func (r *review) sizes() {
	const what = "this column has the contract size of each position's series, and would keep the old one"
	products := r.sizedByProduct(func(row Row) bool { return !value.IsPositive(row.Get(field.ContractSize)) })
	for _, c := range r.columns {
		likeness := c.likeness(header.Size)
		if likeness != header.Silent && likeness != header.Vague {
			continue
		}
		for _, rows := range products {
			matching := rowsMatchingSize(rows, c)
			if needed := map[header.Likeness]int{header.Vague: 1, header.Silent: 2}[likeness]; matching >= needed {
				d := cell{column: c, row: rows[0]}.warning(field.ContractSize, what, "check if it is the contract size; "+c.settle(field.ContractSize))
				d.Refuses = likeness == header.Vague
				r.raise(d)
				break
			}
		}
	}
}

// rowsMatchingSize counts the rows in which the column has the series' size and cannot be a count of shares or contracts.
// It is zero if any row has something else.
func rowsMatchingSize(rows []Row, c *column) (matching int) {
	for _, row := range rows {
		size := value.Trim(row.SeriesSize)
		if !slices.Contains(readings(row.Cells[c.at]), size) {
			return 0
		}
		if contracts := row.contracts(); contracts > 1 && strconv.FormatInt(contracts, 10) != size {
			matching++
		}
	}
	return matching
}

func (row Row) contracts() int64 {
	return max(row.Net, -row.Net, row.Int(field.Long)+row.Int(field.Short))
}

// mayCountShares reports whether a row's quantity would differ as shares and as contracts.
func mayCountShares(row Row) bool { return row.Net != 0 && value.Compare(row.SeriesSize, "1") > 0 }

// quantitiesInShares refuses a quantity that is, in each position, another column times the contract size.
func (r *review) quantitiesInShares() {
	products := r.sizedByProduct(mayCountShares)
	for _, c := range r.columns {
		for _, rows := range products {
			counts := contractsBesideShares(rows, c)
			if counts > 1 || (counts == 1 && header.ResemblesContracts(c.Header)) {
				r.raise(cell{column: c, row: rows[0]}.refusal(field.Quantity,
					"the quantity is this column times the contract size, so it may count shares and not contracts",
					"if this column counts the contracts, pass --column quantity="+strconv.Quote(c.Header)+", or give the quantity unit: shares in a layout"))
				break
			}
		}
	}
}

// contractsBesideShares counts the column's distinct values, if each times the size is the row's quantity. Otherwise it is zero.
func contractsBesideShares(rows []Row, c *column) int {
	var distinct []string
	for _, row := range rows {
		shares := value.Decimal(strconv.FormatInt(row.Net, 10)).Abs()
		numbers := readings(row.Cells[c.at])
		at := slices.IndexFunc(numbers, func(n string) bool {
			return value.Decimal(n).Abs().Mul(value.Decimal(row.SeriesSize)).Round(0).Equal(shares)
		})
		if at < 0 || value.Decimals(numbers[at]) > 0 {
			return 0
		}
		if !slices.Contains(distinct, numbers[at]) {
			distinct = append(distinct, numbers[at])
		}
	}
	return len(distinct)
}

// statedUnits refuses a quantity that a column calls shares, and that is whole contracts if it is.
func (r *review) statedUnits() {
	for _, rows := range r.sizedByProduct(mayCountShares) {
		for _, c := range r.columns {
			if header.ResemblesUnit(c.Header) && !slices.ContainsFunc(rows, func(row Row) bool { return !isCalledShares(row, c) }) {
				r.raise(cell{column: c, row: rows[0]}.refusal(field.Quantity, "the quantity may count shares and not contracts",
					"if it does, give the quantity unit: shares in a layout; if not, list this column under carry"))
				return
			}
		}
	}
}

func isCalledShares(row Row, c *column) bool {
	_, isWhole := table.ContractsIn(strconv.FormatInt(row.Net, 10), row.SeriesSize)
	return isWhole && slices.Contains([]string{"share", "shares", "shs", "aktie", "aktien"}, value.Name(row.Cells[c.at]))
}

// stalePrices warns of a column that has a future's settlement price, and would keep it beside the new size.
func (r *review) stalePrices() {
	if !r.WritesOwnLayout || !r.Reader.Has(field.ContractSize) {
		return
	}
	for _, rows := range r.sizedByProduct(func(row Row) bool { return value.IsPositive(row.OldPrice) }) {
		for _, c := range r.columns {
			hasOther := func(row Row) bool { return !slices.Contains(readings(row.Cells[c.at]), value.Trim(row.OldPrice)) }
			if header.ResemblesMarketPrice(c.Header) && !r.Reader.IsFollower(c.at) && !slices.ContainsFunc(rows, hasOther) {
				r.raise(cell{column: c, row: rows[0]}.warning(field.SettlementPrice, "this is the future's old settlement price, and would stay beside its new size",
					"list the column as settlement_price in a layout, or under carry"))
				return
			}
		}
	}
}

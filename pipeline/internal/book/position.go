package book

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"rfactor/adjust"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/table"
	"rfactor/pipeline/internal/value"
)

// Position is a position in a named product.
type Position struct {
	Held
	Account     string
	Long, Short int64
	// Matches are the series that its key can mean.
	Matches []*Series
	// Series is the adjusted series that it moves with, or nil if it stays.
	Series *Series
	// Expired says that it ends before the ex-day.
	Expired  bool
	FlexCode bool
}

// Net returns long less short.
func (p *Position) Net() int64 { return p.Long - p.Short }

// IsLive reports whether the position holds contracts into the ex-day.
func (p *Position) IsLive() bool { return !p.Expired && p.Long+p.Short > 0 }

// ReadPositions reads a position file. Rows of other products go to rest.
func (p *Pass) ReadPositions(ctx context.Context, r *table.Reader, rest *table.Writer) error {
	twoSided := r.IsTwoSided()
	if !twoSided && (!r.Has(table.Quantity) || r.Has(table.Long) || r.Has(table.Short)) {
		missing := table.Long
		if r.Has(table.Long) {
			missing = table.Short
		}
		fault := r.Missing(missing)
		fault.What += " (positions need long and short, or a signed quantity)"
		p.Problems.Add(fault)
		return nil
	}
	file := &p.Night.Positions
	file.Layout = r.Layout
	return p.scan(ctx, r, rest, &file.Rows, func(row *table.Row, l Listing) {
		CheckKey(row, l.Product)
		long, short := contracts(row, twoSided)
		if p.accept(row, l) {
			position := &Position{Held: Held{row.Hold(), rest.Offset(), l.Product}, Long: long, Short: short, FlexCode: l.Flex}
			position.Account = row.Get(table.Account)
			file.Named, l.Product.Positions = append(file.Named, position), append(l.Product.Positions, position)
		}
	})
}

func contracts(row *table.Row, twoSided bool) (long, short int64) {
	if !twoSided {
		Require(row, table.Quantity)
		refuseHiddenSide(row)
		net := signed(row)
		return max(net, 0), max(-net, 0)
	}
	if notNegative(row, table.Long, table.Short); row.Get(table.Short) == "" {
		Require(row, table.Long)
	}
	long, short = row.Int(table.Long), row.Int(table.Short)
	if len(row.Faults) == 0 && row.Get(table.Quantity) != "" && signed(row) != long-short {
		row.Refuse(table.Quantity, problem.New("not long less short", "correct the row, or rename the column if it means something else"))
	}
	return long, short
}

// refuseHiddenSide stops a short that only a column of an unknown name marks as one.
func refuseHiddenSide(row *table.Row) {
	for i, c := range row.Layout.Columns {
		cell := row.Cells[i]
		saysShort := strings.EqualFold(cell, "short") || strings.EqualFold(cell, "sell") || strings.EqualFold(cell, "verkauf")
		if c.Field == table.Unknown && saysShort && row.Int(table.Quantity) > 0 && !row.Layout.Has(table.Side) {
			row.Refuse(table.Quantity, problem.New("positive, though the column "+problem.Quote(c.Name)+" says "+cell,
				"pass --column side="+problem.Quote(c.Name)+", or sign the quantities"))
		}
	}
}

// signed applies a side column to the quantity, so that a short of 10 is not
// taken for a long.
func signed(row *table.Row) int64 {
	quantity := row.Int(table.Quantity)
	if row.Get(table.Side) == "" {
		return quantity
	}
	switch side := value.Name(row.Get(table.Side)); {
	case slices.Contains(strings.Fields("s v short sell verkauf"), side):
		return min(quantity, -quantity)
	case !slices.Contains(strings.Fields("l b k long buy kauf"), side):
		row.Refuse(table.Side, problem.New("neither long nor short",
			"write long or short, or rename the column if it means something else"))
	case quantity < 0:
		row.Refuse(table.Quantity, problem.New("negative on the long side", "correct the quantity or the side"))
	}
	return quantity
}

// IsEqualized reports whether the whole-share rule applies to the position.
func (p *Position) IsEqualized() bool {
	return p.Series != nil && p.Product.IsOption() && p.Product.Action.Adjustment.WholeShares
}

// Equalization returns what the account of an adjusted position receives.
func (p *Position) Equalization() decimal.Decimal {
	if perContract := p.Series.Change.Equalization; perContract != nil {
		return adjust.Amount(perContract.Decimal(), -p.Net())
	}
	return decimal.Zero
}

// Rounding returns an adjusted position's rounding difference.
func (p *Position) Rounding() decimal.Decimal {
	return adjust.Amount(p.Series.Change.ValueGap, p.Net())
}

// Money spells an amount with two decimals. One that has just two and fits an
// int64, as nearly all do, is spelled without big-number arithmetic.
func Money(amount decimal.Decimal) string {
	if amount.Exponent() != -2 || amount.NumDigits() > 18 {
		return amount.StringFixed(2)
	}
	cents, text := amount.CoefficientInt64(), make([]byte, 0, 24)
	if cents < 0 {
		cents, text = -cents, append(text, '-')
	}
	return string(append(strconv.AppendInt(text, cents/100, 10), '.', byte('0'+cents/10%10), byte('0'+cents%10)))
}

// ComparePositions orders one product's positions by their series, with no
// regard to input order.
func ComparePositions(p, q *Position) int {
	return cmp.Or(cmp.Compare(p.Series.Rank, q.Series.Rank), cmp.Compare(p.Long, q.Long), cmp.Compare(p.Short, q.Short),
		cmp.Compare(len(p.Matches), len(q.Matches)))
}

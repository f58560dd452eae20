package read

import (
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// Contracts returns what a row holds, from long and short, or from its quantity
// (in exercises, its contracts) and side. What is wrong goes to the row's faults.
func Contracts(row *table.Row) (long, short int64) {
	if statesBothSides(row) {
		return longAndShort(row)
	}
	return fromQuantity(row)
}

// statesBothSides lets a row with nothing but a quantity stand among rows with long and short.
func statesBothSides(row *table.Row) bool {
	return row.Layout.IsTwoSided() && (row.Get(table.Long) != "" || row.Get(table.Short) != "" || row.Get(table.Quantity) == "")
}

func quantityField(l *table.Layout) table.Field {
	if l.Has(table.Contracts) {
		return table.Contracts
	}
	return table.Quantity
}

func fromQuantity(row *table.Row) (long, short int64) {
	field := quantityField(row.Layout)
	Require(row, field)
	net := signed(row, field)
	return max(net, 0), max(-net, 0)
}

func longAndShort(row *table.Row) (long, short int64) {
	notNegative(row, table.Long, table.Short)
	if row.Get(table.Short) == "" {
		Require(row, table.Long)
	}
	long, short = row.Int(table.Long), row.Int(table.Short)
	if len(row.Faults) == 0 && row.Get(table.Quantity) != "" && signed(row, table.Quantity) != long-short {
		row.Refuse(table.Quantity, problem.New("not long less short", "correct the row, or rename the column if it means something else"))
	}
	return long, short
}

// signed applies a side column to the quantity, so that a short of 10 is not
// taken for a long.
func signed(row *table.Row, field table.Field) int64 {
	quantity := row.Int(field)
	if !row.Layout.Has(table.Side) && !statesBothSides(row) && quantity > 0 && isShortByCarried(row) {
		return -quantity
	}
	if row.Get(table.Side) == "" {
		return quantity
	}
	switch side := sideOf(row.Layout, row.Get(table.Side)); {
	case side == value.Short:
		return min(quantity, -quantity)
	case side != value.Long:
		row.Refuse(table.Side, problem.New("neither long nor short",
			"write long or short, or pass --column ignore=HEADER if the column means something else"))
	case quantity < 0:
		row.Refuse(field, problem.New("negative on the long side", "correct the quantity or the side"))
	}
	return quantity
}

func sideOf(l *table.Layout, cell string) value.Side {
	if l.Has(table.Contracts) {
		return value.ExerciseSideOf(cell)
	}
	return value.SideOf(cell)
}

package terms

import (
	"rfactor/pipeline/internal/input/field"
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
	hasOnlyQuantity := row.Get(field.Long) == "" && row.Get(field.Short) == "" && row.Get(field.Quantity) != ""
	return row.Header.IsTwoSided() && !hasOnlyQuantity
}

func quantityField(h *table.Header) field.Field {
	if h.Has(field.Contracts) {
		return field.Contracts
	}
	return field.Quantity
}

func fromQuantity(row *table.Row) (long, short int64) {
	f := quantityField(row.Header)
	Require(row, f)
	net := signed(row, f)
	return max(net, 0), max(-net, 0)
}

func longAndShort(row *table.Row) (long, short int64) {
	if !isSignedShort(row) {
		NotNegative(row, field.Long, field.Short)
	}
	if row.Get(field.Short) == "" {
		Require(row, field.Long)
	}
	long, short = row.Int(field.Long), max(row.Int(field.Short), -row.Int(field.Short))
	if len(row.Faults) == 0 && row.Get(field.Quantity) != "" && signed(row, field.Quantity) != long-short {
		row.Refuse(field.Quantity, problem.New("not long less short", "correct the row, or list the column under carry in a layout if it means something else"))
	}
	return long, short
}

// isSignedShort reports whether a short is written below zero, as the row's quantity confirms.
func isSignedShort(row *table.Row) bool {
	long, short := row.Int(field.Long), row.Int(field.Short)
	return long >= 0 && row.Get(field.Quantity) != "" && row.Int(field.Quantity) == long+short
}

// signed applies a side column to the quantity, so that a short of 10 is not
// taken for a long.
func signed(row *table.Row, f field.Field) int64 {
	quantity := row.Int(f)
	isSignedByOthers := row.Header.Keeps(field.Side) && statesBothSides(row)
	if row.Get(field.Side) == "" || isSignedByOthers {
		return quantity
	}
	switch side := sideOf(row.Header, row.Get(field.Side)); {
	case side == value.Short:
		return min(quantity, -quantity)
	case side != value.Long:
		row.Refuse(field.Side, problem.New("neither long nor short",
			byValues(field.Side)+", such as {\"1\": long, \"2\": short}"))
	case quantity < 0:
		row.Refuse(f, problem.New("negative on the long side", "correct the quantity or the side"))
	}
	return quantity
}

func sideOf(h *table.Header, cell string) value.Side {
	if h.Has(field.Contracts) {
		return value.ExerciseSideOf(cell)
	}
	return value.SideOf(cell)
}

package output

import (
	"io"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/value"
)

// writeOrders writes the orders that Eurex deletes. They have no key that we
// know, so they are sorted by their own columns from left to right.
func writeOrders(out io.Writer, orders read.Orders) error {
	rows := slices.SortedFunc(slices.Values(orders.Named), func(a, b *table.Row) int { return slices.CompareFunc(a.Cells, b.Cells, compareCells) })
	w := cells.NewWriter(out)
	_ = w.Write(orders.Header.Names()) // The Writer keeps its first error for Close.
	for _, row := range rows {
		_ = w.Write(row.Cells)
	}
	return w.Close()
}

// compareCells puts numbers, in their order, before text.
func compareCells(a, b string) int {
	_, aIsNumber := value.IsCanonical(a)
	_, bIsNumber := value.IsCanonical(b)
	switch {
	case aIsNumber && bIsNumber && value.Compare(a, b) != 0:
		return value.Compare(a, b)
	case aIsNumber && !bIsNumber:
		return -1
	case bIsNumber && !aIsNumber:
		return 1
	}
	return strings.Compare(a, b)
}

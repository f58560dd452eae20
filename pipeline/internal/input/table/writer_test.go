package table

import (
	"testing"

	"pgregory.net/rapid"
)

func TestCellsCopiedAsTheyAreEqualCellsWrittenWithCare(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		cells := rapid.SliceOf(rapid.OneOf(someCells, rapid.StringMatching(`[a1,;"'=\t\n\r+@-]{0,3}`))).Draw(t, "cells")
		if fast, plain := appendCells([]byte("x\n"), cells), appendCellsWithCare([]byte("x\n"), cells); string(fast) != string(plain) {
			t.Fatalf("fast %q, plain %q", fast, plain)
		}
	})
}

package propose

import (
	"context"
	"slices"

	"rfactor/pipeline/internal/input/cells"
)

// A sample is this much of a file, where its header alone would not do.
const sampleRows, sampleBytes = 1000, 4 << 20

// Sample is the first whole rows of a table.
type Sample struct {
	headers []string
	Rows    []cells.Record
	// IsWhole says that the table has no further rows.
	IsWhole bool
}

func takeSample(ctx context.Context, grid *cells.Grid) (Sample, error) {
	s := Sample{headers: grid.Headers, IsWhole: true}
	size := 0
	err := grid.Peek(ctx, func(rec *cells.Record) bool {
		if len(rec.Cells) < len(grid.Headers) {
			return true
		}
		s.Rows = append(s.Rows, rec.Clone())
		for _, cell := range rec.Cells {
			size += len(cell) + 16
		}
		s.IsWhole = len(s.Rows) < sampleRows && size < sampleBytes
		return s.IsWhole
	})
	return s, err
}

// Cells returns the distinct cells under a header but the empty one, in the order of the rows.
func (s Sample) Cells(header string) (distinct []string) {
	column := slices.Index(s.headers, header)
	if column < 0 {
		return nil
	}
	seen := map[string]bool{"": true}
	for _, rec := range s.Rows {
		if cell := rec.Text(column); !seen[cell] {
			seen[cell] = true
			distinct = append(distinct, cell)
		}
	}
	return distinct
}

// AreEqual reports whether two columns have the same cell in each row.
func (s Sample) AreEqual(a, b string) bool {
	i, j := slices.Index(s.headers, a), slices.Index(s.headers, b)
	return !slices.ContainsFunc(s.Rows, func(rec cells.Record) bool { return rec.Text(i) != rec.Text(j) })
}

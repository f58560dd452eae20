package table

import (
	"context"

	"github.com/gocarina/gocsv"

	"rfactor/pipeline/internal/problem"
)

// Decoded is a row both as a struct and as it was read, for its places.
type Decoded[T comparable] struct {
	Value T
	Row   *Row
}

// Decode reads the rows that keep selects into structs with csv tags. Their
// fields are strings: the Reader has checked the header and the values, which
// gocsv would not. A selected row with a fault goes to problems instead.
func Decode[T comparable](ctx context.Context, r *Reader, problems *problem.List, keep func(*Row) bool) ([]Decoded[T], error) {
	var decoded []Decoded[T]
	cells := cellRows{r.Names()}
	err := r.Each(ctx, problems, func(row *Row) error {
		if !keep(row) {
			return nil
		}
		if sound := row.Report(problems); sound {
			held := row.Hold().Row()
			decoded = append(decoded, Decoded[T]{Row: held})
			cells = append(cells, held.Cells)
		}
		return nil
	})
	if err != nil || len(decoded) == 0 {
		return nil, err
	}
	var values []T
	if err := gocsv.UnmarshalDecoder(cells, &values); err != nil {
		return nil, err
	}
	for i, v := range values {
		decoded[i].Value = v
	}
	return decoded, nil
}

type cellRows [][]string

// GetCSVRows implements gocsv.Decoder.
func (c cellRows) GetCSVRows() ([][]string, error) { return c, nil }

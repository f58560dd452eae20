package diff

import (
	"cmp"
	"context"
	"hash/maphash"
	"slices"

	"golang.org/x/sync/errgroup"

	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/table"
)

// digest is a row's fingerprint. The seed is random, so two rows that differ get
// the same one by a chance of 1 in 2^64, and not again in the next run.
type digest struct{ key, row uint64 }

// digests are one side's rows, dealt out by the top byte of their key, so that
// each part stays small to grow and to sort.
type digests [256][]digest

// group is the rows of both sides with one coarse key.
type group [2][]table.Held

// tables compares in two passes. The first keeps 16 bytes a row, to find the
// keys that need a look; only their rows are loaded in the second.
func (c *comparison) tables(ctx context.Context, file string, sides [2]*table.Reader) error {
	p, err := c.plan(file, sides)
	if err != nil {
		return err
	}
	seed := maphash.MakeSeed()
	var seen [2]digests
	var rows [2]int
	err = eachSide(ctx, sides, func(side int, row *table.Row, scratch *[]byte) {
		d := p.fingerprint(seed, side, row, scratch)
		seen[side][d.key>>56] = append(seen[side][d.key>>56], d)
	}, func(side int) {
		for _, part := range &seen[side] {
			rows[side] += len(part)
			slices.SortFunc(part, func(a, b digest) int { return cmp.Compare(a.key, b.key) })
		}
	})
	if err != nil {
		return err
	}
	c.counts.RowsA, c.counts.RowsB = c.counts.RowsA+rows[0], c.counts.RowsB+rows[1]
	groups := map[uint64]*group{}
	for i := range seen[0] {
		addSuspects(groups, seen[0][i], seen[1][i])
	}
	if len(groups) == 0 {
		return nil
	}
	var order [2][]*group
	err = eachSide(ctx, sides, func(side int, row *table.Row, scratch *[]byte) {
		if g := groups[p.fingerprint(seed, side, row, scratch).key]; g != nil {
			if len(g[side]) == 0 {
				order[side] = append(order[side], g)
			}
			g[side] = append(g[side], row.Hold())
		}
	}, func(int) {})
	for side, groups := range order {
		for _, g := range groups {
			if side == 0 || len(g[0]) == 0 {
				c.compareGroup(p, g)
			}
		}
	}
	return err
}

// eachSide reads both tables at once. A value that cannot be read is compared
// as text, but one with two readings is refused.
func eachSide(ctx context.Context, sides [2]*table.Reader, visit func(side int, row *table.Row, scratch *[]byte), done func(side int)) error {
	var problems [2]problem.List
	group, ctx := errgroup.WithContext(ctx)
	for side, r := range sides {
		group.Go(func() error {
			defer done(side)
			var scratch []byte
			return r.Each(ctx, &problems[side], func(row *table.Row) error {
				row.ReportAmbiguous(&problems[side])
				visit(side, row, &scratch)
				return nil
			})
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	_ = problems[0].Keep(problems[1].Err())
	return problems[0].Err()
}

func (p plan) fingerprint(seed maphash.Seed, side int, row *table.Row, scratch *[]byte) digest {
	b := (*scratch)[:0]
	for _, col := range p.key {
		b = append(append(b, col.coarse(side, row)...), 0)
	}
	key := maphash.Bytes(seed, b)
	b = append(b, row.Get(table.Expiry)...)
	for _, col := range p.values {
		b = append(append(b, 0), col.spelled(side, row)...)
	}
	*scratch = b
	return digest{key, maphash.Bytes(seed, b)}
}

// addSuspects adds the keys that do not have one equal row on each side.
func addSuspects(groups map[uint64]*group, a, b []digest) {
	for len(a)+len(b) > 0 {
		key := uint64(1<<64 - 1)
		for _, rest := range [][]digest{a, b} {
			if len(rest) > 0 {
				key = min(key, rest[0].key)
			}
		}
		inA, inB := leading(a, key), leading(b, key)
		if inA != 1 || inB != 1 || a[0].row != b[0].row {
			groups[key] = &group{}
		}
		a, b = a[inA:], b[inB:]
	}
}

func leading(sorted []digest, key uint64) (n int) {
	for n < len(sorted) && sorted[n].key == key {
		n++
	}
	return n
}

package diff

import (
	"context"
	"hash/maphash"
	"slices"

	"golang.org/x/sync/errgroup"

	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
)

var seed = maphash.MakeSeed()

// digest is a row's fingerprint. The seed is random, so two rows that differ get
// the same one by a chance of 1 in 2^64, and not again in the next run.
type digest struct{ key, row uint64 }

// digests are one side's rows, dealt out by the top byte of their key, so that
// each part stays small to grow and to search.
type digests [256][]digest

func (d *digests) add(row digest) {
	part := row.key >> 56
	d[part] = append(d[part], row)
}

func (d *digests) count() int {
	rows := 0
	for _, part := range d {
		rows += len(part)
	}
	return rows
}

// group is the rows of both sides with one coarse key.
type group [2][]table.Held

// compareTables compares in two passes. The first keeps 16 bytes a row, to find
// the keys that need a look; only their rows are loaded in the second.
func (c *comparison) compareTables(ctx context.Context, file string, sides [2]*table.Reader) error {
	p, err := c.plan(file, sides)
	if err != nil {
		return err
	}
	var seen [2]digests
	err = p.eachRow(ctx, func(side int, row *table.Row) { seen[side].add(p.fingerprint(side, row)) })
	if err != nil {
		return err
	}
	if len(p.values) > 0 && seen[sideA].count() > 0 {
		c.comparedValue = true
	}
	c.counts.RowsA += seen[sideA].count()
	c.counts.RowsB += seen[sideB].count()
	groups, err := p.loadGroups(ctx, findSuspects(&seen))
	if err != nil {
		return err
	}
	for _, g := range groups {
		c.compareGroup(p, g)
	}
	if file == "" && c.counts.Differences == 0 {
		return p.checkNothingMissed(ctx)
	}
	return nil
}

// loadGroups fills the suspects with their rows. It returns them in the order
// of A, and after them those that only B has.
func (p plan) loadGroups(ctx context.Context, suspects map[uint64]*group) ([]*group, error) {
	if len(suspects) == 0 {
		return nil, nil
	}
	var order [2][]*group
	load := func(side int, row *table.Row) {
		g := suspects[p.fingerprint(side, row).key]
		if g == nil {
			return
		}
		if len(g[side]) == 0 {
			order[side] = append(order[side], g)
		}
		g[side] = append(g[side], row.Hold())
	}
	if err := p.eachRow(ctx, load); err != nil {
		return nil, err
	}
	onlyInB := slices.DeleteFunc(order[sideB], func(g *group) bool { return len(g[sideA]) > 0 })
	return append(order[sideA], onlyInB...), nil
}

// eachRow reads both tables at once. A value that cannot be read is compared
// as text, but one with two readings is refused.
func (p plan) eachRow(ctx context.Context, visit func(side int, row *table.Row)) error {
	var problems [2]problem.List
	readers, ctx := errgroup.WithContext(ctx)
	for side, r := range p.sides {
		readers.Go(func() error {
			return r.Each(ctx, &problems[side], func(row *table.Row) error {
				row.ReportAmbiguous(&problems[side])
				visit(side, row)
				return nil
			})
		})
	}
	if err := readers.Wait(); err != nil {
		return err
	}
	_ = problems[sideA].Collect(problems[sideB].Err())
	return problems[sideA].Err()
}

func (p plan) fingerprint(side int, row *table.Row) digest {
	var hash maphash.Hash
	hash.SetSeed(seed)
	add := func(cell string) {
		hash.WriteString(cell)
		hash.WriteByte(0)
	}
	for _, col := range p.key {
		add(col.coarse(side, row))
	}
	key := hash.Sum64()
	add(exactExpiry(row))
	for _, col := range p.values {
		add(col.canonical(side, row))
	}
	return digest{key, hash.Sum64()}
}

// findSuspects returns an empty group for each key that does not have one equal row on each side.
func findSuspects(seen *[2]digests) map[uint64]*group {
	type tally struct {
		rows    [2]int
		lastRow [2]uint64
	}
	suspects := map[uint64]*group{}
	byKey := map[uint64]tally{}
	for part := range seen[sideA] {
		clear(byKey)
		for side := range seen {
			for _, d := range seen[side][part] {
				t := byKey[d.key]
				t.rows[side]++
				t.lastRow[side] = d.row
				byKey[d.key] = t
			}
		}
		for key, t := range byKey {
			if t.rows != [2]int{1, 1} || t.lastRow[sideA] != t.lastRow[sideB] {
				suspects[key] = &group{}
			}
		}
	}
	return suspects
}

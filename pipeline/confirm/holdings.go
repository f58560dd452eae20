package confirm

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/productcode"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// holdings are the codes in which the firm has a live position.
type holdings map[string]bool

func (c *comparison) readHoldings(ctx context.Context, guide intake.Guide, o Options) (held holdings, err error) {
	var paths []string
	if o.Positions != "" {
		paths = append(paths, o.Positions)
	}
	for _, book := range o.Books {
		_, path, _ := strings.Cut(book, "=")
		if path == "" {
			return nil, problem.In("--book").With(book).Problem("it names no file", "write NAME=FILE")
		}
		paths = append(paths, path)
	}
	if len(paths) > 0 {
		held = holdings{}
	}
	for _, path := range paths {
		if err := c.readBook(ctx, guide, c.day.LastCum().Expand(path), held); err != nil {
			return nil, err
		}
	}
	if len(paths) > 0 && c.positionRows == 0 {
		return nil, problem.In(paths[0]).Problem("it has no positions, so every missed action would pass as not held", "check that the export ran to its end, or leave the file out")
	}
	return held, nil
}

func (c *comparison) readBook(ctx context.Context, guide intake.Guide, path string, held holdings) error {
	src, err := source.Open(ctx, path)
	if err != nil {
		return err
	}
	defer src.Close()
	r, err := guide.Open(ctx, src, layout.Positions)
	if err != nil {
		return err
	}
	r.UseTypes(c.before.types())
	var problems problem.List
	err = r.Each(ctx, &problems, func(row *table.Row) error {
		c.positionRows++
		code := row.Get(field.Product)
		if code == "" && row.Kind.IsContract() {
			problems.Add(row.Place(field.Product).Because(value.ErrEmpty))
		}
		if !held[code] && mayBeHeld(row, c.day) {
			held[strings.Clone(code)] = true
		}
		return nil
	})
	return cmp.Or(err, problems.Err())
}

// types tell the option from the future, where one code of the firm's stands for both.
func (l *list) types() productcode.Types {
	types := productcode.Types{}
	for _, p := range l.order {
		types[p.code] = productcode.Future
		if p.isOption {
			types[p.code] = productcode.Option
		}
	}
	return types
}

// mayBeHeld takes a row in doubt for a position, since not_held silences a finding.
func mayBeHeld(row *table.Row, day calendar.Day) bool {
	expiry := calendar.Expiry(row.Get(field.Expiry))
	switch {
	case row.Kind == table.NotOurs, row.Kind == table.Other:
		return false
	case len(row.Faults) > 0:
		return true
	case expiry != "" && expiry.EndsBefore(day):
		return false
	}
	return row.HoldsAny() || row.Header.CountsShares() || !row.Header.HoldsPositions()
}

// isHeld also counts a code that neither file lists, if it looks like the product's.
func (c *comparison) isHeld(p *product) bool {
	if c.held == nil {
		return true
	}
	own := append([]string{p.code, cmp.Or(c.changes[p.code].newCode, p.code)}, p.flexCodes...)
	for code := range c.held {
		isListed := c.before.products[code] != nil || c.after.products[code] != nil
		if slices.Contains(own, code) || (!isListed && table.AreAkin(code, p.code)) {
			return true
		}
	}
	return false
}

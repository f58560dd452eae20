package diff

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/propose/doubt"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// checkNothingMissed refuses to call two files equal where a difference may
// stand in columns that were not paired.
func (p plan) checkNothingMissed(ctx context.Context, sides [2]*table.Reader) error {
	if len(p.alone[sideA])+len(p.alone[sideB]) == 0 {
		return nil
	}
	numeric, err := p.loneNumbers(ctx, sides)
	if err != nil {
		return err
	}
	for side, r := range sides {
		known := namesOf(r, numeric[side], func(c table.Column) bool { return c.Field.IsNumber() })
		unknown := namesOf(sides[1-side], numeric[1-side], func(c table.Column) bool { return c.Field == field.Unknown })
		if len(known) > 0 && len(unknown) > 0 {
			header := problem.Quote(unknown[0])
			return problem.New(
				fmt.Sprintf("the numbers under %s in %s were not compared, and may be the %s of %s",
					header, sideNames[1-side], strings.Join(known, " or "), sideNames[side]),
				fmt.Sprintf("pair them, as in --column %s=%s, or pass --ignore %s", known[0], header, header))
		}
	}
	if len(p.values) > 0 {
		return nil
	}
	all := func(table.Column) bool { return true }
	lone := slices.Concat(namesOf(sides[sideA], p.alone[sideA], all), namesOf(sides[sideB], p.alone[sideB], all))
	return problem.New("the keys match, but no value was compared: these columns are on one side only: "+problem.Clip(strings.Join(lone, ", ")),
		"pair them with --column, or name them in --ignore to compare the keys alone")
}

// loneNumbers returns each side's lone columns in which most filled cells are numbers.
func (p plan) loneNumbers(ctx context.Context, sides [2]*table.Reader) (numeric [2][]int, err error) {
	// lead is, for each lone column, its numbers less its other filled cells.
	lead := [2][]int{make([]int, len(p.alone[sideA])), make([]int, len(p.alone[sideB]))}
	count := func(side int, row *table.Row, _ *[]byte) {
		for n, i := range p.alone[side] {
			switch cell := row.Cells[i]; {
			case isAnyNumber(cell):
				lead[side][n]++
			case cell != "":
				lead[side][n]--
			}
		}
	}
	collect := func(side int) {
		for n, i := range p.alone[side] {
			if lead[side][n] > 0 {
				numeric[side] = append(numeric[side], i)
			}
		}
	}
	err = eachSide(ctx, sides, count, collect)
	return numeric, err
}

// isAnyNumber takes either decimal mark.
func isAnyNumber(cell string) bool {
	if _, ok := value.IsCanonical(cell); ok {
		return true
	}
	return strings.ContainsAny(cell, "0123456789") && slices.ContainsFunc([]value.Mark{value.Point, value.Comma}, func(mark value.Mark) bool {
		_, err := value.Loose(cell, mark)
		return err == nil
	})
}

func namesOf(r *table.Reader, indexes []int, wanted func(table.Column) bool) (names []string) {
	for _, i := range indexes {
		if wanted(r.Columns[i]) {
			names = append(names, r.Columns[i].Name)
		}
	}
	return names
}

// doubtSides counts it as a difference where a column of one file alone may make a short of what was taken for a long.
func (c *comparison) doubtSides(ctx context.Context, tables [2]*intake.Table) error {
	for side, t := range tables {
		if t.Proposal == nil || !t.Has(field.Quantity) || !statesContracts(tables[1-side].Reader) {
			continue
		}
		doubts, err := doubt.ReviewSides(ctx, t.Proposal, t.Reader)
		if err != nil {
			return err
		}
		for _, d := range doubts {
			if tables[1-side].Find(d.Header) >= 0 || flagNames(c.options.Ignore, t.Reader, t.Find(d.Header)) {
				continue
			}
			var cells, lines [2]string
			cells[side], lines[side] = d.Value, strconv.Itoa(d.Line)
			c.addDifference(finding{Kind: kindChanged, Column: d.Header, A: cells[sideA], B: cells[sideB], LineA: lines[sideA], LineB: lines[sideB], Note: d.What})
		}
	}
	return nil
}

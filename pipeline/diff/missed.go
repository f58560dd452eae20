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
func (p plan) checkNothingMissed(ctx context.Context) error {
	if len(p.alone[sideA])+len(p.alone[sideB]) == 0 {
		return nil
	}
	lead, err := p.numbersMinusTexts(ctx)
	if err != nil {
		return err
	}
	// known and unknown name the lone columns that hold mostly numbers.
	var known, unknown [2][]string
	var lone []string
	for side, r := range p.sides {
		for _, i := range p.alone[side] {
			col := r.Columns[i]
			lone = append(lone, col.Name)
			switch {
			case lead[side][i] <= 0:
			case col.Field.IsNumber():
				known[side] = append(known[side], col.Name)
			case col.Field == field.Unknown:
				unknown[side] = append(unknown[side], col.Name)
			}
		}
	}
	for side, names := range known {
		if len(names) > 0 && len(unknown[1-side]) > 0 {
			header := problem.Quote(unknown[1-side][0])
			return problem.New(
				fmt.Sprintf("the numbers under %s in %s were not compared, and may be the %s of %s",
					header, sideNames[1-side], strings.Join(names, " or "), sideNames[side]),
				fmt.Sprintf("pair them, as in --column %s=%s, or pass --ignore %s", names[0], header, header))
		}
	}
	if len(p.values) > 0 {
		return nil
	}
	return problem.New("the keys match, but no value was compared: these columns are on one side only: "+problem.Clip(strings.Join(lone, ", ")),
		"pair them with --column, or name them in --ignore to compare the keys alone")
}

// numbersMinusTexts returns, by the index of each lone column, its count of numbers less that of its other filled cells.
func (p plan) numbersMinusTexts(ctx context.Context) ([2][]int, error) {
	lead := [2][]int{make([]int, len(p.sides[sideA].Columns)), make([]int, len(p.sides[sideB].Columns))}
	err := p.eachRow(ctx, func(side int, row *table.Row) {
		for _, i := range p.alone[side] {
			switch cell := row.Cells[i]; {
			case isAnyNumber(cell):
				lead[side][i]++
			case cell != "":
				lead[side][i]--
			}
		}
	})
	return lead, err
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

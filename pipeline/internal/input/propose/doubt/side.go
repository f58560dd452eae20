package doubt

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/propose"
	"rfactor/pipeline/internal/input/propose/header"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/lazy"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// sides refuses a positive quantity beside a cell that may call it short.
func (r *review) sides() {
	hasOwnSide := r.Reader.Has(field.Side) && !r.Reader.Keeps(field.Side)
	if hasOwnSide || r.isFor("series") {
		return
	}
	r.eachCell(header.Side, header.Unrelated, func(c cell) *Doubt {
		statesBothSides := c.row.Get(field.Long) != "" || c.row.Get(field.Short) != ""
		if c.row.Net <= 0 || statesBothSides || r.givesSide(c.column) {
			return nil
		}
		return r.judgeSide(c)
	})
}

func (r *review) givesSide(c *column) bool {
	return r.Reader.Has(field.Side) && r.Reader.Column(field.Side).From == c.From
}

func (r *review) sideOf(text string) value.Side {
	if r.isFor("exercises") {
		return value.ExerciseSideOf(text)
	}
	return value.SideOf(text)
}

func (r *review) judgeSide(c cell) *Doubt {
	const what = "the quantity is positive, though this column may be a side that says short"
	side := r.sideOf(c.text)
	isUnknownWord := side == 0
	switch {
	case side == value.Long:
		return nil
	case isUnknownWord && c.likeness == header.Sure:
		said, _ := value.Flag(c.text)
		isNotWritten := said == "N" && strings.Contains(value.Name(c.column.Header), "writ")
		saysLong := isNotWritten || value.IsLongSign(c.text)
		if r.content().isSigned || saysLong || r.Reader.Has(field.Side) {
			return nil
		}
		return c.refusal(field.Side, "neither long nor short, in a column that is named like a side", "give its words in a layout, under side with values")
	case isUnknownWord && r.isClassOfWritten(c):
		return c.refusal(field.Side, what, "if it is, give its words in a layout, under side with values; if not, list it under carry")
	case r.isClassOfWritten(c), r.mayCallShort(c, side):
		return c.refusal(field.Side, what, c.column.settle(field.Side))
	}
	return nil
}

// isClassOfWritten reports whether a cell such as "Written Options" is all that marks a short in the file.
func (r *review) isClassOfWritten(c cell) bool {
	return namesWrittenOptions(c.text) && !header.IsLabel(c.column.Header) && !r.content().isSigned
}

func (r *review) mayCallShort(c cell, side value.Side) bool {
	switch {
	case side != value.Short && !value.IsShortSign(c.text):
		return false
	case c.likeness == header.Sure, saysShortOutright(c.text):
		return true
	}
	return !r.content().isSigned && r.looksLikeSides(c, side)
}

// looksLikeSides reports whether a column looks like a side. A clearer header needs less of its cells.
func (r *review) looksLikeSides(c cell, side value.Side) bool {
	values := r.content().values(c.column)
	onlyMarks, marksLong := value.HoldsOnlyMarks(values, r.sideOf), value.MarksLong(values, r.sideOf)
	switch {
	case onlyMarks && marksLong:
		return true
	case side != value.Short: // A dash alone is a blank.
		return false
	case onlyMarks, namesSeller(c.text):
		return c.likeness >= header.Silent
	}
	return marksLong && c.likeness >= header.Vague
}

func saysShortOutright(text string) bool {
	return slices.Contains([]string{"short", "sell", "verkauf"}, strings.ToLower(text))
}

// namesSeller knows the words that mean nothing else, so that the other side's word need not be known.
func namesSeller(text string) bool {
	return slices.Contains([]string{"stillhalter", "writer", "written", "geschrieben", "seller", "verkaeufer", "vendeur", "selltoopen", "shortposition"}, value.Name(text))
}

const (
	writtenWord  = `(written|sold|short|verkaufte?|geschriebene?|stillhalter|vendu(e|s|es)?|emis(e|es)?)`
	contractWord = `(equity|stock|listed|aktien)?(calls?|puts?|options?|optionen|futures?|positions?|positionen|geschaefte|contracts?|kontrakte)`
)

var writtenOptions = lazy.Regexp(`^(` + writtenWord + `(` + contractWord + `){1,2}|(` + contractWord + `){1,2}` + writtenWord + `)$`)

// namesWrittenOptions knows a class of holdings such as "Written Options" or "Puts sold".
func namesWrittenOptions(text string) bool {
	const shortest, longest = 8, 40
	if len(text) < shortest || len(text) > longest || value.EndsInDigit(text) {
		return false
	}
	return writtenOptions().MatchString(value.PlainName(text))
}

// ReviewSides returns the doubts about the sides of all the rows of a table, whatever its kind.
func ReviewSides(ctx context.Context, p *propose.Proposal, t *table.Reader) ([]Doubt, error) {
	var failure error
	rows := func(yield func(Row) bool) {
		more := true
		failure = t.EachOnOneCore(ctx, new(problem.List), nil, func(row *table.Row) error { // A judge may start a second pass.
			isShort := value.SideOf(row.Get(field.Side)) == value.Short
			if more && !isShort {
				more = yield(Row{Row: row, Net: row.Int(field.Quantity)})
			}
			return nil
		})
	}
	doubts, err := look(ctx, Subject{Proposal: p, Reader: t, Rows: rows}, (*review).sides)
	return doubts, cmp.Or(failure, err)
}

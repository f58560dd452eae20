// Package doubt looks at the columns that a proposed layout leaves unread, for any that may change a row's
// meaning. It goes by resemblances, so it may warn or refuse, and no more. A layout settles every doubt.
package doubt

import (
	"context"
	"iter"
	"slices"
	"strings"
	"sync"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/propose"
	"rfactor/pipeline/internal/input/propose/header"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// Doubt is a column that may be more than carried text.
type Doubt struct {
	problem.Problem
	// Header is the column's. Field is what it may be, or else Key is the layout's key that settles it.
	Header string
	Field  field.Field
	Key    string
	// Refuses says that it stops the night, and is otherwise a warning.
	Refuses bool
	// IsSure says of a refusal that the header leaves no doubt of what the column is.
	IsSure bool
}

// Subject is a table that has been read by a proposal.
type Subject struct {
	Proposal *propose.Proposal
	Reader   *table.Reader
	// Rows are those that a result rests on.
	Rows iter.Seq[Row]
	// Day is the business date, if there is one, and DayIs says which day that is.
	Day   calendar.Day
	DayIs string
	// IsOfEarlierRun reports whether a day is one that positions may have kept from an earlier run.
	IsOfEarlierRun func(calendar.Day) bool
	// WritesBookings and WritesOwnLayout say that the night has those files.
	WritesBookings, WritesOwnLayout bool
}

// Row is a row with what is known of it. What is not known is empty.
type Row struct {
	*table.Row
	IsOption, IsFlex bool
	// Net is long less short.
	Net int64
	// Currency is its action's.
	Currency string
	// SeriesSize is the contract size of its series, and StrikeMoves says that the night changes its strike.
	SeriesSize  string
	StrikeMoves bool
	// OldPrice is its series' settlement price, if the night changes that.
	OldPrice string
}

// byLayout is the remedy for every doubt.
const byLayout = "say what the column is in a layout, which rfactor inspect --save-layout starts for you"

// review is one look at a subject.
type review struct {
	Subject
	columns []*column
	content func() *content
	doubts  []Doubt
	err     error
}

// column is a carried one.
type column struct {
	table.Column
	at int // among the header's Columns
}

func (c *column) likeness(t header.Topic) header.Likeness { return header.LikenessOf(t, c.Header) }

// Review returns the doubts that a table raises by itself.
func Review(ctx context.Context, s Subject) ([]Doubt, error) {
	return look(ctx, s, (*review).sides, (*review).levels, (*review).days, (*review).expiries, (*review).flex, (*review).settlement,
		(*review).priceKinds, (*review).currencies, (*review).exchanges, (*review).accounts, (*review).twoDays)
}

// ReviewBesideSeries returns those that show only once each position's series is known.
func ReviewBesideSeries(ctx context.Context, s Subject) ([]Doubt, error) {
	return look(ctx, s, (*review).sizes, (*review).quantitiesInShares, (*review).statedUnits, (*review).stalePrices, (*review).staleSymbols)
}

// ReviewNames is for a table with a given layout. It looks only at the columns that the layout lists as names.
func ReviewNames(s Subject) []Doubt {
	r := &review{Subject: s}
	names := s.Reader.Layout.Column(field.Name)
	for at, c := range s.Reader.Columns {
		if names != nil && c.Field == field.Unknown && layout.Has(names.Headers(), c.Header) {
			r.columns = append(r.columns, &column{c, at})
		}
	}
	r.staleSymbols()
	return r.doubts
}

func look(ctx context.Context, s Subject, checks ...func(*review)) ([]Doubt, error) {
	r := &review{Subject: s}
	for at, c := range s.Reader.Columns {
		if c.Field == field.Unknown && !slices.Contains(s.Proposal.Ignored, c.Header) {
			r.columns = append(r.columns, &column{c, at})
		}
	}
	r.content = sync.OnceValue(func() *content { return r.readContent(ctx) })
	for _, check := range checks {
		check(r)
	}
	return r.doubts, r.err
}

func (r *review) raise(d *Doubt) { r.doubts = append(r.doubts, *d) }

func (r *review) isFor(kind string) bool { return r.Proposal.Layout.For == kind }

// eachCell shows judge each filled cell of the columns that are related to a topic, until it returns a doubt about that column.
func (r *review) eachCell(t header.Topic, least header.Likeness, judge func(cell) *Doubt) {
	var open []cell
	for _, c := range r.columns {
		if likeness := c.likeness(t); likeness >= least {
			open = append(open, cell{column: c, likeness: likeness})
		}
	}
	if len(open) == 0 {
		return
	}
	for row := range r.Rows {
		open = slices.DeleteFunc(open, func(c cell) bool {
			c.row, c.text = row, row.Cells[c.column.at]
			if c.text == "" {
				return false
			}
			d := judge(c)
			if d != nil {
				r.raise(d)
			}
			return d != nil
		})
	}
}

// cell is a carried cell, with its header's likeness for the topic at hand.
type cell struct {
	column   *column
	likeness header.Likeness
	row      Row
	text     string
}

// warning returns the doubt that the cell's column may be a field.
func (c cell) warning(f field.Field, what, remedy string) *Doubt {
	place := c.row.PlaceAt(c.column.at)
	return &Doubt{Problem: place.Problem(what, remedy), Header: c.column.Header, Field: f}
}

// refusal is warning for a doubt that stops the night.
func (c cell) refusal(f field.Field, what, remedy string) *Doubt {
	d := c.warning(f, what, remedy)
	d.Refuses = true
	d.IsSure = c.likeness == header.Sure
	return d
}

// settledBy names the layout's key that settles the doubt.
func (d *Doubt) settledBy(key string) *Doubt {
	d.Key = key
	return d
}

// settle is the remedy for a column that may be the field, and that would be read rightly as that.
func (c *column) settle(f field.Field) string {
	return "pass --column " + f.String() + "=" + problem.Quote(c.Header) + " if it is, or " + byLayout
}

// maxDistinct is more values than a column of marks has.
const maxDistinct = 12

// content is what a file's carried columns hold.
type content struct {
	rows int
	// isSigned says that some quantity is negative.
	isSigned bool
	distinct map[*column][]string
}

// values returns a column's distinct cells but the empty one, or nil if they are many.
func (c *content) values(of *column) []string {
	if values := c.distinct[of]; len(values) <= maxDistinct {
		return values
	}
	return nil
}

// readContent reads the whole file. It is for a cell that has raised a doubt.
func (r *review) readContent(ctx context.Context) *content {
	found := &content{distinct: map[*column][]string{}}
	quantityAt := -1
	for _, f := range []field.Field{field.Quantity, field.Contracts} {
		if r.Reader.Has(f) {
			quantityAt = r.Reader.Column(f).From
		}
	}
	open := slices.Clone(r.columns)
	r.err = r.Reader.Peek(ctx, func(rec *cells.Record) bool {
		found.rows++
		if quantityAt >= 0 && !found.isSigned {
			found.isSigned = value.IsBelowZero(rec.Text(quantityAt))
		}
		open = slices.DeleteFunc(open, func(c *column) bool {
			if text := rec.Text(c.From); text != "" && !slices.Contains(found.distinct[c], text) {
				found.distinct[c] = append(found.distinct[c], strings.Clone(text))
			}
			return len(found.distinct[c]) > maxDistinct
		})
		return true
	})
	return found
}

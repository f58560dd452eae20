package table

import (
	"slices"

	"rfactor/pipeline/internal/value"
)

// Use is what one of the file's columns is taken for.
type Use struct {
	Header string
	// Fields are those that it gives. Without any it is only carried.
	Fields []Field
	// Tells are the topics for which a carried column is checked all the same.
	Tells []Topic
}

// Uses returns the file's columns, in its own order.
func (l *Layout) Uses() []Use {
	uses := make([]Use, len(l.headers))
	for i, header := range l.headers {
		uses[i].Header = header
	}
	for _, c := range l.Columns {
		for _, from := range l.sourcesOf(c) {
			uses[from].Fields = append(uses[from].Fields, c.Field)
		}
	}
	for _, c := range l.carried {
		use := &uses[l.Columns[c.at].from]
		for topic, sign := range c.signs {
			if sign >= Vague {
				use.Tells = append(use.Tells, Topic(topic))
			}
		}
	}
	return uses
}

// sourcesOf returns the file's columns that a field comes from.
func (l *Layout) sourcesOf(c Column) []int {
	sources := []int{c.from}
	switch {
	case c.Field == Unknown:
		return nil
	case c.from == fromParts:
		sources = []int{l.parts.year, l.parts.month, l.parts.day}
	case c.from == fromSeries:
		sources = []int{l.keySource.series}
	}
	return slices.DeleteFunc(sources, func(from int) bool { return from < 0 })
}

// Conventions say how the file's numbers and dates are read, and on what grounds.
func (r *Reader) Conventions() (decimalMark, dateOrder string) {
	if len(r.cells) == 0 {
		return "", ""
	}
	c := r.cells[0].conventions
	seen := c.survey()
	switch mark := decide(value.Point, value.Comma, seen.points, seen.commas, c.mark); {
	case mark == value.Comma:
		decimalMark = "comma"
	case mark == value.Point, c.lonePointIsDecimal && seen.commas == 0:
		decimalMark = "point"
	}
	switch decide(value.DayFirst, value.MonthFirst, seen.dayFirst, seen.monthFirst, c.order) {
	case value.DayFirst:
		dateOrder = "dmy"
	case value.MonthFirst:
		dateOrder = "mdy"
	}
	return decimalMark, dateOrder
}

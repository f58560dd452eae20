package table

import (
	"fmt"
	"strings"

	"rfactor/pipeline/internal/problem"
)

// shapeCheck holds each record to the header's length. Empty cells past it are
// trailing separators, unless they hide a number split at its decimal comma.
type shapeCheck struct {
	reader   *Reader
	problems *problem.List
	sawExact bool
	suspect  problem.Place
}

func (s *shapeCheck) fits(rec *record) bool {
	width := len(s.reader.headers)
	switch {
	case len(rec.cells) == width:
		s.sawExact = true
		return true
	case len(rec.cells) < width:
		place := s.place(rec)
		place.Column = s.reader.headers[len(rec.cells)]
		s.problems.Add(place.Problem(fmt.Sprintf("the row is cut off: it has %s, and the header %d",
			problem.Count(len(rec.cells), "cell"), width),
			"complete it, or export the file again"))
		return false
	case !(&record{cells: rec.cells[width:]}).isEmpty():
		s.tooLong(s.place(rec))
		return false
	}
	last := rec.cells[width-1]
	mayBeDecimals := last != "" && strings.Trim(last, "0123456789") == ""
	if mayBeDecimals && s.suspect.Line == 0 && s.reader.dialect.delimiter == ',' && s.reader.lastIsOptional() {
		s.suspect = s.place(rec)
	}
	return true
}

func (s *shapeCheck) finish() {
	if s.sawExact && s.suspect.Line > 0 {
		s.tooLong(s.suspect)
	}
}

func (s *shapeCheck) tooLong(place problem.Place) {
	s.problems.Add(place.Problem(fmt.Sprintf("the row has more cells than the header's %d", len(s.reader.headers)),
		"put quotes around a value that holds the delimiter, such as a decimal comma"))
}

func (s *shapeCheck) place(rec *record) problem.Place {
	return s.reader.source.Place(rec.line).With(strings.Join(rec.cells, string(s.reader.dialect.delimiter)))
}

// lastIsOptional reports whether the file's last column is one that a row may
// well leave empty.
func (l *Layout) lastIsOptional() bool {
	for _, f := range []Field{SettlementPrice, Long, Short, Quantity, Contracts, Version, ClosingPrice, DeliverableShares} {
		if l.Has(f) && l.Columns[l.index[f]-1].from == len(l.headers)-1 {
			return false
		}
	}
	return true
}

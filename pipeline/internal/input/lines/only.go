package lines

import (
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/problem"
)

// mostRejections is more words than a column of exchanges or record types has.
const mostRejections = 32

// Rejection is the first cell with a word that a layout's only does not list.
type Rejection struct {
	problem.Place
	Listed []string
}

// IsOurs reports whether a row meets the layout's only.
func (l *Rules) IsOurs(rec *cells.Record) bool {
	for _, f := range l.only {
		if !f.isMetBy(rec) {
			l.noteRejection(f, rec)
			return false
		}
	}
	l.hasOurs = true
	return true
}

func (l *Rules) noteRejection(f filter, rec *cells.Record) {
	header, word := l.grid.Headers[f.column], rec.Text(f.column)
	isNoted := func(r Rejection) bool { return r.Column == header && r.Value == word }
	if len(l.rejections) == mostRejections || slices.ContainsFunc(l.rejections, isNoted) {
		return
	}
	place := l.grid.Source.Place(rec.Line).With(strings.Clone(word))
	place.Column = header
	l.rejections = append(l.rejections, Rejection{place, f.words})
}

// Rejections returns the words for which rows have been left alone so far, and whether any row was not.
func (l *Rules) Rejections() (all []Rejection, hasOurs bool) { return l.rejections, l.hasOurs }

package table

import (
	"slices"
	"strings"

	"rfactor/pipeline/internal/problem"
)

// Titles returns the place and text of each row above the header, and of each note under it.
func (r *Reader) Titles() []problem.Place {
	var titles []problem.Place
	for _, row := range slices.Concat(r.dialect.above, r.dialect.notes) {
		text := strings.Join(strings.Fields(strings.Join(row.cells, " ")), " ")
		titles = append(titles, r.source.Place(row.line).With(text))
	}
	return titles
}

package testnight

import (
	"testing"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
)

// Table opens a text whose first line is its header. Only the headers that are our names are read.
func Table(t *testing.T, schema layout.Schema, text string) *table.Reader {
	t.Helper()
	firstLine := cells.Search{Score: func([]string) (int, bool) { return 1, true }}
	grid, err := cells.Find(t.Context(), source.FromBytes(problem.File{Path: "book.csv"}, []byte(text)), firstLine)
	Must(t, err)
	l := &layout.Layout{For: schema.Kind}
	for _, header := range grid.Headers {
		if f := schema.FieldNamed(header); schema.Has(f) {
			l.Set(layout.Column{Field: f, Source: layout.Source{Header: header}})
		}
	}
	r, err := table.Open(t.Context(), grid, schema, l)
	Must(t, err)
	return r
}

// EachRow visits the rows of a table, whose lines must be sound.
func EachRow(t *testing.T, r *table.Reader, visit func(*table.Row)) {
	t.Helper()
	var problems problem.List
	Must(t, r.Each(t.Context(), &problems, func(row *table.Row) error {
		visit(row)
		return nil
	}))
	Must(t, problems.Err())
}

// Package findings prints what a comparison found: as an aligned table for
// people, or as CSV or JSON for scripts.
package findings

import (
	"bufio"
	"encoding/json"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/gocarina/gocsv"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// Report is the findings, each a struct of strings with csv and json tags, and
// their counts.
type Report[Row, Counts comparable] struct {
	Counts   Counts `json:"summary"`
	Findings []Row  `json:"findings"`
	// Above and Below are the lines around the table.
	Above, Below []string `json:"-"`
	// InTable, if set, keeps out of the table the rows that those lines tell.
	InTable func(Row) bool `json:"-"`
	// Unused are the columns that CSV leaves out.
	Unused []string `json:"-"`
}

// CheckFormat refuses a format that Write does not know.
func CheckFormat(format string) error {
	if !slices.Contains([]string{"", "table", "csv", "json"}, strings.ToLower(format)) {
		return problem.In("--format").With(format).Problem("unknown", "give table, csv or json")
	}
	return nil
}

// Write prints the report. The default format is the table.
func (r Report[Row, Counts]) Write(w io.Writer, format string) error {
	switch strings.ToLower(format) {
	case "csv":
		return cells.EncodeEach(w, slices.Values(r.Findings), r.Unused...)
	case "json":
		r.Findings = append([]Row{}, r.Findings...)
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(r)
	}
	rows := r.Findings
	if r.InTable != nil {
		rows = slices.DeleteFunc(slices.Clone(rows), func(row Row) bool { return !r.InTable(row) })
	}
	var g grid
	if err := gocsv.MarshalCSV(rows, &g); err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	gap := ""
	for _, block := range [][]string{r.Above, g.lines(), r.Below} {
		for _, line := range block {
			_, _ = out.WriteString(gap + problem.Printable(line) + "\n") // Flush reports the error.
			gap = ""
		}
		if len(block) > 0 {
			gap = "\n"
		}
	}
	return out.Flush()
}

// grid takes rows from gocsv, to lay them out in columns.
type grid [][]string

func (g *grid) Write(cells []string) error {
	row := make([]string, len(cells))
	for i, cell := range cells {
		row[i] = problem.Printable(cell)
	}
	*g = append(*g, row)
	return nil
}

func (*grid) Flush()       {}
func (*grid) Error() error { return nil }

// lines leaves out the columns that are empty in every row. A very long cell
// overruns its column, so that it does not widen all rows.
func (g *grid) lines() []string {
	const maxWidth = 72
	rows := *g
	if len(rows) < 2 {
		return nil
	}
	widths := make([]int, len(rows[0]))
	for _, row := range rows[1:] {
		for i, cell := range row {
			if cell != "" {
				widths[i] = max(widths[i], len(rows[0][i]), min(maxWidth, utf8.RuneCountInString(cell)))
			}
		}
	}
	lines := make([]string, len(rows))
	for n, row := range rows {
		var line strings.Builder
		for i, cell := range row {
			if widths[i] > 0 {
				line.WriteString(cell + strings.Repeat(" ", 2+max(0, widths[i]-utf8.RuneCountInString(cell))))
			}
		}
		lines[n] = strings.TrimRight(line.String(), " ")
	}
	return lines
}

// Gap returns b less a, for two canonical numbers.
func Gap(a, b string) string {
	if a == "" || b == "" {
		return ""
	}
	return value.Written(value.Decimal(b).Sub(value.Decimal(a)))
}

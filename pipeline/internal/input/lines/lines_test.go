package lines_test

import (
	"cmp"
	"testing"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/lines"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
	tn "rfactor/pipeline/internal/testnight"
)

const (
	header = "account,product,expiry,quantity,note\n"
	rows   = "Desk number one,KLNF,2026-06,1,a\nDesk number one,KLNF,2026-09,2,b\n"
)

// quantities returns that cell of each line that is a row.
func quantities(t *testing.T, text string) (found []string, err error) {
	t.Helper()
	l := layout.OwnNames(layout.Positions, []string{"account", "product", "expiry", "quantity"})
	l.Skip = []layout.Filter{{Header: "account", Words: []string{"HDR"}}}
	grid, err := table.Find(t.Context(), source.FromBytes(problem.File{Path: "book.csv"}, []byte(text)), l)
	tn.Must(t, err)
	rules, errAbove := lines.NewRules(t.Context(), lines.Table{Grid: grid, Layout: l, HasContracts: true})
	var problems problem.List
	check := rules.NewCheck(&problems)
	_, err = grid.Each(t.Context(), func(rec *cells.Record) error {
		if check.IsRow(rec) {
			found = append(found, rec.Clone().Cells[3])
		}
		return nil
	})
	check.Finish()
	return found, cmp.Or(errAbove, err, problems.Err())
}

func TestLinesThatAreNoRows(t *testing.T) {
	for name, text := range map[string]string{
		"a note":                      header + "In contracts,,,,\n" + rows,
		"a skipped line above":        "HDR,1,20260508,2,\n" + header + rows,
		"a total":                     header + rows + "Total,,,3,\n",
		"a short total before rows":   header + "Subtotal,,,0\n" + rows,
		"a lone figure":               header + rows + ",,,3,\n",
		"an end mark":                 header + rows + "*** END ***",
		"a count of rows":             header + rows + "Lines,2\n",
		"a sentence":                  header + rows + "Errors and omissions excepted, as always\n",
		"two words after a free line": header + rows + "\nPage one\n",
	} {
		t.Run(name, func(t *testing.T) {
			got, err := quantities(t, text)
			tn.Must(t, err)
			tn.Equal(t, got, "1", "2")
		})
	}
}

func TestLinesThatAreRefused(t *testing.T) {
	for name, c := range map[string]struct{ text, says string }{
		"a row cut off in the middle":  {header + "B,KLNF\n" + rows, "cut off: it has 2 cells, and the header 5"},
		"words that start like a row":  {header + rows + "Desk number o\n", "cut off"},
		"words without a line end":     {header + rows + "Some other desk", "cut off"},
		"a total that has a product":   {header + rows + "Total,KLNF\nB,KLNF,2026-06,1,\n", "cut off"},
		"a wrong count of rows":        {header + rows + "Lines,7\n", "cut off"},
		"words with no row after them": {header + "Desk num", "cut off"},
		"a cell too many":              {header + rows + "B,KLNF,2026-06,1,a,b\n", "more cells than the header's 5"},
		"a split at a decimal comma":   {header + rows + "B,KLNF,2026-06,1,5,\n", "more cells"},
		"a row above the header":       {"7,KLNF,2026-06,1,a\n" + header + rows, "above the header"},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := quantities(t, c.text)
			tn.Refused(t, err, c.says)
		})
	}
}

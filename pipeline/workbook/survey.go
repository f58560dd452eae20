package workbook

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/value"
)

// report is what must be known of a CSV file before its first row is written.
type report struct {
	file   string
	header []string
	rows   int
	// widths are the longest cell of each column, in characters.
	widths []int
	// decimals are the numbers of decimals that occur.
	decimals map[int]bool
}

// surveyReports checks and measures each report of the folder.
func surveyReports(ctx context.Context, f *folder.Folder) ([]*report, error) {
	var reports []*report
	for _, name := range f.Manifest.Results() {
		if name == folder.SeriesFile || name == folder.PositionsFile { // These are the whole market, and no reports.
			continue
		}
		if err := f.CheckSums(ctx, name); err != nil {
			return nil, err
		}
		r := &report{file: name, decimals: map[int]bool{}}
		if err := f.Table(ctx, name, func(t *table.Reader) error { return r.survey(ctx, t) }); err != nil {
			return nil, err
		}
		reports = append(reports, r)
	}
	return reports, nil
}

func (r *report) survey(ctx context.Context, t *table.Reader) error {
	r.header = t.Names()
	r.widths = make([]int, len(r.header))
	if err := r.measure(r.header, make([]table.Column, len(r.header))); err != nil {
		return err
	}
	return eachRow(ctx, t, func(row *table.Row) error {
		r.rows++
		return r.measure(row.Cells, t.Columns)
	})
}

func (r *report) measure(cells []string, columns []table.Column) error {
	for i, text := range cells {
		if !fitsCell(text) {
			return problem.In(r.file).With(text).Problem("too long for a cell", "use the CSV file")
		}
		r.widths[i] = max(r.widths[i], utf8.RuneCountInString(text))
		if isNumber(columns[i], text) {
			r.decimals[value.Decimals(text)] = true
		}
	}
	return nil
}

func eachRow(ctx context.Context, t *table.Reader, visit func(*table.Row) error) error {
	var problems problem.List
	err := t.Each(ctx, &problems, visit)
	return errors.Join(err, problems.Err())
}

// sheetRows is as many rows as a sheet holds below its header.
const sheetRows = excelize.TotalRows - 1

// sheet is a report, or a part of a long one.
type sheet struct {
	name string
	// rows is without the header.
	rows int
}

// sheets splits a report into parts of at most limit rows. Each part's name
// says that it is one, so that nobody takes its sum for the whole.
func (r *report) sheets(limit int) []sheet {
	name := strings.TrimSuffix(r.file, ".csv")
	if r.rows <= limit {
		return []sheet{{name, r.rows}}
	}
	parts := make([]sheet, (r.rows+limit-1)/limit)
	for i := range parts {
		parts[i] = sheet{fmt.Sprintf("%s %d of %d", name, i+1, len(parts)), min(limit, r.rows-i*limit)}
	}
	return parts
}

package replay

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/output"
	"rfactor/pipeline/internal/output/report"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
)

// Explain returns the working for a product's series and positions in a run
// folder, or says why the product was left alone.
func Explain(ctx context.Context, dir string, q Query) (string, error) {
	q, err := q.Canonical()
	if err != nil {
		return "", err
	}
	f, err := folder.Open(dir)
	if err != nil {
		return "", err
	}
	defer f.Close()
	computed, err := compute(ctx, f, nil, &night.Notes{})
	if err != nil {
		return "", err
	}
	listing, named := listingOf(computed, q.Product)
	if !named {
		return explainUnnamed(ctx, f, q.Product)
	}
	extract, err := extractOf(ctx, f, computed.Night, listing, q)
	if err != nil {
		return "", err
	}
	note, err := noteIfUnlike(ctx, f, computed.Night)
	return note + report.Working(extract), err
}

// listingOf knows a product by its new code too.
func listingOf(c recomputed, code string) (night.Listing, bool) {
	for _, o := range c.Night.Outcomes {
		if o.CodeFromExDay == code {
			return night.Listing{Product: o.Product}, true
		}
	}
	listing, named := c.Exports.Codes[code]
	return listing, named
}

func extractOf(ctx context.Context, f *folder.Folder, n *night.Night, listing night.Listing, q Query) (e report.Extract, err error) {
	e.Action = n.ActionOf(listing.Product).Priced
	e.Outcome = n.Outcomes[listing.Product.Number]
	e.Series, e.Positions = q.pick(e.Outcome, listing.Flex)
	if len(e.Series)+len(e.Positions) == 0 && e.Outcome.Changes != nil {
		return e, problem.In(f.Path).Problem("no series or position of "+q.Product+" fits --expiry, --strike and --account",
			"leave some out to see what there is")
	}
	e.SeriesLines, err = inputLines(ctx, f, f.Manifest.SeriesSource(), e.Series)
	if err != nil {
		return e, err
	}
	e.PositionLines, err = inputLines(ctx, f, folder.PositionsRole, e.Positions)
	return e, err
}

func inputLines[T night.Origin](ctx context.Context, f *folder.Folder, role folder.Role, rows []T) (report.InputLines, error) {
	if len(rows) == 0 {
		return report.InputLines{}, nil
	}
	input, _ := f.Manifest.Input(role) // The rows came from it.
	src, err := f.Source(input.File)
	if err != nil {
		return report.InputLines{}, err
	}
	defer src.Close()
	if err := chooseSheet(ctx, src, role, f.Manifest); err != nil {
		return report.InputLines{}, err
	}
	in := report.InputLines{File: input.File, Text: map[int]string{}}
	for _, row := range rows {
		in.Text[row.Line()] = ""
	}
	lines := src.Lines(ctx)
	for left := len(in.Text); left > 0; {
		line, err := lines.Next()
		if err != nil {
			return in, err
		}
		if _, wanted := in.Text[lines.Number]; wanted {
			in.Text[lines.Number] = strings.Clone(line)
			left--
		}
	}
	return in, nil
}

// chooseSheet turns a workbook to the sheet that the run read.
func chooseSheet(ctx context.Context, src *source.Source, role folder.Role, m folder.Manifest) error {
	if !src.Workbook() {
		return nil
	}
	_, err := table.Open(ctx, src, read.BookSchema(role, m.SeriesSource() == folder.SeriesRole), m.Options)
	return err
}

func explainUnnamed(ctx context.Context, f *folder.Folder, code string) (string, error) {
	rows := 0
	var problems problem.List
	err := f.Table(ctx, folder.SeriesFile, func(t *table.Reader) error {
		return t.Each(ctx, &problems, func(row *table.Row) error {
			if row.Get(table.Product) == code || row.Get(table.FlexProduct) == code {
				rows++
			}
			return nil
		})
	})
	if err == nil && rows == 0 {
		err = problem.In("--product").With(code).Problem("no action of this run names it, and the series file lacks it", "check the code")
	}
	return problem.Printable(fmt.Sprintf("%s was left alone: no action of this run names it, so its %s passed through unchanged.",
		code, problem.Count(rows, "series"))) + "\n", err
}

// noteIfUnlike keeps a working from vouching for figures that the folder does not hold.
func noteIfUnlike(ctx context.Context, f *folder.Folder, n *night.Night) (string, error) {
	stored, err := folder.Rows[folder.Adjustment](ctx, f, folder.AdjustmentsFile)
	if err != nil {
		return "", err
	}
	rowOf := output.Adjustment(n)
	if slices.EqualFunc(stored, output.ChangedSeries(n), func(row folder.Adjustment, r *night.Revision) bool { return row == rowOf(r) }) {
		return "", nil
	}
	return "Note: this working is replayed from inputs/, and " + folder.AdjustmentsFile + " differs from it. Run rfactor verify.\n\n", nil
}

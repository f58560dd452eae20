package replay

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/stage"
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
	extract, err := extractOf(ctx, f, computed, listing, q)
	if err != nil {
		return "", err
	}
	note, err := noteIfUnlike(ctx, f, computed.Night)
	return noteIfCorrected(ctx, f) + note + report.Working(extract), err
}

func noteIfCorrected(ctx context.Context, f *folder.Folder) string {
	later := folder.ChainsBeside(ctx, f.Path).Later(f.Link(ctx))
	if len(later) == 0 {
		return ""
	}
	return "Note: this night has been corrected. The figures that count are in " + problem.Printable(later[len(later)-1].Path) + ".\n\n"
}

// listingOf knows a product by its new code too.
func listingOf(c stage.Computed, code string) (night.Listing, bool) {
	for _, o := range c.Night.Outcomes {
		if o.CodeFromExDay == code {
			return night.Listing{Product: o.Product}, true
		}
	}
	listing, named := c.Exports.Codes[code]
	return listing, named
}

func extractOf(ctx context.Context, f *folder.Folder, c stage.Computed, listing night.Listing, q Query) (e report.Extract, err error) {
	e.Action = c.Night.ActionOf(listing.Product).Priced
	e.Outcome = c.Night.Outcomes[listing.Product.Number]
	e.Series, e.Positions = q.pick(e.Outcome, listing.Flex)
	if len(e.Series)+len(e.Positions) == 0 && e.Outcome.Changes != nil {
		return e, problem.In(f.Path).Problem("no series or position of "+q.Product+" fits --expiry, --strike and --account",
			"leave some out to see what there is")
	}
	e.Lines = report.InputLines{}
	for _, r := range e.Series {
		e.Lines.Want(r)
	}
	for _, p := range e.Positions {
		e.Lines.Want(p)
	}
	for _, t := range c.Exports.Tables {
		if err := fillLines(ctx, t.Table, e.Lines[t.Source.File.Archived]); err != nil {
			return e, err
		}
	}
	return e, nil
}

// fillLines gives each wanted line of a table its text.
func fillLines(ctx context.Context, t *intake.Table, wanted map[int]string) error {
	if len(wanted) == 0 {
		return nil
	}
	lines := t.Source.Lines(ctx)
	for left := len(wanted); left > 0; {
		line, err := lines.Next()
		if err != nil {
			return err
		}
		if _, isWanted := wanted[lines.Number]; isWanted {
			wanted[lines.Number] = strings.Clone(line)
			left--
		}
	}
	return nil
}

func explainUnnamed(ctx context.Context, f *folder.Folder, code string) (string, error) {
	rows := 0
	var problems problem.List
	err := f.Table(ctx, folder.SeriesFile, func(t *table.Reader) error {
		return t.Each(ctx, &problems, func(row *table.Row) error {
			if row.Get(field.Product) == code || row.Get(field.FlexProduct) == code {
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

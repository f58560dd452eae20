package pipeline

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"rfactor/pipeline/internal/book"
	"rfactor/pipeline/internal/calendar"
	"rfactor/pipeline/internal/folder"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/report"
	"rfactor/pipeline/internal/source"
	"rfactor/pipeline/internal/table"
	"rfactor/pipeline/internal/value"
)

// Query picks what to explain. Product is required, and the others narrow it.
type Query struct {
	Product, Expiry string
	// Strike may be the strike before or after the adjustment.
	Strike string
	// Account shows that account's positions, and only their series.
	Account string
}

// Explain returns the working for a product's series and positions in a run
// folder, or says why the product was left alone.
func Explain(ctx context.Context, dir string, q Query) (string, error) {
	q, err := q.canonical()
	if err != nil {
		return "", err
	}
	f, err := folder.Open(dir)
	if err != nil {
		return "", err
	}
	defer f.Close()
	r := newRun(Options{})
	defer r.close()
	if err := r.replay(ctx, f); err != nil {
		return "", err
	}
	listing, named := r.night.Lookup(q.Product)
	if !named {
		return explainUnnamed(ctx, f, q.Product)
	}
	series, positions := q.pick(listing)
	if len(series)+len(positions) == 0 && listing.Product.Status == book.Adjusted {
		return "", problem.In(dir).Problem("no series or position of "+q.Product+" fits --expiry, --strike and --account",
			"leave some out to see what there is")
	}
	s := report.Selection{Series: series, Positions: positions}
	if s.SeriesLines, err = inputLines(ctx, r.inputs[folder.SeriesRole], series); err != nil {
		return "", err
	}
	if s.PositionLines, err = inputLines(ctx, r.inputs[folder.PositionsRole], positions); err != nil {
		return "", err
	}
	note, err := noteIfUnlike(ctx, f, r.night)
	return note + report.Working(listing.Product, s), err
}

func inputLines[T interface{ Line() int }](ctx context.Context, src *source.Source, rows []T) (report.InputLines, error) {
	if len(rows) == 0 {
		return report.InputLines{}, nil
	}
	in := report.InputLines{File: src.File.Archived, Text: map[int]string{}}
	for _, row := range rows {
		in.Text[row.Line()] = ""
	}
	for lines, left := src.Lines(ctx), len(in.Text); left > 0; {
		line, err := lines.Next()
		if err != nil {
			return in, err
		}
		if _, wanted := in.Text[lines.Number]; wanted {
			in.Text[lines.Number], left = strings.Clone(line), left-1
		}
	}
	return in, nil
}

func (q Query) canonical() (Query, error) {
	var problems problem.List
	if q.Product = value.Code(q.Product); q.Product == "" {
		problems.Add(problem.In("--product").Because(value.ErrEmpty))
	}
	if q.Expiry != "" {
		expiry, err := value.Expiry(q.Expiry, 0)
		if err != nil {
			problems.Add(problem.In("--expiry").With(q.Expiry).Because(err))
		}
		q.Expiry = string(expiry)
	}
	if q.Strike != "" {
		strike, err := value.Positive(q.Strike)
		if err != nil {
			problems.Add(problem.In("--strike").With(q.Strike).Because(err))
		}
		q.Strike = strike.String()
	}
	return q, problems.Err()
}

func (q Query) fits(k book.Key, l book.Listing) bool {
	return (q.Expiry == "" || k.Expiry.Fits(calendar.Expiry(q.Expiry))) && (q.Strike == "" || value.Trim(k.Strike) == q.Strike) && (k.Flex || !l.Flex)
}

func (q Query) pick(l book.Listing) (series []*book.Series, positions []*book.Position) {
	fits := func(s *book.Series) bool { return q.fits(s.Key, l) || q.fits(s.NewKey(), l) }
	held := map[*book.Series]bool{}
	for _, p := range l.Product.Positions {
		switch {
		case q.Account != "" && !strings.EqualFold(p.Account, q.Account):
		case len(p.Matches) > 0 && fits(p.Matches[0]):
			positions, held[p.Matches[0]] = append(positions, p), true
		case len(p.Matches) == 0 && q.fits(book.KeyOf(p.Row(), p.FlexCode), l):
			positions = append(positions, p)
		}
	}
	series = slices.DeleteFunc(slices.Clone(l.Product.Series), func(s *book.Series) bool { return !fits(s) || q.Account != "" && !held[s] })
	return series, positions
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
func noteIfUnlike(ctx context.Context, f *folder.Folder, n *book.Night) (string, error) {
	stored, err := folder.Rows[folder.Adjustment](ctx, f, folder.AdjustmentsFile)
	if err != nil || slices.EqualFunc(stored, adjustedSeries(n), func(row folder.Adjustment, s *book.Series) bool { return row == adjustment(s) }) {
		return "", err
	}
	return "Note: this working is replayed from inputs/, and " + folder.AdjustmentsFile + " differs from it. Run rfactor verify.\n\n", nil
}

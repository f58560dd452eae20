package table

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/problem"
)

// sheetFit is how well a sheet's header suits a schema.
type sheetFit struct {
	sheet *source.Source
	score int
	fits  bool
	// pasted says that the sheet holds whole lines of CSV in its cells.
	pasted bool
}

// tableIn returns what is to be read of a source: the sheet that fits, or else the source itself.
func tableIn(ctx context.Context, src *source.Source, m matcher) (*source.Source, error) {
	if !src.Workbook() {
		return src, refuseSeriesReport(src, m.schema)
	}
	sheets, err := src.Sheets(ctx)
	if err != nil {
		return nil, err
	}
	fits := make([]sheetFit, len(sheets))
	for i, sheet := range sheets {
		fits[i], err = fitOf(ctx, sheet, m)
		if err != nil {
			return nil, err
		}
	}
	chosen, err := chooseSheet(fits)
	if err != nil {
		return nil, src.Place(0).Because(err)
	}
	src.Choose(chosen)
	return chosen, nil
}

// fitOf fails for a sheet whose start cannot be read, since that may be the one that is meant.
func fitOf(ctx context.Context, sheet *source.Source, m matcher) (sheetFit, error) {
	if err := readHead(ctx, sheet).err; !errors.Is(err, io.EOF) {
		return sheetFit{}, err
	}
	d, _ := findDialect(ctx, sheet, m) // Open meets the chosen sheet's faults again.
	_, complete := m.score(d.header.cells)
	layout, fault := newLayout(sheet.Place(d.header.line), d.header.cells, m)
	fit := sheetFit{sheet: sheet, score: d.score, pasted: d.settlement || d.score > 0 && d.delimiter != ','}
	fit.fits = complete || fault == nil && len(m.schema.Required) > 0
	if fit.fits && listsSeries(layout, m.schema) {
		fit.fits = false
		fit.score = 0
	}
	return fit, nil
}

// listsSeries keeps a sheet of series from rivalling one of positions, whose required columns it has too.
func listsSeries(l *Layout, s Schema) bool {
	if !slices.Contains(s.Required, Expiry) || !s.has(Quantity) || slices.ContainsFunc([]Field{Account, Quantity, Long, Short}, l.Has) {
		return false
	}
	_, complete := newMatcher(Series, settings{}).score(l.headers)
	return complete
}

// chooseSheet falls back on the nearest sheet, whose header Open will find fault with.
func chooseSheet(all []sheetFit) (*source.Source, error) {
	fitting := slices.DeleteFunc(slices.Clone(all), func(f sheetFit) bool { return !f.fits })
	if len(fitting) > 1 {
		return nil, problem.New("several sheets fit: "+sheetNames(fitting), "delete all but one, or save the one that is meant as a file of its own")
	}
	best := slices.MaxFunc(all, func(a, b sheetFit) int { return a.score - b.score })
	if len(fitting) == 1 {
		best = fitting[0]
	}
	name := problem.Quote(best.sheet.Sheet().Name)
	switch {
	case best.pasted:
		return nil, problem.New("the sheet "+name+" holds lines of CSV that were not split into columns", "give the CSV file itself")
	case best.sheet.Sheet().Hidden && len(all) > 1:
		return nil, problem.New("no visible sheet has the columns that are needed: "+sheetNames(all),
			"unhide the sheet that is meant, or name your columns with --column")
	}
	return best.sheet, nil
}

func sheetNames(fits []sheetFit) string {
	var names []string
	for _, f := range fits {
		name := problem.Quote(f.sheet.Sheet().Name)
		if f.sheet.Sheet().Hidden {
			name += " (hidden)"
		}
		names = append(names, name)
	}
	return strings.Join(names, ", ")
}

package exday

import (
	"context"
	"fmt"
	"io"
	"slices"

	"rfactor/pipeline"
	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/propose/doubt"
	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/input/terms"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// ExerciseOptions are the flags of rfactor exercise.
type ExerciseOptions struct {
	// Exercises is the file of exercises, on the adjusted series.
	Exercises string
	// Price is the underlying's reference price.
	Price string
	// Delivery, if given, holds Eurex's share counts, and goes before the run's own.
	Delivery string
	Hints    pipeline.Hints
	// Prices is a file of reference prices by ISIN. A basket needs it, and it serves a share where there is no Price.
	Prices string
	// PriceDate is the day of the exercise, needed where Prices has several from the ex-day on.
	// It decides how cash is rounded.
	PriceDate string
}

// settler works out the exercises of one file.
type settler struct {
	*sealed
	splits       splits
	prices       referencePrices
	hasPriceFile bool
	baskets      earlierBaskets
	notes        *night.Notes

	header    []string
	exercises []exercise
	// first is the first series that is settled at --price.
	first    *night.Series
	reported map[string]bool
}

// Exercise writes to w, as CSV, what each exercise of an adjusted series
// delivers and pays, and returns its warnings. With an error it writes nothing.
// Where a folder beside dir has corrected it, it goes by the latest, and a warning says so.
func Exercise(ctx context.Context, w io.Writer, dir string, o ExerciseOptions) (warnings []string, err error) {
	beside, err := findLatest(ctx, dir)
	if err != nil {
		return nil, err
	}
	warnings, err = writeExercises(ctx, w, beside, o)
	return append(beside.notices(), warnings...), err
}

func writeExercises(ctx context.Context, w io.Writer, beside archive, o ExerciseOptions) (warnings []string, err error) {
	prices, err := checkPriceFlags(o)
	if err != nil {
		return nil, err
	}
	run, err := openSealed(ctx, beside)
	if err != nil {
		return nil, err
	}
	defer run.Close()
	var notes night.Notes
	guide, err := intake.NewGuide(ctx, intake.Hints(o.Hints))
	if err != nil {
		return nil, err
	}
	splits, err := run.splitSizes(ctx, o.Delivery, guide, &notes)
	if err != nil {
		return nil, err
	}
	s := settler{
		sealed: run, splits: splits, prices: prices, hasPriceFile: o.Prices != "",
		baskets: run.earlierBaskets(ctx), notes: &notes, reported: map[string]bool{},
	}
	rows, err := s.settleAll(ctx, o, guide)
	if failure := notes.Problems.Collect(err); failure != nil {
		return nil, failure
	}
	if notes.Refused() {
		return nil, notes.Problems.Err()
	}
	out := cells.NewWriter(w)
	for _, row := range rows {
		_ = out.Write(row) // The Writer keeps its first error for Close.
	}
	if notes.Warnings.Count == 0 { // A caller may compare them with nil.
		return nil, out.Close()
	}
	return notes.Warnings.Texts(), out.Close()
}

func (s *settler) settleAll(ctx context.Context, o ExerciseOptions, guide intake.Guide) ([][]string, error) {
	err := s.input(ctx, o.Exercises, layout.Exercises, guide, func(r *intake.Table) error { return s.readExercises(ctx, r) })
	if err == nil && s.hasPriceFile {
		err = s.input(ctx, o.Prices, layout.Prices, guide, func(r *intake.Table) error {
			return s.prices.readCloses(ctx, r, s.wantedShares(), s.agenda.ExDay)
		})
	}
	if err != nil {
		return nil, err
	}
	s.checkNotOutdated(ctx)
	return s.table(), nil
}

func (s *settler) readExercises(ctx context.Context, r *intake.Table) error {
	if err := r.Guide().CheckKinds(r); err != nil {
		return err
	}
	s.header = r.Names()
	pass := read.Scope{Codes: s.series.codes}.Pass(s.notes)
	pass.Begin(r)
	var settled []doubt.Row
	err := r.Each(ctx, &s.notes.Problems, func(row *table.Row) error {
		if row.Kind == table.NotOurs {
			return nil
		}
		long, short := terms.Contracts(row)
		series := s.seriesOf(pass, row)
		if row.Report(&s.notes.Problems) {
			kept := row.Hold().Row()
			s.exercises = append(s.exercises, exercise{kept.Cells, kept.Place(field.Version), series, long - short})
			settled = append(settled, doubt.Row{Row: kept, IsOption: true, Net: long - short})
		}
		return nil
	})
	if err != nil {
		return err
	}
	return pass.Review(ctx, r, slices.Values(settled))
}

// checkProduct says why a code cannot be exercised, or not with these prices.
func (s *settler) checkProduct(code string) error {
	if moved := s.fates[code]; moved.NewCode != "" && s.agenda.Codes[code].Product.IsOption() {
		return problem.New(fmt.Sprintf("this run moved %s to the code %s", code, moved.NewCode),
			"name the series by its new code; from the ex-day on, the old one can be another product")
	}
	if err := s.checkNotWithheld(code); err != nil {
		return err
	}
	p := s.series.codes[code].Product
	switch {
	case p == nil || !p.IsOption():
		return problem.New("not an option that this run's actions name", "give exercises of adjusted series only")
	case s.fates.is(p, night.ClosedOut):
		return problem.New("this run closed out "+code+", so nothing is left to exercise", "close_outs.csv says what each account receives")
	case s.fates.basketOf(p) == nil:
		return s.checkShare(p)
	case !s.hasPriceFile:
		return problem.New(code+" delivers a basket, and --price is one share's price", "give each component's price by ISIN with --prices")
	}
	return nil
}

func (s *settler) checkShare(p *night.Product) error {
	if evidence := s.baskets.evidence(s.fates[p.Code]); evidence != "" {
		return problem.New(fmt.Sprintf("%s was on a basket before this run, as %s shows, and this run lacks its components", p.Code, evidence),
			"use the run whose deliverables.csv has today's weights; a change of them is an action of type basket")
	}
	if s.prices.single == "" && s.fates.underlyingOf(p) == "" {
		return problem.New("--prices finds a price by ISIN, and the run has none for this underlying", "give --price")
	}
	return nil
}

// seriesOf returns the row's series, or gives the row a fault.
func (s *settler) seriesOf(pass *read.Pass, row *table.Row) *night.Series {
	if err := s.checkProduct(row.Get(field.Product)); err != nil {
		row.Refuse(field.Product, err)
		return nil
	}
	listing := s.series.codes[row.Get(field.Product)]
	pass.CheckSeriesCells(row, listing)
	terms.CheckKey(row, listing.Product)
	if len(row.Faults) > 0 {
		return nil
	}
	contract := terms.Contract(row, listing)
	found := slices.DeleteFunc(slices.Clone(s.series.find(contract).Series), func(s *night.Series) bool { return s.Expired })
	switch {
	case len(found) == 0:
		row.Refuse(field.Strike, problem.New(fmt.Sprintf("%s %s is no live series of this run", s.exDayCode(listing.Product), contract.Key),
			"give the strike and version after the adjustment"))
		return nil
	case !night.Agree(found, s.deliverAlike):
		row.Refuse(field.Strike, problem.New(fmt.Sprintf("ambiguous: it matches series that deliver differently (%s of series.csv)", night.Lines(found)),
			"tell them apart by an exercise_style, settlement_type or lepo column"))
	case value.IsPositive(contract.Size) && !night.SameSize(contract.Size, found[0].Size):
		row.Refuse(field.Version, problem.New(fmt.Sprintf("the row has the size %s, and this series has %s", contract.Size, night.Size(found[0].Size)),
			"correct the size or the version, or list the column under carry in a layout if it is no contract size"))
	case s.prices.single == "" || s.fates.basketOf(listing.Product) != nil: // Each share has its own price.
	case s.first == nil:
		s.first = found[0]
	case !sameUnderlying(s.first.Product.Action, listing.Product.Action):
		row.Refuse(field.Product, problem.New(fmt.Sprintf("its underlying is not that of %s, and --price is one share's price", s.first.Code),
			"run once for each underlying, or give --prices in its place"))
	}
	return found[0]
}

func (s *settler) deliverAlike(a, b *night.Series) bool {
	one, other := s.splits.of(a), s.splits.of(b)
	return one.Shares == other.Shares && one.Fraction == other.Fraction
}

func sameUnderlying(a, b *action.Action) bool { return a == b || (a.ISIN != "" && a.ISIN == b.ISIN) }

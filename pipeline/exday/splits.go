package exday

import (
	"context"
	"maps"

	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/stage"
	"rfactor/pipeline/internal/sealed/folder"
)

// splits holds each series' shares and cash, by its product's Number and its own.
type splits [][]night.Revision

func (s splits) of(series *night.Series) *night.Split {
	return s[series.Product.Number][series.Number].Split
}

// splitSizes lays the run's delivery file over our own split, and the file at
// path, if there is one, over both.
func (s *sealed) splitSizes(ctx context.Context, path string, guide intake.Guide, notes *night.Notes) (splits, error) {
	var ofRun, given read.Deliveries
	eitherCode := maps.Clone(s.series.codes)
	maps.Copy(eitherCode, s.agenda.Codes)
	into := func(deliveries *read.Deliveries, codes night.Codes) func(*intake.Table) error {
		return func(r *intake.Table) (err error) {
			*deliveries, err = read.Scope{Codes: codes}.Pass(notes).Deliveries(ctx, r)
			return err
		}
	}
	if in, ok := s.Manifest.Input(folder.DeliveryRole); ok {
		asRun, err := s.Guide(ctx)
		if err != nil {
			return nil, err
		}
		src, err := s.Source(in.File)
		if err != nil {
			return nil, err
		}
		if err := useSource(ctx, src, layout.Delivery, asRun, into(&ofRun, eitherCode)); err != nil {
			return nil, err
		}
	}
	if path != "" {
		if err := s.input(ctx, path, layout.Delivery, guide, into(&given, s.series.codes)); err != nil {
			return nil, err
		}
	}
	var all splits
	for _, b := range s.series.books {
		revisions := stage.Revise(b.Series, &night.Treatment{}, b.Action.Rules())
		stage.Deliver(revisions, ofRun[b.Product], &night.Notes{}) // The run has said what there is to say of this file.
		stage.Deliver(revisions, given[b.Product], notes)
		all = append(all, revisions)
	}
	return all, nil
}

// Package exday works out what follows an adjustment from the ex-day on: what an
// exercise delivers, and the first variation margin. It goes by the figures that
// a run folder holds.
package exday

import (
	"context"

	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/sealed/folder"
)

// sealed is a run folder, with the named products' series as on the ex-day.
type sealed struct {
	*folder.Folder
	archive archive
	agenda  *night.Agenda
	fates   fates
	series  seriesList
}

// seriesList is the named products' series in one file.
type seriesList struct {
	codes night.Codes
	// books and indexes are by the products' Number.
	books   []*night.Book
	indexes []night.Index
}

func (l seriesList) find(c night.Contract) *night.Match {
	return l.indexes[c.Product.Number].Find(c.Key)
}

// openSealed opens the latest folder. It refuses a folder whose files have changed, since money moves on them.
func openSealed(ctx context.Context, beside archive) (*sealed, error) {
	f, err := folder.Open(beside.latest)
	if err != nil {
		return nil, err
	}
	s := &sealed{Folder: f, archive: beside}
	if err := s.load(ctx); err != nil {
		f.Close()
		return nil, err
	}
	return s, nil
}

func (s *sealed) load(ctx context.Context) error {
	if err := s.CheckSums(ctx, s.Manifest.Files()...); err != nil {
		return err
	}
	actions, err := s.Actions(ctx)
	if err != nil {
		return err
	}
	s.agenda, err = night.NewAgenda(s.Manifest.BusinessDate, actions)
	if err != nil {
		return err
	}
	s.fates, err = readFates(ctx, s.Folder)
	if err != nil {
		return err
	}
	return s.Table(ctx, folder.SeriesFile, func(r *table.Reader) error {
		s.series, err = readSeries(ctx, s.agenda, read.Scope{Codes: s.fates.exDayCodes(s.agenda.Codes), OwnOutput: true}, intake.Own(r))
		return err
	})
}

func readSeries(ctx context.Context, agenda *night.Agenda, scope read.Scope, r *intake.Table) (list seriesList, err error) {
	scope.Codes, err = read.WithFlexCodes(ctx, scope.Codes, r)
	if err != nil {
		return list, err
	}
	var notes night.Notes
	file, err := scope.Pass(&notes).Series(ctx, r)
	if err != nil {
		return list, err
	}
	list.codes = scope.Codes
	list.books = read.Books(agenda, file, read.File[night.Position]{})
	for _, b := range list.books {
		list.indexes = append(list.indexes, b.Index())
	}
	return list, notes.Problems.Err()
}

// input opens a table that the user gives, and hands it to use.
func (s *sealed) input(ctx context.Context, path string, schema layout.Schema, guide intake.Guide, use func(*intake.Table) error) error {
	if err := guide.CheckCodes(read.TypesOf(s.series.codes)); err != nil {
		return err
	}
	src, err := source.Open(ctx, s.Manifest.BusinessDate.Expand(path))
	if err != nil {
		return err
	}
	return useSource(ctx, src, schema, guide, use)
}

// useSource hands a source to use as a table, and closes it.
func useSource(ctx context.Context, src *source.Source, schema layout.Schema, guide intake.Guide, use func(*intake.Table) error) error {
	defer src.Close()
	r, err := guide.Open(ctx, src, schema)
	if err != nil {
		return err
	}
	return use(r)
}

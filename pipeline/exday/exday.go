// Package exday works out what follows an adjustment from the ex-day on: what an
// exercise delivers, and the first variation margin. It goes by the figures that
// a run folder holds.
package exday

import (
	"context"
	"io"

	"rfactor/pipeline/internal/book"
	"rfactor/pipeline/internal/folder"
	"rfactor/pipeline/internal/source"
	"rfactor/pipeline/internal/table"
)

// sealed is a run folder, with the named products' series as on the ex-day.
type sealed struct {
	*folder.Folder
	listed
}

// listed is the named products' series in one file.
type listed struct {
	night   *book.Night
	indexes map[*book.Product]book.Index
}

func (l listed) find(p *book.Product, k book.Key) []*book.Series { return l.indexes[p].Find(k) }

// openSealed refuses a folder whose files have changed, since money moves on them.
func openSealed(ctx context.Context, dir string) (*sealed, error) {
	f, err := folder.Open(dir)
	if err != nil {
		return nil, err
	}
	s := &sealed{Folder: f}
	if err = f.CheckSums(ctx, f.Manifest.Files()...); err == nil {
		err = s.readSeries(ctx)
	}
	if err != nil {
		f.Close()
		return nil, err
	}
	return s, nil
}

func (s *sealed) emptyNight(ctx context.Context) (*book.Night, error) {
	actions, err := s.Actions(ctx)
	if err != nil {
		return nil, err
	}
	return book.NewNight(s.Manifest.BusinessDate, actions)
}

func (s *sealed) readSeries(ctx context.Context) error {
	night, err := s.emptyNight(ctx)
	if err != nil {
		return err
	}
	return s.Table(ctx, folder.SeriesFile, func(r *table.Reader) error { return s.read(ctx, &book.Pass{Night: night}, r) })
}

func (l *listed) read(ctx context.Context, pass *book.Pass, r *table.Reader) error {
	if err := pass.Night.LearnFlexCodes(ctx, r); err != nil {
		return err
	}
	if err := pass.ReadSeries(ctx, r, table.NewWriter(io.Discard)); err != nil {
		return err
	}
	l.night, l.indexes = pass.Night, map[*book.Product]book.Index{}
	for _, p := range l.night.Products {
		l.indexes[p] = p.Index()
	}
	return pass.Problems.Err()
}

// input opens a table that the user gives, and hands it to read.
func (s *sealed) input(ctx context.Context, path string, schema table.Schema, hints table.Hints, read func(*table.Reader) error) error {
	src, err := source.Open(ctx, s.Manifest.BusinessDate.Expand(path))
	if err != nil {
		return err
	}
	defer src.Close()
	return readSource(ctx, src, schema, hints, read)
}

func readSource(ctx context.Context, src *source.Source, schema table.Schema, hints table.Hints, read func(*table.Reader) error) error {
	r, err := table.Open(ctx, src, schema, hints)
	if err != nil {
		return err
	}
	return read(r)
}

// Package inspect shows how a run would read a file, and which flags it still needs.
package inspect

import (
	"context"
	"io"

	"rfactor/pipeline"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
)

// Options are the flags of rfactor inspect.
type Options struct {
	// As is the kind of file, such as "positions". Without it the header decides.
	As    string
	Hints pipeline.Hints
}

// File writes how the file at path is read. What a run would refuse in it is part of
// that, and no error; only a file in which no table can be found is one.
func File(ctx context.Context, w io.Writer, path string, o Options) error {
	hints := table.Hints(o.Hints)
	candidates, err := kindsFor(o.As)
	if err != nil {
		return err
	}
	if err := hints.Check(); err != nil {
		return err
	}
	src, err := source.Open(ctx, path)
	if err != nil {
		return err
	}
	defer src.Close()
	file, err := openBest(ctx, src, candidates, hints)
	if err != nil {
		return err
	}
	saved, err := src.Describe(ctx)
	if err != nil {
		return err
	}
	rows, err := sample(ctx, file)
	if err != nil {
		return err
	}
	notes, err := try(ctx, file, rows)
	if err != nil {
		return err
	}
	found := findings{opened: file, saved: saved, isGuessed: o.As == "", hints: hints, rows: rows, notes: notes}
	found.isText = !src.Workbook() && !src.SeriesReport()
	return found.write(w)
}

// opened is a file as one kind.
type opened struct {
	kind   kind
	reader *table.Reader
	// faults are those of the header.
	faults problem.List
}

func (o *opened) holdsContracts() bool {
	return o.kind.name == "positions" && (o.reader.Has(table.Quantity) || o.reader.IsTwoSided())
}

// openBest opens the file as each kind, and keeps the one that its header suits best.
func openBest(ctx context.Context, src *source.Source, candidates []kind, hints table.Hints) (*opened, error) {
	var best *opened
	var firstFault error
	for _, k := range candidates {
		reader, err := table.OpenAnyway(ctx, src, k.schema, hints)
		file := &opened{kind: k, reader: reader}
		if failure := file.faults.Collect(err); failure != nil {
			return nil, failure
		}
		if firstFault == nil {
			firstFault = err
		}
		if reader != nil && (best == nil || file.fit() > best.fit()) {
			best = file
		}
	}
	if best == nil {
		return nil, firstFault
	}
	return best, nil
}

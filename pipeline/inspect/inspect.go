// Package inspect shows how a run would read a file, and proposes a layout for it.
package inspect

import (
	"cmp"
	"context"
	"errors"
	"io"

	"rfactor/pipeline"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/problem"
)

// Options are the flags of rfactor inspect.
type Options struct {
	// As is the kind of file, such as "positions". Without it a layout that fits decides, or else the header.
	As    string
	Hints pipeline.Hints
	// SaveLayout is a new file for the layout that is proposed. Series, if given, is a
	// series file, whose product codes show which column holds the product.
	SaveLayout, Series string
}

// File writes how the file at path is read. What a run would refuse in it is part of
// that, and no error; only a file in which no table can be found is one.
func File(ctx context.Context, w io.Writer, path string, o Options) error {
	candidates, err := kindsFor(o.As)
	if err != nil {
		return err
	}
	guide, err := intake.NewGuide(ctx, intake.Hints(o.Hints))
	if err != nil {
		return err
	}
	src, err := source.Open(ctx, path)
	if err != nil {
		return err
	}
	defer src.Close()
	if o.SaveLayout != "" {
		return saveLayout(ctx, w, src, candidates, guide, o)
	}
	file, err := openByLayout(ctx, src, candidates, guide)
	if err != nil {
		return err
	}
	found := findings{opened: file, isGuessed: o.As == "" && file.reader.Proposal != nil, hints: o.Hints}
	found.saved, err = src.Describe(ctx)
	if err != nil {
		return err
	}
	found.rows, err = sample(ctx, file)
	if err != nil {
		return err
	}
	found.notes, err = try(ctx, file, found.rows)
	if err != nil {
		return err
	}
	found.notation, err = notationOf(ctx, file.reader.Reader)
	if err != nil {
		return err
	}
	return found.write(w)
}

// opened is a file as one kind.
type opened struct {
	kind   tableKind
	reader *intake.Table
	// faults are those of the header.
	faults problem.List
	// misfits say why the layouts for other kinds do not fit.
	misfits problem.List
}

func (o *opened) holdsContracts() bool {
	return o.kind.schema.Kind == layout.Positions.Kind && o.reader.HoldsPositions()
}

func open(ctx context.Context, src *source.Source, k tableKind, guide intake.Guide) (*opened, error) {
	reader, err := guide.OpenAnyway(ctx, src, k.schema)
	if reader == nil {
		return nil, err
	}
	file := &opened{kind: k, reader: reader}
	return file, file.faults.Collect(err)
}

// openByLayout opens the file by a layout that fits. Failing that its header says what
// kind it is, and it is refused as a run would refuse it if that kind has a layout.
func openByLayout(ctx context.Context, src *source.Source, candidates []tableKind, guide intake.Guide) (*opened, error) {
	var misfits problem.List
	for _, k := range candidates {
		if !guide.HasLayoutFor(k.schema.Kind) {
			continue
		}
		file, err := open(ctx, src, k, guide)
		if err == nil {
			return file, nil
		}
		if failure := misfits.Collect(err); failure != nil {
			return nil, failure
		}
	}
	file, err := openBest(ctx, src, candidates, guide)
	switch {
	case err != nil:
		return nil, err
	case guide.HasLayoutFor(file.kind.schema.Kind):
		return nil, misfits.Err()
	}
	file.misfits = misfits
	return file, nil
}

// openBest has a layout proposed for the file as each kind, and keeps the one that its header suits best.
func openBest(ctx context.Context, src *source.Source, candidates []tableKind, guide intake.Guide) (*opened, error) {
	guide.Layouts = nil
	var best *opened
	var firstFault error
	for _, k := range candidates {
		file, err := open(ctx, src, k, guide)
		if err != nil && !errors.Is(err, problem.ErrInput) {
			return nil, err
		}
		firstFault = cmp.Or(firstFault, err)
		if file != nil && (best == nil || file.fit() > best.fit()) {
			best = file
		}
	}
	if best == nil {
		return nil, firstFault
	}
	src.Choose(best.reader.Grid.Source)
	return best, nil
}

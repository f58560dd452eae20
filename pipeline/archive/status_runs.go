package archive

import (
	"cmp"
	"context"
	"errors"
	"os"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
)

// runIndex finds the runs of a day, and reads no folder twice however many actions ask.
type runIndex struct {
	pattern *pattern
	// wanted are the actions' days. Of other nights only run.json is read.
	wanted map[calendar.Day]bool
	// shelves are by the pattern with a day put in. Where it holds no date, there is one.
	shelves map[string]*shelf
}

// shelf is the run folders that a path or pattern means.
type shelf struct {
	runs map[calendar.Day][]*sealedRun
	// damaged is the first folder that does not say which night it is.
	damaged string
}

// sealedRun is what status needs of a run folder.
type sealedRun struct {
	path  string
	whole bool
	// inputs are the checksums of its inputs, and products the codes that it names.
	inputs   map[folder.Sum]bool
	products map[string]bool
}

func newRunIndex(archive string, actions []*action.Action) *runIndex {
	x := &runIndex{pattern: newPattern(archive), wanted: map[calendar.Day]bool{}, shelves: map[string]*shelf{}}
	for _, a := range actions {
		x.wanted[a.LastCumDate] = true
	}
	return x
}

func (x *runIndex) shelfOf(ctx context.Context, day calendar.Day) (*shelf, error) {
	expanded := day.Expand(x.pattern.text)
	if s, known := x.shelves[expanded]; known {
		return s, nil
	}
	s := &shelf{runs: map[calendar.Day][]*sealedRun{}}
	x.shelves[expanded] = s
	for _, path := range x.pattern.on(day) {
		if info, err := os.Stat(path); err == nil && !info.IsDir() { // Such as a signature.
			continue
		}
		found, err := folder.Find(ctx, path)
		if err != nil {
			return nil, err
		}
		for _, e := range found {
			if err := s.add(ctx, e, x.wanted); err != nil {
				return nil, err
			}
		}
	}
	return s, nil
}

func (s *shelf) add(ctx context.Context, e folder.Entry, wanted map[calendar.Day]bool) error {
	if e.Kind != folder.Run {
		return nil
	}
	f, err := folder.Open(e.Path)
	if errors.Is(err, problem.ErrInput) {
		s.damaged = cmp.Or(s.damaged, e.Path)
		return nil
	}
	if err != nil {
		return err
	}
	defer f.Close()
	day := f.Manifest.BusinessDate
	if !wanted[day] {
		return nil
	}
	run, err := readRun(ctx, f)
	if errors.Is(err, problem.ErrInput) {
		run = &sealedRun{path: f.Path}
	} else if err != nil {
		return err
	}
	s.runs[day] = append(s.runs[day], run)
	return nil
}

func readRun(ctx context.Context, f *folder.Folder) (*sealedRun, error) {
	// Hashing years of folders is verify's job. Here most files need only be there.
	for _, name := range f.Manifest.Files() {
		if !f.Holds(name) {
			return nil, f.Place(name).Problem("missing", "")
		}
	}
	products, err := productsOf(ctx, f)
	run := &sealedRun{path: f.Path, whole: true, inputs: map[folder.Sum]bool{}, products: map[string]bool{}}
	for _, p := range products {
		run.products[p.Product] = true
	}
	for _, in := range f.Manifest.Inputs {
		run.inputs[in.SHA256] = true
	}
	return run, err
}

// productsOf reads products.csv, once it and run.json are held to their checksums.
func productsOf(ctx context.Context, f *folder.Folder) ([]folder.Product, error) {
	if err := f.CheckSums(ctx, folder.ManifestFile, folder.ProductsFile); err != nil {
		return nil, err
	}
	return folder.Rows[folder.Product](ctx, f, folder.ProductsFile)
}

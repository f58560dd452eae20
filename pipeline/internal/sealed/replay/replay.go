// Package replay goes back to a sealed night: to verify it, to explain it, and
// to tell whether a rerun has the same inputs.
package replay

import (
	"context"

	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/stage"
	"rfactor/pipeline/internal/sealed/folder"
)

// Night computes a sealed night again, once its inputs are held to their checksums.
func Night(ctx context.Context, f *folder.Folder) (stage.Computed, error) {
	var inputs []string
	for _, in := range f.Manifest.Sealed() {
		inputs = append(inputs, in.File)
	}
	if err := f.CheckSums(ctx, inputs...); err != nil {
		return stage.Computed{}, err
	}
	return compute(ctx, f, nil, &night.Notes{})
}

// compute takes a run folder's inputs through the stages, by the layouts and the rules that it was sealed with.
// With a draft it spools the rows that pass through, so that the results can be written.
func compute(ctx context.Context, f *folder.Folder, draft *folder.Draft, notes *night.Notes) (stage.Computed, error) {
	actions, err := f.Actions(ctx)
	if err != nil {
		return stage.Computed{}, err
	}
	lacksActions := len(actions) == 0 && f.Manifest.Corrects == ""
	if _, ok := f.Manifest.Input(f.Manifest.SeriesSource()); !ok || lacksActions {
		return stage.Computed{}, f.Place(folder.ManifestFile).Problem("damaged: it lists no action or no series file", "restore the folder from a backup")
	}
	date := f.Manifest.BusinessDate
	if len(actions) > 0 {
		date = actions[0].LastCumDate
	}
	agenda, err := night.NewAgenda(date, actions)
	if err != nil {
		return stage.Computed{}, err
	}
	agenda.Baskets = f.Manifest.Baskets
	agenda.WithheldCodes = f.Manifest.WithheldCodes()
	notes.Warnings.Acceptance = agenda.Acceptance(f.Manifest.Accept)
	in := read.Inputs{Sources: map[folder.Role]*source.Source{}}
	if draft != nil {
		in.Spool = draft.Spool
	}
	in.Guide, err = f.Guide(ctx)
	if err != nil {
		return stage.Computed{}, err
	}
	if err := f.EachExport(in.Add); err != nil {
		return stage.Computed{}, err
	}
	return stage.Compute(ctx, stage.Log{}, agenda, in, notes)
}

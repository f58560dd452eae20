// Package replay goes back to a sealed night: to verify it, to explain it, and
// to tell whether a rerun has the same inputs.
package replay

import (
	"context"
	"errors"

	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/stage"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
)

// Night computes a sealed night again, once its inputs are held to their checksums.
func Night(ctx context.Context, f *folder.Folder) (stage.Computed, error) {
	var inputs []string
	for _, in := range f.Manifest.Inputs {
		inputs = append(inputs, in.File)
	}
	if err := f.CheckSums(ctx, inputs...); err != nil {
		return stage.Computed{}, err
	}
	computed, err := compute(ctx, f, nil, &night.Notes{})
	return computed.Computed, err
}

// compute takes a run folder's inputs through the stages. With a draft it spools
// the rows that pass through, so that the results can be written.
//
// A doubt about a column is settled by --column ignore, which a folder of format 1 could not
// record. So there a doubt does not stop the replay, and is returned.
func compute(ctx context.Context, f *folder.Folder, draft *folder.Draft, notes *night.Notes) (recomputed, error) {
	computed, refusal := computeAs(ctx, f, read.Inputs{}, draft, notes)
	if f.Manifest.FormatVersion > 1 || !errors.Is(refusal, problem.ErrInput) {
		return recomputed{Computed: computed}, refusal
	}
	var doubts problem.List
	_ = doubts.Collect(refusal) // It is bad input.
	*notes = night.Notes{}
	computed, err := computeAs(ctx, f, read.Inputs{SureColumnsOnly: true}, draft, notes)
	return recomputed{Computed: computed, doubts: doubts.Lines()}, err
}

// recomputed is a night computed again, and what a run of today would have asked about first.
type recomputed struct {
	stage.Computed
	doubts []string
}

func computeAs(ctx context.Context, f *folder.Folder, in read.Inputs, draft *folder.Draft, notes *night.Notes) (stage.Computed, error) {
	actions, err := f.Actions(ctx)
	if err != nil {
		return stage.Computed{}, err
	}
	if _, ok := f.Manifest.Input(f.Manifest.SeriesSource()); !ok || len(actions) == 0 {
		return stage.Computed{}, f.Place(folder.ManifestFile).Problem("damaged: it lists no action or no series file", "restore the folder from a backup")
	}
	agenda, err := night.NewAgenda(actions[0].LastCumDate, actions)
	if err != nil {
		return stage.Computed{}, err
	}
	notes.Warnings.Acceptance = agenda.Acceptance(f.Manifest.Accept)
	in.Hints = f.Manifest.Options
	in.LeavesSeriesCells = f.Manifest.FormatVersion == 1
	if draft != nil {
		in.Spool = draft.Spool
	}
	in.Sources, err = openExports(f)
	defer closeAll(in.Sources)
	if err != nil {
		return stage.Computed{}, err
	}
	return stage.Compute(ctx, stage.Log{}, agenda, in, notes)
}

// openExports opens the folder's copies. On an error it returns those that are open.
func openExports(f *folder.Folder) (map[folder.Role]*source.Source, error) {
	sources := map[folder.Role]*source.Source{}
	for _, input := range f.Manifest.Inputs {
		if input.Role == folder.ActionRole || sources[input.Role] != nil {
			continue
		}
		src, err := f.Source(input.File)
		if err != nil {
			return sources, err
		}
		sources[input.Role] = src
	}
	return sources, nil
}

func closeAll(sources map[folder.Role]*source.Source) {
	for _, src := range sources {
		src.Close()
	}
}

package pipeline

import (
	"context"

	"rfactor/pipeline/internal/book"
	"rfactor/pipeline/internal/folder"
)

// replay takes a run folder's inputs through the stages up to adjust. With a
// draft it writes the results there too.
func (r *run) replay(ctx context.Context, f *folder.Folder) error {
	r.manifest.Options, r.manifest.Inputs = f.Manifest.Options, f.Manifest.Inputs
	actions, err := f.Actions(ctx)
	if err != nil {
		return err
	}
	if _, ok := f.Manifest.Input(folder.SeriesRole); !ok || len(actions) == 0 {
		return f.Place(folder.ManifestFile).Problem("damaged: it lists no action or no series file", "restore the folder from a backup")
	}
	if r.night, err = book.NewNight(actions[0].LastCumDate, actions); err != nil {
		return err
	}
	for _, in := range f.Manifest.Inputs {
		if in.Role != folder.ActionRole && r.inputs[in.Role] == nil {
			src, err := f.Source(in.File)
			if err != nil {
				return err
			}
			r.inputs[in.Role] = src
		}
	}
	steps := r.computing()
	if r.draft != nil {
		steps = append(steps, step{"write", r.write})
	}
	return r.stages(ctx, steps...)
}

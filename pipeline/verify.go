package pipeline

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"rfactor/pipeline/internal/folder"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/source"
	"rfactor/pipeline/internal/table"
)

const notAsRun = "the folder is not as the run left it"

// Verify checks a run folder's checksums and its list of files, then replays
// the night from its inputs and compares the results by value. It returns what
// it found, which for a sound folder is nothing. It writes nothing there.
func Verify(ctx context.Context, dir string) (findings []string, err error) {
	f, err := folder.Enter(dir)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	var found problem.List
	if err := f.ReadManifest(); err != nil {
		if errors.Is(err, folder.ErrNewerFormat) || found.Keep(err) != nil {
			return nil, err
		}
		return found.Lines(), nil
	}
	files := f.Manifest.Files()
	err = gather(&found, []error{f.CheckSums(ctx, files...), f.CheckListing(files), checkInputSums(f)})
	if err == nil {
		err = checkByReplay(ctx, f, &found)
	}
	return slices.Compact(found.Lines()), err
}

// checkInputSums catches an input that was replaced along with its line in SHA256SUMS.
func checkInputSums(f *folder.Folder) error {
	var found problem.List
	sums, _ := f.Sums() // CheckSums reports its faults.
	for _, in := range f.Manifest.Inputs {
		if sum := sums[in.File]; sum != "" && sum != in.SHA256 {
			found.Add(f.Place(in.File).Problem("its checksum is not the one in "+folder.ManifestFile, notAsRun))
		}
	}
	return found.Err()
}

func checkByReplay(ctx context.Context, f *folder.Folder, found *problem.List) (err error) {
	r := newRun(Options{})
	defer r.close()
	if r.draft, err = folder.Scratch(); err != nil {
		return err
	}
	if err := r.replay(ctx, f); errors.Is(err, ErrInput) {
		found.Add(problem.In(f.Path).Problem("the night cannot be replayed from its inputs", ""))
		return found.Keep(err)
	} else if err != nil {
		return err
	}
	compareRecords(f, r.manifest, found)
	for _, name := range f.Manifest.Results() {
		sum, err := f.Sum(ctx, name)
		if errors.Is(err, ErrInput) { // CheckSums has reported it.
			continue
		}
		if err == nil && sum != r.draft.Sum(name) {
			err = compareResult(ctx, f, name, r.draft.Path(name), found)
		}
		if err := found.Keep(err); err != nil {
			return err
		}
	}
	return nil
}

// compareRecords leaves out what a later release may word or count otherwise.
func compareRecords(f *folder.Folder, replayed folder.Manifest, found *problem.List) {
	stored := f.Manifest
	if stored.ProgramVersion != replayed.ProgramVersion {
		replayed.Counts.Warnings = stored.Counts.Warnings
	}
	differs := func(what string, a, b string) {
		if a != b {
			found.Add(f.Place(folder.ManifestFile).Problem(fmt.Sprintf("it has %s %s, and the replay gives %s", what, a, b), notAsRun))
		}
	}
	differs("the business date", string(stored.BusinessDate), string(replayed.BusinessDate))
	differs("the counts", fmt.Sprintf("%+v", stored.Counts), fmt.Sprintf("%+v", replayed.Counts))
	differs("the actions", fmt.Sprintf("%+v", stored.Actions), fmt.Sprintf("%+v", replayed.Actions))
	if len(stored.Warnings) < min(stored.Counts.Warnings, len(replayed.Warnings)) {
		differs("a list of warnings of length", fmt.Sprint(len(stored.Warnings)), fmt.Sprint(len(replayed.Warnings)))
	}
}

func compareResult(ctx context.Context, f *folder.Folder, name, replayedPath string, found *problem.List) error {
	file, err := os.Open(replayedPath)
	if err != nil {
		return err
	}
	src, err := source.FromFile(problem.File{Path: "the replay's " + name}, file)
	if err != nil {
		return err
	}
	defer src.Close()
	replayed, err := table.Open(ctx, src, folder.SchemaOf(name), table.Hints{})
	if err != nil {
		return err
	}
	return f.Table(ctx, name, func(stored *table.Reader) error { return compareRows(ctx, f.Place(name), stored, replayed, found) })
}

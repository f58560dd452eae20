package replay

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/output"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/warning"
)

const notAsRun = "the folder is not as the run left it"

// Verdict is what Verify found.
type Verdict struct{ Findings, Notes []string }

// audit is one folder on its way through Verify.
type audit struct {
	*folder.Folder
	// release is the version of this program.
	release string
	found   problem.List
	notes   []string
	// verdict ends each finding of the replay.
	verdict string
	// replayed is the night as the replay has it.
	replayed output.Results
}

func newAudit(f *folder.Folder, release string) *audit {
	return &audit{Folder: f, release: release, verdict: notAsRun}
}

// Verify checks a run folder's checksums and its list of files, then replays
// the night from its inputs and compares the results by value. It writes nothing there.
func Verify(ctx context.Context, dir, release string) (Verdict, error) {
	f, err := folder.Enter(dir)
	if err != nil {
		return Verdict{}, err
	}
	defer f.Close()
	a := newAudit(f, release)
	err = f.ReadManifest()
	if err == nil {
		err = a.check(ctx)
	} else if !errors.Is(err, folder.ErrNewerFormat) {
		err = a.found.Collect(err)
	}
	return Verdict{slices.Compact(a.found.Lines()), a.notes}, err
}

// check audits a folder whose manifest has been read.
func (a *audit) check(ctx context.Context) error {
	files := a.Manifest.Files()
	if err := a.found.Collect(a.CheckSums(ctx, files...), a.CheckListing(files), a.checkInputSums()); err != nil {
		return err
	}
	if a.found.Count() > 0 || a.Manifest.ProgramVersion == a.release {
		return a.replay(ctx)
	}
	return a.replayEarlierRelease(ctx)
}

// replayEarlierRelease allows that a folder whose checksums hold may differ from
// the replay because the release that made it misread an input.
func (a *audit) replayEarlierRelease(ctx context.Context) error {
	a.verdict = ""
	err := a.replay(ctx)
	if a.found.Count() == 0 {
		return err
	}
	differences := a.found
	a.found = problem.List{}
	a.found.Add(problem.In(a.Path).Problem("the checksums hold, but today's reading of the inputs corrects what follows",
		fmt.Sprintf("either release %s misread an input, so run the night again as a correction, or the folder was changed under fresh checksums",
			problem.Clip(a.Manifest.ProgramVersion))))
	a.found.Merge(&differences)
	return err
}

// checkInputSums catches an input that was replaced along with its line in SHA256SUMS.
func (a *audit) checkInputSums() error {
	var found problem.List
	sums, _ := a.Sums() // CheckSums reports its faults.
	for _, in := range a.Manifest.Sealed() {
		if sum := sums[in.File]; sum != "" && sum != in.SHA256 {
			found.Add(a.Place(in.File).Problem("its checksum is not the one in "+folder.ManifestFile, notAsRun))
		}
	}
	return found.Err()
}

func (a *audit) differs(place problem.Place, what string) {
	a.found.Add(place.Problem(what, a.verdict))
}

func (a *audit) replay(ctx context.Context) error {
	draft, err := folder.Scratch()
	if err != nil {
		return err
	}
	defer draft.Close()
	var notes night.Notes
	computed, err := compute(ctx, a.Folder, draft, &notes)
	if errors.Is(err, problem.ErrInput) {
		a.found.Add(problem.In(a.Path).Problem("the night cannot be replayed from its inputs", ""))
	}
	if err != nil {
		return a.found.Collect(err)
	}
	for _, doubt := range notes.Unsettled.Lines() {
		a.notes = append(a.notes, "a run of this release would stop to ask: "+doubt)
	}
	a.replayed, err = output.NewResults(ctx, computed.Night, computed.Exports, a.Manifest, &notes)
	if err != nil {
		return err
	}
	if err := a.replayed.Write(ctx, draft); err != nil {
		return err
	}
	a.compareRecords(a.replayed.Manifest)
	a.notes = append(a.notes, correctedAmounts(computed.Night)...)
	for _, name := range a.Manifest.Results() {
		if err := a.found.Collect(a.compareResult(ctx, name, draft)); err != nil {
			return err
		}
	}
	return a.found.Collect(a.replayOwnLayout(ctx, draft))
}

// compareRecords leaves out what a later release may word or count otherwise.
func (a *audit) compareRecords(replayed folder.Manifest) {
	stored := a.Manifest
	replayed.Counts.Warnings += stored.Doubts
	if stored.ProgramVersion != a.release {
		replayed.Counts.Warnings = stored.Counts.Warnings
		replayed.Counts.NonDerivatives = stored.Counts.NonDerivatives
	}
	compare := func(what, has, gives string) {
		if has != gives {
			a.differs(a.Place(folder.ManifestFile), fmt.Sprintf("it has %s %s, and the replay gives %s", what, has, gives))
		}
	}
	compare("the business date", string(stored.BusinessDate), string(replayed.BusinessDate))
	compare("the counts", fmt.Sprintf("%+v", stored.Counts), fmt.Sprintf("%+v", replayed.Counts))
	compare("the actions", fmt.Sprintf("%+v", stored.Actions), fmt.Sprintf("%+v", replayed.Actions))
	if len(stored.Warnings) != min(stored.Counts.Warnings, warning.MaxKept) {
		a.differs(a.Place(folder.ManifestFile), fmt.Sprintf("its list of warnings has %d, and the counts say %d", len(stored.Warnings), stored.Counts.Warnings))
	}
}

// sumDiffers reports whether a file is there, and has other bytes than the replay's.
func (a *audit) sumDiffers(ctx context.Context, name string, replay *folder.Draft) (bool, error) {
	sum, err := a.Sum(ctx, name)
	if errors.Is(err, problem.ErrInput) { // CheckSums has reported it.
		return false, nil
	}
	return err == nil && sum != replay.Sum(name), err
}

func (a *audit) compareResult(ctx context.Context, name string, replay *folder.Draft) error {
	if name == folder.ControlsFile && a.Manifest.ProgramVersion != a.release { // Each release has its own controls.
		return nil
	}
	differs, err := a.sumDiffers(ctx, name, replay)
	if !differs {
		return err
	}
	src, err := replay.Source(name, "the replay's "+name)
	if err != nil {
		return err
	}
	replayed, err := a.OpenResult(ctx, name, src, "")
	if err != nil {
		return err
	}
	return a.Table(ctx, name, func(stored *table.Reader) error { return a.compareRows(ctx, name, stored, replayed) })
}

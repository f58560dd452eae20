package folder_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantBadInput(t *testing.T, err error, text string) {
	t.Helper()
	if !errors.Is(err, problem.ErrInput) || !strings.Contains(err.Error(), text) {
		t.Errorf("got %v, want bad input with %q", err, text)
	}
}

func wantEntries(t *testing.T, dir string, want ...string) {
	t.Helper()
	entries, err := os.ReadDir(dir)
	must(t, err)
	var got []string
	for _, e := range entries {
		got = append(got, e.Name())
	}
	if !slices.Equal(got, want) {
		t.Errorf("%s holds %q, want %q", dir, got, want)
	}
}

func put(t *testing.T, dir, name, text string) {
	t.Helper()
	path := filepath.Join(dir, name)
	must(t, os.MkdirAll(filepath.Dir(path), 0o700))
	must(t, os.WriteFile(path, []byte(text), 0o600))
}

// draftAt begins a draft and writes the two files of a smallest run folder.
func draftAt(t *testing.T, out string) *folder.Draft {
	t.Helper()
	d, err := folder.Begin(out)
	must(t, err)
	must(t, d.WriteBytes("inputs/a.yaml", []byte("abc")))
	must(t, d.WriteBytes("run.json", []byte(`{"format_version": 1, "actions": [{"id": "a"}]}`)))
	return d
}

func sealed(t *testing.T) string {
	t.Helper()
	out := filepath.Join(t.TempDir(), "night")
	d := draftAt(t, out)
	defer d.Close()
	must(t, d.Publish(t.Context()))
	return out
}

func TestFolderAppearsOnlyWhenPublished(t *testing.T) {
	out := filepath.Join(t.TempDir(), "2024", "night")
	d := draftAt(t, out)
	if _, err := os.Stat(out); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("before Publish: got %v, want no folder", err)
	}
	must(t, d.Publish(t.Context()))
	d.Close()
	wantEntries(t, filepath.Dir(out), "night")
	wantEntries(t, out, "SHA256SUMS", "inputs", "run.json")
}

func TestStoppedRunLeavesNothing(t *testing.T) {
	dir := t.TempDir()
	d := draftAt(t, filepath.Join(dir, "2024", "04", "night"))
	ctx, stop := context.WithCancel(t.Context())
	stop()
	if err := d.Publish(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the cancellation", err)
	}
	d.Close()
	wantEntries(t, dir)
}

func TestPublishReplacesOnlyAnEmptyFolder(t *testing.T) {
	out := t.TempDir()
	put(t, out, "notes.txt", "mine")
	d := draftAt(t, out)
	if err := d.Publish(t.Context()); err == nil {
		t.Error("published over a folder in use")
	}
	d.Close()
	wantEntries(t, out, "notes.txt")

	must(t, os.Remove(filepath.Join(out, "notes.txt")))
	d = draftAt(t, out)
	must(t, d.Publish(t.Context()))
	d.Close()
	wantEntries(t, out, "SHA256SUMS", "inputs", "run.json")
}

func TestOneRunAtATimeHoldsAFolder(t *testing.T) {
	out := filepath.Join(t.TempDir(), "night")
	first := draftAt(t, out)
	_, err := folder.Begin(out)
	if err == nil || errors.Is(err, problem.ErrInput) || !strings.Contains(err.Error(), "another run holds") {
		t.Errorf("got %v, want a busy folder", err)
	}
	first.Close()
	draftAt(t, out).Close()
	wantEntries(t, filepath.Dir(out))
}

func TestBeginSweepsKilledRunsAndSparesLivingOnes(t *testing.T) {
	dir := t.TempDir()
	living := draftAt(t, filepath.Join(dir, "monday"))
	put(t, dir, ".friday.rfactor-partial/series.csv", "half")
	put(t, dir, ".friday.rfactor-lock", "")
	draftAt(t, filepath.Join(dir, "tuesday")).Close()
	must(t, living.Publish(t.Context()))
	living.Close()
	wantEntries(t, dir, "monday")
}

func TestBeginRefusesABadPlace(t *testing.T) {
	out := sealed(t)
	_, err := folder.Begin(filepath.Join(out, "inputs", "again"))
	wantBadInput(t, err, "inside a run folder")
	wantEntries(t, filepath.Join(out, "inputs"), "a.yaml")

	dir := t.TempDir()
	put(t, dir, "runs", "a file")
	_, err = folder.Begin(filepath.Join(dir, "runs", "night"))
	wantBadInput(t, err, "a file stands where")
}

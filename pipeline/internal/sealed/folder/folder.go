// Package folder is the run folder: its files, how it is built and sealed, and
// how it is read again.
package folder

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"

	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/format"
)

const (
	restore = "restore the folder from a backup"
	// maxSmallBytes limits run.json and SHA256SUMS, which are read whole.
	maxSmallBytes = 64 << 20
)

// ErrNewerFormat marks a folder that a later release wrote.
var ErrNewerFormat = errors.New("newer format")

// ErrNoRun marks a folder with neither run.json nor SHA256SUMS.
var ErrNoRun = errors.New("no run folder")

// noRun reads as its problem does, and matches ErrNoRun too.
type noRun struct{ error }

func (e noRun) Unwrap() []error { return []error{e.error, ErrNoRun} }

// Folder is a run folder opened for reading. It follows no link, and no path
// that leads out of it.
type Folder struct {
	Path     string
	Manifest Manifest

	root   *os.Root
	hashed Sums
	// list is the product list, once it has been read.
	list *action.List
	// exports stay open until the folder is closed.
	exports []*source.Source
}

// Open opens a run folder and reads its run.json.
func Open(dir string) (*Folder, error) {
	f, err := Enter(dir)
	if err != nil {
		return nil, err
	}
	if err := f.ReadManifest(); err != nil {
		f.Close()
		return nil, err
	}
	return f, nil
}

// Enter opens a folder that may be damaged, and reads nothing yet.
func Enter(dir string) (*Folder, error) {
	info, err := os.Stat(dir)
	if err != nil {
		return nil, source.Missing(dir, err)
	}
	if !info.IsDir() {
		return nil, problem.In(dir).Problem("a file, where a run folder is needed", "give the folder that --out named")
	}
	root, err := os.OpenRoot(dir)
	if err != nil {
		return nil, err
	}
	f := &Folder{Path: dir, root: root, hashed: Sums{}}
	if !f.Holds(ManifestFile) && !f.Holds(SumsFile) {
		f.Close()
		return nil, noRun{problem.In(dir).Problem("not a run folder: it has no "+ManifestFile, "give the folder that --out named")}
	}
	return f, nil
}

// Close releases the folder.
func (f *Folder) Close() {
	for _, src := range f.exports {
		src.Close()
	}
	_ = f.root.Close()
}

// Holds reports whether the folder has an entry of this name.
func (f *Folder) Holds(name string) bool {
	_, err := f.root.Lstat(name)
	return err == nil
}

// ReadManifest reads run.json.
func (f *Folder) ReadManifest() error {
	data, err := f.readSmall(ManifestFile)
	if err != nil {
		return err
	}
	place := f.Place(ManifestFile)
	err = json.Unmarshal(data, &f.Manifest)
	m := f.Manifest
	switch {
	case m.FormatVersion > format.Current:
		what := fmt.Sprintf("the folder has format %d, and this release reads up to %d", m.FormatVersion, format.Current)
		return fmt.Errorf("%w (%w)", place.Problem(what, "use a later rfactor"), ErrNewerFormat)
	case err != nil || m.FormatVersion < 1 || len(m.Actions)+len(m.Cancelled)+len(m.SetAside) == 0:
		return place.Problem("damaged: it does not describe a run", restore)
	}
	return nil
}

// Place names a file of the folder.
func (f *Folder) Place(name string) problem.Place {
	// The name is not cleaned, so that a path that leads out shows as it was written.
	shown := filepath.Clean(f.Path) + string(filepath.Separator) + filepath.FromSlash(name)
	return problem.Place{File: problem.File{Path: shown, Archived: name}}
}

// Source opens a file of the folder.
func (f *Folder) Source(name string) (*source.Source, error) {
	if !fs.ValidPath(name) {
		return nil, f.Place(name).Problem("the path leads out of the folder", restore)
	}
	if err := f.checkPlain(name, 0); err != nil {
		return nil, err
	}
	file, err := f.root.Open(name)
	if err != nil {
		return nil, err
	}
	return source.FromFile(f.Place(name).File, file)
}

// checkPlain makes sure that a path has real folders and ends in the wanted type.
func (f *Folder) checkPlain(name string, want fs.FileMode) error {
	if parent := path.Dir(name); parent != "." {
		if err := f.checkPlain(parent, fs.ModeDir); err != nil {
			return err
		}
	}
	info, err := f.root.Lstat(name)
	switch {
	case errors.Is(source.Missing(name, err), problem.ErrInput):
		return f.Place(name).Problem("missing", restore)
	case err == nil && info.Mode().Type() != want:
		return f.Place(name).Problem("replaced by a link or another kind of entry, which is not followed", restore)
	}
	return err
}

func (f *Folder) readSmall(name string) ([]byte, error) {
	src, err := f.Source(name)
	if err != nil {
		return nil, err
	}
	defer src.Close()
	if src.Size > maxSmallBytes {
		return nil, f.Place(name).Problem("damaged: far too large", restore)
	}
	return io.ReadAll(io.NewSectionReader(src.Data, 0, src.Size))
}

package folder

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"sync"

	"golang.org/x/sync/errgroup"

	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/problem"
)

// Draft is a run folder being built aside. It owns the lock, the spools and the
// open copies of the inputs. Its files may be written side by side.
type Draft struct {
	dir string
	// claim is nil for a scratch draft, which is never synced or published.
	claim *claim

	syncs   errgroup.Group
	mutex   sync.Mutex
	sums    Sums
	sources []*source.Source
	spools  []*os.File
}

// Scratch starts a draft in the temporary folder, for a dry run or a replay.
func Scratch() (*Draft, error) {
	dir, err := os.MkdirTemp("", "rfactor-")
	if err != nil {
		return nil, err
	}
	return &Draft{dir: dir, sums: Sums{}}, nil
}

func (d *Draft) path(name string) string { return filepath.Join(d.dir, filepath.FromSlash(name)) }

// Write creates a file, and hashes it while fill writes it. The sync goes on in
// the background until Publish.
func (d *Draft) Write(name string, fill func(io.Writer) error) error {
	if err := os.MkdirAll(filepath.Dir(d.path(name)), 0o777); err != nil {
		return err
	}
	f, err := os.OpenFile(d.path(name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	var out io.Writer = f
	if d.claim != nil {
		out = &eagerFile{file: f}
	}
	sum, err := SumOf(func(hash io.Writer) error { return fill(io.MultiWriter(out, hash)) })
	if err != nil {
		return errors.Join(err, f.Close())
	}
	d.mutex.Lock()
	d.sums[name] = sum
	d.mutex.Unlock()
	if d.claim == nil {
		return f.Close()
	}
	d.syncs.Go(func() error { return errors.Join(f.Sync(), f.Close()) })
	return nil
}

// WriteBytes is Write for a file that is already in memory.
func (d *Draft) WriteBytes(name string, data []byte) error {
	return d.Write(name, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// Sum returns the checksum of a file that has been written.
func (d *Draft) Sum(name string) Sum {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	return d.sums[name]
}

// Source opens a file that has been written, until the draft is published or
// closed. Errors in it are reported under shownAs.
func (d *Draft) Source(name, shownAs string) (*source.Source, error) {
	f, err := os.Open(d.path(name))
	if err != nil {
		return nil, err
	}
	src, err := source.FromFile(problem.File{Path: shownAs, Archived: name}, f)
	if err != nil {
		return nil, err
	}
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.sources = append(d.sources, src)
	return src, nil
}

// Spool creates a working file, which never reaches the run folder.
func (d *Draft) Spool() (*os.File, error) {
	f, err := os.CreateTemp(d.dir, "spool-")
	if err != nil {
		return nil, err
	}
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.spools = append(d.spools, f)
	return f, nil
}

// closeFiles comes before the rename: Windows renames no folder with an open file in it.
func (d *Draft) closeFiles() error {
	for _, src := range d.sources {
		src.Close()
	}
	var err error
	for _, spool := range d.spools {
		err = errors.Join(err, spool.Close(), os.Remove(spool.Name()))
	}
	d.spools = nil
	return err
}

// Publish writes SHA256SUMS, waits until every byte is on disk, and only then
// gives the folder its name.
func (d *Draft) Publish(ctx context.Context) error {
	if err := d.closeFiles(); err != nil {
		return err
	}
	if err := d.WriteBytes(SumsFile, d.sums.text()); err != nil {
		return err
	}
	if err := errors.Join(d.syncs.Wait(), d.syncFolders(), context.Cause(ctx)); err != nil {
		return err
	}
	return d.claim.publish(d.dir)
}

// syncFolders syncs each folder that holds a file.
func (d *Draft) syncFolders() error {
	folders := map[string]bool{}
	for name := range d.sums {
		folders[filepath.Dir(d.path(name))] = true
	}
	var err error
	for dir := range folders {
		err = errors.Join(err, syncDir(dir))
	}
	return err
}

// Close removes whatever was not published, and lets the next run in.
func (d *Draft) Close() {
	_ = d.closeFiles() // The spools go with the folder in any case.
	_ = d.syncs.Wait() // Publish has reported its errors, if it came to that.
	_ = os.RemoveAll(d.dir)
	if d.claim != nil {
		d.claim.release()
	}
}

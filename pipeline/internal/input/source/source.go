// Package source turns a file as it was saved (packed or not, in any usual
// encoding, with any line ends) into UTF-8 text with LF. A workbook's sheet and
// Eurex's RPTTA111 become lines of CSV.
package source

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"syscall"

	"rfactor/pipeline/internal/problem"
)

// Stdin is the path that means standard input.
const Stdin = "-"

// Source is an input that can be read more than once.
type Source struct {
	File problem.File
	Data io.ReaderAt
	Size int64
	// OnRead, if set, hears how far into Data a read has got.
	OnRead func(offset int64)

	release func() error
	sheet   sheet
}

// FromBytes returns bytes in memory as a source.
func FromBytes(name problem.File, data []byte) *Source {
	return &Source{File: name, Data: bytes.NewReader(data), Size: int64(len(data))}
}

// FromFile returns an open regular file as a source, which then owns it.
func FromFile(name problem.File, f *os.File) (*Source, error) {
	info, err := f.Stat()
	if err != nil {
		return nil, errors.Join(err, f.Close())
	}
	return &Source{File: name, Data: f, Size: info.Size(), release: f.Close}, nil
}

// Open opens a path as a source. Standard input and pipes are first copied to a
// temporary file, which Close removes.
func Open(ctx context.Context, path string) (*Source, error) {
	name := problem.File{Path: Name(path)}
	if info, err := os.Stat(path); path != Stdin && err == nil && info.Mode().IsRegular() {
		f, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		return FromFile(name, f)
	}
	f, err := os.CreateTemp("", "rfactor-input-")
	if err != nil {
		return nil, err
	}
	release := func() error { return errors.Join(f.Close(), os.Remove(f.Name())) }
	if err := Copy(ctx, f, path); err != nil {
		return nil, errors.Join(err, release())
	}
	src, err := FromFile(name, f)
	if err == nil {
		src.release = release
	}
	return src, err
}

// Close releases the source. It is only read, so nothing can be lost.
func (s *Source) Close() {
	if s != nil && s.release != nil {
		_ = s.release()
		s.release = nil
	}
}

// Place returns a line of the source, or with zero the whole.
func (s *Source) Place(line int) problem.Place { return problem.Place{File: s.File, Line: line} }

// locate puts bad input that has no line of its own at the given one.
func (s *Source) locate(err error, line int) error {
	var fault problem.Problem
	if !errors.As(err, &fault) {
		return err
	}
	fault.File = s.File
	fault.Line = cmp.Or(fault.Line, line)
	return fault
}

// Name returns how messages name a path.
func Name(path string) string {
	if path == Stdin {
		return "stdin"
	}
	return path
}

// Missing makes a path that does not exist bad input. Other errors stay
// failures of the system. ENOTDIR is a file above the path on Unix, and a missing
// folder on Windows: either way nothing is there.
func Missing(path string, err error) error {
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR) || errors.Is(err, syscall.ENAMETOOLONG) {
		return problem.In(path).Problem("no such file or folder", "check the path")
	}
	return err
}

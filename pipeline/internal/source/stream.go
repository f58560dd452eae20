package source

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"rfactor/pipeline/internal/problem"
)

// Stream is an input on its one way in: a file, a pipe or standard input.
type Stream struct {
	ctx    context.Context
	path   string
	file   *os.File
	opened fs.FileInfo
	bytes  *bufio.Reader
	head   string
}

// OpenStream opens a path and waits for its first bytes.
func OpenStream(ctx context.Context, path string) (*Stream, error) {
	s := &Stream{ctx: ctx, path: path}
	if err := s.unlessStopped(s.open); err != nil {
		return nil, err
	}
	return s, nil
}

// unlessStopped returns as soon as the context ends, even while a pipe blocks.
func (s *Stream) unlessStopped(do func() error) error {
	done := make(chan error, 1)
	go func() { done <- do() }()
	select {
	case err := <-done:
		return err
	case <-s.ctx.Done():
		return context.Cause(s.ctx)
	}
}

func (s *Stream) open() (err error) {
	if s.file = os.Stdin; s.path != Stdin {
		if s.file, err = os.Open(s.path); err != nil {
			return Missing(s.path, err)
		}
	}
	if s.opened, err = s.file.Stat(); err == nil && s.opened.IsDir() {
		err = problem.In(s.path).Problem("a folder, where a file is needed", "give the file's path")
	}
	if err == nil {
		s.bytes = bufio.NewReaderSize(io.LimitReader(s.file, maxBytes+1), chunkBytes)
		var head []byte
		head, err = s.bytes.Peek(len(zipMagic))
		s.head = string(head)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		s.Close()
		return err
	}
	return nil
}

// Close releases the stream.
func (s *Stream) Close() {
	if s.path != Stdin {
		_ = s.file.Close()
	}
}

// Extension returns the file extension that suits a table with this content.
func (s *Stream) Extension() string {
	switch {
	case strings.HasPrefix(s.head, gzipMagic):
		return ".csv.gz"
	case s.head == zipMagic:
		return ".zip"
	}
	return ".csv"
}

// CopyTo writes every byte to w. It fails if a file changed meanwhile, since the
// copy may then hold half of an export that is still being written.
func (s *Stream) CopyTo(w io.Writer) error {
	return s.unlessStopped(func() error {
		size, err := s.bytes.WriteTo(w)
		if err != nil {
			return err
		}
		if size > maxBytes {
			return problem.In(Name(s.path)).Because(errTooLarge)
		}
		now, err := s.file.Stat()
		if err == nil && now.Mode().IsRegular() && (now.Size() != s.opened.Size() || !now.ModTime().Equal(s.opened.ModTime())) {
			return fmt.Errorf("%s changed while it was being copied; run again once the export has finished", Name(s.path))
		}
		return err
	})
}

// Copy writes the bytes at path to w.
func Copy(ctx context.Context, w io.Writer, path string) error {
	s, err := OpenStream(ctx, path)
	if err != nil {
		return err
	}
	defer s.Close()
	return s.CopyTo(w)
}

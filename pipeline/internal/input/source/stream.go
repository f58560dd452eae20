package source

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"rfactor/pipeline/internal/problem"
)

// headBytes reaches the name of an archive's first file.
const headBytes = 64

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

func (s *Stream) open() error {
	s.file = os.Stdin
	if s.path != Stdin {
		file, err := os.Open(s.path)
		if err != nil {
			return Missing(s.path, err)
		}
		s.file = file
	}
	if err := s.peekHead(); err != nil {
		s.Close()
		return err
	}
	return nil
}

// peekHead notes the file's state and its first bytes, which stay to be read.
func (s *Stream) peekHead() error {
	info, err := s.file.Stat()
	if err != nil {
		return err
	}
	if info.IsDir() {
		return problem.In(s.path).Problem("a folder, where a file is needed", "give the file's path")
	}
	s.opened = info
	s.bytes = bufio.NewReaderSize(io.LimitReader(s.file, maxBytes+1), chunkBytes)
	head, err := s.bytes.Peek(headBytes)
	s.head = string(head)
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// Close releases the stream.
func (s *Stream) Close() {
	if s.path != Stdin {
		_ = s.file.Close()
	}
}

// startsAsWorkbook goes by the first file of an archive, which is all that a stream shows.
func startsAsWorkbook(head string) bool {
	const nameOffset = 30
	if !strings.HasPrefix(head, zipMagic) || len(head) < nameOffset {
		return false
	}
	return slices.ContainsFunc([]string{"[Content_Types].xml", "_rels/", "docProps/", "xl/"}, func(name string) bool {
		return strings.HasPrefix(strings.ReplaceAll(head[nameOffset:], `\`, "/"), name)
	})
}

// Extension returns the file extension that suits a table with this content.
func (s *Stream) Extension() string {
	switch {
	case strings.HasPrefix(s.head, gzipMagic):
		return ".csv.gz"
	case startsAsWorkbook(s.head):
		return ".xlsx"
	case strings.HasPrefix(s.head, zipMagic):
		return ".zip"
	case xmlStart.MatchString(strings.TrimPrefix(s.head, "\ufeff")):
		return ".xml"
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
		if err == nil && now.Mode().IsRegular() && Changed(s.opened, now) {
			return fmt.Errorf("%s changed while it was being copied; run again once the export has finished", Name(s.path))
		}
		return err
	})
}

// Changed reports whether a file was written to between two looks at it.
func Changed(before, after fs.FileInfo) bool {
	return after.Size() != before.Size() || !after.ModTime().Equal(before.ModTime())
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

package source

import (
	"archive/zip"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"strings"

	"rfactor/pipeline/internal/problem"
)

// The limits on size. Real exports unpack to 5 to 20 times their packed size.
const (
	maxBytes     = 64 << 30
	maxRatio     = 500
	ratioAllowed = 64 << 20
)

const (
	gzipMagic     = "\x1f\x8b"
	zipMagic      = "PK\x03\x04"
	compoundMagic = "\xd0\xcf\x11\xe0"
	pdfMagic      = "%PDF"
)

var errTooLarge = problem.New(fmt.Sprintf("past the size limit of %d GiB, or unpacks to over %d times its size", maxBytes>>30, maxRatio),
	"check that this is the right file, and unpack it first if it is")

func (s *Source) startsWith(magic string) bool {
	head := make([]byte, len(magic))
	n, _ := s.Data.ReadAt(head, 0) // A failure comes up again when the text is read.
	return string(head[:n]) == magic
}

// IsPDF reports whether the source is a PDF.
func (s *Source) IsPDF() bool { return s.startsWith(pdfMagic) }

// unpack returns the content, whatever the file's name says.
func (s *Source) unpack() (io.Reader, error) {
	raw := io.NewSectionReader(progress{s}, 0, s.Size)
	var content io.Reader
	var err error
	switch {
	case s.Size == 0:
		return nil, problem.New("the file is empty (zero bytes)", "check that it was written in full")
	case s.startsWith(compoundMagic):
		return nil, compoundKind(s.Data)
	case s.IsPDF():
		return nil, problem.New("a PDF, not a text file", "give a text or CSV file")
	case s.startsWith(gzipMagic):
		content, err = gzip.NewReader(raw)
	case s.startsWith(zipMagic):
		content, err = onlyFile(raw)
	default:
		return raw, nil
	}
	if err != nil {
		return nil, damaged(err)
	}
	return &unpacked{content, s.unpackLimit()}, nil
}

func (s *Source) unpackLimit() int64 { return min(maxBytes, max(ratioAllowed, s.Size*maxRatio)) }

func onlyFile(raw *io.SectionReader) (io.Reader, error) {
	archive, err := zip.NewReader(raw, raw.Size())
	if err != nil {
		return nil, err
	}
	if kind := officeKind(archive); kind.What != "" {
		return nil, kind
	}
	var files []*zip.File
	for _, f := range archive.File {
		if !f.FileInfo().IsDir() && !strings.HasPrefix(f.Name, "__MACOSX/") && path.Base(f.Name) != ".DS_Store" {
			files = append(files, f)
		}
	}
	if len(files) != 1 {
		return nil, problem.New(fmt.Sprintf("a zip archive of %d files", len(files)), "unpack it and give the one that is meant")
	}
	return files[0].Open()
}

// damaged blames the archive for every error but the disk's own.
func damaged(err error) error {
	var disk *fs.PathError
	if errors.As(err, &disk) || errors.Is(err, problem.ErrInput) {
		return err
	}
	return problem.New("the packed file is damaged or cut off ("+err.Error()+")", "fetch or export it again")
}

type unpacked struct {
	content io.Reader
	allowed int64
}

func (u *unpacked) Read(p []byte) (int, error) {
	n, err := u.content.Read(p)
	u.allowed -= int64(n)
	if u.allowed < 0 {
		return n, errTooLarge
	}
	if err != nil && !errors.Is(err, io.EOF) {
		err = damaged(err)
	}
	return n, err
}

type progress struct{ *Source }

func (p progress) ReadAt(b []byte, offset int64) (int, error) {
	if p.OnRead != nil {
		p.OnRead(offset)
	}
	return p.Data.ReadAt(b, offset)
}

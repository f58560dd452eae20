package source

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"io"
	"strings"

	"rfactor/pipeline/internal/input/xlsx"
	"rfactor/pipeline/internal/problem"
)

const saveAs = `open it and use Save As, "Excel Workbook (.xlsx)" or "CSV UTF-8"`

var (
	errWorkbook     = problem.New("an Excel workbook, not a text file", `check that this is the right file, or use Save As, "CSV UTF-8"`)
	errOldWorkbook  = problem.New("an old Excel workbook (.xls), or another office document of its time", saveAs)
	errEncrypted    = problem.New("an encrypted workbook", "open it and use Save As, without a password or a protecting label")
	errBinaryBook   = problem.New("a binary Excel workbook (.xlsb)", saveAs)
	errOpenDocument = problem.New("an OpenDocument file (.ods)", saveAs)
	errDocument     = problem.New("an office document that is no Excel workbook", `put the table in a spreadsheet and use Save As, "CSV UTF-8"`)
)

// Workbook reports whether the source is an Excel workbook (.xlsx).
func (s *Source) Workbook() bool {
	if !s.startsWith(zipMagic) {
		return false
	}
	archive, err := zip.NewReader(s.Data, s.Size)
	return err == nil && officeKind(archive) == errWorkbook
}

// officeKind says which office document an archive is. It is zero for a plain archive.
func officeKind(archive *zip.Reader) (kind problem.Problem) {
	for _, f := range archive.File {
		switch name := xlsx.PartName(f.Name); {
		case name == "xl/workbook.bin":
			return errBinaryBook
		case name == "mimetype":
			return errOpenDocument
		case strings.HasPrefix(name, "xl/"), strings.Contains(name, "worksheets/") && strings.HasSuffix(name, ".xml"):
			kind = errWorkbook
		case name == "[content_types].xml" && kind != errWorkbook:
			kind = errDocument
		}
	}
	return kind
}

// compoundKind tells the two uses of Microsoft's compound file apart, by the
// names at the start of its directory.
func compoundKind(data io.ReaderAt) error {
	header := make([]byte, 52)
	_, _ = data.ReadAt(header, 0) // The file is refused whatever it holds.
	sectorBytes := int64(1) << min(header[30], 12)
	firstSector := int64(binary.LittleEndian.Uint32(header[48:]))
	directory := make([]byte, 4096)
	_, _ = data.ReadAt(directory, (firstSector+1)*sectorBytes)
	names := bytes.ReplaceAll(directory, []byte{0}, nil)
	if bytes.Contains(names, []byte("Encrypt")) || bytes.Contains(names, []byte("DataSpaces")) {
		return errEncrypted
	}
	return errOldWorkbook
}

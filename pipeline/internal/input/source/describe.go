package source

import (
	"bytes"
	"context"
	"encoding/binary"
	"strings"

	"rfactor/pipeline/internal/problem"
)

// Describe says how the source was saved, such as "gzip, UTF-8, CRLF line ends".
func (s *Source) Describe(ctx context.Context) (string, error) {
	switch {
	case s.Workbook():
		return "Excel workbook, sheet " + problem.Quote(s.Sheet().Name), nil
	case s.SeriesReport():
		return "XML, Eurex's report RPTTA111 or RPTTA711", nil
	}
	lines, err := s.RawLines(ctx)
	if err != nil {
		return "", err
	}
	encoding, err := lines.encoding()
	if err != nil {
		return "", err
	}
	var parts []string
	if s.startsWith(gzipMagic) {
		parts = append(parts, "gzip")
	}
	if s.startsWith(zipMagic) {
		parts = append(parts, "zip")
	}
	return strings.Join(append(parts, encoding, lines.firstEnd()+" line ends"), ", "), nil
}

func (l *RawLines) encoding() (string, error) {
	name := "UTF-8"
	switch l.utf16 {
	case binary.LittleEndian:
		name = "UTF-16LE"
	case binary.BigEndian:
		name = "UTF-16BE"
	default:
		stray, err := l.hasStrayBytes()
		if err != nil || stray {
			return "Windows-1252", err
		}
	}
	if len(l.Mark) > 0 {
		name += " with a byte order mark"
	}
	return name, nil
}

func (l *RawLines) firstEnd() string {
	line, _ := l.Next() // A failure comes up again when the rows are read.
	switch {
	case bytes.HasSuffix(line, l.encodeUnicode("\r\n")):
		return "CRLF"
	case bytes.HasSuffix(line, l.encodeUnicode("\r")):
		return "CR"
	}
	return "LF"
}

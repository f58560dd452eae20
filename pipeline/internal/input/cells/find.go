package cells

import (
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"rfactor/pipeline/internal/input/source"
)

// The header must stand within this much of the file's start, empty lines aside.
const (
	HeadLines = 100
	headBytes = 2 * source.MaxLineBytes
)

var sepLine = regexp.MustCompile(`(?i)^"?sep=([,;|\t])`)

// Search says how a table's header is known.
type Search struct {
	// Score says how much a row is like the header, and whether it surely is.
	Score func(cells []string) (score int, isSure bool)
	// Suits reports whether a sheet with this header can be read.
	Suits func(headers []string) bool
	// Sheet names the sheet of a workbook. Without a name it is the one that suits.
	Sheet string
}

// Find returns the table in a source. Its header is the first row that surely is one, and failing
// that the row with the best score, so the caller must still check the headers.
func Find(ctx context.Context, src *source.Source, s Search) (*Grid, error) {
	if src.Workbook() {
		return findInWorkbook(ctx, src, s)
	}
	return findInText(src, readHead(ctx, src), s)
}

// head is the start of a file, read once and split with each delimiter in turn.
type head struct {
	skipped int // empty lines before the first
	lines   []string
	err     error // what follows them
}

// Next implements LineReader.
func (h *head) Next() (string, error) {
	if len(h.lines) == 0 {
		return "", h.err
	}
	line := h.lines[0]
	h.lines = h.lines[1:]
	return line, nil
}

// OneLine returns a reader of a single line.
func OneLine(line string) LineReader { return &head{lines: []string{line}, err: io.EOF} }

func readHead(ctx context.Context, src *source.Source) head {
	h := head{err: io.EOF}
	lines := src.Lines(ctx)
	size := 0
	for len(h.lines) < HeadLines && size < headBytes && h.skipped < maxEmptyRows {
		line, err := lines.Next()
		if err != nil {
			h.err = err
			break
		}
		if len(h.lines) == 0 && strings.TrimSpace(line) == "" {
			h.skipped++
			continue
		}
		h.lines = append(h.lines, line)
		size += len(line)
	}
	return h
}

func findInText(src *source.Source, h head, s Search) (*Grid, error) {
	if len(h.lines) > 0 && isSettlementFile(h.lines[0]) {
		return &Grid{Source: src, Delimiter: ';', IsSettlementFile: true, Headers: settlementHeaders}, nil
	}
	delimiters := h.takeDelimiters()
	best := Grid{score: -1}
	var fault error
	for _, delimiter := range []byte(delimiters) {
		rest := h
		found, err := findHeader(&Splitter{Lines: &rest, File: src.File, Delimiter: delimiter, LinesRead: h.skipped}, s)
		if found.beats(best) {
			best = found
		}
		if fault == nil && !errors.Is(err, io.EOF) {
			fault = err
		}
	}
	switch {
	case fault != nil && best.score <= 0:
		return nil, fault
	case best.score < 0:
		return nil, src.Place(0).Problem("the file has no header", "check that it was written in full")
	}
	best.Source = src
	best.searchWasCut = h.skipped+len(h.lines) >= HeadLines
	best.HeaderLine = best.header.Line
	best.Width = len(best.header.Cells)
	best.Headers = headersOf(&best.header)
	return &best, nil
}

// takeDelimiters returns those to try, and takes away a first line that states one.
func (h *head) takeDelimiters() string {
	if len(h.lines) > 0 {
		if stated := sepLine.FindStringSubmatch(h.lines[0]); stated != nil {
			h.lines = h.lines[1:]
			h.skipped++
			return stated[1]
		}
	}
	return ",;\t|"
}

func findHeader(lines *Splitter, s Search) (Grid, error) {
	best := Grid{score: -1}
	var above []Record
	for {
		rec, err := lines.Next()
		if err != nil {
			return best, err
		}
		if rec.IsEmpty() {
			continue
		}
		row := rec.Clone()
		score, isSure := s.Score(headersOf(&row))
		found := Grid{Delimiter: lines.Delimiter, Above: above, header: row, score: score}
		if found.beats(best) {
			best = found
		}
		if isSure {
			return best, nil
		}
		above = append(above, row)
	}
}

func (g *Grid) beats(other Grid) bool {
	if g.score != other.score {
		return g.score > other.score
	}
	return len(g.header.Cells) > len(other.header.Cells)
}

func headersOf(rec *Record) []string {
	width := len(rec.Cells)
	for width > 0 && rec.Text(width-1) == "" {
		width--
	}
	headers := make([]string, width)
	for i := range headers {
		headers[i] = rec.Text(i)
		if headers[i] == "" {
			headers[i] = fmt.Sprint("column_", i+1)
		}
	}
	return headers
}

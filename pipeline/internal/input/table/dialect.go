package table

import (
	"context"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/value"
)

// The header must stand within this much of the file's start, empty lines aside.
const (
	headLines = 100
	headBytes = 2 * source.MaxLineBytes
)

var sepLine = regexp.MustCompile(`(?i)^"?sep=([,;|\t])`)

// dialect is how a file is laid out, and where its header stands.
type dialect struct {
	settlement bool // Eurex's settlement-price file
	delimiter  byte
	header     record
	above      []record
	notes      []record // under the header
	score      int
}

// head is the start of a file, read once and split with each delimiter in turn.
type head struct {
	skipped int // empty lines before the first
	lines   []string
	err     error // what follows them
}

func (h *head) Next() (string, error) {
	if len(h.lines) == 0 {
		return "", h.err
	}
	line := h.lines[0]
	h.lines = h.lines[1:]
	return line, nil
}

func readHead(ctx context.Context, src *source.Source) head {
	h := head{err: io.EOF}
	lines := src.Lines(ctx)
	size := 0
	for len(h.lines) < headLines && size < headBytes && h.skipped < maxEmptyRows {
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

// findDialect takes for the header the first row that has every required column, and
// failing that the row with the most known ones.
func findDialect(ctx context.Context, src *source.Source, m matcher) (dialect, error) {
	h := readHead(ctx, src)
	if len(h.lines) > 0 && isSettlementFile(h.lines[0]) {
		return dialect{settlement: true, header: record{cells: settlementHeader}}, nil
	}
	delimiters := ",;\t|"
	if len(h.lines) > 0 {
		if stated := sepLine.FindStringSubmatch(h.lines[0]); stated != nil {
			delimiters = stated[1]
			h.lines = h.lines[1:]
			h.skipped++
		}
	}
	best := dialect{score: -1}
	var fault error
	for _, delimiter := range []byte(delimiters) {
		rest := h
		d, err := findHeader(&splitter{lines: &rest, file: src.File, delimiter: delimiter, read: h.skipped}, m)
		if d.beats(best) {
			best = d
		}
		if fault == nil && !errors.Is(err, io.EOF) {
			fault = err
		}
	}
	switch {
	case fault != nil && best.score <= 0:
		return best, fault
	case best.score < 0:
		return best, src.Place(0).Problem("the file has no header", "check that it was written in full")
	}
	return best, best.checkAbove(src)
}

func findHeader(s *splitter, m matcher) (dialect, error) {
	best := dialect{score: -1}
	var above []record
	for {
		r, err := s.next()
		if err != nil {
			return best, err
		}
		if r.isEmpty() {
			continue
		}
		row := record{cells: slices.Clone(r.cells), line: r.line}
		score, complete := m.score(row.cells)
		d := dialect{delimiter: s.delimiter, header: row, above: above, score: score}
		if d.beats(best) {
			best = d
		}
		if complete {
			return best, nil
		}
		above = append(above, row)
	}
}

func (d dialect) beats(other dialect) bool {
	return d.score > other.score || d.score == other.score && len(d.header.cells) > len(other.header.cells)
}

// checkAbove keeps data from being skipped as a title, as it would be in a file
// that was sorted with its header.
func (d dialect) checkAbove(src *source.Source) error {
	for _, row := range d.above {
		numbers := 0
		for _, cell := range row.cells {
			if _, err := value.Loose(trim(cell), value.Point); err == nil {
				numbers++
			}
		}
		if d.score > 0 && len(row.cells) == len(d.header.cells) && numbers >= 2 {
			return src.Place(row.line).With(strings.Join(row.cells, string(d.delimiter))).
				Problem("a row of data stands above the header", "move the header to the top, or delete this row")
		}
	}
	return nil
}

// body starts a pass over the records below the header.
func (d dialect) body(ctx context.Context, src *source.Source) (records, error) {
	lines := src.Lines(ctx)
	if d.settlement {
		return newSettlementFile(lines, src.File), nil
	}
	for lines.Number < d.header.line-1 {
		if _, err := lines.Next(); err != nil {
			return nil, err
		}
	}
	s := &splitter{lines: lines, file: src.File, delimiter: d.delimiter, read: lines.Number}
	for {
		rec, err := s.next()
		if err != nil || len(d.notes) == 0 || rec.line == d.notes[len(d.notes)-1].line {
			return s, err
		}
	}
}

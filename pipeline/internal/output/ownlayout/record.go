package ownlayout

import (
	"slices"
	"strings"
	"unicode"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/problem"
)

// rawRecord is a row's own bytes, in which single cells can be replaced.
type rawRecord struct {
	lines     *source.RawLines
	delimiter byte
	raw       []byte
	text      string
	offsets   []int // into raw, for each byte of text
	cells     []string
	spans     []span
	edits     []edit
}

// span is where a cell stands in a record's text, inside its quotes if it has any.
type span struct {
	start, end int
	quoted     bool
}

// edit replaces bytes of a record.
type edit struct {
	start, end int
	with       []byte
}

// readRaw reads the next record, over as many lines as its quotes take.
func readRaw(lines *source.RawLines, file problem.File, delimiter byte) (*rawRecord, error) {
	r := &rawRecord{lines: lines, delimiter: delimiter}
	return r, r.split(&cells.Splitter{Lines: r, File: file, Delimiter: delimiter, LinesRead: lines.Number})
}

// rawOf splits a line that has been read already.
func rawOf(lines *source.RawLines, line []byte, delimiter byte) (*rawRecord, error) {
	r := &rawRecord{lines: lines, delimiter: delimiter}
	return r, r.split(&cells.Splitter{Lines: cells.OneLine(r.add(line)), Delimiter: delimiter})
}

// Next takes one more line into the record.
func (r *rawRecord) Next() (string, error) {
	line, err := r.lines.Next()
	return r.add(line), err
}

func (r *rawRecord) add(line []byte) (text string) {
	r.raw = append(r.raw, line...)
	r.text, r.offsets = r.lines.Decode(line)
	return strings.TrimSuffix(r.text, "\n")
}

// split leaves the cutting to the reader's own splitter, and finds each of its cells in the text.
func (r *rawRecord) split(s *cells.Splitter) error {
	rec, err := s.Next()
	if err != nil {
		return err
	}
	if s.LinesRead > rec.Line {
		r.text, r.offsets = r.lines.Decode(r.raw)
	}
	r.cells = rec.Cells
	r.spans = make([]span, len(r.cells))
	at := 0
	for i, cell := range r.cells {
		place := span{start: at, end: at + len(cell)}
		if inside, quoted := strings.CutPrefix(strings.TrimLeft(r.text[at:], " "), `"`); quoted {
			start := len(r.text) - len(inside)
			place = span{start, start + len(cell) + strings.Count(cell, `"`), true}
		}
		r.spans[i] = place
		at = place.end + strings.IndexByte(r.text[place.end:], r.delimiter) + 1
	}
	return nil
}

// value returns a cell without its quotes and padding.
func (r *rawRecord) value(cell int) string { return cells.Trim(r.cells[cell]) }

// set replaces a cell's value. Its padding and quotes stay, and it gets quotes if it needs them.
func (r *rawRecord) set(cell int, text string) error {
	s := r.spans[cell]
	padded := r.text[s.start:s.end]
	start := s.end - len(strings.TrimLeftFunc(padded, unicode.IsSpace))
	end := start + len(strings.TrimSpace(padded))
	if s.quoted {
		text = strings.ReplaceAll(text, `"`, `""`)
	} else if strings.IndexByte(text, r.delimiter) >= 0 {
		text = `"` + r.text[s.start:start] + strings.ReplaceAll(text, `"`, `""`) + r.text[end:s.end] + `"`
		start, end = s.start, s.end
	}
	encoded, err := r.lines.Encode(text, r.raw)
	r.edits = append(r.edits, edit{r.offsets[start], r.offsets[end], encoded})
	return err
}

// bytes returns the record with the cells that were set.
func (r *rawRecord) bytes() []byte {
	slices.SortFunc(r.edits, func(a, b edit) int { return a.start - b.start })
	out := make([]byte, 0, 2*len(r.raw))
	at := 0
	for _, e := range r.edits {
		out = append(out, r.raw[at:e.start]...)
		out = append(out, e.with...)
		at = e.end
	}
	return append(out, r.raw[at:]...)
}

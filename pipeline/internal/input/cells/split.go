package cells

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/problem"
)

const maxColumns = 4096

var errColumns = problem.New(fmt.Sprintf("more than the limit of %d columns", maxColumns), "check that this is the right file")

// LineReader yields each line without its end, and then io.EOF.
type LineReader interface{ Next() (string, error) }

// Splitter cuts lines into cells. encoding/csv cannot do this job: it refuses
// spaces after a closing quote, and has no limit on a row's length.
type Splitter struct {
	Lines     LineReader
	File      problem.File
	Delimiter byte
	// LinesRead is the number of the last line that was read.
	LinesRead int

	record Record
}

// Next returns a record, which holds until the next call, or io.EOF.
func (s *Splitter) Next() (*Record, error) {
	line, err := s.Lines.Next()
	if err != nil {
		return nil, err
	}
	s.LinesRead++
	r := &s.record
	r.Cells = r.Cells[:0]
	r.Line = s.LinesRead
	r.HasNoApostrophe = strings.IndexByte(line, '\'') < 0
	r.Size = len(line)
	if strings.IndexByte(line, '"') >= 0 {
		err = s.splitQuoted(line)
	} else {
		s.splitPlain(line)
	}
	if err == nil && len(r.Cells) > maxColumns {
		err = s.place(line).Because(errColumns)
	}
	return r, err
}

func (s *Splitter) splitPlain(line string) {
	cells := s.record.Cells
	start := 0
	delimiter := s.Delimiter
	for i := range len(line) {
		if line[i] == delimiter && len(cells) < maxColumns {
			cells = append(cells, line[start:i])
			start = i + 1
		}
	}
	cells = append(cells, line[start:])
	s.record.Cells = cells
}

func (s *Splitter) splitQuoted(rest string) error {
	more := true
	for more && len(s.record.Cells) <= maxColumns {
		rest = s.takeSimplyQuoted(rest)
		var cell string
		if inside, quoted := cutOpeningQuote(rest); quoted {
			var err error
			cell, rest, err = s.quotedCell(inside)
			if err != nil {
				return err
			}
			var after string
			after, rest, more = cutAt(rest, s.Delimiter)
			if Trim(after) != "" {
				return s.place(cell+`"`+after).Problem("text follows a closing quote", `write a quote inside a quoted cell as ""`)
			}
		} else {
			cell, rest, more = cutAt(rest, s.Delimiter)
		}
		s.record.Cells = append(s.record.Cells, cell)
	}
	return nil
}

// takeSimplyQuoted takes the leading cells that have nothing but a quote at each end and a delimiter after it, as most quoted cells do.
func (s *Splitter) takeSimplyQuoted(line string) (rest string) {
	cells := s.record.Cells
	start := 0
	for start < len(line) && line[start] == '"' && len(cells) < maxColumns {
		end := start + 1
		for end < len(line) && line[end] != '"' {
			end++
		}
		if end+1 >= len(line) || line[end+1] != s.Delimiter {
			break
		}
		cells = append(cells, line[start+1:end])
		start = end + 2
	}
	s.record.Cells = cells
	return line[start:]
}

// cutOpeningQuote allows spaces before the quote.
func cutOpeningQuote(text string) (inside string, quoted bool) {
	for i := range len(text) {
		if text[i] != ' ' {
			return text[i+1:], text[i] == '"'
		}
	}
	return "", false
}

// cutAt is strings.Cut for one byte. Cells are short, so a plain loop beats a search.
func cutAt(text string, mark byte) (before, after string, found bool) {
	for i := range len(text) {
		if text[i] == mark {
			return text[:i], text[i+1:], true
		}
	}
	return text, "", false
}

// quotedCell reads up to the closing quote, over as many lines as that takes.
func (s *Splitter) quotedCell(inside string) (cell, rest string, err error) {
	var earlier []byte // what came before a doubled quote or a line's end
	for {
		before, after, closed := cutAt(inside, '"')
		if closed && !strings.HasPrefix(after, `"`) {
			if earlier == nil {
				return before, after, nil
			}
			return string(earlier) + before, after, nil
		}
		earlier = append(earlier, before...)
		if closed {
			earlier = append(earlier, '"')
			inside = after[1:]
			continue
		}
		inside, err = s.Lines.Next()
		if errors.Is(err, io.EOF) {
			return "", "", s.place(string(earlier)).Problem("a quote is never closed, so the file may be cut off",
				"close the quote, or export the file again")
		}
		if err != nil {
			return "", "", err
		}
		s.record.HasNoApostrophe = false
		s.record.Size += len(inside) + 1
		if s.record.Size > source.MaxLineBytes {
			return "", "", s.place(string(earlier)).Because(source.ErrLongLine)
		}
		s.LinesRead++
		earlier = append(earlier, '\n')
	}
}

func (s *Splitter) place(value string) problem.Place {
	return problem.Place{File: s.File, Line: s.record.Line, Value: value}
}

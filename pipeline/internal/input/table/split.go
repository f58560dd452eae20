package table

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/problem"
)

const (
	maxColumns = 4096
	// maxEmptyRows in a row is twice what a spreadsheet can leave at a file's end.
	maxEmptyRows = 2 << 20
)

var errEmptyRows = problem.New(fmt.Sprintf("more than the limit of %d empty rows together", maxEmptyRows), "check that this is the right file")

var errColumns = problem.New(fmt.Sprintf("more than the limit of %d columns", maxColumns), "check that this is the right file")

// record is a row as the file has it.
type record struct {
	cells []string
	line  int
	// plain is the line itself, if it has commas for delimiters and no quotes.
	plain string
	// underlying is nil but in the settlement-price file.
	underlying *Underlying
}

// records yields each record of a file, then io.EOF. The record is reused.
type records interface{ next() (*record, error) }

type lineReader interface{ Next() (string, error) }

// splitter cuts lines into cells. encoding/csv cannot do this job: it refuses
// spaces after a closing quote, has no limit on a row's length, and does not
// give the line back for rows that pass through untouched.
type splitter struct {
	lines     lineReader
	file      problem.File
	delimiter byte
	read      int // lines read so far
	record    record
}

func (s *splitter) next() (*record, error) {
	line, err := s.lines.Next()
	if err != nil {
		return nil, err
	}
	s.read++
	r := &s.record
	r.cells = r.cells[:0]
	r.line = s.read
	r.plain = ""
	if strings.IndexByte(line, '"') >= 0 {
		err = s.splitQuoted(line)
	} else {
		s.splitPlain(line)
	}
	if err == nil && len(r.cells) > maxColumns {
		err = s.place(line).Because(errColumns)
	}
	return r, err
}

func (s *splitter) splitPlain(line string) {
	cells := s.record.cells
	start := 0
	delimiter := s.delimiter
	for i := 0; i < len(line) && len(cells) < maxColumns; i++ {
		if line[i] == delimiter {
			cells = append(cells, line[start:i])
			start = i + 1
		}
	}
	cells = append(cells, line[start:])
	s.record.cells = cells
	if delimiter == ',' {
		s.record.plain = line
	}
}

func (s *splitter) splitQuoted(rest string) error {
	size := len(rest)
	more := true
	for more && len(s.record.cells) <= maxColumns {
		var cell string
		if inside, quoted := strings.CutPrefix(strings.TrimLeft(rest, " "), `"`); quoted {
			var err error
			cell, rest, err = s.quotedCell(inside, &size)
			if err != nil {
				return err
			}
			var after string
			after, rest, more = strings.Cut(rest, string(s.delimiter))
			if strings.TrimSpace(after) != "" {
				return s.place(cell+`"`+after).Problem("text follows a closing quote", `write a quote inside a quoted cell as ""`)
			}
		} else {
			cell, rest, more = strings.Cut(rest, string(s.delimiter))
		}
		s.record.cells = append(s.record.cells, cell)
	}
	return nil
}

// quotedCell reads up to the closing quote, over as many lines as that takes.
func (s *splitter) quotedCell(inside string, size *int) (cell, rest string, err error) {
	var text strings.Builder
	for {
		before, after, closed := strings.Cut(inside, `"`)
		text.WriteString(before)
		switch {
		case closed && !strings.HasPrefix(after, `"`):
			return text.String(), after, nil
		case closed:
			text.WriteByte('"')
			inside = after[1:]
			continue
		}
		inside, err = s.lines.Next()
		if errors.Is(err, io.EOF) {
			return "", "", s.place(text.String()).Problem("a quote is never closed, so the file may be cut off",
				"close the quote, or export the file again")
		}
		if err != nil {
			return "", "", err
		}
		*size += len(inside) + 1
		if *size > source.MaxLineBytes {
			return "", "", s.place(text.String()).Because(source.ErrLongLine)
		}
		s.read++
		text.WriteByte('\n')
	}
}

func (s *splitter) place(value string) problem.Place {
	return problem.Place{File: s.file, Line: s.record.line, Value: value}
}

// trim removes a cell's padding. Most cells have none, and leave at once.
func trim(cell string) string {
	if cell == "" || isVisibleASCII(cell[0]) && isVisibleASCII(cell[len(cell)-1]) {
		return cell
	}
	return strings.TrimSpace(cell)
}

func isVisibleASCII(c byte) bool { return '!' <= c && c <= '~' }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isCapital(c byte) bool { return 'A' <= c && c <= 'Z' }

func (r *record) isEmpty() bool {
	for _, cell := range r.cells {
		if trim(cell) != "" {
			return false
		}
	}
	return true
}

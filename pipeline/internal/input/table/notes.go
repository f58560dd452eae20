package table

import (
	"context"
	"errors"
	"strings"

	"rfactor/pipeline/internal/input/symbol"
	"rfactor/pipeline/internal/problem"
)

// sampleRows is how much of a file is looked at where its header alone would do.
const sampleRows = 1000

var errSeenEnough = errors.New("no more rows wanted")

// peek visits records until told to stop. It leaves bad input to the pass for values.
func (r *Reader) peek(ctx context.Context, visit func(*record) (more bool)) {
	err := r.eachRecord(ctx, func(rec *record) error {
		if !visit(rec) {
			return errSeenEnough
		}
		return nil
	})
	if err != nil && !errors.Is(err, errSeenEnough) && !errors.Is(err, problem.ErrInput) {
		r.surveyErr = err
	}
}

func (r *Reader) scanner(ctx context.Context) rowScanner {
	return func(visit func([]string) bool) {
		if !r.dialect.settlement {
			r.peek(ctx, func(rec *record) bool { return visit(rec.cells) })
		}
	}
}

// findNotes returns the rows of one cell between the header and the first row of data.
// With no such row after them, they may be what is left of a file that was cut off.
func (r *Reader) findNotes(ctx context.Context, m matcher) []record {
	header := r.dialect.header.cells
	for len(header) > 0 && trim(header[len(header)-1]) == "" {
		header = header[:len(header)-1]
	}
	if r.dialect.settlement || len(header) < 2 {
		return nil
	}
	first := trim(header[0])
	namesProduct := m.match(first).field == Product || m.schema.namesSeries() && signOf(InstrumentTopic, first) == Sure
	var notes []record
	rowFollows := false
	r.peek(ctx, func(rec *record) bool {
		if !isNote(rec, len(header), namesProduct) {
			rowFollows = len(rec.cells) > 1
			return false
		}
		notes = append(notes, record{cells: []string{strings.Clone(rec.cells[0])}, line: rec.line})
		return len(notes) < headLines
	})
	if !rowFollows {
		return nil
	}
	return notes
}

// isNote takes no row for a note that has another delimiter, or that may be a product with nothing after it.
func isNote(rec *record, width int, namesProduct bool) bool {
	text := trim(rec.cells[0])
	if !(&record{cells: rec.cells[1:]}).isEmpty() || !strings.Contains(text, " ") && IsPlainCode(text) {
		return false
	}
	_, isSeries := symbol.Parse(text)
	if isSeries || namesProduct && (len(rec.cells) > 1 || IsPlainCode(strings.Fields(text)[0]) && symbol.Resembles(text)) {
		return false
	}
	for _, delimiter := range []string{",", ";", "\t", "|"} {
		if strings.Count(text, delimiter) >= min(width-1, max(2, width/2)) {
			return false
		}
	}
	return true
}

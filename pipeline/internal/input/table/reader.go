package table

import (
	"context"
	"errors"
	"io"
	"strings"
	"sync"

	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// Reader reads one table, as often as asked.
type Reader struct {
	*Layout
	// Trailer is the place and value of a business date stated at the file's
	// end, once a pass has got there.
	Trailer problem.Place

	source  *source.Source
	dialect dialect
	cells   []cellReader
	classes classReader
	codes   ownCodes
	series  seriesCache
	// surveyErr is a failure of the system during the pass for evidence.
	surveyErr error
}

// Open finds a table's header and checks it against the schema.
func Open(ctx context.Context, src *source.Source, schema Schema, hints Hints) (*Reader, error) {
	r, err := OpenAnyway(ctx, src, schema, hints)
	if err != nil {
		return nil, err
	}
	return r, nil
}

// OpenAnyway is Open, but beside the faults of a header it returns a reader that shows how the rest is read.
func OpenAnyway(ctx context.Context, src *source.Source, schema Schema, hints Hints) (*Reader, error) {
	s, err := hints.parse()
	if err != nil {
		return nil, err
	}
	m := newMatcher(schema, s)
	src, err = tableIn(ctx, src, m)
	if err != nil {
		return nil, err
	}
	r := &Reader{source: src}
	r.dialect, err = findDialect(ctx, src, m)
	if err != nil {
		return nil, err
	}
	r.dialect.notes = r.findNotes(ctx, m)
	layout, headerFaults := layoutOver(src.Place(r.dialect.header.line), r.dialect.header.cells, m, r.scanner(ctx))
	r.Layout = layout
	r.classes = newClassReader(r.Layout)
	r.series = seriesCache{}
	if len(s.codes) > 0 && !r.dialect.settlement && !r.IsSeriesReport() {
		r.codes.targets = s.codes
	}
	r.content = sync.OnceValue(func() *Content { return r.readContent(ctx) })
	c := &conventions{settings: s, lonePointIsDecimal: r.dialect.settlement || r.dialect.delimiter == ','}
	c.survey = sync.OnceValue(func() evidence { return r.survey(ctx) })
	for _, column := range r.Columns {
		r.cells = append(r.cells, cellReader{kind: specs[column.Field].kind, conventions: c})
	}
	r.useCellKinds(ctx, c)
	return r, headerFaults
}

func (r *Reader) survey(ctx context.Context) (seen evidence) {
	err := r.eachRecord(ctx, func(rec *record) error {
		for _, c := range r.Columns {
			switch {
			case c.from < 0 || c.from >= len(rec.cells):
			case c.Field.IsNumber():
				seen.addNumber(trim(rec.cells[c.from]))
			case specs[c.Field].kind.isDate():
				seen.addDate(trim(rec.cells[c.from]))
			}
		}
		if r.spareDates.exist() && len(rec.cells) >= len(r.headers) && !r.statesExpiry(rec.cells) {
			for _, date := range r.spareDates.in(rec.cells) {
				seen.addDate(date)
			}
		}
		return nil
	})
	if err != nil && !errors.Is(err, problem.ErrInput) { // The pass for values meets bad input itself.
		r.surveyErr = err
	}
	return seen
}

func (r *Reader) eachRecord(ctx context.Context, visit func(*record) error) error {
	body, err := r.dialect.body(ctx, r.source)
	if err == nil {
		err = r.visitRecords(body, visit)
	}
	if !errors.Is(err, io.EOF) {
		return err
	}
	if file, ok := body.(*settlementFile); ok {
		r.Trailer = file.trailer
	}
	return nil
}

// visitRecords visits the records that are not empty. After the last it returns io.EOF.
func (r *Reader) visitRecords(body records, visit func(*record) error) error {
	emptyRows := 0
	for {
		rec, err := body.next()
		if err != nil {
			return err
		}
		if rec.isEmpty() {
			emptyRows++
			if emptyRows > maxEmptyRows {
				return r.source.Place(rec.line).Because(errEmptyRows)
			}
			continue
		}
		emptyRows = 0
		if err := visit(rec); err != nil {
			return err
		}
	}
}

// Each visits every row; the Row is reused, so use Hold to keep one. Rows of
// the wrong length go to problems instead, and so does a fault that ends the
// pass. The error is visit's, or a failure of the system.
func (r *Reader) Each(ctx context.Context, problems *problem.List, visit func(*Row) error) error {
	row := &Row{Layout: r.Layout, Cells: make([]string, len(r.Columns))}
	shape := shapeCheck{reader: r, problems: problems}
	keepsLine := r.keepsLine()
	err := r.eachRecord(ctx, func(rec *record) error {
		if !shape.fits(rec) {
			return nil
		}
		unchanged := r.fill(row, rec)
		if unchanged && keepsLine && len(rec.cells) == len(r.headers) {
			row.verbatim = rec.plain
		}
		r.interpret(row, rec)
		return visit(row)
	})
	shape.finish()
	return errors.Join(problems.Collect(err), r.surveyErr)
}

// fill reads a record into the row, and reports whether every cell would be
// written just as the file has it.
func (r *Reader) fill(row *Row, rec *record) (unchanged bool) {
	row.Line = rec.line
	row.Underlying = rec.underlying
	row.Faults = row.Faults[:0]
	row.verbatim = ""
	unchanged = true
	for i := range r.Columns {
		raw := ""
		if from := r.Columns[i].from; from >= 0 {
			raw = rec.cells[from]
		} else if from == fromParts {
			raw = r.parts.join(rec.cells)
		}
		cell, err := r.cells[i].read(trim(raw))
		if err != nil {
			cell = unguard(trim(raw))
			row.Cells[i] = cell
			r.addFault(row, i, err)
		}
		row.Cells[i] = cell
		unchanged = unchanged && cell == raw && !needsGuard(cell)
	}
	if row.Get(CallPut) == "" && value.Trim(row.Get(Strike)) == "0" {
		row.put(Strike, "")
		return false
	}
	return unchanged
}

func (r *Reader) addFault(row *Row, column int, err error) {
	place := r.Columns[column].place(r.place.File, row.Line, row.Cells[column])
	row.Faults = append(row.Faults, Fault{place.Because(err), r.Columns[column].Field, errors.Is(err, errAmbiguous)})
}

// interpret completes a row's key, says what kind of row it is, and gives it Eurex's product code.
func (r *Reader) interpret(row *Row, rec *record) {
	if r.spareDates.exist() && row.Get(Expiry) == "" {
		r.fillSpareDate(row, rec)
	}
	ticker := ""
	if r.keySource.exists() {
		ticker = r.fillFromSeries(row, rec)
	}
	row.Kind = r.kindOf(row)
	if len(row.Faults) > 0 && (row.Kind == Bare || row.Kind == Other) {
		r.spellFractions(row)
	}
	if r.codes.targets != nil {
		r.useEurexCodes(row)
	}
	if ticker != "" {
		r.checkTicker(row, ticker)
	}
}

// Codes visits two code columns of every row, and reads no more than it must. It leaves
// faults to Each.
func (r *Reader) Codes(ctx context.Context, a, b Field, visit func(a, b string)) error {
	i, j := r.index[a]-1, r.index[b]-1
	if r.codes.targets != nil || r.keySource.exists() {
		return r.Each(ctx, new(problem.List), func(row *Row) error {
			visit(strings.Clone(row.Cells[i]), strings.Clone(row.Cells[j]))
			return nil
		})
	}
	err := r.eachRecord(ctx, func(rec *record) error {
		if len(rec.cells) >= len(r.headers) {
			codeA, _ := r.cells[i].read(trim(rec.cells[r.Columns[i].from]))
			codeB, _ := r.cells[j].read(trim(rec.cells[r.Columns[j].from]))
			visit(codeA, codeB)
		}
		return nil
	})
	return new(problem.List).Collect(err)
}

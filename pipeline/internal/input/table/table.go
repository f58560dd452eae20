// Package table reads the rows of a table by its layout, and never guesses what a column is.
//
// [Open] works out once what each column needs. The [Reader] then hands out each [Row] with its
// known cells in canonical spelling, and in the order in which our results show them.
// Package lines says which lines are rows, and package notation reads each cell.
package table

import (
	"context"
	"errors"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/lines"
	"rfactor/pipeline/internal/input/notation"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// Reader reads one table, as often as asked.
type Reader struct {
	*Header
	Grid *cells.Grid
	// Trailer is the place and value of a business date stated at the file's
	// end, once a pass has got there.
	Trailer problem.Place

	lines    *lines.Rules
	notation *notation.Notation
	cells    []notation.CellReader
	// verbatim are the columns whose cells need no reading, and toParse the others.
	verbatim, toParse []route
	classes           classReader
	codes             ownCodes
	series            seriesCache
}

// route leads from a place in the file, which may be absent, to one among the header's All.
type route struct {
	from, to    int
	isCanonical func(cell string) bool
}

// Find returns the table in a source whose header is most like the one that a layout is for.
func Find(ctx context.Context, src *source.Source, l *layout.Layout) (*cells.Grid, error) {
	const enoughToBeSure = 3
	needed := l.Headers()
	among := func(headers, cells []string) int { return len(headers) - len(layout.Without(headers, cells)) }
	return cells.Find(ctx, src, cells.Search{
		Score: func(cells []string) (score int, isSure bool) {
			found, carried := among(needed, cells), among(l.Carry, cells)
			return found*(len(l.Carry)+1) + carried, found == len(needed) && found+carried >= enoughToBeSure
		},
		Suits: func(headers []string) bool { return among(needed, headers) == len(needed) },
		Sheet: l.Sheet,
	})
}

// Open readies a table for reading. Beside the faults of its header it returns a reader that shows how the rest is read.
func Open(ctx context.Context, grid *cells.Grid, schema layout.Schema, l *layout.Layout) (*Reader, error) {
	var problems problem.List
	r := &Reader{Header: newHeader(grid, schema, l, &problems), Grid: grid, series: seriesCache{}}
	r.classes = newClassReader(r.Header)
	r.useNotation(ctx)
	var err error
	r.lines, err = lines.NewRules(ctx, lines.Table{
		Grid: grid, Layout: l, NameColumns: r.nameColumns(), HasContracts: r.Has(field.Expiry), HasLongRows: schema.HasLongRows,
	})
	if failure := problems.Collect(err); failure != nil {
		return nil, failure
	}
	return r, problems.Err()
}

// File names the file that is read.
func (r *Reader) File() problem.File { return r.Grid.Source.File }

// EachOnOneCore is Each for a visit that uses the Reader itself. With an isWanted it
// visits only the rows whose first line is wanted, and reads no cell of the others.
func (r *Reader) EachOnOneCore(ctx context.Context, problems *problem.List, isWanted func(line int) bool, visit func(*Row) error) error {
	row := r.NewRow()
	return r.eachRecord(ctx, problems, func(rec *cells.Record) error {
		if isWanted != nil && !isWanted(rec.Line) {
			return nil
		}
		r.read(row, rec)
		return visit(row)
	})
}

// Peek visits the records of the rows that are ours, until told to stop. It leaves bad input to Each.
func (r *Reader) Peek(ctx context.Context, visit func(*cells.Record) (more bool)) error {
	check := r.lines.NewCheck(new(problem.List))
	return r.Grid.Peek(ctx, func(rec *cells.Record) bool {
		if !check.IsRow(rec) || !r.lines.IsOurs(rec) {
			return true
		}
		return visit(rec)
	})
}

// eachRecord visits the records that are rows.
func (r *Reader) eachRecord(ctx context.Context, problems *problem.List, visit func(*cells.Record) error) (err error) {
	check := r.lines.NewCheck(problems)
	r.Trailer, err = r.Grid.Each(ctx, func(rec *cells.Record) error {
		if !check.IsRow(rec) {
			return nil
		}
		return visit(rec)
	})
	check.Finish()
	return errors.Join(problems.Collect(err), r.notation.Err())
}

func (r *Reader) read(row *Row, rec *cells.Record) {
	r.fill(row, rec)
	r.interpret(row, rec)
}

func (r *Reader) fill(row *Row, rec *cells.Record) {
	row.Line = rec.Line
	row.Underlying = rec.Underlying
	row.Faults = row.Faults[:0]
	row.ownCode = ""
	for _, c := range r.verbatim {
		cell := rec.Cells[c.from]
		if !rec.HasNoApostrophe || cells.MayBePadded(cell) {
			cell = rec.Text(c.from)
		}
		row.values[c.to] = cell
	}
	for _, c := range r.toParse {
		if c.from != absent && (rec.Cells[c.from] == "" || c.isCanonical(rec.Cells[c.from])) {
			row.values[c.to] = rec.Cells[c.from]
		} else {
			r.parse(row, c.to, rec)
		}
	}
	if r.countsShares {
		row.showShares()
	}
}

func (r *Reader) parse(row *Row, column int, rec *cells.Record) {
	raw := r.all[column].cellOf(rec)
	cell, err := r.cells[column].Read(raw)
	if err != nil {
		cell = cells.Unguard(raw)
		row.addFault(column, cell, err)
	}
	row.values[column] = cell
}

// interpret completes a row's key, says what kind of row it is, and gives it Eurex's product code.
func (r *Reader) interpret(row *Row, rec *cells.Record) {
	if !r.lines.IsOurs(rec) {
		row.Kind = NotOurs
		row.Faults = row.Faults[:0]
		return
	}
	if row.Get(field.CallPut) == "" && value.Trim(row.Get(field.Strike)) == "0" {
		row.Set(field.Strike, "")
	}
	if r.spareDates != nil && row.Get(field.Expiry) == "" {
		r.fillSpareDate(row, rec)
	}
	otherUnderlying := ""
	if r.derivesKey {
		otherUnderlying = r.fillFromSeries(row)
	}
	row.Kind = r.kindOf(row)
	if len(row.Faults) > 0 && !row.Kind.IsContract() {
		r.spellFractions(row)
	}
	if r.countsShares {
		row.countByOwnSize()
	}
	if r.codes.targets != nil {
		r.codes.translate(row)
	}
	if otherUnderlying != "" {
		r.checkUnderlying(row, otherUnderlying)
	}
}

// Codes visits two code columns of every row that is ours, and reads no more than it must. It leaves faults to Each.
func (r *Reader) Codes(ctx context.Context, a, b field.Field, visit func(a, b string)) error {
	if r.codes.targets != nil || r.derivesKey {
		return r.Each(ctx, new(problem.List), func(row *Row) error {
			if row.Kind != NotOurs {
				visit(strings.Clone(row.Get(a)), strings.Clone(row.Get(b)))
			}
			return nil
		})
	}
	code := func(f field.Field, rec *cells.Record) string {
		at := r.indexOf(f)
		cell, _ := r.cells[at].Read(r.all[at].cellOf(rec))
		return cell
	}
	return r.Peek(ctx, func(rec *cells.Record) bool {
		visit(code(a, rec), code(b, rec))
		return true
	})
}

// Titles returns the lines above the first row as text, and after a pass those below the last.
func (r *Reader) Titles() (titles []problem.Place) {
	for _, rec := range slices.Concat(r.Grid.Above, r.lines.Notes(), r.lines.Footer()) {
		text := strings.Join(strings.Fields(strings.Join(rec.Cells, " ")), " ")
		titles = append(titles, r.Grid.Source.Place(rec.Line).With(text))
	}
	return titles
}

// Rejections returns the words for which the layout's only has left rows alone so far, and whether any row met it.
func (r *Reader) Rejections() (all []lines.Rejection, hasOurs bool) { return r.lines.Rejections() }

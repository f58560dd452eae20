package cells

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/problem"
)

// maxEmptyRows in a row is twice what a spreadsheet can leave at a file's end.
const maxEmptyRows = 2 << 20

var (
	errEmptyRows  = problem.New(fmt.Sprintf("more than the limit of %d empty rows together", maxEmptyRows), "check that this is the right file")
	errSeenEnough = errors.New("no more rows wanted")
)

// Grid is a table in a source: a header, and the records below it.
type Grid struct {
	// Source is the file, or the sheet of a workbook.
	Source    *source.Source
	Delimiter byte
	// IsSettlementFile says that this is Eurex's settlement-price file, whose header stands on no line.
	IsSettlementFile bool
	// Headers lack the empty ones at the end. An empty one before those is column_1, column_2 and so on.
	Headers    []string
	HeaderLine int
	// Width counts the header's cells, with the empty ones at its end.
	Width int
	// Above are the records above the header, such as titles.
	Above []Record
	// OtherSheets are those of the same workbook.
	OtherSheets []*Grid

	header Record
	score  int
	// searchWasCut says that the file has more lines than were searched for the header.
	searchWasCut bool
}

// LimitRemedy goes before another remedy for a header's fault, where the real header may stand too far down.
func (g *Grid) LimitRemedy() string {
	if g.searchWasCut && g.score <= 0 {
		return fmt.Sprintf("at most %d lines may stand above the header, so remove any more; otherwise ", HeadLines-1)
	}
	return ""
}

// records yields each record of a file, and then io.EOF. It hands out one Record again and again.
type records interface{ Next() (*Record, error) }

// Each visits the records below the header, but for empty ones and the header's repeats.
// It returns the business date in the trailer of a settlement-price file. A record lasts only for its visit.
func (g *Grid) Each(ctx context.Context, visit func(*Record) error) (trailer problem.Place, err error) {
	lines := g.Source.Lines(ctx)
	body, err := g.body(lines)
	if err != nil {
		return trailer, unlessEnd(err)
	}
	if err := g.visitAll(body, lines, visit); err != nil {
		return trailer, err
	}
	if file, ok := body.(*settlementFile); ok {
		trailer = file.trailer
	}
	return trailer, nil
}

// Peek visits records until told to stop. It ends quietly at bad input, which is for Each to report.
func (g *Grid) Peek(ctx context.Context, visit func(*Record) (more bool)) error {
	_, err := g.Each(ctx, func(rec *Record) error {
		if !visit(rec) {
			return errSeenEnough
		}
		return nil
	})
	if errors.Is(err, errSeenEnough) || errors.Is(err, problem.ErrInput) {
		return nil
	}
	return err
}

func (g *Grid) body(lines *source.Lines) (records, error) {
	if g.IsSettlementFile {
		return newSettlementFile(lines, g.Source.File), nil
	}
	for lines.Number < g.HeaderLine-1 {
		if _, err := lines.Next(); err != nil {
			return nil, err
		}
	}
	body := &Splitter{Lines: lines, File: g.Source.File, Delimiter: g.Delimiter, LinesRead: lines.Number}
	_, err := body.Next() // The header.
	return body, err
}

func unlessEnd(err error) error {
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

func (g *Grid) visitAll(body records, lines *source.Lines, visit func(*Record) error) error {
	emptyRows, size := 0, 0
	for {
		rec, err := body.Next()
		if err != nil {
			return unlessEnd(err)
		}
		size += rec.Size + 1
		if rec.IsEmpty() {
			emptyRows++
			if emptyRows > maxEmptyRows {
				return g.Source.Place(rec.Line).Because(errEmptyRows)
			}
			continue
		}
		emptyRows = 0
		rec.IsUnended = lines.IsUnended
		if slices.Equal(rec.Cells, g.header.Cells) {
			continue
		}
		rec.Size = size
		size = 0
		if err := visit(rec); err != nil {
			return err
		}
	}
}

// HeaderPlace points at the header.
func (g *Grid) HeaderPlace() problem.Place { return g.Source.Place(g.HeaderLine) }

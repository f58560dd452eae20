package source

import (
	"archive/zip"
	"context"
	"fmt"

	"rfactor/pipeline/internal/input/xlsx"
	"rfactor/pipeline/internal/problem"
)

// widthRows is how many rows set the width of a sheet's lines. The header is among them.
const widthRows = 100

var errBookTooLarge = problem.New(fmt.Sprintf("the workbook is past the size limit: it unpacks to over %d times its size", maxRatio),
	`check that this is the right file, and if it is use Save As, "CSV UTF-8"`)

// Respell returns the text that a cell has in its line, or the fault that ends the pass.
type Respell func(row int, cell xlsx.Cell) (string, error)

// sheet is the part of a workbook that a source reads.
type sheet struct {
	xlsx.Sheet
	book    *xlsx.Book
	respell Respell
}

// Sheets returns a source for each sheet of a workbook. They last as long as s is open.
func (s *Source) Sheets(ctx context.Context) ([]*Source, error) {
	book, err := s.openBook(ctx)
	if err != nil {
		return nil, s.locate(err, 0)
	}
	var sheets []*Source
	for _, each := range book.Sheets {
		file := s.File
		if len(book.Sheets) > 1 {
			file.Path += ", sheet " + problem.Quote(each.Name)
		}
		sheets = append(sheets, &Source{File: file, Data: s.Data, Size: s.Size, sheet: sheet{Sheet: each, book: book}})
	}
	return sheets, nil
}

func (s *Source) openBook(ctx context.Context) (*xlsx.Book, error) {
	archive, err := zip.NewReader(progress{s}, s.Size)
	if err != nil {
		return nil, damaged(err)
	}
	allowed := uint64(s.unpackLimit())
	for _, f := range archive.File {
		if f.UncompressedSize64 > allowed {
			return nil, errBookTooLarge
		}
		allowed -= f.UncompressedSize64
	}
	return xlsx.Open(ctx, archive)
}

// Choose makes one of a workbook's Sheets the one that its Lines read.
func (s *Source) Choose(one *Source) { s.sheet = one.sheet }

// Sheet returns the sheet that is read. It has no name in a source that is no
// workbook, or before one is chosen, as table.Open does.
func (s *Source) Sheet() xlsx.Sheet { return s.sheet.Sheet }

// Through returns the same sheet, with each cell that is not xlsx.Typed passed through respell.
func (s *Source) Through(respell Respell) *Source {
	return &Source{File: s.File, Data: s.Data, Size: s.Size, sheet: sheet{s.sheet.Sheet, s.sheet.book, respell}}
}

func (s *Source) sheetRows(ctx context.Context) (rows, error) {
	chosen, err := s.chosenSheet(ctx)
	if err != nil {
		return nil, err
	}
	cells, err := chosen.book.Rows(ctx, chosen.Sheet)
	if err != nil {
		return nil, err
	}
	lines := &sheetLines{rows: cells, respell: chosen.respell, width: chosen.width(ctx), allowed: s.unpackLimit()}
	return lines.next, nil
}

func (s *Source) chosenSheet(ctx context.Context) (sheet, error) {
	if s.sheet.book != nil {
		return s.sheet, nil
	}
	sheets, err := s.Sheets(ctx)
	if err != nil {
		return sheet{}, err
	}
	if len(sheets) > 1 {
		return sheet{}, problem.New("a workbook of several sheets", "save the one that is meant as a file of its own")
	}
	return sheets[0].sheet, nil
}

// width returns how many columns the first rows fill. It leaves faults to the pass itself.
func (s sheet) width(ctx context.Context) (columns int) {
	cells, err := s.book.Rows(ctx, s.Sheet)
	if err != nil {
		return 0
	}
	for range widthRows {
		row, err := cells.Next()
		if err != nil {
			break
		}
		columns = max(columns, row.Cells[len(row.Cells)-1].Column+1)
	}
	return columns
}

// sheetLines writes a sheet's rows as CSV, with the blank cells that a workbook leaves out.
type sheetLines struct {
	rows    *xlsx.Rows
	respell Respell
	width   int
	// allowed bounds the lines too, since every cell may repeat one long shared text.
	allowed int64
	line    []byte
}

func (s *sheetLines) next() (number int, line string, err error) {
	row, err := s.rows.Next()
	if err != nil {
		return 0, "", err
	}
	s.line = s.line[:0]
	column := 0
	for _, cell := range row.Cells {
		if s.respell != nil && cell.Type != xlsx.Typed {
			cell.Text, err = s.respell(row.Number, cell)
			if err != nil {
				return 0, "", err
			}
		}
		s.addCommas(cell.Column - column)
		s.line = appendCell(s.line, cell.Text)
		column = cell.Column
	}
	s.addCommas(s.width - 1 - column)
	s.allowed -= int64(len(s.line))
	if s.allowed < 0 {
		return 0, "", errBookTooLarge
	}
	return row.Number, string(s.line), nil
}

func (s *sheetLines) addCommas(count int) {
	for range count {
		s.line = append(s.line, ',')
	}
}

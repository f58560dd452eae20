package table

import (
	"context"
	"errors"
	"io"
	"sync"

	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/input/xlsx"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

var (
	errUncalculated = problem.New("a formula that was saved without its value", "open the workbook in a spreadsheet, recalculate it and save it")
	errFailedCell   = problem.New("the cell holds a spreadsheet's error", "correct its formula, or type the value in")
)

// sheetCells checks the cells of a sheet's known columns while their kind can
// still be seen. In a line, the text 1.000 and the number 1.000 look the same.
type sheetCells struct {
	sheet      *source.Source
	headerLine int
	known      map[int]Column // by their place in the sheet
	// texts reads the numbers that are stored as text. Only those are evidence of their decimal mark.
	texts conventions
}

// useCellKinds lets only numbers with a decimal point through from a sheet.
func (r *Reader) useCellKinds(ctx context.Context, c *conventions) {
	if !r.source.Workbook() {
		return
	}
	s := &sheetCells{sheet: r.source, headerLine: r.HeaderLine(), known: map[int]Column{}}
	for _, column := range r.Columns {
		if column.Field != Unknown && column.from >= 0 {
			s.known[column.from] = column
		}
	}
	s.texts.settings = c.settings
	s.texts.survey = sync.OnceValue(func() evidence {
		seen, err := s.survey(ctx)
		if !errors.Is(err, io.EOF) && !errors.Is(err, problem.ErrInput) { // The pass for values meets bad input itself.
			r.surveyErr = err
		}
		return seen
	})
	c.sawPoint = true
	r.source = r.source.Through(s.respell)
}

func (s *sheetCells) survey(ctx context.Context) (seen evidence, err error) {
	lines := s.sheet.Through(func(row int, cell xlsx.Cell) (string, error) {
		if row > s.headerLine && s.known[cell.Column].Field.IsNumber() {
			seen.addNumber(trim(cell.Text))
		}
		return cell.Text, nil
	}).Lines(ctx)
	for err == nil {
		_, err = lines.Next()
	}
	return seen, err
}

func (s *sheetCells) respell(row int, cell xlsx.Cell) (string, error) {
	column, isKnown := s.known[cell.Column]
	if !isKnown || row <= s.headerLine {
		return cell.Text, nil
	}
	text, err := s.read(column.Field, cell)
	if err != nil {
		return "", column.place(s.sheet.File, row, cell.Text).Because(err)
	}
	return text, nil
}

// read leaves a cell as it is where its column's own reading will find the fault.
func (s *sheetCells) read(f Field, cell xlsx.Cell) (string, error) {
	takesAnyText := specs[f].kind == text || specs[f].kind == code
	switch {
	case cell.Kind == xlsx.Uncalculated:
		return "", errUncalculated
	case cell.Kind == xlsx.Failed && takesAnyText:
		return "", errFailedCell
	case f.IsNumber() && mayBeNumber(unguard(trim(cell.Text))):
		return s.texts.number(unguard(trim(cell.Text)))
	}
	return cell.Text, nil
}

func mayBeNumber(text string) bool {
	if _, err := value.Number(text, value.Point); err == nil {
		return true
	}
	_, err := value.Number(text, value.Comma)
	return err == nil
}

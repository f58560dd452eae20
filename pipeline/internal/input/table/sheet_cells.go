package table

import (
	"context"
	"errors"
	"io"
	"slices"
	"sync"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/field"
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
	empty      []string
	// texts reads the numbers that are stored as text. Only those are evidence of their decimal mark.
	texts conventions
}

// useCellKinds lets only numbers with a decimal point through from a sheet.
func (r *Reader) useCellKinds(ctx context.Context) {
	s := &sheetCells{sheet: r.Grid.Source, headerLine: r.HeaderLine(), known: map[int]Column{}, empty: r.Layout.Empty}
	for _, c := range slices.Backward(r.all) {
		if c.Stated != nil && c.Stated.Values == nil && c.From != absent && !c.isRepeat {
			s.known[c.From] = c
		}
	}
	s.texts = conventions{mark: r.Layout.DecimalMark, origin: r.Layout.Origin}
	s.texts.survey = sync.OnceValue(func() value.Evidence {
		seen, err := s.survey(ctx)
		if !errors.Is(err, io.EOF) && !errors.Is(err, problem.ErrInput) { // The pass for values meets bad input itself.
			r.surveyErr = err
		}
		return seen
	})
	r.textConventions = &s.texts
	r.conventions.mark = 0
	r.conventions.pointIsSure = true
	respelled := *r.Grid
	respelled.Source = r.Grid.Source.Through(s.respell)
	r.Grid = &respelled
}

func (s *sheetCells) survey(ctx context.Context) (seen value.Evidence, err error) {
	lines := s.sheet.Through(func(row int, cell xlsx.Cell) (string, error) {
		if row > s.headerLine && s.known[cell.Column].Field.IsNumber() {
			seen.AddNumber(cells.Trim(cell.Text))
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
	if !isKnown || row <= s.headerLine || isAmong(cells.Trim(cell.Text), s.empty) {
		return cell.Text, nil
	}
	text, err := s.read(column, cell)
	if err != nil {
		return "", column.Place(s.sheet.File, row, cell.Text).Because(err)
	}
	return text, nil
}

// read leaves a cell as it is where its column's own reading will find the fault.
func (s *sheetCells) read(c Column, cell xlsx.Cell) (string, error) {
	text := cells.Unguard(cells.Trim(cell.Text))
	takesAnyText := c.Field.Form() == field.Text || c.Field.Form() == field.Code
	switch {
	case c.Field.IsNumber() && cell.Kind != xlsx.Uncalculated && value.MayBeNumber(text):
		return s.texts.Number(text)
	case c.isKept:
	case c.Field.IsDate() && cell.Kind != xlsx.Uncalculated:
		return cell.AsDate(), nil
	case cell.Kind == xlsx.Uncalculated:
		return "", errUncalculated
	case cell.Kind == xlsx.Failed && takesAnyText:
		return "", errFailedCell
	}
	return cell.Text, nil
}

package notation

import (
	"context"
	"errors"
	"io"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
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

// OverSheet returns a workbook's table with a decimal point in every number, and has the notation read that one.
// The columns are those that the layout reads, by their place in the sheet.
func (n *Notation) OverSheet(ctx context.Context, grid *cells.Grid, columns map[int]Column) *cells.Grid {
	s := &sheetCells{sheet: grid.Source, headerLine: grid.HeaderLine, known: columns, empty: n.layout.Empty}
	s.texts = conventions{mark: n.layout.DecimalMark, origin: n.layout.Origin}
	s.texts.survey = n.once(func() (value.Evidence, error) { return s.survey(ctx) })
	n.textConventions = &s.texts
	n.conventions.mark = 0
	n.conventions.pointIsSure = true
	respelled := *grid
	respelled.Source = grid.Source.Through(s.respell)
	return &respelled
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
	if errors.Is(err, io.EOF) || errors.Is(err, problem.ErrInput) { // The pass for values meets bad input itself.
		return seen, nil
	}
	return seen, err
}

func (s *sheetCells) respell(row int, cell xlsx.Cell) (string, error) {
	column, isKnown := s.known[cell.Column]
	if !isKnown || row <= s.headerLine || layout.IsAmong(cells.Trim(cell.Text), s.empty) {
		return cell.Text, nil
	}
	text, err := s.read(column, cell)
	if err != nil {
		place := column.Header.With(cell.Text)
		place.Line = row
		return "", place.Because(err)
	}
	return text, nil
}

// read leaves a cell as it is where its column's own reading will find the fault.
func (s *sheetCells) read(c Column, cell xlsx.Cell) (string, error) {
	text := cells.Unguard(cells.Trim(cell.Text))
	takesAnyText := c.Field.Form() == field.Text || c.Field.Form() == field.Code
	switch {
	case c.Field.IsNumber() && cell.Type != xlsx.Uncalculated && value.MayBeNumber(text):
		return s.texts.Number(text)
	case c.IsKept:
	case c.Field.IsDate() && cell.Type != xlsx.Uncalculated:
		return cell.AsDate(), nil
	case cell.Type == xlsx.Uncalculated:
		return "", errUncalculated
	case cell.Type == xlsx.Failed && takesAnyText:
		return "", errFailedCell
	}
	return cell.Text, nil
}

package lines

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/symbol"
	"rfactor/pipeline/internal/value"
)

// Exports have lines that are no rows: notes under the header, totals, and a footer. None of
// them has a key, so none can be an option or a future. The rules here must not take the
// start of a row that was cut off for one of them.

// findNotes returns the rows of one cell between the header and the first row of data.
// With no such row after them, they may be what is left of a file that was cut off.
func (l *Rules) findNotes(ctx context.Context) ([]cells.Record, error) {
	if l.grid.IsSettlementFile || len(l.grid.Headers) < 2 {
		return nil, nil
	}
	var notes []cells.Record
	rowFollows := false
	err := l.grid.Peek(ctx, func(rec *cells.Record) bool {
		if !l.isNote(rec) {
			rowFollows = len(rec.Cells) > 1
			return false
		}
		notes = append(notes, rec.Clone())
		return len(notes) < cells.HeadLines
	})
	if !rowFollows {
		return nil, err
	}
	return notes, err
}

func (l *Rules) isNote(rec *cells.Record) bool {
	isPaddedName := len(rec.Cells) > 1 && l.startsWithProduct()
	return cells.AreEmpty(rec.Cells[1:]) && !isPaddedName && l.isWords(rec.Text(0))
}

func (l *Rules) startsWithProduct() bool {
	return slices.Contains(l.products, 0) || slices.Contains(l.names, 0)
}

// isWords reports whether a line's first cell is no code, no series, and no row with another delimiter.
func (l *Rules) isWords(text string) bool {
	if _, isSeries := symbol.Parse(text); isSeries || value.IsPlainCode(text) {
		return false
	}
	if l.startsWithProduct() && value.IsPlainCode(strings.Fields(text)[0]) && symbol.Resembles(text) {
		return false
	}
	width := len(l.grid.Headers)
	return !slices.ContainsFunc([]string{",", ";", "\t", "|"}, func(delimiter string) bool {
		return strings.Count(text, delimiter) >= min(width-1, max(2, width/2))
	})
}

// isTotal reports whether a line without any key is called a total, or has one cell and names nothing.
func (c *Check) isTotal(rec *cells.Record) bool {
	isFilled := func(column int) bool { return rec.Text(column) != "" }
	if !c.hasContracts || len(c.products) == 0 || slices.ContainsFunc(c.keys, isFilled) {
		return false
	}
	if slices.ContainsFunc(c.names, func(column int) bool { return isFilled(column) && value.LevelOf(rec.Text(column)) != value.Total }) {
		return false
	}
	filled, isCalledTotal := 0, false
	for i := range rec.Cells {
		if isFilled(i) {
			filled++
			isCalledTotal = isCalledTotal || value.NamesTotal(rec.Text(i))
		}
	}
	if len(rec.Cells) < len(c.grid.Headers) {
		return isCalledTotal && !rec.IsUnended && !c.startsLikeLastRow(rec)
	}
	return isCalledTotal || filled == 1
}

func (c *Check) startsLikeLastRow(rec *cells.Record) bool {
	return strings.HasPrefix(c.lastRow.firstCell, rec.Cells[0])
}

// isFooter judges a line with too few cells after the last row. isApart says that another line stands between them.
func (c *Check) isFooter(rec *cells.Record, isApart bool) bool {
	first := rec.Text(0)
	switch {
	case c.startsLikeLastRow(rec):
		return false
	case isEndMark(first):
		return true
	case slices.ContainsFunc(c.products, func(column int) bool { return isLetteredCode(rec.Text(column)) }):
		return false
	case c.countsRows(rec), len(rec.Cells) == 1 && statedRows().MatchString(first):
		return true
	}
	isSentence := !slices.ContainsFunc(rec.Cells[1:], func(cell string) bool { return cell != "" && cell[0] != ' ' })
	words := len(strings.Fields(first))
	if isSentence {
		words = len(strings.Fields(strings.Join(rec.Cells, " ")))
	}
	if isApart {
		isSentenceOrPair := isSentence || len(rec.Cells) == 2
		return words >= 2 && c.isWords(first) && isSentenceOrPair
	}
	isWholeSentence := isSentence && !rec.IsUnended
	return words >= 3 && c.isWords(first) && isWholeSentence
}

var endWords = []string{"trailer", "trl", "tlr", "eof", "end", "ende", "footer", "records", "recordcount", "rowcount", "total", "summe"}

// isEndMark knows a word such as TRAILER, and a line that starts with a rule such as ***.
func isEndMark(text string) bool {
	isRuledLine := len(text) >= 3 && strings.Trim(text[:3], "*-=#_") == ""
	return isRuledLine || slices.Contains(endWords, value.Name(text))
}

func isLetteredCode(text string) bool {
	return value.IsPlainCode(text) && strings.ContainsFunc(text, unicode.IsLetter)
}

// countsRows reports whether a line is a label and the number of rows, which may count the header and itself.
func (c *Check) countsRows(rec *cells.Record) bool {
	count, err := strconv.Atoi(rec.Text(1))
	if err != nil || len(rec.Cells) > 3 {
		return false
	}
	extra := count - c.lastRow.count
	return extra >= 0 && extra <= 2
}

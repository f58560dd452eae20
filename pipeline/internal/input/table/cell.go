package table

import (
	"errors"
	"strings"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// A column keeps the readings of this many distinct cells, each of at most this length.
const maxCachedCells, maxCachedBytes = 4096, 200

var errUnlistedWord = errors.New("unlisted word")

type reading struct {
	text string
	err  error
}

// cellReader brings the cells of one column into canonical spelling.
type cellReader struct {
	column      *Column
	form        field.Form
	conventions *conventions
	// empty are the cells that mean nothing.
	empty    []string
	hasWords bool
	// isVerbatim says that a cell needs no reading.
	isVerbatim bool

	seen     map[string]reading
	lastCell string
	last     reading
}

func newCellReader(column *Column, empty []string, c *conventions) cellReader {
	r := cellReader{column: column, form: column.Field.Form(), conventions: c}
	if stated := column.Stated; stated != nil {
		r.empty = empty
		r.hasWords = stated.Values != nil
		r.isVerbatim = stated.Value != "" && !column.isRepeat
	}
	r.isVerbatim = r.isVerbatim || r.form == field.Text && !r.hasWords
	return r
}

// read returns what parse would, by the shortest way.
func (c *cellReader) read(cell string) (string, error) {
	switch {
	case cell == "", c.empty != nil && isAmong(cell, c.empty):
		return "", nil
	case c.isVerbatim:
		return cells.Unguard(cell), nil
	case !c.hasWords && c.isCanonical(cell):
		return cell, nil
	}
	if cell != c.lastCell {
		c.lastCell = cell
		c.last = c.lookUp(cell)
	}
	return c.last.text, c.last.err
}

// isAmong reports whether a trimmed cell is one of a layout's words.
func isAmong(cell string, words []string) bool {
	for _, word := range words {
		if strings.EqualFold(cell, word) {
			return true
		}
	}
	return false
}

func (c *cellReader) isCanonical(cell string) bool {
	switch c.form {
	case field.Number:
		decimals, ok := value.IsCanonical(cell)
		return ok && (decimals == 0 || c.conventions.pointIsSure)
	case field.Whole:
		digits := strings.TrimPrefix(cell, "-")
		decimals, ok := value.IsCanonical(digits)
		return ok && decimals == 0 && len(cell) < 10 && cell != "-0"
	case field.Code:
		return IsPlainCode(cell)
	case field.CallOrPut:
		return cell == "C" || cell == "P"
	case field.YesOrNo:
		return cell == "Y" || cell == "N"
	default:
		return false
	}
}

// IsPlainCode reports whether a product code has capitals and digits alone.
func IsPlainCode(code string) bool {
	for i := range len(code) {
		if !isCapital(code[i]) && !isDigit(code[i]) {
			return false
		}
	}
	return true
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isCapital(c byte) bool { return 'A' <= c && c <= 'Z' }

func (c *cellReader) lookUp(cell string) reading {
	if r, ok := c.seen[cell]; ok {
		return r
	}
	var r reading
	if len(cell) > maxCachedBytes {
		r.text, r.err = c.parse(cell)
		return r
	}
	if c.seen == nil || len(c.seen) >= maxCachedCells {
		c.seen = map[string]reading{}
	}
	cell = strings.Clone(cell)
	r.text, r.err = c.parse(cell)
	c.seen[cell] = r
	return r
}

func (c *cellReader) parse(cell string) (string, error) {
	cell = cells.Unguard(cell)
	if c.hasWords {
		return meaningOf(cell, c.column.Stated)
	}
	text, err := c.form.Read(cell, c.conventions)
	if err != nil && c.column.mayHoldOtherText(cell) {
		return "", nil
	}
	return text, err
}

// mayHoldOtherText reports whether a cell that is no value of its field merely says nothing.
// A column that is carried as it came may have a dash, or an identifier that is no ISIN.
func (c *Column) mayHoldOtherText(cell string) bool {
	return c.isRepeat || c.isKept && (value.IsBlank(cell) || c.Field.Form() == field.ISINCode)
}

func meaningOf(word string, stated *layout.Column) (string, error) {
	if meaning, known := stated.Meaning(word); known {
		return meaning, nil
	}
	return "", errors.Join(errUnlistedWord, problem.New("a word that the layout's values for "+stated.Field.String()+" do not list", "add it there, or correct the cell"))
}

// ReadCell reads a text as a cell of a column, in a file that has shown this decimal mark, if it is not zero.
func (r *Reader) ReadCell(column int, text string, mark value.Mark) (string, error) {
	if mark == 0 || r.conventions.mark != 0 || r.cells[column].hasWords {
		return r.cells[column].read(text)
	}
	shown := *r.conventions
	shown.mark = mark
	return r.all[column].Field.Form().Read(text, &shown)
}

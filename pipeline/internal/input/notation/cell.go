package notation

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

type reading struct {
	text string
	err  error
}

// Column is what the reading of a cell depends on.
type Column struct {
	Field field.Field
	// Stated is what the layout says of the column, or nil.
	Stated *layout.Column
	// IsKept says that its cells are also carried as they came.
	IsKept bool
	// IsRepeat says that it only says again what another column says.
	IsRepeat bool
	// Header points at its header.
	Header problem.Place
}

// HasWords reports whether the layout lists the words that the column may hold.
func (c Column) HasWords() bool { return c.Stated != nil && c.Stated.Values != nil }

// CellReader brings the cells of one column into canonical spelling.
type CellReader struct {
	column      Column
	form        field.Form
	conventions *conventions
	// empty are the cells that mean nothing.
	empty    []string
	hasWords bool
	// isVerbatim says that a cell needs no reading.
	isVerbatim  bool
	isCanonical func(cell string) bool

	seen     map[string]reading
	lastCell string
	last     reading
}

// CellReader returns a reader for the cells of a column.
func (n *Notation) CellReader(column Column) CellReader {
	r := CellReader{column: column, form: column.Field.Form(), conventions: n.conventions, hasWords: column.HasWords()}
	if stated := column.Stated; stated != nil {
		r.empty = n.layout.Empty
		r.isVerbatim = stated.Value != "" && !column.IsRepeat
	}
	r.isCanonical = canonicalTest(r.form, n.conventions)
	if r.hasWords {
		r.isCanonical = isNever
	}
	isFreeText := r.form == field.Text && !r.hasWords
	r.isVerbatim = r.isVerbatim || isFreeText
	return r
}

// PassesThrough reports whether Read returns every cell that has no guard as it is.
func (c *CellReader) PassesThrough() bool { return c.isVerbatim && c.empty == nil }

// Read returns the value of a trimmed cell. It takes the shortest way to what parse would return.
func (c *CellReader) Read(cell string) (string, error) {
	switch {
	case cell == "", c.empty != nil && layout.IsAmong(cell, c.empty):
		return "", nil
	case c.isVerbatim:
		return cells.Unguard(cell), nil
	case c.isCanonical(cell):
		return cell, nil
	}
	if cell != c.lastCell {
		c.lastCell = cell
		c.last = c.lookUp(cell)
	}
	return c.last.text, c.last.err
}

// CanonicalTest returns a quick test for cells that Read would return as they are. Such a cell has no padding.
func (c *CellReader) CanonicalTest() func(cell string) bool {
	if c.empty != nil {
		return isNever
	}
	return c.isCanonical
}

func canonicalTest(form field.Form, c *conventions) func(cell string) bool {
	switch form {
	case field.Number:
		return func(cell string) bool {
			decimals, ok := value.IsCanonical(cell)
			return ok && (decimals == 0 || c.pointIsSure)
		}
	case field.Whole:
		return value.IsCanonicalWhole
	case field.Day, field.DayOrMonth:
		return value.IsCanonicalDay
	case field.Code:
		return value.IsPlainCode
	case field.CallOrPut:
		return func(cell string) bool { return cell == "C" || cell == "P" }
	case field.YesOrNo:
		return func(cell string) bool { return cell == "Y" || cell == "N" }
	default:
		return isNever
	}
}

func isNever(string) bool { return false }

func (c *CellReader) lookUp(cell string) reading {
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

func (c *CellReader) parse(cell string) (string, error) {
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
func (c Column) mayHoldOtherText(cell string) bool {
	if c.IsRepeat {
		return true
	}
	return c.IsKept && (value.IsBlank(cell) || c.Field.Form() == field.ISINCode)
}

func meaningOf(word string, stated *layout.Column) (string, error) {
	if meaning, known := stated.Meaning(word); known {
		return meaning, nil
	}
	return "", errors.Join(ErrUnlistedWord, problem.New("a word that the layout's values for "+stated.Field.String()+" do not list", "add it there, or correct the cell"))
}

// ReadWithMark is Read in a file that has shown a decimal mark, unless that is zero. The layout's mark goes first.
func (c *CellReader) ReadWithMark(cell string, mark value.Mark) (string, error) {
	if mark == 0 || c.conventions.mark != 0 || c.hasWords {
		return c.Read(cell)
	}
	shown := *c.conventions
	shown.mark = mark
	return c.form.Read(cell, &shown)
}

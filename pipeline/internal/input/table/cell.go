package table

import (
	"strings"

	"rfactor/pipeline/internal/value"
)

// maxCachedCells bounds how many distinct cells a column keeps the reading of.
const maxCachedCells = 4096

type reading struct {
	text string
	err  error
}

// cellReader brings the cells of one column into canonical spelling.
type cellReader struct {
	kind        kind
	conventions *conventions
	seen        map[string]reading
	lastCell    string
	last        reading
}

// read returns what parse would, by the shortest way.
func (c *cellReader) read(cell string) (string, error) {
	if cell == "" || c.isCanonical(cell) {
		return cell, nil
	}
	if c.kind == text {
		return unguard(cell), nil
	}
	if cell != c.lastCell {
		c.lastCell = cell
		c.last = c.lookUp(cell)
	}
	return c.last.text, c.last.err
}

func (c *cellReader) isCanonical(cell string) bool {
	switch c.kind {
	case number:
		decimals, ok := value.IsCanonical(cell)
		return ok && (decimals == 0 || c.conventions.sawPoint)
	case whole:
		decimals, ok := value.IsCanonical(cell)
		return ok && decimals == 0 && len(cell) < 10
	case code:
		return IsPlainCode(cell)
	case callPut:
		return cell == "C" || cell == "P"
	case flag:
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

func (c *cellReader) lookUp(cell string) reading {
	if r, ok := c.seen[cell]; ok {
		return r
	}
	if c.seen == nil || len(c.seen) >= maxCachedCells {
		c.seen = map[string]reading{}
	}
	var r reading
	if len(cell) > 200 {
		r.text, r.err = c.parse(cell)
		return r
	}
	cell = strings.Clone(cell)
	r.text, r.err = c.parse(cell)
	c.seen[cell] = r
	return r
}

func (c *cellReader) parse(cell string) (string, error) {
	cell = unguard(cell)
	switch c.kind {
	case code:
		return value.Code(cell), nil
	case number:
		return c.conventions.number(cell)
	case whole:
		n, err := c.conventions.number(cell)
		if err != nil {
			return "", err
		}
		return value.Whole(n)
	case expiry:
		date, err := c.conventions.date(value.WithoutTime(cell))
		if err == nil {
			err = value.CheckTime(cell, date)
		}
		return string(date), err
	case day:
		date, err := c.conventions.date(cell)
		if err == nil && date.IsMonth() {
			err = value.ErrNoDay
		}
		return string(date), err
	case callPut:
		return value.CallPut(cell)
	case flag:
		return value.Flag(cell)
	case isin:
		return value.ISIN(cell)
	default:
		return cell, nil
	}
}

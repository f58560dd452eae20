package xlsx

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"rfactor/pipeline/internal/input/markup"
	"rfactor/pipeline/internal/problem"
)

// storedCell is a cell as the file has it.
type storedCell struct {
	kind, style          string
	value, formula       string
	hasValue, hasFormula bool
}

func (r *Rows) readCell(cell markup.Element) (CellType, string, error) {
	c := storedCell{kind: cell.Attribute("t"), style: cell.Attribute("s")}
	for e := range r.walker.Inside(cell) {
		switch e.Name {
		case "v":
			c.value = unescape(r.walker.Text(e))
			c.hasValue = true
		case "is":
			c.value = readRichText(r.walker, e)
			c.hasValue = true
			c.kind = "inlineStr"
		case "f":
			c.formula = r.walker.Text(e)
			c.hasFormula = true
		}
	}
	return r.book.spell(c)
}

func (c storedCell) isText() bool { return c.kind == "str" || c.kind == "inlineStr" }

// lacksResult also knows the zero that some writers save for every formula.
func (b *Book) lacksResult(c storedCell) bool {
	isEmptyFigure := c.value == "" && !c.isText()
	isPlaceholder := c.value == "0" && b.uncalculated
	lacksResult := !c.hasValue || isEmptyFigure || isPlaceholder
	return c.hasFormula && lacksResult
}

func (b *Book) spell(c storedCell) (CellType, string, error) {
	stored := strings.TrimSpace(c.value)
	switch {
	case b.lacksResult(c):
		return Uncalculated, "=" + c.formula, nil
	case c.isText() || stored == "":
		return Text, c.value, nil
	}
	f, known := b.formatOf(c.style)
	if !known {
		return 0, "", fmt.Errorf("a cell has the unknown style %s", problem.Quote(c.style))
	}
	switch c.kind {
	case "e":
		return Failed, stored, nil
	case "d":
		if strings.HasSuffix(stored, "Z") {
			return InUTC, f.spellISO(stored), nil
		}
		return Typed, f.spellISO(stored), nil
	case "s":
		if text, found := b.strings.at(stored); found {
			return Text, text, nil
		}
	case "b":
		if truth, err := strconv.ParseBool(stored); err == nil {
			return Typed, strings.ToUpper(strconv.FormatBool(truth)), nil
		}
	case "", "n":
		if number, ok := significant(stored); ok {
			return f.typeOf(number), f.spell(number, b.from1904), nil
		}
		if stored == "NaN" || strings.EqualFold(strings.TrimLeft(stored, "+-"), "inf") {
			return Failed, "#NUM!", nil
		}
	}
	return 0, "", fmt.Errorf("a cell holds %s, which its type does not allow", problem.Quote(stored))
}

func (b *Book) formatOf(style string) (f format, known bool) {
	i, _ := strconv.Atoi(cmp.Or(style, "0")) // Without a number a cell has the first style.
	if i < 0 || i >= len(b.formats) {
		return format{}, i == 0
	}
	return b.formats[i], true
}

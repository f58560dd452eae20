package reconcile

import (
	"slices"
	"strings"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/eurex/scan"
	"rfactor/pipeline/internal/lazy"
	"rfactor/pipeline/internal/value"
)

const valueWords = `fair[\s-]+values?|intrinsic\s+values?|fairen?\s+wert|inneren?\s+wert|final\s+settlement\s+prices?|schlussabrechnungspreis`

var (
	wordPattern = lazy.Regexp(`[^\s|;]+`)
	// betweenRows is what may stand inside a table without ending it.
	betweenRows = lazy.Regexp(`(?i)^(?:\W|options?|optionen|stock|dividend|futures?)*$`)
	clauseEnd   = lazy.Regexp(`[.:]\s`)
	// columnName has a group for each column below, in their order. Longer names come first.
	columnName = lazy.Regexp(`(?i)(` + valueWords + `)|(strike|exercise\s+price|basispreis|ausübungspreis)|(version)|` +
		`(open\s+interest|contract\s+size|kontraktgröße|settlement\s+price|volatilit)|(expir|maturity|month|verfall|fälligkeit)|(produ[ck]t|symbol)`)
)

// column is what a header names.
type column int

const (
	valueColumn column = iota
	strikeColumn
	versionColumn
	otherFigureColumn
	expiryColumn
	productColumn
)

// valueRow is a row of a table of close-out values.
type valueRow struct {
	bulletin.Place
	product, callPut string
	expiry           calendar.Expiry
	// figures are its numbers as they stand. The header says which is which.
	figures                []bulletin.Number
	strike, version, value bulletin.Number
}

// cutValueRows returns the rows of close-out values in a tidy text, and the text with blanks in
// their place. A row that does not fit its header has no value. Line breaks play no part.
func cutValueRows(name, text string, run []*applied) (rows []valueRow, rest string) {
	spans := wordPattern().FindAllStringIndex(text, -1)
	words := make([]string, len(spans))
	for i, span := range spans {
		words[i] = text[span[0]:span[1]]
	}
	blanked := []byte(text)
	var columns []column
	lastEnd, line := 0, 1
	for i := 0; i < len(words); {
		row, length := rowAt(words[i:], run)
		if length == 0 {
			i++
			continue
		}
		start, end := spans[i][0], spans[i+length-1][1]
		if above := text[lastEnd:start]; !betweenRows().MatchString(above) {
			columns = columnsOf(above)
		}
		line += strings.Count(text[lastEnd:start], "\n")
		if columns != nil {
			row.Place = bulletin.Place{Part: name, Line: line, Quote: strings.Join(words[i:i+length], " ")}
			rows = append(rows, row.by(columns))
			scan.Blank(blanked[start:end])
		}
		line += strings.Count(text[start:end], "\n")
		lastEnd = end
		i += length
	}
	return rows, string(blanked)
}

// rowAt reads a product's code and the cells after it, which are known by their shape. It returns how
// many words they are, or zero. A product that the run did not close, but treated otherwise, has no such row.
func rowAt(words []string, run []*applied) (row valueRow, length int) {
	row.product = strings.TrimSuffix(words[0], ":")
	currency := ""
	switch a := actionOf(run, row.product); {
	case a != nil && a.Traits().EndsContracts:
		currency = a.Currency
	case a != nil, !slices.Equal(scan.Codes(row.product), []string{row.product}):
		return row, 0
	}
	length = 1
	for length < len(words) {
		taken := row.take(words[length:], currency)
		if taken == 0 {
			break
		}
		length += taken
	}
	if row.expiry == "" || row.figures == nil {
		return row, 0
	}
	return row, length
}

// take files the cell that the words start with, and returns how many words it has.
func (r *valueRow) take(words []string, currency string) int {
	const longestDate = 3 // 19 Dec 2025
	word := strings.TrimSuffix(words[0], ":")
	isFigure := bulletin.Number(word).Likeliest() != ""
	isDecimal := isFigure && strings.ContainsAny(word, ".,")
	for length := min(longestDate, len(words)); length > 0 && r.expiry == "" && !isDecimal; length-- {
		if expiry, err := value.Expiry(strings.TrimSuffix(strings.Join(words[:length], " "), ":"), 0); err == nil {
			r.expiry = expiry
			return length
		}
	}
	side, err := value.CallPut(word)
	switch {
	case isFigure:
		r.figures = append(r.figures, bulletin.Number(word))
	case word == "", word == "=", word == currency:
	case err == nil && r.callPut == "":
		r.callPut = side
	default:
		return 0
	}
	return 1
}

// columnsOf returns the columns of figures that the text above a table names. Under a heading with no
// header they are the strike and the value. It returns nothing for a table of anything but close-out values.
func columnsOf(above string) []column {
	clauses := clauseEnd().Split(strings.TrimRight(above, " \n|-:."), -1)
	last := clauses[len(clauses)-1]
	var named []column
	for _, groups := range columnName().FindAllStringSubmatch(last, -1) {
		c := column(slices.IndexFunc(groups[1:], func(group string) bool { return group != "" }))
		if c == productColumn {
			named = nil // What came before was a title.
		}
		named = append(named, c)
	}
	isHeader := slices.Contains(named, expiryColumn)
	switch {
	case !slices.Contains(named, valueColumn):
		return nil
	case endsInCell(last): // Where the product is not the first column, one row cannot be told from the next.
		return []column{}
	case !isHeader:
		return []column{strikeColumn, valueColumn}
	}
	return slices.DeleteFunc(named, func(c column) bool { return c >= expiryColumn })
}

func endsInCell(text string) bool {
	words := wordPattern().FindAllString(text, -1)
	var r valueRow
	r.take(words[len(words)-1:], "")
	return r.figures != nil || r.expiry != "" || r.callPut != ""
}

// by gives the row's figures their columns. A future may leave its strike empty, and its version too.
func (r valueRow) by(columns []column) valueRow {
	for _, empty := range []column{strikeColumn, versionColumn} {
		if r.callPut == "" && len(columns) > len(r.figures) {
			columns = slices.DeleteFunc(slices.Clone(columns), func(c column) bool { return c == empty })
		}
	}
	if len(columns) != len(r.figures) {
		return r
	}
	cells := map[column]bulletin.Number{}
	for i, c := range columns {
		if cells[c] != "" && c != otherFigureColumn {
			return r
		}
		cells[c] = r.figures[i]
	}
	hasStrike := value.IsPositive(cells[strikeColumn].Likeliest())
	if hasStrike != (r.callPut != "") || strings.ContainsAny(string(cells[versionColumn]), ".,") {
		return r
	}
	r.strike, r.version, r.value = cells[strikeColumn], cells[versionColumn], cells[valueColumn]
	return r
}

package bulletin

import "slices"

// ISINRow is a row of the table of old and new ISINs. An empty cell is empty.
type ISINRow struct {
	// Codes are several where products share the row, or where an old code stands beside its new one.
	Codes                        []string
	OldUnderlying, NewUnderlying string
	OldProduct, NewProduct       string
	Words                        Passage
}

// isinColumn says whose ISIN a column has, and of when. One column may be both old and new.
type isinColumn struct{ ofProduct, isOld, isNew bool }

var isinUsualColumns = []isinColumn{{isOld: true}, {isNew: true}, {ofProduct: true, isOld: true}, {ofProduct: true, isNew: true}}

// ISINTable takes the whole rows of ISIN tables out of a passage, and returns them with what is left.
// A table may have pipes, a cell to a line, or no line breaks. Only pipes can show an empty cell.
func ISINTable(p Passage) (rows []ISINRow, rest Passage) {
	const longestHeader = 50
	columns := isinUsualColumns
	rest = make(Passage, 0, len(p))
	for i := 0; i < len(p); {
		codes, length := isinRowCodes(p[i:])
		cells, width := isinRowCells(p[i+length:])
		if len(codes) == 0 || !slices.ContainsFunc(cells, func(cell string) bool { return cell != "" }) {
			rest = append(rest, p.Span(i, i+max(length, 1))...)
			i += max(length, 1)
			continue
		}
		if header := isinHeader(rest.Span(len(rest)-longestHeader, len(rest))); header != nil {
			columns = header
		}
		words := p[i : i+length+width]
		if len(cells) == len(columns) || len(cells) > len(columns) && cells[len(columns)] == "" {
			rows = append(rows, isinRow(codes, cells, columns, words))
		} else {
			rest = append(rest, words...)
		}
		i += len(words)
	}
	return rows, rest
}

func isinRowCodes(p Passage) (codes []string, length int) {
	for p.At(length).IsCode() {
		codes = append(codes, p[length].Text)
		length++
		if joint := p.At(length).Text; (joint == "/" || joint == ",") && p.At(length+1).IsCode() {
			length++
		} else {
			break
		}
	}
	return codes, length
}

// isinRowCells reads the cells after a row's codes. Two pipes on one line have an empty cell between them.
func isinRowCells(p Passage) (cells []string, length int) {
	const mostCells = 5
	for ; len(cells) < mostCells; length++ {
		m, before := p.At(length), p.At(length-1)
		switch {
		case m.Is == MentionISIN:
			cells = append(cells, m.Text)
		case m.Text != "|":
			return cells, length
		case before.Text == "|" && before.Line == m.Line:
			cells = append(cells, "")
		}
	}
	return cells, length
}

// isinHeader reads the columns from the words above a row, or returns nil. It goes by "ISIN",
// by "product" before it, and by "old" and "new" after it.
func isinHeader(p Passage) (columns []isinColumn) {
	var open *isinColumn
	for i, m := range p {
		switch {
		case m.key == "isin" || m.key == "produktisin":
			columns = append(slices.DeleteFunc(columns, isinColumn.isUndated), isinColumn{ofProduct: m.key != "isin" || isinFollowsProduct(p, i)})
			open = &columns[len(columns)-1]
		case open == nil:
		case m.key == "old" || m.key == "alt":
			open.isOld = true
		case m.key == "new" || m.key == "neu":
			open.isNew = true
		case m.Cue.Has(CueContract) && open.isUndated():
			open.ofProduct = open.ofProduct || !proseListHas("code kuerzel", p.At(i+1).key)
			open = nil
		case m.Cue.Has(CueContract), !open.isUndated() && !proseListHas("/ and und", m.Text):
			open = nil // The next "old" is another column's, such as the name's.
		}
	}
	columns = slices.DeleteFunc(columns, isinColumn.isUndated)
	for i, column := range columns {
		if slices.Contains(columns[:i], column) {
			return nil
		}
	}
	if len(columns) < 2 || slices.Contains(columns, isinColumn{isOld: true, isNew: true}) {
		return nil
	}
	return columns
}

func (c isinColumn) isUndated() bool { return !c.isOld && !c.isNew }

func isinFollowsProduct(p Passage, i int) bool {
	return p.At(i-1).Cue.Has(CueContract) || p.At(i-1).Text == "-" && p.At(i-2).Cue.Has(CueContract)
}

func isinRow(codes, cells []string, columns []isinColumn, words Passage) ISINRow {
	row := ISINRow{Codes: codes, Words: words}
	for i, column := range columns {
		old, next := &row.OldUnderlying, &row.NewUnderlying
		if column.ofProduct {
			old, next = &row.OldProduct, &row.NewProduct
		}
		if column.isOld {
			*old = cells[i]
		}
		if column.isNew {
			*next = cells[i]
		}
	}
	return row
}

package workbook

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/value"
)

// excelDigits is as many as Excel keeps of a number. A longer one goes in as text.
const excelDigits = 15

func isNumber(column table.Column, text string) bool {
	if !column.Field.IsNumber() || !column.IsNumber(text) {
		return false
	}
	significant := strings.Trim(value.Trim(text), "-0.")
	return len(significant) <= excelDigits
}

// fitsCell counts UTF-16 units, as Excel does.
func fitsCell(text string) bool {
	units := 0
	for _, r := range text {
		units += utf16.RuneLen(r)
	}
	return units <= excelize.TotalCellChars
}

// styles are the workbook's number formats, by number of decimals.
type styles map[int]int

// encodeRow writes a row as a sheet's XML. A number keeps its digits, with no float in between.
func (f *frame) encodeRow(out *bytes.Buffer, number int, cells []string, columns []table.Column) error {
	fmt.Fprintf(out, `<row r="%d">`, number)
	for i, text := range cells {
		if text == "" {
			continue
		}
		column, err := excelize.ColumnNumberToName(i + 1)
		if err != nil {
			return err
		}
		fmt.Fprintf(out, `<c r="%s%d" `, column, number)
		if isNumber(columns[i], text) {
			fmt.Fprintf(out, `s="%d"><v>%s</v>`, f.formats[value.Decimals(text)], text)
		} else if shared, ok := f.texts.share(text); ok {
			fmt.Fprintf(out, `t="s"><v>%d</v>`, shared)
		} else {
			out.WriteString(`t="inlineStr">`)
			encodeText(out, "is", text)
		}
		out.WriteString(`</c>`)
	}
	out.WriteString(`</row>`)
	return nil
}

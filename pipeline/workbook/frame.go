package workbook

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/xuri/excelize/v2"

	"rfactor/pipeline/internal/value"
)

const (
	maxWidth = 60
	// filterWidth is the room that a header's filter button takes.
	filterWidth = 4
)

// frame is the workbook with headers, filters and formats, but no rows.
type frame struct {
	*zip.Reader
	formats styles
	texts   *texts
	// paths are the sheets' files in the zip, by name.
	paths map[string]string
}

func newFrame(reports []*report, limit int) (*frame, error) {
	book := excelize.NewFile()
	defer book.Close()
	blank := book.GetSheetName(0)
	f := &frame{formats: styles{}, paths: map[string]string{}}
	for _, r := range reports {
		if err := addFormats(book, r, f.formats); err != nil {
			return nil, err
		}
		for _, s := range r.sheets(limit) {
			if err := addSheet(book, r, s); err != nil {
				return nil, err
			}
		}
	}
	if err := book.DeleteSheet(blank); err != nil {
		return nil, err
	}
	for id, name := range book.GetSheetMap() {
		f.paths[name] = fmt.Sprintf("xl/worksheets/sheet%d.xml", id)
	}
	packed, err := book.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	f.Reader, err = zip.NewReader(bytes.NewReader(packed.Bytes()), int64(packed.Len()))
	if err != nil {
		return nil, err
	}
	f.texts, err = readTexts(f)
	return f, err
}

func addFormats(book *excelize.File, r *report, formats styles) error {
	for _, decimals := range slices.Sorted(maps.Keys(r.decimals)) {
		format := value.Pad("0", decimals)
		style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &format})
		if err != nil {
			return err
		}
		formats[decimals] = style
	}
	return nil
}

// addSheet makes the header bold, frozen and a filter, and fits the columns.
func addSheet(book *excelize.File, r *report, s sheet) error {
	if _, err := book.NewSheet(s.name); err != nil {
		return err
	}
	bold, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	lastColumn := ""
	for i, width := range r.widths {
		lastColumn, _ = excelize.ColumnNumberToName(i + 1)
		err = errors.Join(err, book.SetColWidth(s.name, lastColumn, lastColumn, float64(min(width+filterWidth, maxWidth))))
	}
	cells := fmt.Sprintf("A1:%s%d", lastColumn, s.rows+1)
	return errors.Join(err,
		book.SetSheetRow(s.name, "A1", &r.header),
		book.SetCellStyle(s.name, "A1", lastColumn+"1", bold),
		book.SetPanes(s.name, &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}),
		book.SetSheetDimension(s.name, cells),
		book.AutoFilter(s.name, cells, nil))
}

// copyRest copies all files but the sheets and the texts.
func (f *frame) copyRest(to *zip.Writer) error {
	sheets := slices.Collect(maps.Values(f.paths))
	for _, file := range f.File {
		if file.Name == textsPath || slices.Contains(sheets, file.Name) {
			continue
		}
		if err := to.Copy(file); err != nil {
			return err
		}
	}
	return nil
}

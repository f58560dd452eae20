package workbook

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
)

// write streams the reports' rows into their frame, at most limit to a sheet.
func write(ctx context.Context, out io.Writer, f *folder.Folder, reports []*report, limit int) error {
	frame, err := newFrame(reports, limit)
	if err != nil {
		return err
	}
	book := zip.NewWriter(out)
	if err := frame.copyRest(book); err != nil {
		return err
	}
	for _, r := range reports {
		s := &stream{book: book, frame: frame}
		if err := f.Table(ctx, r.file, func(t *table.Reader) error { return s.fill(ctx, t, r, limit) }); err != nil {
			return err
		}
	}
	return errors.Join(frame.texts.write(book), book.Close())
}

// stream fills the sheets of one report.
type stream struct {
	book  *zip.Writer
	frame *frame
	// out is the open sheet, and tail the XML that will end it.
	out  io.Writer
	tail []byte
}

// fill refuses a file that has not the rows that its survey counted.
func (s *stream) fill(ctx context.Context, t *table.Reader, r *report, limit int) error {
	const firstRow = 2 // The header is row 1.
	changed := problem.In(r.file).Problem("changed during the export", "run rfactor verify on the folder")
	sheets := r.sheets(limit)
	if err := s.open(sheets[0]); err != nil {
		return err
	}
	var encoded bytes.Buffer
	written := 0
	err := eachRow(ctx, t, func(row *table.Row) error {
		if written == r.rows {
			return changed
		}
		if written > 0 && written%limit == 0 {
			if err := s.turnTo(sheets[written/limit]); err != nil {
				return err
			}
		}
		if err := s.frame.encodeRow(&encoded, firstRow+written%limit, row.Cells, t.Columns); err != nil {
			return err
		}
		written++
		_, err := encoded.WriteTo(s.out)
		return err
	})
	if err != nil {
		return err
	}
	if written < r.rows {
		return changed
	}
	_, err = s.out.Write(s.tail)
	return err
}

func (s *stream) turnTo(next sheet) error {
	if _, err := s.out.Write(s.tail); err != nil {
		return err
	}
	return s.open(next)
}

// open copies a sheet from the frame, as far as the place of its rows.
func (s *stream) open(next sheet) error {
	path := s.frame.paths[next.name]
	markup, err := fs.ReadFile(s.frame, path)
	if err != nil {
		return err
	}
	end := bytes.Index(markup, []byte("</sheetData>"))
	if end < 0 {
		return fmt.Errorf("the sheet %s has no place for rows", next.name)
	}
	s.tail = markup[end:]
	s.out, err = s.book.Create(path)
	if err != nil {
		return err
	}
	_, err = s.out.Write(markup[:end])
	return err
}

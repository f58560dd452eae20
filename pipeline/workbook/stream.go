package workbook

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"io"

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
		s := &stream{book: book, frame: frame, file: r.file, sheets: r.sheets(limit)}
		if err := f.Table(ctx, r.file, func(t *table.Reader) error { return s.fill(ctx, t) }); err != nil {
			return err
		}
	}
	return errors.Join(frame.texts.write(book), book.Close())
}

// stream fills the sheets of one report.
type stream struct {
	book    *zip.Writer
	frame   *frame
	file    string
	columns []table.Column
	// sheets are those not yet closed. The first is open, and has got rows so far.
	sheets  []sheet
	rows    int
	out     io.Writer
	tail    []byte
	encoded bytes.Buffer
}

func (s *stream) fill(ctx context.Context, t *table.Reader) error {
	s.columns = t.Columns
	if err := s.open(); err != nil {
		return err
	}
	if err := eachRow(ctx, t, s.add); err != nil {
		return err
	}
	if len(s.sheets) > 1 || !s.isFull() {
		return s.changed()
	}
	return s.close()
}

func (s *stream) add(row *table.Row) error {
	if s.isFull() {
		if err := s.turn(); err != nil {
			return err
		}
	}
	s.rows++
	if err := s.frame.encodeRow(&s.encoded, s.rows+1, row.Cells, s.columns); err != nil {
		return err
	}
	_, err := s.encoded.WriteTo(s.out)
	return err
}

func (s *stream) isFull() bool { return s.rows == s.sheets[0].rows }

// turn goes on to the next sheet.
func (s *stream) turn() error {
	if len(s.sheets) == 1 {
		return s.changed()
	}
	if err := s.close(); err != nil {
		return err
	}
	return s.open()
}

func (s *stream) open() error {
	head, tail, err := s.frame.around(s.sheets[0])
	if err != nil {
		return err
	}
	s.out, err = s.book.Create(s.frame.paths[s.sheets[0].name])
	if err != nil {
		return err
	}
	s.rows = 0
	s.tail = tail
	_, err = s.out.Write(head)
	return err
}

func (s *stream) close() error {
	s.sheets = s.sheets[1:]
	_, err := s.out.Write(s.tail)
	return err
}

// changed is the fault of a file that has not the rows that its survey counted.
func (s *stream) changed() error {
	return problem.In(s.file).Problem("changed during the export", "run rfactor verify on the folder")
}

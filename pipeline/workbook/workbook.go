// Package workbook writes a run's reports as one Excel workbook.
//
// Each report is read twice, so that memory does not grow with its rows. A
// survey measures it, excelize makes a frame of empty sheets to that measure,
// and the rows are streamed into a copy of the frame. The StreamWriter of
// excelize would not do: it takes a decimal number only as a float, and holds
// the packed workbook in memory.
package workbook

import (
	"context"
	"crypto/rand"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/value"
)

// Export writes the reports of the run in dir to the .xlsx file out, a sheet
// each, or several where one cannot hold the rows. The file appears whole or
// not at all, and replaces an earlier one.
func Export(ctx context.Context, dir, out string) error {
	f, err := folder.Open(dir)
	if err != nil {
		return err
	}
	defer f.Close()
	if err := value.CheckPlaceholders("--out", out); err != nil {
		return err
	}
	out = f.Manifest.BusinessDate.Expand(out)
	if err := checkTarget(out); err != nil {
		return err
	}
	reports, err := surveyReports(ctx, f)
	if err != nil {
		return err
	}
	return save(out, func(w io.Writer) error { return write(ctx, w, f, reports, sheetRows) })
}

func checkTarget(out string) error {
	info, err := os.Stat(out)
	isFolder := err == nil && info.IsDir()
	if isFolder || !strings.EqualFold(filepath.Ext(out), ".xlsx") {
		return problem.In("--out").With(out).Problem("not an .xlsx file", "give a file name that ends in .xlsx")
	}
	if _, err := os.Stat(filepath.Dir(out)); err != nil {
		return source.Missing(filepath.Dir(out), err)
	}
	return folder.CheckOutside(out)
}

func save(out string, fill func(io.Writer) error) error {
	draft := filepath.Join(filepath.Dir(out), ".rfactor-"+rand.Text())
	f, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	err = errors.Join(fill(f), f.Sync(), f.Close())
	if err == nil {
		err = os.Rename(draft, out)
	}
	if err != nil {
		return errors.Join(err, os.Remove(draft))
	}
	return nil
}

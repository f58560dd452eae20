package workbook

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"rfactor/pipeline"
	"rfactor/pipeline/internal/sealed/folder"
	tn "rfactor/pipeline/internal/testnight"
)

// surveyed seals a night of positions in the accounts A0, A1 and so on.
func surveyed(tb testing.TB, positions int) (*folder.Folder, []*report) {
	tb.Helper()
	tb.Chdir(tb.TempDir())
	book := bytes.NewBufferString("account,product,expiry,call_put,strike,version,long,short\n")
	for i := range positions {
		fmt.Fprintf(book, "A%d,KLN,2021-06-18,C,30.00,0,%d,0\n", i, 1+i%97)
	}
	must := func(err error) {
		if err != nil {
			tb.Fatal(err)
		}
	}
	must(os.WriteFile("kiln.yaml", []byte(tn.Action), 0o666))
	must(os.WriteFile("series.csv", []byte(tn.Series), 0o666))
	must(os.WriteFile("positions.csv", book.Bytes(), 0o666))
	_, err := pipeline.Run(tb.Context(), pipeline.Options{Actions: []string{"kiln.yaml"}, Series: "series.csv", Positions: "positions.csv", Out: "night"})
	must(err)
	f, err := folder.Open("night")
	must(err)
	tb.Cleanup(func() { f.Close() })
	reports, err := surveyReports(tb.Context(), f)
	must(err)
	return f, reports
}

func TestALongReportGoesOnInFurtherSheets(t *testing.T) {
	f, reports := surveyed(t, 4)
	for limit, want := range map[int][]string{
		4: {"position_changes: account A0 A1 A2 A3"},
		3: {"position_changes 1 of 2: account A0 A1 A2", "position_changes 2 of 2: account A3"},
		2: {"position_changes 1 of 2: account A0 A1", "position_changes 2 of 2: account A2 A3"},
	} {
		var packed bytes.Buffer
		tn.Must(t, write(t.Context(), &packed, f, reports, limit))
		book, err := excelize.OpenReader(&packed)
		tn.Must(t, err)
		var got []string
		for _, name := range book.GetSheetList() {
			columns, err := book.GetCols(name)
			tn.Must(t, err)
			if strings.HasPrefix(name, "position_changes") {
				got = append(got, name+": "+strings.Join(columns[1], " "))
			}
		}
		tn.Equal(t, got, want...)
	}
}

// Excel's last row is 1,048,576, and the header takes one.
func TestTheSplitIsAtExcelsLastRow(t *testing.T) {
	full, over := report{file: "a.csv", rows: 1_048_575}, report{file: "a.csv", rows: 1_048_576}
	tn.Contains(t, fmt.Sprint(full.sheets(sheetRows), over.sheets(sheetRows)), "[{a 1048575}] [{a 1 of 2 1048575} {a 2 of 2 1}]")
}

func TestAFileThatChangesAfterItsSurveyIsRefused(t *testing.T) {
	f, reports := surveyed(t, 4)
	counted := reports[0].rows
	for _, rows := range []int{counted - 1, counted + 1} {
		reports[0].rows = rows
		tn.Refused(t, write(t.Context(), io.Discard, f, reports, sheetRows), "changed during the export")
	}
}

func TestAnInterruptedExportKeepsTheEarlierFile(t *testing.T) {
	f, reports := surveyed(t, 4)
	tn.Write(t, "out/book.xlsx", "earlier")
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	err := save("out/book.xlsx", func(w io.Writer) error { return write(ctx, w, f, reports, sheetRows) })
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got the error %v", err)
	}
	left, err := filepath.Glob("out/*")
	tn.Must(t, err)
	tn.Equal(t, left, filepath.Join("out", "book.xlsx"))
	data, err := os.ReadFile("out/book.xlsx")
	tn.Must(t, err)
	tn.Equal(t, []string{string(data)}, "earlier")
}

func TestTextsBeyondTheTableStandInTheirCells(t *testing.T) {
	const positions = 25_000
	f, reports := surveyed(t, positions)
	var packed bytes.Buffer
	tn.Must(t, write(t.Context(), &packed, f, reports, sheetRows))
	book, err := excelize.OpenReader(&packed)
	tn.Must(t, err)
	defer book.Close()
	rows, err := book.GetRows("position_changes", excelize.Options{RawCellValue: true})
	tn.Must(t, err)
	accounts := map[string]bool{}
	for _, row := range rows {
		accounts[row[1]] = true
	}
	for i := range positions {
		if !accounts[fmt.Sprint("A", i)] {
			t.Fatalf("the account A%d is lost", i)
		}
	}
	last, err := book.GetCellType("position_changes", fmt.Sprint("B", positions+1))
	tn.Must(t, err)
	tn.Equal(t, []excelize.CellType{last}, excelize.CellTypeInlineString)
}

// heapWatch notes the most live memory that it sees, at every 16th write.
type heapWatch struct {
	writes int
	peak   uint64
}

func (h *heapWatch) Write(p []byte) (int, error) {
	if h.writes%16 == 0 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		h.peak = max(h.peak, stats.HeapAlloc)
	}
	h.writes++
	return len(p), nil
}

func TestMemoryDoesNotGrowWithTheRows(t *testing.T) {
	peak := func(positions int) uint64 {
		f, reports := surveyed(t, positions)
		var watch heapWatch
		tn.Must(t, write(t.Context(), &watch, f, reports, sheetRows))
		return watch.peak
	}
	// The sheets of the larger night are some 10 MiB of XML, and its table of texts is nearly full.
	small, large := peak(2_000), peak(20_000)
	if large > small+4<<20 {
		t.Errorf("%d bytes are live for 2,000 positions, and %d for 20,000", small, large)
	}
}

func BenchmarkExport(b *testing.B) {
	surveyed(b, 50_000)
	b.ReportAllocs()
	for b.Loop() {
		if err := Export(b.Context(), "night", "night.xlsx"); err != nil {
			b.Fatal(err)
		}
	}
}

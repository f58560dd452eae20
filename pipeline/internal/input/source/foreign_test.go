package source

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"rfactor/pipeline/internal/problem"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// zipOf packs names and contents, given in turn.
func zipOf(t testing.TB, files ...string) string {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for i := 0; i < len(files); i += 2 {
		f, err := w.Create(files[i])
		must(t, err)
		_, err = io.WriteString(f, files[i+1])
		must(t, err)
	}
	must(t, w.Close())
	return packed.String()
}

func sourceOf(content string) *Source { return FromBytes(problem.File{Path: "in"}, []byte(content)) }

func allLines(t testing.TB, src *Source) (string, error) {
	var text strings.Builder
	lines := src.Lines(t.Context())
	for {
		line, err := lines.Next()
		if errors.Is(err, io.EOF) {
			return text.String(), nil
		}
		if err != nil {
			return text.String(), err
		}
		text.WriteString(line + "\n")
	}
}

func wantRefusal(t *testing.T, err error, says string) {
	t.Helper()
	if !errors.Is(err, problem.ErrInput) || !strings.Contains(err.Error(), says) {
		t.Errorf("got %v, want a refusal with %q", err, says)
	}
}

func excelizeBook(t *testing.T, password string) string {
	var saved bytes.Buffer
	must(t, excelize.NewFile().Write(&saved, excelize.Options{Password: password}))
	return saved.String()
}

func TestOtherFormatsAreRefusedAsWhatTheyAre(t *testing.T) {
	for says, contents := range map[string][]string{
		"in: JSON": {
			`{"positions": []}`, "\ufeff[\n  {\n \"product\" : 1", `[["product","expiry"]]`, "[]\n", "\xff\xfe{\x00}\x00",
			zipOf(t, "a.json", `[{"a":1}]`), `[{"a":"` + strings.Repeat("x", 2*MaxLineBytes),
		},
		"in: XML": {`<?xml version="1.0"?><a/>`, `<FlexQueryResponse queryName="q">`, "<rows>\n\t<row>", "<a>1</a>"},
		"in: HTML": {
			"\r\n<!DOCTYPE html>", `<html xmlns:x="urn:schemas-microsoft-com:office:spreadsheet">`, "<TABLE border=1>",
			`<?xml version="1.0"?> <!-- a --> <html>`, "MIME-Version: 1.0\nContent-Type: multipart/related",
		},
		"Spreadsheet 2003":  {`<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">`},
		"(.xls)":            {compoundMagic, compoundMagic + strings.Repeat("\xff", 600)},
		"encrypted":         {excelizeBook(t, "secret")},
		"(.xlsb)":           {zipOf(t, "[Content_Types].xml", "", "xl/styles.bin", "", "xl/workbook.bin", "")},
		"(.ods)":            {zipOf(t, "mimetype", "", "content.xml", "")},
		"no Excel workbook": {zipOf(t, "[Content_Types].xml", "", "word/document.xml", "")},
		"inside an archive": {zipOf(t, "book.xlsx", excelizeBook(t, ""))},
	} {
		for _, content := range contents {
			src := sourceOf(content)
			_, err := allLines(t, src)
			wantRefusal(t, err, says)
			if src.Workbook() {
				t.Errorf("%s is taken for a workbook", says)
			}
		}
	}
}

func TestBracketsMayStartACSVFile(t *testing.T) {
	for _, text := range []string{
		"<TICKER>,<DATE>\n", "<isin>\t<date>\n", "[product],[expiry]\n", "<Confidential>\nproduct\n", "{draft}\n", "<Table of positions>\n",
	} {
		got, err := allLines(t, sourceOf(text))
		if err != nil || got != text {
			t.Errorf("%q: got %q, %v", text, got, err)
		}
	}
}

func TestTextMayLookLikeJSONOrXML(t *testing.T) {
	for _, text := range []string{`{"id": "tui"}`, "<html>notice</html>"} {
		got, err := sourceOf(text).Text(t.Context(), 100)
		if err != nil || got != text {
			t.Errorf("%q: got %q, %v", text, got, err)
		}
	}
}

func TestAWorkbookIsKnownByContent(t *testing.T) {
	src := sourceOf(excelizeBook(t, ""))
	if !src.Workbook() || sourceOf(zipOf(t, "a.csv", "a")).Workbook() {
		t.Error("a workbook and a zipped file are not told apart")
	}
	_, err := src.Text(t.Context(), 1<<20)
	wantRefusal(t, err, "workbook, not a text file")
}

package source

import (
	"bufio"
	"bytes"
	"io"
	"regexp"
	"strings"

	"rfactor/pipeline/internal/problem"
)

const exportAsTable = "export the table as CSV or as an Excel workbook (.xlsx)"

var (
	errJSON       = problem.New("JSON, not a table", exportAsTable)
	errXML        = problem.New("XML, and not Eurex's report RPTTA111 or RPTTA711, the only XML that is read", exportAsTable)
	errHTML       = problem.New("HTML, not a table, whatever the file's name says", "if it shows the table, "+saveAs+"; if it is an error page, fetch the file again")
	errExcelXML   = problem.New("an XML Spreadsheet 2003, whatever the file's name says", saveAs)
	errPackedBook = problem.New("a workbook or an archive inside an archive", "unpack it and give the file itself")
)

// The patterns ask for more than a bracket, since <TICKER>,<DATE> and [Product] are headers.
var (
	jsonStart = regexp.MustCompile(`^(?:(?:\[\s*)*\{\s*(?:\}|"[^"]*"\s*:)|\[\s*\[\s*["\d\[\]-]|\[\s*"[^"]*"\s*,|\[\s*\]\s*$)`)
	xmlStart  = regexp.MustCompile(`^<(?:\?xml|!--|!(?i:doctype)|[\w:.-]+\s+[\w:.-]+\s*=\s*["']|[\w:.-]+>(?:[^<,;|\t\r\n]*</| *<|\r?\n\s*<))`)
	htmlStart = regexp.MustCompile(`(?is)^(?:mime-version:.*content-type:|(?:<\?xml[^>]*>\s*|<!--.*?-->\s*)*<(?:html|head|body|meta|style|table|div)(?:>|\s+[\w:-]+\s*=)|(?:<\?xml[^>]*>\s*)?<!doctype html)`)
)

// startBytes is how much of a text decides what it is.
const startBytes = 4096

// peekStart returns a text's first characters, and a reader that still has them.
func peekStart(text io.Reader) (string, io.Reader) {
	buffered := bufio.NewReaderSize(text, startBytes)
	head, err := buffered.Peek(startBytes)
	start := strings.TrimLeft(string(head), "\ufeff \t\r\n")
	if err != nil {
		return start, io.MultiReader(bytes.NewReader(head), errorReader{err})
	}
	return start, buffered
}

// foreignKind refuses a text that starts as no CSV does.
func foreignKind(start string) error {
	switch {
	case strings.HasPrefix(start, zipMagic), strings.HasPrefix(start, compoundMagic):
		return errPackedBook
	case jsonStart.MatchString(start):
		return errJSON
	case htmlStart.MatchString(start):
		return errHTML
	case !xmlStart.MatchString(start):
		return nil
	case strings.Contains(start, "urn:schemas-microsoft-com:office:spreadsheet"):
		return errExcelXML
	}
	return errXML
}

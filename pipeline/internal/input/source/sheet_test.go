package source

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"

	"rfactor/pipeline/internal/problem"
)

// The parts of a made-up workbook. Its styles are General, a day, a month and a percentage.
const (
	bookLinks = `<Relationships><Relationship Id="a" Type="x/worksheet" Target="worksheets/S.xml"/>
		<Relationship Id="b" Type="x/styles" Target="/xl/styles.xml"/><Relationship Id="c" Type="x/sharedStrings" Target="strings.xml"/></Relationships>`
	bookStyles = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="mm/yyyy"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
		<cellXfs><xf/><xf numFmtId="14"><alignment/></xf><xf numFmtId="164"/><xf numFmtId="9"/></cellXfs>
		<dxfs><dxf><numFmt numFmtId="164" formatCode="0"/></dxf></dxfs></styleSheet>`
	bookStrings = `<sst><si><t>plain</t></si><si><r><rPr><b/></rPr><t>ri</t></r><r><t>ch</t></r><rPh><t>sound</t></rPh></si><si/>
		<si><t>a,"b"_x000D_` + "\n" + `c_x005F_x0041_</t></si></sst>`
	everyKind = `<row r="2"><c r="A2" t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="s"><v>2</v></c><c r="E2" t="s"><v>3</v></c><c r="Z2" s="1"/></row>
		<row><c t="inlineStr"><is><t>in</t></is></c><c t="b"><v>1</v></c><c t="e"><f>1/0</f><v>#DIV/0!</v></c><c><f>A1</f><v/></c><c t="str"><f>""</f><v></v></c></row>
		<row r="4"><c s="1"/></row>
		<row r="6" hidden="1"><c s="1"><v>46192</v></c><c s="2"><v>46174</v></c><c s="3"><v>0.07</v></c><c><f>B1</f><v>48.399999999999999</v></c>
		<c t="d"><v>2026-06-19T00:00:00Z</v></c></row>`
)

func bookOf(t testing.TB, settings, styles, shared, rows string) string {
	return zipOf(t, "xl/workbook.xml", `<workbook>`+settings+`<sheets><sheet name="Book" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels", bookLinks, "xl/styles.xml", styles, "xl/strings.xml", shared,
		"xl/worksheets/s.xml", `<x:worksheet><x:sheetData>`+rows+`</x:sheetData><anchor><from><row>3</row></from></anchor></x:worksheet>`)
}

func sheetOf(t testing.TB, settings, rows string) *Source {
	return sourceOf(bookOf(t, settings, bookStyles, bookStrings, rows))
}

func TestRowsBecomeLinesOfTheSameNumber(t *testing.T) {
	for _, c := range []struct{ settings, rows, want string }{
		{"", everyKind, "\nplain,rich,,,\"a,\"\"b\"\" c_x0041_\"\nin,TRUE,#DIV/0!,=A1,\n\n\n2026-06-19,2026-06,7%,48.4,2026-06-19\n"},
		{`<workbookPr date1904="true"/>`, `<row><c s="1"><v>44730</v></c></row>`, "2026-06-19\n"},
		{"", `<row><c><f>A2</f><v>0</v></c></row>`, "0\n"},
		{`<calcPr fullCalcOnLoad="1"/>`, `<row><c><f>A2</f><v>0</v></c><c><v>0</v></c></row>`, "=A2,0\n"},
	} {
		got, err := allLines(t, sheetOf(t, c.settings, c.rows))
		if err != nil || got != c.want {
			t.Errorf("got %q, %v, want %q", got, err, c.want)
		}
	}
}

func TestDamagedWorkbooks(t *testing.T) {
	for rows, says := range map[string]string{
		`<row r="2"/><row r="2"/>`:                   "out of order",
		`<row r="1048577"/>`:                         "past Excel's last",
		`<row><c r="B1"/><c r="A1"/></row>`:          "out of order",
		`<row><c r="XFE1"/></row>`:                   "last column",
		`<row r="7"><c t="s"><v>4</v></c></row>`:     `in, line 7: the workbook is damaged`,
		`<row><c><v>48,4</v></c></row>`:              `"48,4"`,
		`<row><c s="4"><v>46192</v></c></row>`:       "unknown style",
		`<row><c><v>1</v></c></row><row><c><v>2</v>`: "damaged or cut off",
	} {
		_, err := allLines(t, sheetOf(t, "", rows))
		wantRefusal(t, err, says)
	}
	whole := bookOf(t, "", bookStyles, bookStrings, everyKind)
	_, err := allLines(t, sourceOf(whole[:len(whole)/2]))
	wantRefusal(t, err, "damaged or cut off")
}

// declaring returns an archive with one part that says it has the size, beside some padding.
func declaring(t *testing.T, size uint64, padding int) string {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	f, err := w.CreateRaw(&zip.FileHeader{Name: "xl/_rels/workbook.xml.rels", UncompressedSize64: size, CompressedSize64: uint64(padding)})
	must(t, err)
	_, err = f.Write(bytes.Repeat([]byte(" "), padding))
	must(t, errors.Join(err, w.Close()))
	return packed.String()
}

func TestLimitsOfAWorkbook(t *testing.T) {
	long := "<sst><si><t>" + strings.Repeat("a", 30000) + "</t></si></sst>"
	const cell = `<c t="s"><v>0</v></c>`
	for says, content := range map[string]string{
		"500 times":          declaring(t, 65<<20, 10),
		"limit of 32 MiB":    declaring(t, 33<<20, 1<<20),
		"damaged":            declaring(t, 5, 10),
		"limit of 1 MiB":     bookOf(t, "", bookStyles, long, "<row>"+strings.Repeat(cell, 40)+"</row>"),
		"past the size":      bookOf(t, "", bookStyles, long, strings.Repeat("<row>"+cell+"</row>", 2300)),
		"limit of 256 sheet": bookOf(t, strings.Repeat(`<sheet r:id="a"/>`, 256), bookStyles, bookStrings, ""),
	} {
		_, err := allLines(t, sourceOf(content))
		wantRefusal(t, err, says)
	}
}

func FuzzWorkbook(f *testing.F) {
	f.Add(`<workbookPr date1904="1"/>`, bookStyles, bookStrings, everyKind)
	f.Fuzz(func(t *testing.T, settings, styles, shared, rows string) {
		text, err := allLines(t, sourceOf(bookOf(t, settings, styles, shared, rows)))
		if err != nil && !errors.Is(err, problem.ErrInput) {
			t.Fatalf("not a refusal: %v", err)
		}
		wantWholeLines(t, text)
	})
}

// wantWholeLines checks that no cell runs over into the next line.
func wantWholeLines(t *testing.T, text string) {
	for line := range strings.Lines(text) {
		if strings.Count(line, `"`)%2 != 0 || strings.ContainsAny(line, "\r\x00") {
			t.Fatalf("the line %q is not whole", line)
		}
	}
}

func FuzzLines(f *testing.F) {
	for _, seed := range []string{"a,b\n", `[{"a":1}]`, "<html>", compoundMagic, bookOf(f, "", bookStyles, bookStrings, everyKind)} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) {
		if _, err := allLines(t, sourceOf(content)); err != nil && !errors.Is(err, problem.ErrInput) {
			t.Fatalf("not a refusal: %v", err)
		}
	})
}

// BenchmarkWorkbook reads 100,000 made-up rows of seven cells.
func BenchmarkWorkbook(b *testing.B) {
	const count = 100_000
	var rows strings.Builder
	for i := 1; i <= count; i++ {
		fmt.Fprintf(&rows, `<row r="%[1]d"><c r="A%[1]d" t="s"><v>0</v></c><c r="B%[1]d" s="1"><v>%[2]d</v></c><c r="C%[1]d" t="s"><v>1</v></c>`+
			`<c r="D%[1]d"><v>%[3]d.399999999999999</v></c><c r="E%[1]d"><v>0</v></c><c r="F%[1]d"><v>100</v></c><c r="G%[1]d"><v>%[3]d.25</v></c></row>`,
			i, 46000+i%400, 10+i%90)
	}
	src := sheetOf(b, "", rows.String())
	b.SetBytes(int64(rows.Len()))
	b.ReportAllocs()
	for b.Loop() {
		text, err := allLines(b, src)
		if err != nil || strings.Count(text, "\n") != count {
			b.Fatal(err)
		}
	}
}

package table_test

import (
	"archive/zip"
	"io"
	"strings"
	"testing"

	"rfactor/pipeline/internal/input/field"
	tn "rfactor/pipeline/internal/testnight"
)

func text(s string) string { return `<c t="inlineStr"><is><t>` + s + `</t></is></c>` }

// serial is a cell with the format of a day. 1 January 2026 is day 46023, so 19 June is 46192.
func serial(s string) string { return `<c s="1"><v>` + s + `</v></c>` }

func stamp(s string) string { return `<c s="1" t="d"><v>` + s + `</v></c>` }

// workbook has one future, with these cells for its expiry and its quantity. The replacements change the names of its parts.
func workbook(t *testing.T, expiry, lots string, replacements ...string) string {
	t.Helper()
	names := strings.NewReplacer(replacements...)
	link := func(id, kind, target string) string {
		return `<Relationship Id="` + id + `" Type="x/` + kind + `" Target="` + names.Replace(target) + `"/>`
	}
	var packed strings.Builder
	w := zip.NewWriter(&packed)
	for name, content := range map[string]string{
		"_rels/.rels":                `<Relationships>` + link("m", "officeDocument", "xl/workbook.xml") + `</Relationships>`,
		"xl/workbook.xml":            `<workbook><sheets><sheet name="Book" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships>` + link("a", "worksheet", "worksheets/s.xml") + link("b", "styles", "styles.xml") + `</Relationships>`,
		"xl/styles.xml":              `<styleSheet><cellXfs><xf/><xf numFmtId="14"/></cellXfs></styleSheet>`,
		"xl/worksheets/s.xml": `<worksheet><sheetData><row>` + text("Code") + text("Month") + text("Lots") + `</row>` +
			`<row>` + text("KLNF") + expiry + lots + `</row></sheetData></worksheet>`,
	} {
		part, err := w.Create(names.Replace(name))
		tn.Must(t, err)
		_, err = io.WriteString(part, content)
		tn.Must(t, err)
	}
	tn.Must(t, w.Close())
	return packed.String()
}

func TestAWorkbooksPartsMayHaveOtherNames(t *testing.T) {
	for _, replacements := range [][]string{
		{"workbook.xml", "main.xml"},
		{"workbook.xml", "main.xml", "xl/", "book/"},
		{"/", `\`},
	} {
		got, err := read(t.Context(), future, workbook(t, serial("46192"), text("3"), replacements...), field.Product, field.Expiry)
		tn.Must(t, err)
		tn.Equal(t, got, "KLNF|2026-06-19")
	}
}

// In June, Frankfurt is two hours ahead of UTC. A second is 0.0000116 of a day.
func TestTimesInAColumnOfDays(t *testing.T) {
	for _, cell := range []string{
		stamp("2026-06-19T21:59:00Z"),
		stamp("2026-06-19T23:00:00"),
		stamp("2026-06-19T00:00:00+02:00"),
		serial("46191.99995"),      // four seconds short of the day
		serial("46192.9999884259"), // 23:59:59, as the end of a day is typed
		serial("46192.9993055556"), // 23:59:00
		serial("46192.75"),
	} {
		got, err := read(t.Context(), future, workbook(t, cell, text("3")), field.Expiry)
		tn.Must(t, err)
		tn.Equal(t, got, "2026-06-19")
	}
	for _, cell := range []string{stamp("2026-06-18T22:00:00Z"), stamp("2026-06-18T20:00:00-04:00"), text("2026-06-18T22:00:00Z")} {
		_, err := read(t.Context(), future, workbook(t, cell, text("3")))
		tn.Refused(t, err, "it is 2026-06-19 in Frankfurt")
	}
}

func TestOnlyANumberThatIsTextHasADecimalMark(t *testing.T) {
	for lots, want := range map[string]string{text("1.000"): "1000", `<c><v>1.000</v></c>`: "1"} {
		got, err := read(t.Context(), future+"decimal_mark: comma\n", workbook(t, serial("46192"), lots), field.Quantity)
		tn.Must(t, err)
		tn.Equal(t, got, want)
	}
	for lots, says := range map[string]string{text("1.000"): `line 2, column quantity (Lots), value "1.000": ambiguous`, `<c><f>A1</f></c>`: "saved without its value"} {
		_, err := read(t.Context(), future, workbook(t, serial("46192"), lots))
		tn.Refused(t, err, says)
	}
}

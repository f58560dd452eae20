package pipeline_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"rfactor/pipeline"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
	tn "rfactor/pipeline/internal/testnight"
)

// dialect is a way to save a table. The test spells with it, apart from the code under test.
type dialect struct {
	Encoding                             encoding.Encoding
	Separator, LineEnd, Title, Last, Pad string
	Mark, Group, Date                    string
	Decimals                             int
	Quoted                               bool
}

func drawDialect(t *rapid.T) dialect {
	pick := func(name string, from ...string) string { return rapid.SampledFrom(from).Draw(t, name) }
	d := dialect{
		Encoding: rapid.SampledFrom([]encoding.Encoding{
			unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
			unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		}).Draw(t, "encoding"),
		Separator: pick("separator", ",", ";", "\t", "|"),
		LineEnd:   pick("line end", "\n", "\r\n", "\r"),
		Title:     pick("title", "", "\n", "Bücher\n\n"),
		Last:      pick("last", "\n", "\n\n", "\n \n"),
		Pad:       pick("padding", "", " ", "  "),
		Mark:      pick("mark", ".", ","),
		Date:      pick("date", "2006-01-02", "20060102", "02.01.2006", "2.1.06", "1/2/2006", "02-Jan-06", "January 2, 2006"),
		Decimals:  rapid.SampledFrom([]int{2, 4, 6}).Draw(t, "decimals"),
		Quoted:    rapid.Bool().Draw(t, "quoted"),
	}
	d.Group = pick("group", "", "'", "\u00a0", map[string]string{".": ",", ",": "."}[d.Mark])
	d.Quoted = d.Quoted || d.Group == d.Separator // Otherwise a cell's quotes would depend on its value.
	return d
}

func (d dialect) number(canonical string) string {
	whole, fraction, _ := strings.Cut(canonical, ".")
	fraction = strings.TrimRight(fraction, "0")
	if len(whole) > 3 {
		whole = whole[:len(whole)-3] + d.Group + whole[len(whole)-3:]
	}
	return whole + d.Mark + fraction + strings.Repeat("0", max(0, d.Decimals-len(fraction)))
}

func (d dialect) cell(column, text string) string {
	switch {
	case text == "" || text == column:
	case slices.Contains([]string{"strike", "contract_size", "settlement_price", "cost"}, column):
		text = d.number(text)
	case column == "expiry" || column == "business_date":
		day, _ := time.Parse(time.DateOnly, text)
		text = day.Format(d.Date)
	}
	if d.Quoted || strings.ContainsAny(text, d.Separator+"\"\n") {
		text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return d.Pad + text + d.Pad
}

func (d dialect) save(t *testing.T, columns []string, rows []map[string]string) string {
	t.Helper()
	lines := make([]string, len(rows)+1)
	for i := range lines {
		var cells []string
		for _, column := range columns {
			text := column
			if i > 0 {
				text = rows[i-1][column]
			}
			cells = append(cells, d.cell(column, text))
		}
		lines[i] = strings.Join(cells, d.Separator)
	}
	text := d.Title + strings.Join(lines, "\n") + d.Last
	saved, err := d.Encoding.NewEncoder().String(strings.ReplaceAll(text, "\n", d.LineEnd))
	tn.Must(t, err)
	return saved
}

// drawBook returns series, each with a position. One row of a product that no action names shows the grouping.
func drawBook(t *rapid.T) (rows []map[string]string) {
	for i := range rapid.IntRange(2, 9).Draw(t, "rows") {
		cents := func(name string, most int) string {
			n := rapid.IntRange(most/40, most).Draw(t, name)
			return fmt.Sprintf("%d.%02d", n/100, n%100)
		}
		row := map[string]string{
			"product": rapid.SampledFrom([]string{"KLN", "KLN", "KLNF", "ELSE"}).Draw(t, "product"), "expiry": fmt.Sprintf("%d-06-18", 2021+i),
			"call_put": "C", "strike": cents("strike", 300000), "version": "0", "settlement_price": cents("price", 300000), "cost": cents("cost", 9000),
			"contract_size": rapid.SampledFrom([]string{"10", "100", "900", "2500"}).Draw(t, "size"),
			"quantity":      fmt.Sprint(rapid.IntRange(-99, 99).Draw(t, "quantity")), "business_date": "2021-05-10",
			"note": rapid.SampledFrom([]string{"", "Süd €", "a;b,c|d", "two\nlines", `say "no"`}).Draw(t, "note"),
		}
		if row["product"] == "KLNF" {
			row["call_put"], row["strike"] = "", ""
		}
		if i == 0 {
			row["product"], row["call_put"], row["strike"], row["contract_size"], row["settlement_price"] = "ELSE", "P", "1000.5", "1000.5", "1000.5"
		}
		rows = append(rows, row)
	}
	return rapid.Permutation(rows).Draw(t, "order")
}

// readBack reads a file with the reader of a run, and spells equal values alike.
func readBack(t *testing.T, path string, schema layout.Schema, hints pipeline.Hints, columns []string) (rows []map[string]string) {
	t.Helper()
	guide, err := intake.NewGuide(t.Context(), intake.Hints(hints))
	tn.Must(t, err)
	r, err := guide.Open(t.Context(), source.FromBytes(problem.File{Path: path}, []byte(textOf(t, path))), schema)
	tn.Must(t, err)
	var problems problem.List
	tn.Must(t, r.Each(t.Context(), &problems, func(row *table.Row) error {
		row.Report(&problems)
		cells := map[string]string{}
		for _, column := range columns {
			at := r.Find(column)
			cells[column] = strings.Clone(r.Columns[at].Comparable(row.Cells[at]))
		}
		rows = append(rows, cells)
		return nil
	}))
	tn.Must(t, problems.Err())
	return rows
}

func TestOwnLayoutEqualsTheCanonicalOutputInEveryDialect(t *testing.T) {
	o := enterOwnLayout(t, tn.Action)
	o.Hints = pipeline.Hints{Columns: []string{"trade_price=cost"}, DateOrder: "mdy"}
	rapid.Check(t, func(rt *rapid.T) {
		tn.Must(t, os.RemoveAll("out"))
		wholeShares := head + "type: ratio\nr_factor: 0.87654321\nsize_rounding: whole_shares\n" + strings.Replace(products, "option", "option, new_code: KLN2", 1)
		tn.Write(t, "kiln.yaml", rapid.SampledFrom([]string{tn.Action, wholeShares, basketAction, intrinsicAction, renameAction}).Draw(rt, "action"))
		book := drawBook(rt)
		shared := []string{"product", "expiry", "call_put", "strike", "version", "contract_size", "note"}
		if rapid.Bool().Draw(rt, "dated") {
			shared = append(shared, "business_date")
		}
		files := []struct {
			name    string
			schema  layout.Schema
			dialect dialect
			columns []string
		}{
			{"series.csv", layout.Series, drawDialect(rt), rapid.Permutation(slices.Concat(shared, []string{"settlement_price"})).Draw(rt, "columns")},
			{"positions.csv", layout.Positions, drawDialect(rt), rapid.Permutation(slices.Concat(shared, []string{"quantity", "cost"})).Draw(rt, "columns")},
		}
		for _, f := range files {
			tn.Write(t, f.name, f.dialect.save(t, f.columns, book))
		}
		if _, err := pipeline.Run(t.Context(), o); err != nil {
			rt.Fatal(err)
		}
		for _, f := range files {
			canonical := readBack(t, "out/"+f.name, f.schema, o.Hints, f.columns)
			if own := readBack(t, "out/own-layout/"+f.name, f.schema, o.Hints, f.columns); fmt.Sprint(own) != fmt.Sprint(canonical) {
				rt.Fatalf("%s reads back as\n%v, want\n%v", f.name, own, canonical)
			}
			// Saving the canonical rows in the same way gives each untouched line and cell the bytes that it came with.
			got, want := textOf(t, "out/own-layout/"+f.name), f.dialect.save(t, f.columns, canonical)
			if got != want {
				rt.Fatalf("%s is\n%q, want\n%q", f.name, got, want)
			}
		}
	})
}

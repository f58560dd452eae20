package inspect

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"rfactor/pipeline"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
)

const (
	shownProducts = 20
	shownFaults   = 10
)

var separatorNames = map[byte]string{',': "comma", ';': "semicolon", '\t': "tab", '|': "bar"}

// findings is all that is shown of a file.
type findings struct {
	*opened
	saved     string
	isGuessed bool
	hints     pipeline.Hints
	notation  notation
	rows      *overview
	notes     *night.Notes
}

// section is a heading over rows of cells.
type section struct {
	heading string
	rows    [][]string
}

func (s *section) add(cells ...string) { s.rows = append(s.rows, cells) }

func (f findings) write(w io.Writer) error {
	var text strings.Builder
	for _, s := range []section{f.form(), f.columns(), f.firstRows(), f.faults(), f.warnings(), f.openFlags()} {
		if len(s.rows) > 0 {
			text.WriteString(s.text() + "\n")
		}
	}
	if f.notes.Problems.Count() == 0 {
		text.WriteString("A run can read this file as --" + f.kind.schema.Kind + ".\n")
	} else {
		text.WriteString("A run on these products would refuse this file as --" + f.kind.schema.Kind + ".\n")
	}
	if f.reader.Proposal != nil && !f.reader.Grid.IsSettlementFile && f.notes.Problems.Count()+f.notes.Warnings.Count > 0 {
		text.WriteString("To say what each column is, start a layout with --save-layout.\n")
	}
	_, err := io.WriteString(w, text.String())
	return err
}

func (s section) text() string {
	var aligned strings.Builder
	columns := tabwriter.NewWriter(&aligned, 0, 0, 2, ' ', 0)
	for _, row := range s.rows {
		for _, cell := range row {
			_, _ = io.WriteString(columns, "\t"+problem.Printable(cell)) // A builder cannot fail.
		}
		_, _ = io.WriteString(columns, "\n")
	}
	_ = columns.Flush()
	text := problem.Printable(s.heading) + "\n"
	for line := range strings.Lines(aligned.String()) {
		text += strings.TrimRight(line, " \n") + "\n"
	}
	return text
}

func (f findings) form() section {
	s := section{heading: f.reader.File().Path}
	kind := f.kind.schema.Kind
	if f.isGuessed {
		kind += " (by its header; pass --as if that is wrong)"
	}
	s.add("Read as", kind)
	s.add("Encoding", f.saved)
	switch name := f.reader.LayoutName(); {
	case f.reader.Proposal == nil:
		s.add("Layout", name)
	case name != "csv":
		s.add("Layout", problem.Spoken(name))
	}
	for _, misfit := range f.misfits.Shown() {
		s.add("Not used", misfit.What)
	}
	if src, delimiter := f.reader.Source, f.reader.Grid.Delimiter; !src.Workbook() && !src.SeriesReport() {
		s.add("Separator", separatorNames[delimiter]+" "+strconv.QuoteRune(rune(delimiter)))
	}
	for _, title := range f.reader.Titles() {
		s.add("Title or note", problem.Clip(title.Value))
	}
	if f.reader.HeaderLine() > 0 {
		s.add("Header", fmt.Sprint("line ", f.reader.HeaderLine()))
	}
	s.add("Decimal mark", f.notation.mark)
	s.add("Date order", f.notation.order)
	s.add("Rows", fmt.Sprint(f.rows.count))
	if codes := f.rows.codes(); len(codes) > 0 {
		s.add("Products", problem.Printable(strings.Join(problem.FirstAndCount(codes, shownProducts), ", ")))
	}
	return s
}

func (f findings) columns() section {
	s := section{heading: "Columns"}
	for _, header := range f.reader.Grid.Headers {
		s.add(problem.Clip(header), cmp.Or(strings.Join(usesOf(header, f.reader.Layout), ", "), "carried"))
	}
	return s
}

// usesOf returns the keys of a layout that read a header.
func usesOf(header string, l *layout.Layout) (keys []string) {
	use := func(key string, headers ...string) {
		if layout.Has(headers, header) {
			keys = append(keys, key)
		}
	}
	for _, c := range l.Columns {
		use(c.Field.String(), c.Headers()...)
	}
	for _, c := range l.Series {
		use("series", c.Header)
	}
	for _, filter := range l.Only {
		use("only "+strings.Join(filter.Words, " or "), filter.Header)
	}
	for _, filter := range l.Skip {
		use("skip "+strings.Join(filter.Words, " or "), filter.Header)
	}
	return keys
}

func (f findings) firstRows() section {
	s := section{heading: "The first rows, as understood"}
	header := []string{"line"}
	var fields []field.Field
	for _, c := range f.reader.All() {
		isShown := c.Field != field.Unknown && c.Field < field.ReportDate && c.InFile()
		if isShown && !slices.Contains(fields, c.Field) {
			fields = append(fields, c.Field)
			header = append(header, c.Field.String())
		}
	}
	if len(fields) == 0 || len(f.rows.first) == 0 {
		return s
	}
	if f.holdsContracts() {
		header = append(header, "held")
	}
	s.add(header...)
	for i, row := range f.rows.first {
		cells := []string{fmt.Sprint(row.Line)}
		for _, shown := range fields {
			cells = append(cells, problem.Clip(row.Get(shown)))
		}
		s.add(append(cells, f.rows.held[i])...)
	}
	return s
}

func (f findings) faults() section {
	s := section{heading: "Faults"}
	shown := f.notes.Problems.Shown()
	for _, p := range shown[:min(len(shown), shownFaults)] {
		p.File = problem.File{}
		s.add(p.Error())
	}
	if rest := f.notes.Problems.Count() - shownFaults; rest > 0 {
		s.add(fmt.Sprintf("and %d more", rest))
	}
	return s
}

func (f findings) warnings() section {
	s := section{heading: "Warnings"}
	var texts []string
	for _, w := range f.notes.Warnings.Kept {
		texts = append(texts, w.String())
	}
	for _, text := range problem.FirstAndCount(texts, shownFaults) {
		s.add(text)
	}
	return s
}

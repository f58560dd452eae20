package inspect

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
)

const (
	shownProducts = 20
	shownFaults   = 10
)

var separatorNames = map[string]string{`','`: "comma", `';'`: "semicolon", `'\t'`: "tab", `'|'`: "bar"}

// findings is all that is shown of a file.
type findings struct {
	*opened
	saved string
	// isText is false for a workbook or XML, which have no separator.
	isText    bool
	isGuessed bool
	hints     table.Hints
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
		text.WriteString("A run can read this file as --" + f.kind.name + ".\n")
	} else {
		text.WriteString("A run on these products would refuse this file as --" + f.kind.name + ".\n")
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
	form := f.reader.Form()
	kind := f.kind.name
	if f.isGuessed {
		kind += " (by its header; pass --as if that is wrong)"
	}
	s.add("Read as", kind)
	s.add("Encoding", f.saved)
	if form.Layout != "csv" {
		s.add("Layout", problem.Spoken(form.Layout))
	}
	if f.isText {
		s.add("Separator", separatorNames[form.Delimiter]+" "+form.Delimiter)
	}
	for _, title := range f.reader.Titles() {
		s.add("Title or note", problem.Clip(title.Value))
	}
	if form.HeaderLine > 0 {
		s.add("Header", fmt.Sprint("line ", form.HeaderLine))
	}
	mark, order := f.reader.Conventions()
	s.add("Decimal mark", cmp.Or(mark, "not shown by any number"))
	s.add("Date order", cmp.Or(order, "not shown by any date"))
	s.add("Rows", fmt.Sprint(f.rows.count))
	if codes := f.rows.codes(); len(codes) > 0 {
		s.add("Products", problem.Printable(strings.Join(firstOf(codes, shownProducts), ", ")))
	}
	return s
}

// firstOf ends a long list with a count of the rest.
func firstOf(all []string, most int) []string {
	if len(all) <= most {
		return all
	}
	return append(slices.Clone(all[:most]), fmt.Sprintf("and %d more", len(all)-most))
}

func (f findings) columns() section {
	s := section{heading: "Columns"}
	for _, use := range f.reader.Uses() {
		meaning := joined(use.Fields)
		switch {
		case len(use.Fields) > 0:
		case len(use.Tells) > 0:
			meaning = "carried, and checked for " + joined(use.Tells)
		default:
			meaning = "carried"
		}
		s.add(cmp.Or(problem.Clip(use.Header), "(no header)"), meaning)
	}
	return s
}

func joined[T fmt.Stringer](all []T) string {
	var names []string
	for _, one := range all {
		names = append(names, one.String())
	}
	return strings.Join(names, ", ")
}

func (f findings) firstRows() section {
	s := section{heading: "The first rows, as understood"}
	header := []string{"line"}
	var fields []table.Field
	for _, c := range f.reader.Columns {
		if c.Field != table.Unknown && c.InFile() {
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
		for _, field := range fields {
			cells = append(cells, problem.Clip(row.Get(field)))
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
	for _, text := range firstOf(texts, shownFaults) {
		s.add(text)
	}
	return s
}

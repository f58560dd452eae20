package layout

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"rfactor/pipeline/internal/input/document"
	"rfactor/pipeline/internal/problem"
)

// Gap is written as FILL_IN, in place of a header or a word. No table holds it.
const Gap = "\x00" + document.FillIn

// Notes are what a layout's file says to the person who checks it. The zero Notes say nothing.
type Notes struct {
	// Heading stands at the top.
	Heading []string
	// Samples returns some of a column's cells, for the end of its line.
	Samples func(header string) string
	Remarks []Remark
	// MarkIsOpen and OrderIsOpen leave the decimal mark and the date order to be filled in.
	MarkIsOpen, OrderIsOpen bool
}

// Remark stands above a key. If the layout lacks that key, it stands after the columns.
type Remark struct{ Key, Text string }

// fileWriter writes a layout's file, a line at a time.
type fileWriter struct {
	strings.Builder
	notes Notes
	said  map[string]bool
}

// Text returns the layout as a file that Read gives back.
func (l *Layout) Text(notes Notes) []byte {
	w := &fileWriter{notes: notes, said: map[string]bool{}}
	for _, line := range notes.Heading {
		w.comment("", line)
	}
	w.key("", "for", l.For)
	w.key("", "columns", "")
	for _, c := range l.Columns {
		w.key("  ", c.Field.String(), c.text(), c.Source.Headers()...)
	}
	w.seriesColumns(l.Series)
	w.remarksOnAbsentKeys(l)
	w.filters("only", l.Only)
	w.filters("skip", l.Skip)
	w.conventions(l)
	w.list("set_aside", l.SetAside)
	w.carried(l.Carry)
	return []byte(w.String())
}

func (w *fileWriter) comment(indent, text string) {
	w.WriteString(indent + "# " + problem.Printable(text) + "\n")
}

// key writes a key under its remarks, with samples of the headers that it reads.
func (w *fileWriter) key(indent, key, text string, headers ...string) {
	w.remarks(indent, key)
	w.line(indent+strings.TrimSpace(key+": "+text), headers...)
}

func (w *fileWriter) remarks(indent, key string) {
	for _, r := range w.notes.Remarks {
		if r.Key == key && !w.said[key] {
			w.comment(indent, r.Text)
		}
	}
	w.said[key] = true
}

func (w *fileWriter) line(text string, headers ...string) {
	const commentColumn = 44
	var samples []string
	for _, header := range headers {
		if w.notes.Samples != nil && header != Gap {
			samples = append(samples, w.notes.Samples(header))
		}
	}
	if len(samples) > 0 {
		text = fmt.Sprintf("%-*s # %s", commentColumn, text, problem.Printable(strings.Join(samples, " / ")))
	}
	w.WriteString(text + "\n")
}

func (w *fileWriter) remarksOnAbsentKeys(l *Layout) {
	follows := map[string]bool{
		"only": l.Only != nil, "skip": l.Skip != nil, "empty": l.Empty != nil, "sheet": l.Sheet != "",
		"decimal_mark": l.DecimalMark != 0 || w.notes.MarkIsOpen, "date_order": l.DateOrder != 0 || w.notes.OrderIsOpen,
	}
	for _, r := range w.notes.Remarks {
		if !follows[r.Key] {
			w.remarks("  ", r.Key)
		}
	}
}

func (w *fileWriter) seriesColumns(columns []SeriesColumn) {
	if len(columns) == 1 {
		w.key("  ", seriesKey, columns[0].text(), columns[0].Header)
		return
	}
	for i, c := range columns {
		if i == 0 {
			w.key("  ", seriesKey, "")
		}
		w.line("    - "+c.text(), c.Header)
	}
}

func (w *fileWriter) filters(key string, filters []Filter) {
	for i, f := range filters {
		if i == 0 {
			w.key("", key, "")
		}
		w.line("  "+scalar(f.Header)+": "+list(f.Words), f.Header)
	}
}

func (w *fileWriter) conventions(l *Layout) {
	w.list("empty", l.Empty)
	if l.EmptyVersionIsZero {
		w.key("", "empty_version", "0")
	}
	w.convention("decimal_mark", l.DecimalMark.String(), w.notes.MarkIsOpen)
	w.convention("date_order", l.DateOrder.String(), w.notes.OrderIsOpen)
	if l.Sheet != "" {
		w.key("", "sheet", scalar(l.Sheet))
	}
}

func (w *fileWriter) convention(key, name string, isOpen bool) {
	if isOpen {
		name = document.FillIn
	}
	if name != "" {
		w.key("", key, name)
	}
}

func (w *fileWriter) list(key string, items []string) {
	if len(items) > 0 {
		w.key("", key, list(items))
	}
}

func (w *fileWriter) carried(headers []string) {
	switch {
	case headers == nil:
	case len(headers) == 0:
		w.key("", "carry", "[]")
	default:
		w.key("", "carry", "")
	}
	for _, header := range headers {
		w.line("  - "+scalar(header), header)
	}
}

// options gathers the pairs of a mapping on one line.
type options []string

func (o *options) addIf(given bool, key, text string) {
	if given {
		*o = append(*o, key+": "+text)
	}
}

func (o options) text() string { return "{" + strings.Join(o, ", ") + "}" }

// shortly writes a header that has no further option by itself.
func (o options) shortly() string {
	if header, isHeader := strings.CutPrefix(o[0], "header: "); isHeader && len(o) == 1 {
		return header
	}
	return o.text()
}

func (s Source) options() (o options) {
	o.addIf(s.Header != "", "header", scalar(s.Header))
	o.addIf(s.Joined != nil, "header", list(s.Joined))
	o.addIf(s.Date.Year != "", "year", scalar(s.Date.Year))
	o.addIf(s.Date.Month != "", "month", scalar(s.Date.Month))
	o.addIf(s.Date.Day != "", "day", scalar(s.Date.Day))
	o.addIf(len(o) == 0, "value", scalar(s.Value))
	return o
}

func (c *Column) text() string {
	var words options
	for _, w := range c.Values {
		words.addIf(true, scalar(w.Theirs), scalar(w.Ours))
	}
	var spares []string
	for _, s := range c.Or {
		if s.Joined != nil {
			spares = append(spares, s.options().text())
		} else {
			spares = append(spares, s.options().shortly())
		}
	}
	o := c.options()
	o.addIf(words != nil, "values", words.text())
	o.addIf(c.InShares, "unit", "shares")
	o.addIf(spares != nil, "or", "["+strings.Join(spares, ", ")+"]")
	o.addIf(len(c.Also) > 0, "also", list(c.Also))
	o.addIf(c.Keep, "keep", "true")
	return o.shortly()
}

func (c SeriesColumn) text() string {
	o := Source{Header: c.Header}.options()
	o.addIf(len(c.Patterns) > 0, "patterns", list(c.Patterns))
	o.addIf(c.IsLoose, "loose", "true")
	return o.shortly()
}

func list(items []string) string {
	quoted := make([]string, len(items))
	for i, item := range items {
		quoted[i] = scalar(item)
	}
	return "[" + strings.Join(quoted, ", ") + "]"
}

// plainText means the same to YAML without quotes, also inside brackets.
var plainText = regexp.MustCompile(`^\pL[\pL\d_./&()+-]*( [\pL\d_./&()%+]+)*$`)

func scalar(text string) string {
	switch {
	case text == Gap:
		return document.FillIn
	case plainText.MatchString(text) && !Has([]string{document.FillIn, "null"}, text):
		return text
	}
	return strconv.Quote(text)
}

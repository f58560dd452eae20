package table

import (
	"context"
	"errors"
	"slices"
	"strings"

	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// Carried is a column that is no field. It keeps its name, place and spelling,
// even where it tells something of a row.
type Carried struct {
	Header string

	at          int // in the layout's Columns
	signs       [topicCount]Sign
	holdsSeries bool
}

// Sign returns how much the header says for the topic.
func (c *Carried) Sign(t Topic) Sign { return c.signs[t] }

// Cell returns the column's cell in a row.
func (c *Carried) Cell(row *Row) string { return row.Cells[c.at] }

// Place points at that cell.
func (c *Carried) Place(row *Row) problem.Place {
	return row.Layout.Columns[c.at].place(row.Layout.place.File, row.Line, c.Cell(row))
}

// Refuse records a fault in that cell.
func (c *Carried) Refuse(row *Row, what, remedy string) {
	row.Faults = append(row.Faults, Fault{Problem: c.Place(row).Problem(what, remedy)})
}

// IfUnrelated is the remedy for a column that was taken for more than it is.
func (c *Carried) IfUnrelated() string {
	return "pass --column " + ignoreHint + "=" + problem.Quote(c.Header) + " if the column means something else"
}

// Settle is the remedy for a column that may be the field.
func (c *Carried) Settle(f Field) string {
	return "pass --column " + f.String() + "=" + problem.Quote(c.Header) + " if it is, or " + c.IfUnrelated()
}

// Carried returns the columns that are no field, but for those that a flag ignores.
func (l *Layout) Carried() []*Carried { return l.carried }

// Telling returns the carried columns whose header surely means the topic.
func (l *Layout) Telling(t Topic) []*Carried { return l.telling[t] }

// KeepSureColumns stops reading the carried columns that only their content could make meaningful.
func (l *Layout) KeepSureColumns() {
	l.carried = slices.DeleteFunc(l.carried, func(c *Carried) bool { return !slices.Contains(c.signs[:], Sure) })
}

// findCarried finds none in our own reports, whose columns change no row's meaning.
func (l *Layout) findCarried(m matcher) {
	if m.schema.OwnNames {
		return
	}
	for i, c := range l.Columns {
		if c.Field != Unknown || m.ignores(c.header) {
			continue
		}
		carried := &Carried{Header: c.Name, at: i, signs: signsOf(c.header)}
		if c.header != "" {
			carried.Header = c.header
		}
		l.markSeriesColumn(carried)
		l.carried = append(l.carried, carried)
		for topic, sign := range carried.signs {
			if sign == Sure {
				l.telling[topic] = append(l.telling[topic], carried)
			}
		}
	}
}

// standIns returns the carried columns that say what the field would.
func (l *Layout) standIns(f Field) []*Carried {
	switch f {
	case ContractSize:
		return l.telling[SizeTopic]
	case UnderlyingISIN:
		return l.telling[UnderlyingISINTopic]
	default:
		return nil
	}
}

// Stated returns a size or an underlying's ISIN: the field's own cell, or without one a carried column's.
func (r *Row) Stated(f Field) string {
	if c := r.StandIn(f); c != nil {
		return c.Reading(r, f)
	}
	return r.Get(f)
}

// StandIn returns the carried column that Stated goes by, or nil.
func (r *Row) StandIn(f Field) *Carried {
	if r.Layout.Has(f) {
		return nil
	}
	for _, c := range r.Layout.standIns(f) {
		if c.Reading(r, f) != "" {
			return c
		}
	}
	return nil
}

// Reading returns the cell as an ISIN or a number, as the field asks, or nothing if it is none.
// A cell with two readings, such as 1,000, is taken as a whole number.
func (c *Carried) Reading(row *Row, f Field) string {
	cell := c.Cell(row)
	if !f.IsNumber() {
		isin, _ := value.ISIN(cell)
		return isin
	}
	if _, ok := value.IsCanonical(cell); ok {
		return cell
	}
	if grouped, err := value.Number(cell, value.Point); err == nil && !strings.HasSuffix(cell, "0,000") {
		return grouped
	}
	number, _ := value.Loose(cell, value.Comma)
	return number
}

// setStandIns changes the carried cells that say what the field says.
func (r *Row) setStandIns(f Field, cell string) {
	columns := r.Layout.standIns(f)
	if len(columns) == 0 {
		return
	}
	old := value.Trim(r.Stated(f))
	for _, c := range columns {
		if has := value.Trim(c.Reading(r, f)); has == old && has != "" && has != "0" && has != value.Trim(cell) {
			r.Cells[c.at] = cell
			r.verbatim = ""
		}
	}
}

// maxDistinct is more values than a column of marks has.
const maxDistinct = 12

// Content is what a file's carried columns hold.
type Content struct {
	Rows int
	// Signed says that some quantity is negative.
	Signed bool

	distinct [][]string
}

// Values returns a column's distinct cells but the empty one, or nil if they are many.
func (c *Content) Values(column *Carried) []string {
	if values := c.distinct[column.at]; len(values) <= maxDistinct {
		return values
	}
	return nil
}

// Content reads the whole file, once. It is for a cell that has raised a doubt, and
// must be asked while the file is being read.
func (l *Layout) Content() *Content { return l.content() }

func (r *Reader) readContent(ctx context.Context) *Content {
	content := &Content{distinct: make([][]string, len(r.Columns))}
	err := r.eachRecord(ctx, func(rec *record) error {
		if len(rec.cells) >= len(r.headers) {
			content.add(r.Layout, rec.cells)
		}
		return nil
	})
	if err != nil && !errors.Is(err, problem.ErrInput) { // The pass for values meets bad input itself.
		r.surveyErr = err
	}
	return content
}

func (c *Content) add(l *Layout, cells []string) {
	c.Rows++
	for _, f := range [...]Field{Quantity, Contracts} {
		if l.Has(f) {
			quantity := cells[l.Columns[l.index[f]-1].from]
			c.Signed = c.Signed || strings.ContainsAny(quantity, "-\u2212") && strings.ContainsAny(quantity, "123456789")
		}
	}
	for _, column := range l.carried {
		seen := c.distinct[column.at]
		cell := unguard(trim(cells[l.Columns[column.at].from]))
		if cell != "" && len(seen) <= maxDistinct && !slices.Contains(seen, cell) {
			c.distinct[column.at] = append(seen, strings.Clone(cell))
		}
	}
}

package draft

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/propose/doubt"
	"rfactor/pipeline/internal/input/propose/header"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// A trial keeps this many options and futures, and this many distinct words of a column.
const mostRows, mostWords = 20_000, 24

// trial is what reading the whole table by the working layout shows.
type trial struct {
	reader *table.Reader
	rows   []doubt.Row
	// faults has the first of each field in an option or a future, and lines those of lines that are no whole row.
	faults [field.Count]*table.Fault
	lines  problem.List
	// sides are the distinct cells of the side.
	sides    []string
	isSigned bool
	// isRow says of each line of the sample whether it is a row, as against a total or the like.
	isRow map[int]bool
}

// tryOnRows reads the table, and asks about whatever would refuse a night or may change a row's meaning.
func (d *drafter) tryOnRows(ctx context.Context) error {
	reader, err := table.Open(ctx, d.proposal.Grid, d.schema, d.layout)
	if reader == nil {
		return err
	}
	t := &trial{reader: reader, isRow: map[int]bool{}}
	for _, rec := range d.sample.Rows {
		t.isRow[rec.Line] = !cells.AreEmpty(rec.Cells[len(reader.Grid.Headers):]) // The reader refuses a row that is too long, and does not hand it out.
	}
	if err := reader.Each(ctx, &t.lines, func(row *table.Row) error { return d.see(t, row) }); err != nil {
		return err
	}
	if err := d.settleConventions(t); err != nil {
		return err
	}
	d.sample.Rows = slices.DeleteFunc(slices.Clone(d.sample.Rows), func(rec cells.Record) bool { return !t.isRow[rec.Line] })
	d.askAboutFaults(t)
	d.askAboutResemblances(t)
	d.findPatterns(t)
	return d.askAboutDoubts(ctx, t)
}

func (d *drafter) see(t *trial, row *table.Row) error {
	isNoContract := d.schema.NamesSeries() && !row.Kind.IsContract()
	if _, isSampled := t.isRow[row.Line]; isSampled {
		t.isRow[row.Line] = !isNoContract || !isCalledTotal(row)
	}
	if isNoContract || row.Kind == table.NotOurs {
		return nil
	}
	for _, fault := range row.Faults {
		if t.faults[fault.Field] == nil && fault.Severity != table.Ambiguous {
			t.faults[fault.Field] = &fault
		}
	}
	if side := row.Get(field.Side); side != "" && len(t.sides) < mostWords && !layout.Has(t.sides, side) {
		t.sides = append(t.sides, strings.Clone(side))
	}
	net := netOf(row)
	t.isSigned = t.isSigned || net < 0
	if len(t.rows) < mostRows {
		size := cmp.Or(row.Get(field.ContractSize), d.listed[row.Get(field.Product)], "100")
		if !value.IsPositive(size) || row.Faulty(field.ContractSize) {
			size = ""
		}
		t.rows = append(t.rows, doubt.Row{Row: row.Hold().Row(), IsOption: row.Kind == table.Option, Net: net, SeriesSize: strings.Clone(size)})
	}
	return nil
}

// isCalledTotal reports whether a word such as Total stands in place of a row's product or series.
func isCalledTotal(row *table.Row) bool {
	return value.NamesTotal(row.Get(field.Product)) ||
		slices.ContainsFunc(row.Header.SeriesColumns, func(c *table.SeriesColumn) bool { return value.NamesTotal(c.Cell(row)) })
}

// netOf is long less short. A row whose quantity is not known yet counts as one long.
func netOf(row *table.Row) int64 {
	net := row.Int(field.Quantity) + row.Int(field.Contracts)
	switch {
	case row.Header.IsTwoSided() && net == 0:
		return row.Int(field.Long) - row.Int(field.Short)
	case value.ExerciseSideOf(row.Get(field.Side)) == value.Short:
		return min(net, -net)
	case !row.Header.HoldsPositions() && !row.Header.Has(field.Contracts):
		return 1
	}
	return net
}

// settleConventions states what the table proves, so that a file in another dialect is refused, and asks for what it leaves open.
func (d *drafter) settleConventions(t *trial) error {
	seen, err := t.reader.Evidence()
	var all value.Evidence
	for _, h := range d.proposal.Grid.Headers {
		for _, cell := range d.cells(h) {
			all.AddNumber(cell)
			all.AddDate(cell)
		}
	}
	l := d.layout
	isPlain := t.reader.LonePointIsDecimal() && seen.Commas+seen.OpenCommas == 0
	switch {
	case l.DecimalMark != 0, seen.Points > 0 && seen.Commas > 0:
	case seen.Mark() != 0:
		l.DecimalMark = seen.Mark()
	case isPlain && all.Commas == 0:
		l.DecimalMark = value.Point
	case seen.OpenPoints+seen.OpenCommas > 0:
		d.notes.MarkIsOpen = d.gap("decimal_mark", "A number such as 1.000 has two readings. Write point or comma.")
	case !d.proposal.Grid.Source.Workbook():
		l.DecimalMark = all.Mark()
	}
	switch {
	case l.DateOrder != 0, seen.DayFirst > 0 && seen.MonthFirst > 0:
	case seen.Order() != 0:
		l.DateOrder = seen.Order()
	case seen.OpenDates > 0:
		d.notes.OrderIsOpen = d.gap("date_order", "A date such as 03/04/2026 has two readings. Write dmy or mdy.")
	}
	return err
}

func (d *drafter) askAboutFaults(t *trial) {
	for f, fault := range t.faults {
		c := d.layout.Column(field.Field(f))
		switch {
		case fault == nil || c == nil || c.Header == "":
		case c.Field.Form() == field.CallOrPut, c.Field.Form() == field.YesOrNo:
			d.askForWords(c.Field, c.Header, d.cells(c.Header))
		default:
			d.ask(c.Field, fmt.Sprintf("Line %d has %s here: %s. Is this the right column?", fault.Line, problem.Quote(fault.Value), fault.What),
				append([]string{c.Header}, d.likely(c.Field)...))
		}
	}
	if side := d.layout.Column(field.Side); side != nil && slices.ContainsFunc(t.sides, func(word string) bool { return meaningOf(field.Side, word) == layout.Gap }) {
		d.askForWords(field.Side, side.Header, t.sides)
	}
	if lines := t.lines.Shown(); len(lines) > 0 && lines[0].Column != "" {
		d.gap("skip", fmt.Sprintf("Line %d is no whole row: %s. If it is not cut off, list the word that marks such lines.", lines[0].Line, problem.Quote(lines[0].Value)))
		d.addFilter(&d.layout.Skip, d.proposal.Grid.Headers[0])
	}
}

// meaningOf returns our word for a firm's, or a gap.
func meaningOf(f field.Field, word string) string {
	if f == field.Side {
		return [...]string{0: layout.Gap, value.Long: "long", value.Short: "short"}[value.ExerciseSideOf(word)]
	}
	ours, err := f.Form().Read(word, field.Plain{})
	if err != nil {
		return layout.Gap
	}
	return ours
}

func (d *drafter) askForWords(f field.Field, h string, words []string) {
	choices := map[field.Form]string{field.Text: "long or short", field.CallOrPut: `C, P, or "" for a future`, field.YesOrNo: "Y or N"}[f.Form()]
	if !d.gap(f.String(), "What does each word mean? Write "+choices+". If the column is something else, remove the line.") {
		return
	}
	c := layout.Under(f, h)
	for _, word := range words[:min(len(words), mostWords)] {
		if _, isListed := c.Meaning(word); !isListed {
			c.Values = append(c.Values, layout.Word{Theirs: word, Ours: meaningOf(f, word)})
		}
	}
	d.unsettled = append(d.unsettled, func() { d.layout.Set(c) })
}

func (d *drafter) addFilter(filters *[]layout.Filter, h string) {
	d.unsettled = append(d.unsettled, func() {
		*filters = slices.DeleteFunc(slices.Clone(*filters), func(f layout.Filter) bool { return f.Header == h })
		*filters = append(*filters, layout.Filter{Header: h, Words: []string{layout.Gap}})
	})
}

// askAboutResemblances asks about a column that does no harm in this file, and would in the next.
func (d *drafter) askAboutResemblances(t *trial) {
	ask := func(f field.Field, question string, fits func(h string, cells []string) bool) {
		headers := slices.DeleteFunc(d.unused(), func(h string) bool { return d.cells(h) == nil || !fits(h, d.cells(h)) })
		if d.schema.Has(f) && !d.has(f) && len(headers) > 0 {
			d.ask(f, question+" If not, remove the line.", headers)
		}
	}
	ask(field.ContractSize, "Is this the contract size, which then moves?", func(h string, cells []string) bool {
		return header.LikenessOf(header.Size, h) >= header.Vague && !slices.ContainsFunc(cells, isNoSize)
	})
	ask(field.Flex, "Does this say whether a series is flex?", func(h string, cells []string) bool {
		return header.LikenessOf(header.Flex, h) == header.Sure && canBe(field.Flex, cells[0])
	})
	if !t.isSigned && !t.reader.IsTwoSided() {
		ask(field.Side, "No quantity is negative. Does this say who is long and who is short?", func(h string, cells []string) bool {
			holdsMarks := value.HoldsOnlyMarks(cells, value.SideOf) && value.MarksLong(cells, value.SideOf)
			isExerciseOrAssignment := d.schema.Kind == layout.Exercises.Kind && value.Name(h) == "ea"
			looksLikeSide := holdsMarks && header.LikenessOf(header.Side, h) >= header.Vague
			return isExerciseOrAssignment || looksLikeSide
		})
	}
}

func isNoSize(cell string) bool {
	return !isEmptyWord(cell) && (!value.MayBeNumber(cell) || value.IsBelowZero(cell))
}

func (d *drafter) askAboutDoubts(ctx context.Context, t *trial) error {
	subject := doubt.Subject{Proposal: d.proposal, Reader: t.reader, Rows: slices.Values(t.rows)}
	doubts, err := doubt.Review(ctx, subject)
	if err == nil && d.schema.Kind == layout.Positions.Kind {
		var more []doubt.Doubt
		more, err = doubt.ReviewBesideSeries(ctx, subject)
		doubts = append(doubts, more...)
	}
	for _, one := range doubts {
		d.askAbout(one)
	}
	return err
}

func (d *drafter) askAbout(one doubt.Doubt) {
	seen := fmt.Sprintf("In line %d, %s has %s: %s.", one.Line, problem.Clip(one.Header), problem.Quote(one.Value), one.What)
	hasUnknownWord := slices.ContainsFunc(d.cells(one.Header), func(word string) bool { return meaningOf(field.Side, word) == layout.Gap })
	switch {
	case one.Key == "only":
		d.gap(one.Key, seen+" List the words of the rows that count.")
		d.addFilter(&d.layout.Only, one.Header)
	case one.Key == "skip":
		d.gap(one.Key, seen+" List the word of the rows to leave out.")
		d.addFilter(&d.layout.Skip, one.Header)
	case one.Field == field.Side && hasUnknownWord:
		d.askForWords(field.Side, one.Header, d.cells(one.Header))
	case one.Field == field.Quantity:
		d.ask(one.Field, seen+" Name the column of contracts, or write {header: ..., unit: shares}.", d.likelyBeside(field.Quantity, one.Header))
	case d.schema.Has(one.Field):
		d.ask(one.Field, seen+" If it is not, remove the line.", []string{one.Header})
	}
}

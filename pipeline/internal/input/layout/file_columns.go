package layout

import (
	"fmt"
	"slices"

	"go.yaml.in/yaml/v3"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/symbol"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

const seriesKey = "series"

var (
	sourceKeys = []string{"header", "value", "year", "month", "day"}
	columnKeys = append(slices.Clone(sourceKeys), "values", "unit", "keep", "also", "or")
	seriesKeys = []string{"header", "patterns", "loose"}
)

func (p *parser) columns(l *Layout, s Schema, columns entry) {
	var names []string
	for _, f := range slices.Concat(s.Fields, s.Kept) {
		names = append(names, f.String())
	}
	if s.NamesSeries() {
		names = append(names, seriesKey)
	}
	faults := p.problems.Count()
	for _, e := range p.mapping(columns, names) {
		if e.key == seriesKey {
			l.Series = p.seriesColumns(e)
			continue
		}
		c := p.column(s.FieldNamed(e.key), e)
		p.checkOwnHeader(l, c, e)
		l.Columns = append(l.Columns, c)
	}
	if p.problems.Count() > faults {
		return
	}
	for _, name := range lackingColumns(l, s) {
		p.refuse(entry{key: name, node: &yaml.Node{Line: columns.node.Line}}, "a layout for "+s.Kind+" needs this column", "add it under columns, with your header")
	}
}

func lackingColumns(l *Layout, s Schema) (names []string) {
	for _, f := range s.Required {
		if !l.Gives(f) {
			names = append(names, f.String())
		}
	}
	if f := LackingQuantity(l.Gives); f != field.Unknown && s.Kind == Positions.Kind {
		names = append(names, f.String())
	}
	return names
}

// LackingQuantity returns what positions lack of long and short, or of a signed quantity. With either it is field.Unknown.
func LackingQuantity(has func(field.Field) bool) field.Field {
	switch {
	case has(field.Long) && !has(field.Short):
		return field.Short
	case has(field.Short) && !has(field.Long):
		return field.Long
	case !has(field.Long) && !has(field.Quantity):
		return field.Quantity
	}
	return field.Unknown
}

// checkOwnHeader refuses one header for two figures, which is a line that was copied and not changed.
func (p *parser) checkOwnHeader(l *Layout, c Column, e entry) {
	isFigure := func(c Column) bool { return c.Field.IsNumber() && c.Header != "" && c.Values == nil }
	for _, other := range l.Columns {
		if isFigure(c) && isFigure(other) && Fold(other.Header) == Fold(c.Header) {
			p.refuse(e, "this header is the "+other.Field.String()+" already", "give each figure its own header")
		}
	}
}

func (p *parser) column(f field.Field, e entry) Column {
	c := Column{Field: f}
	if e.node.Kind != yaml.MappingNode {
		c.Source = p.headers(e)
		return c
	}
	keys := p.mapping(e, columnKeys)
	c.Source = p.source(f, e, keys)
	for _, option := range keys {
		switch option.key {
		case "values":
			c.Values = p.values(f, option)
		case "unit":
			c.InShares = p.choice(option, "contracts", "shares") == "shares"
		case "keep":
			c.Keep = p.yes(option)
		case "also":
			c.Also = p.texts(option)
		case "or":
			c.Or = p.spareSources(f, option)
		}
		if why := misfit(c, option.key); why != "" {
			p.refuse(option, why, "remove the key")
		}
	}
	return c
}

// alsoFields are those that a second column can repeat, or add to.
var alsoFields = []field.Field{field.ContractSize, field.UnderlyingISIN, field.AssetClass, field.Name}

// misfit says why an option makes no sense for the column.
func misfit(c Column, option string) string {
	switch {
	case option == "unit" && c.Field.InShares() == field.Unknown:
		return "only the quantity, long and short of positions have a unit"
	case option == "unit" && c.InShares && c.Header == "":
		return "a count of shares needs one header"
	case option == "also" && !slices.Contains(alsoFields, c.Field):
		return "only contract_size, underlying_isin, asset_class and name can stand in further columns"
	case option == "or" && c.Field != field.Expiry:
		return "only the expiry can come from further columns"
	case option == "values" && c.Value != "":
		return "a column with one value has no words"
	case option == "keep" && c.Keep && slices.Contains(keyFields, c.Field):
		return "our results always show this column under our name"
	}
	return ""
}

var keyFields = []field.Field{
	field.Product, field.Expiry, field.CallPut, field.Strike, field.Version, field.Quantity, field.Long, field.Short,
	field.LEPO, field.AdjustedFor, field.BusinessDate, field.ClosingPrice, field.DeliverableShares,
}

// headers reads one header, or a list of them.
func (p *parser) headers(e entry) Source {
	if e.node.Kind != yaml.SequenceNode {
		return Source{Header: p.text(e)}
	}
	if len(e.node.Content) == 0 {
		p.refuse(e, "no header is listed", "give one, or remove the line")
	}
	return Source{Joined: p.texts(e)}
}

func (p *parser) source(f field.Field, of entry, keys entries) (s Source) {
	given := 0
	if e, found := keys.find("header"); found {
		s = p.headers(e)
		given++
	}
	if e, found := keys.find("value"); found {
		s.Value = p.canonical(f, e, p.text(e))
		given++
	}
	s.Date = p.dateParts(f, of, keys)
	if s.Date != (DateParts{}) {
		given++
	}
	if given != 1 {
		p.refuse(of, "the column needs one source", "give it a header, or a value that holds for every row")
	}
	return s
}

func (p *parser) dateParts(f field.Field, of entry, keys entries) DateParts {
	part := func(key string) string {
		if e, found := keys.find(key); found {
			return p.text(e)
		}
		return ""
	}
	parts := DateParts{part("year"), part("month"), part("day")}
	switch {
	case parts == DateParts{}:
	case !f.IsDate():
		p.refuse(of, "only a date has a year, a month and a day", "give the column a header")
	case parts.Year == "" || parts.Month == "":
		p.refuse(of, "a date in parts needs its year and its month", "add the header of each")
	}
	return parts
}

func (p *parser) spareSources(f field.Field, of entry) (sources []Source) {
	for _, e := range of.items() {
		if e.node.Kind == yaml.MappingNode {
			sources = append(sources, p.source(f, e, p.mapping(e, sourceKeys)))
		} else {
			sources = append(sources, Source{Header: p.text(e)})
		}
	}
	return sources
}

func (p *parser) values(f field.Field, of entry) (words []Word) {
	for _, e := range p.mapping(of, nil) {
		if e.key == "" {
			p.refuse(e, "an empty cell stays empty", "remove this word")
		}
		words = append(words, Word{Theirs: e.key, Ours: p.canonical(f, e, p.word(e))})
	}
	if of.node.Kind == yaml.MappingNode && len(of.node.Content) == 0 {
		p.refuse(of, "no word is listed", "list each of your words with ours, or remove the key")
	}
	return words
}

// canonical reads a value that the layout itself states.
func (p *parser) canonical(f field.Field, e entry, text string) string {
	if f == field.Side && value.ExerciseSideOf(text) == 0 {
		p.refuseFor(e, problem.New("neither long nor short", "write long or short"))
	}
	if text == "" {
		return ""
	}
	text, err := f.Form().Read(text, field.Plain{})
	if err != nil {
		p.refuseFor(e, err)
	}
	return text
}

func (p *parser) seriesColumns(of entry) (columns []SeriesColumn) {
	for _, e := range of.items() {
		if e.node.Kind != yaml.MappingNode {
			columns = append(columns, SeriesColumn{Header: p.text(e)})
			continue
		}
		var c SeriesColumn
		keys := p.mapping(e, seriesKeys)
		for _, option := range keys {
			switch option.key {
			case "header":
				c.Header = p.text(option)
			case "patterns":
				c.Patterns = p.patterns(option)
			case "loose":
				c.IsLoose = p.yes(option)
			}
		}
		if _, found := keys.find("header"); !found {
			p.refuse(e, "the header is missing", "name the column that holds the series")
		}
		columns = append(columns, c)
	}
	return columns
}

func (p *parser) patterns(of entry) (patterns []string) {
	const most = 32
	items := of.items()
	if len(items) > most {
		p.refuse(of, fmt.Sprintf("more than the limit of %d patterns", most), "write {any} or {word} for what differs between them")
		return nil
	}
	for _, e := range items {
		text := p.text(e)
		if _, err := symbol.Compile(text); err != nil {
			p.refuseFor(e, err)
		}
		patterns = append(patterns, text)
	}
	return patterns
}

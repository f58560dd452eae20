package layout

import (
	"context"
	"io"

	"go.yaml.in/yaml/v3"

	"rfactor/pipeline/internal/input/document"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

var layoutFile = document.FileType{Name: "layout file", Example: "docs/layouts.md"}

var topKeys = []string{
	"for", "columns", "carry", "only", "skip", "empty", "decimal_mark", "date_order", "sheet", "set_aside", "empty_version",
}

// Load reads the layout file at a path.
func Load(ctx context.Context, path string) (*Layout, error) {
	src, err := source.Open(ctx, path)
	if err != nil {
		return nil, err
	}
	defer src.Close()
	return Read(ctx, src)
}

// Read reads a layout file, and names all its faults at once.
func Read(ctx context.Context, src *source.Source) (*Layout, error) {
	root, err := layoutFile.Read(ctx, src)
	if err != nil {
		return nil, err
	}
	p := parser{file: src.File, refused: map[*yaml.Node]bool{}}
	l := p.layout(p.mapping(entry{node: root}, topKeys))
	if err := p.problems.Err(); err != nil {
		return nil, err
	}
	l.Origin.File = src.File
	l.Origin.Bytes, err = io.ReadAll(io.NewSectionReader(src.Data, 0, src.Size))
	return l, err
}

func (p *parser) layout(keys entries) *Layout {
	l := &Layout{}
	for _, e := range keys {
		p.topKey(l, e)
	}
	kind, hasKind := keys.find("for")
	columns, hasColumns := keys.find("columns")
	if !hasKind {
		p.refuse(entry{key: "for", node: &yaml.Node{Line: 1}}, "the key is missing", "say which kind of file the layout is for: "+KindNames())
		return l
	}
	if !hasColumns {
		p.refuse(entry{key: "columns", node: &yaml.Node{Line: 1}}, "the key is missing", "list our columns, each with your header")
		return l
	}
	schema, known := KindNamed(p.text(kind))
	if !known {
		p.refuse(kind, "not a kind of file", "write "+KindNames())
		return l
	}
	l.For = schema.Kind
	p.columns(l, schema, columns)
	return l
}

func (p *parser) topKey(l *Layout, e entry) {
	switch e.key {
	case "carry":
		l.Carry = append([]string{}, p.texts(e)...)
	case "set_aside":
		l.SetAside = p.texts(e)
	case "only":
		l.Only = p.filters(e)
	case "skip":
		l.Skip = p.filters(e)
	case "empty":
		l.Empty = p.words(e)
	case "sheet":
		l.Sheet = p.text(e)
	case "decimal_mark":
		l.DecimalMark = parseWith(p, e, value.MarkNamed)
	case "date_order":
		l.DateOrder = parseWith(p, e, value.OrderNamed)
	case "empty_version":
		l.EmptyVersionIsZero = p.choice(e, "unknown", "0") == "0"
	}
}

// parseWith reads a single word by a function that says what is wrong with it.
func parseWith[T value.Mark | value.Order](p *parser, e entry, parse func(string) (T, error)) T {
	parsed, err := parse(p.text(e))
	if err != nil {
		p.refuseFor(e, err)
	}
	return parsed
}

func (p *parser) filters(of entry) (filters []Filter) {
	for _, e := range p.mapping(of, nil) {
		words := p.words(e)
		if len(words) == 0 {
			p.refuse(e, "no word is listed", "list the words that the column has in such rows, or remove the line")
		}
		filters = append(filters, Filter{Header: e.key, Words: words})
	}
	return filters
}

// Place points at the layout's file, for a fault that only a table can show.
func (l *Layout) Place() problem.Place { return problem.Place{File: l.Origin.File} }

package layout

import (
	"cmp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"rfactor/pipeline/internal/input/document"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// parser takes the YAML of a layout file apart. It notes each fault and goes on with an empty value.
type parser struct {
	file     problem.File
	problems problem.List
	// refused limits each node to one fault.
	refused map[*yaml.Node]bool
}

// entry is a value with the key that it stands under.
type entry struct {
	key string
	// path is the key with those above it, such as side.values.
	path string
	node *yaml.Node
}

type entries []entry

func (all entries) find(key string) (entry, bool) {
	for _, e := range all {
		if e.key == key {
			return e, true
		}
	}
	return entry{}, false
}

func (p *parser) refuse(e entry, what, remedy string) {
	if p.refused[e.node] {
		return
	}
	p.refused[e.node] = true
	place := problem.Place{File: p.file, Line: e.node.Line, Key: cmp.Or(e.path, e.key), Value: e.node.Value}
	p.problems.Add(place.Problem(what, remedy))
}

func (p *parser) refuseFor(e entry, err error) {
	fault := problem.Place{}.Because(err)
	p.refuse(e, fault.What, fault.Remedy)
}

// refusesGap reports whether the value is a FILL_IN, and refuses it.
func (p *parser) refusesGap(e entry) bool {
	isGap := e.node.Kind == yaml.ScalarNode && e.node.Style == 0 && strings.EqualFold(e.node.Value, document.FillIn)
	if isGap {
		p.refuse(e, "it is still to be filled in", "put in what the comment beside it asks for, or remove the line")
	}
	return isGap
}

// mapping returns the pairs of a mapping. With known keys it spells each as they do, and refuses any other.
func (p *parser) mapping(of entry, known []string) (pairs entries) {
	if p.refusesGap(of) {
		return nil
	}
	if of.node.Kind != yaml.MappingNode {
		p.refuse(of, "not a set of key: value pairs", layoutFile.Remedy())
		return nil
	}
	seen := map[string]bool{}
	for pair := range slices.Chunk(of.node.Content, 2) {
		name := entry{key: pair[0].Value, path: of.below(pair[0].Value), node: pair[0]}
		key := p.word(name)
		if known != nil {
			key = p.knownKey(name, known)
		}
		switch {
		case p.refused[name.node]:
		case seen[Fold(key)]:
			p.refuse(name, "the key is given twice", "keep one")
		default:
			pairs = append(pairs, entry{key, of.below(key), pair[1]})
		}
		seen[Fold(key)] = true
	}
	return pairs
}

// below returns the path of a key under this one. That of a column is its name alone.
func (e entry) below(key string) string {
	if e.path == "" || e.path == "columns" {
		return key
	}
	return e.path + "." + key
}

func (p *parser) knownKey(name entry, known []string) string {
	for _, key := range known {
		if value.Name(key) == value.Name(name.key) {
			return key
		}
	}
	p.refuse(name, "unknown key", "the keys here are "+strings.Join(known, ", "))
	return ""
}

// word returns a single value, which may be empty.
func (p *parser) word(e entry) string {
	switch {
	case p.refusesGap(e):
		return ""
	case e.node.Kind != yaml.ScalarNode:
		p.refuse(e, "not a single value", "write one, in quotes if it starts with { or [")
		return ""
	}
	return strings.TrimSpace(e.node.Value)
}

// text returns a single value, which must not be empty.
func (p *parser) text(e entry) string {
	text := p.word(e)
	if text == "" {
		p.refuse(e, "the value is missing", "give it, in quotes if it starts with #, or remove the key")
	}
	return text
}

// items returns the values of a list. A single value is a list of one.
func (e entry) items() (items entries) {
	for _, node := range document.Items(e.node) {
		items = append(items, entry{e.key, e.path, node})
	}
	return items
}

func (p *parser) texts(e entry) (texts []string) {
	for _, item := range e.items() {
		texts = append(texts, p.text(item))
	}
	return texts
}

// words is texts, among which "" may stand for an empty cell.
func (p *parser) words(e entry) (words []string) {
	for _, item := range e.items() {
		if document.IsNull(item.node) && item.node.Value == "" {
			words = append(words, p.text(item))
			continue
		}
		words = append(words, p.word(item))
	}
	return words
}

func (p *parser) choice(e entry, choices ...string) string {
	at := Index(choices, p.text(e))
	if at < 0 {
		p.refuse(e, "unknown", "write "+strings.Join(choices, " or "))
		return ""
	}
	return choices[at]
}

func (p *parser) yes(e entry) bool {
	flag, err := value.Flag(p.text(e))
	if err != nil {
		p.refuse(e, "neither true nor false", "write true, or remove the key")
	}
	return flag == "Y"
}

package action

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/document"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

const (
	maxTextBytes = 1000
	maxDecimals  = 8
)

// parser is the state of reading one file.
type parser struct {
	file     problem.File
	problems problem.List
	// priceMark settles a price like 6,928. It is never Point: in a file typed by
	// hand, one point does not show that a comma groups thousands.
	priceMark value.Mark
}

type entry struct {
	key  string
	line int
	node *yaml.Node
}

// mapping hands out the values of a YAML mapping by key, checked and in
// canonical spelling. A value that is absent or wrong comes out empty.
type mapping struct {
	*parser
	line    int
	entries []entry
	asked   []string
}

func keyword(s string) string {
	return strings.NewReplacer(" ", "_", "-", "_").Replace(strings.ToLower(value.Code(s)))
}

func (p *parser) mapping(node *yaml.Node, what string) *mapping {
	m := &mapping{parser: p, line: node.Line}
	if node.Kind != yaml.MappingNode {
		p.problems.Add(m.place("").With(node.Value).Problem(what+" must be a set of key: value pairs", actionFile.Remedy()))
		m.parser = &parser{file: p.file} // Its missing keys are no news.
		return m
	}
	seen := map[string]bool{}
	for pair := range slices.Chunk(node.Content, 2) {
		e := entry{keyword(pair[0].Value), pair[0].Line, pair[1]}
		if seen[e.key] {
			p.problems.Add(problem.Place{File: p.file, Line: e.line, Key: e.key, Value: e.node.Value}.Problem("the key is given twice",
				"keep one"))
			continue
		}
		seen[e.key] = true
		m.entries = append(m.entries, e)
	}
	return m
}

func (m *mapping) find(key string) (entry, bool) {
	if i := slices.IndexFunc(m.entries, func(e entry) bool { return e.key == key }); i >= 0 {
		return m.entries[i], !document.IsNull(m.entries[i].node)
	}
	return entry{line: m.line, node: &yaml.Node{}}, false
}

func (m *mapping) place(key string) problem.Place {
	e, _ := m.find(key)
	return problem.Place{File: m.file, Line: e.line, Key: key, Value: e.node.Value}
}

func (m *mapping) refuse(key, what, remedy string) {
	m.problems.Add(m.place(key).Problem(what, remedy))
}

// node returns a key's value, or nil, and notes the key as known.
func (m *mapping) node(key string) *yaml.Node {
	m.asked = append(m.asked, key)
	if e, ok := m.find(key); ok {
		return e.node
	}
	return nil
}

func (m *mapping) has(key string) bool {
	e, ok := m.find(key)
	return ok && (e.node.Kind != yaml.ScalarNode || strings.TrimSpace(e.node.Value) != "")
}

func (m *mapping) require(keys ...string) {
	for _, key := range keys {
		if !m.has(key) {
			m.refuse(key, "the value is missing", "add it")
		}
	}
}

// refuseUnknown reports the keys that nobody has asked for.
func (m *mapping) refuseUnknown() {
	remedy := "the keys here are " + strings.Join(m.asked, ", ")
	if len(m.asked) == 0 {
		remedy = "remove it"
	}
	for _, e := range m.entries {
		place := problem.Place{File: m.file, Line: e.line, Key: e.key, Value: e.node.Value}
		switch {
		case e.key == Unsettled:
			m.problems.Add(place.Because(errUnsettled))
		case !slices.Contains(m.asked, e.key):
			m.problems.Add(place.Problem("unknown key", remedy))
		}
	}
}

func (m *mapping) text(key string) string {
	node := m.node(key)
	switch {
	case node == nil:
	case node.Kind != yaml.ScalarNode:
		m.refuse(key, "a list or mapping, where one value is needed", actionFile.Remedy())
	case len(node.Value) > maxTextBytes:
		m.refuse(key, fmt.Sprintf("longer than the limit of %d characters", maxTextBytes), "shorten it")
	case isFillIn(node.Value):
		m.problems.Add(m.place(key).Because(errDraft))
	default:
		return strings.TrimSpace(node.Value)
	}
	return ""
}

func (m *mapping) read(key string, parse func(string) (string, error)) string {
	text := m.text(key)
	if text == "" {
		return ""
	}
	result, err := parse(text)
	if err != nil {
		m.problems.Add(m.place(key).Because(err))
		return ""
	}
	return result
}

func (m *mapping) choice(key string, choices ...string) string {
	return m.read(key, func(s string) (string, error) {
		if !slices.Contains(choices, keyword(s)) {
			return "", problem.New("unknown", "write one of "+strings.Join(choices, ", "))
		}
		return keyword(s), nil
	})
}

func (m *mapping) day(key string) calendar.Day {
	return calendar.Day(m.read(key, func(s string) (string, error) {
		day, err := value.Day(s, 0)
		return string(day), err
	}))
}

func (m *mapping) number(key string, mark value.Mark, mayBeZero bool) string {
	return m.read(key, func(s string) (string, error) {
		number, err := value.Loose(s, mark)
		switch {
		case err != nil || value.IsPositive(number):
		case !mayBeZero:
			err = value.ErrNotPositive
		case value.Trim(number) != "0":
			err = value.ErrNegative
		}
		return number, err
	})
}

func (m *mapping) price(key string) string { return m.number(key, m.priceMark, false) }

// count never takes 1,000 for one, whatever the prices look like.
func (m *mapping) count(key string) string { return m.number(key, 0, false) }

// decimals returns -1 where none are given.
func (m *mapping) decimals(key string) int32 {
	places := int64(-1)
	m.read(key, func(s string) (string, error) {
		number, _ := value.Loose(s, 0)
		n, err := strconv.ParseInt(value.Trim(number), 10, 32)
		if err != nil || n < 0 || n > maxDecimals {
			return "", problem.New("not a number of decimals", fmt.Sprintf("write a whole number from 0 to %d", maxDecimals))
		}
		places = n
		return s, nil
	})
	return int32(places)
}

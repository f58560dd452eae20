// Package document reads a YAML file as people type it, for action, layout and config files.
package document

import (
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/problem"
)

// The limits of a file. An action that names 20,000 products with every key
// has about 5 MiB and 400,000 values.
const (
	MaxBytes = 8 << 20
	maxNodes = 1_000_000
	maxDepth = 16
)

// FillIn stands in a draft for a value that is not known yet.
const FillIn = "FILL_IN"

// FileType is a kind of file, in the words that its faults need.
type FileType struct {
	// Name is such as "action file", and Example the page of the manual that has one.
	Name, Example string
}

// Remedy is what to do about a file of the wrong shape.
func (t FileType) Remedy() string {
	return "compare it with the example in " + t.Example + ", and put quotes around text that holds : or #"
}

func (t FileType) doubt() string { return "check that this is the " + t.Name }

var (
	leadingTabs = regexp.MustCompile(`(?m)^\t+`)
	yamlLine    = regexp.MustCompile(`^yaml: (?:line (\d+): )?`)
)

// Read returns the file's one document as a tree whose scalars are still text.
func (t FileType) Read(ctx context.Context, src *source.Source) (*yaml.Node, error) {
	text, err := src.Text(ctx, MaxBytes)
	if err != nil {
		return nil, err
	}
	whole := src.Place(0)
	if estimateNodes(text) > maxNodes {
		return nil, whole.Problem(fmt.Sprintf("past the limit of %d lines and list items", maxNodes), t.doubt())
	}
	text = strings.ReplaceAll(text, "\u00a0", " ")
	text = leadingTabs.ReplaceAllStringFunc(text, func(tabs string) string { return strings.Repeat("  ", len(tabs)) })
	var root *yaml.Node
	decoder := yaml.NewDecoder(strings.NewReader(text))
	for {
		var document yaml.Node
		err := decoder.Decode(&document)
		switch {
		case errors.Is(err, io.EOF) && root == nil:
			return nil, whole.Problem("the "+t.Name+" is empty", "fill it in, or remove it")
		case errors.Is(err, io.EOF):
			return root, t.resolve(src.File, root, 1)
		case err != nil:
			return nil, t.syntaxFault(whole, err)
		case len(document.Content) == 0 || IsNull(document.Content[0]):
		case root != nil:
			whole.Line = document.Line
			return nil, whole.Problem("a second YAML document", "give each a file of its own")
		default:
			root = document.Content[0]
		}
	}
}

// estimateNodes bounds the tree's size before the parser builds it.
func estimateNodes(text string) int {
	count := 0
	for _, mark := range []string{"\n", ",", "[", "{", "- ", "? "} {
		count += strings.Count(text, mark)
	}
	return count
}

func (t FileType) syntaxFault(place problem.Place, err error) error {
	message := err.Error()
	if prefix := yamlLine.FindStringSubmatch(message); prefix != nil {
		place.Line, _ = strconv.Atoi(prefix[1])
		message = message[len(prefix[0]):]
	}
	return place.Problem("not valid YAML ("+problem.Clip(message)+")", t.Remedy())
}

// resolve checks the nesting, and puts values in place of their aliases.
func (t FileType) resolve(file problem.File, node *yaml.Node, depth int) error {
	place := problem.Place{File: file, Line: node.Line}
	switch {
	case depth > maxDepth:
		return place.Problem(fmt.Sprintf("nested deeper than the limit of %d levels", maxDepth), t.doubt())
	case node.Kind == yaml.AliasNode && node.Alias.Kind != yaml.ScalarNode:
		return place.With("*"+node.Value).Problem("an alias for a list or mapping", "write it out")
	case node.Kind == yaml.AliasNode:
		node.Kind = yaml.ScalarNode
		node.Value = node.Alias.Value
		node.Tag = node.Alias.Tag
	}
	for _, child := range node.Content {
		if err := t.resolve(file, child, depth+1); err != nil {
			return err
		}
	}
	return nil
}

// Items returns the values of a list. A single value is a list of one.
func Items(node *yaml.Node) []*yaml.Node {
	if node.Kind == yaml.SequenceNode {
		return node.Content
	}
	return []*yaml.Node{node}
}

// IsNull reports whether a value is left empty.
func IsNull(node *yaml.Node) bool { return node.Kind == yaml.ScalarNode && node.Tag == "!!null" }

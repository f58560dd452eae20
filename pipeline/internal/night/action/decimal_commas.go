package action

import (
	"regexp"
	"strings"

	"go.yaml.in/yaml/v3"

	"rfactor/pipeline/internal/input/document"
	"rfactor/pipeline/internal/value"
)

var onlyDigits = regexp.MustCompile(`^\d+(\.\d+)?$`)

// joinDecimalCommas mends {price: 2,15}, which YAML reads as price 2 and a key 15.
func joinDecimalCommas(node *yaml.Node) {
	for _, child := range node.Content {
		joinDecimalCommas(child)
	}
	if node.Kind != yaml.MappingNode {
		return
	}
	var pairs []*yaml.Node
	for i := 0; i+1 < len(node.Content); i += 2 {
		key, val := node.Content[i], node.Content[i+1]
		if len(pairs) > 0 && document.IsNull(val) && onlyDigits.MatchString(key.Value) {
			last := pairs[len(pairs)-1]
			if last.Line == key.Line && last.Column+len(last.Value)+1 == key.Column && len(last.Value) < value.MaxDigits {
				last.Value += "," + key.Value
				continue
			}
		}
		pairs = append(pairs, key, val)
	}
	node.Content = pairs
}

// hasDecimalCommas reports whether some number in the tree proves decimal commas.
func hasDecimalCommas(node *yaml.Node) bool {
	for _, child := range node.Content {
		if hasDecimalCommas(child) {
			return true
		}
	}
	return strings.Contains(node.Value, ",") && value.MarkOf(node.Value) == value.Comma
}

// Package config reads the file of --config, which holds a desk's flags.
package config

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"rfactor/pipeline/internal/input/document"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

var configFile = document.FileType{Name: "config file", Example: "docs/cron.md"}

// Key is a flag that the file may hold.
type Key struct {
	Name string
	// Repeats allows a list. IsPath makes a relative value start at the file.
	Repeats, IsPath bool
	// IsNamedPath is IsPath for the part after the first =, in a value such as fund=positions.csv.
	IsNamedPath bool
	// Set takes each value.
	Set func(string) error
}

// Load hands the file's values to their keys, and refuses any other key.
func Load(ctx context.Context, path string, keys []Key) error {
	src, err := source.Open(ctx, path)
	if err != nil {
		return err
	}
	defer src.Close()
	root, err := configFile.Read(ctx, src)
	if err != nil {
		return err
	}
	if root.Kind != yaml.MappingNode {
		return src.Place(root.Line).With(root.Value).Problem("a config file must be a set of flag: value pairs", configFile.Remedy())
	}
	var problems problem.List
	seen := map[string]bool{}
	for pair := range slices.Chunk(root.Content, 2) {
		name := pair[0].Value
		place := problem.Place{File: src.File, Line: pair[0].Line, Key: name, Value: pair[1].Value}
		known := slices.IndexFunc(keys, func(k Key) bool { return k.Name == name })
		switch {
		case known < 0:
			problems.Add(place.Problem("unknown key", suggest(name, keys)))
		case seen[name]:
			problems.Add(place.Problem("the key is given twice", "keep one, with a list if it has several values"))
		default:
			keys[known].take(pair[1], place, &problems)
		}
		seen[name] = true
	}
	return problems.Err()
}

func suggest(name string, keys []Key) string {
	var names []string
	for _, k := range keys {
		if value.Name(k.Name) == strings.TrimSuffix(value.Name(name), "s") || value.Name(k.Name) == value.Name(name) {
			return "write " + k.Name
		}
		names = append(names, k.Name)
	}
	return "the keys are " + strings.Join(names, ", ")
}

func (k Key) take(node *yaml.Node, place problem.Place, problems *problem.List) {
	values := document.Items(node)
	if !k.Repeats && len(values) != 1 {
		problems.Add(place.Problem("it takes one value", "give it without a list"))
		return
	}
	for _, v := range values {
		place.Line = v.Line
		if err := k.set(v, filepath.Dir(place.File.Path)); err != nil {
			problems.Add(place.With(v.Value).Because(err))
		}
	}
}

func (k Key) set(node *yaml.Node, dir string) error {
	text := node.Value
	switch {
	case node.Kind != yaml.ScalarNode:
		return problem.New("not a plain value", "write it as on the command line, in quotes if it starts with { or holds a colon")
	case document.IsNull(node) || strings.TrimSpace(text) == "":
		return problem.New("the value is missing", "give it, or remove the key")
	case k.IsPath:
		return k.setPath("", text, dir)
	}
	if name, path, _ := strings.Cut(text, "="); k.IsNamedPath && path != "" {
		return k.setPath(name+"=", path, dir)
	}
	return k.Set(text)
}

// setPath makes a relative path start at dir, and sets it after the prefix.
func (k Key) setPath(prefix, path, dir string) error {
	switch {
	case path == source.Stdin || filepath.IsAbs(path):
		return k.Set(prefix + path)
	case strings.HasPrefix(path, "~") || strings.HasPrefix(path, "$"):
		return problem.New("no shell reads this file, so the path is not expanded", "write it in full")
	}
	return k.Set(prefix + filepath.Join(dir, path))
}

package action

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/problem"
)

// Load reads the action files at paths, by a product list or by none.
// A folder stands for the .yaml, .yml and
// .json files directly in it, hidden ones aside. A faulty action whose dates are
// sure comes back as broken, for the caller to judge. Any other fault is an error,
// beside which Load still returns what it could read.
func Load(ctx context.Context, paths []string, list *List) (actions []*Action, broken []Broken, err error) {
	files, err := distinctFiles(paths)
	if err != nil {
		return nil, nil, err
	}
	var problems problem.List
	for _, file := range files {
		a, err := list.LoadFile(ctx, file)
		faults := &problem.List{}
		if failure := faults.Collect(err); failure != nil {
			return nil, nil, failure
		}
		if err != nil && hasSureDates(a, faults) {
			broken = append(broken, Broken{Action: a, Faults: faults})
			continue
		}
		problems.Merge(faults)
		if a != nil {
			actions = append(actions, a)
		}
	}
	slices.SortStableFunc(actions, func(a, b *Action) int { return strings.Compare(a.ID, b.ID) })
	return actions, broken, problems.Err()
}

func distinctFiles(paths []string) ([]string, error) {
	var distinct []string
	seen := map[string]bool{}
	for _, path := range paths {
		files, err := filesAt(path)
		if err != nil {
			return nil, err
		}
		for _, file := range files {
			absolute, err := filepath.Abs(file)
			if err != nil {
				return nil, err
			}
			if !seen[absolute] {
				distinct = append(distinct, file)
			}
			seen[absolute] = true
		}
	}
	return distinct, nil
}

// LoadFile reads one action file, by a product list or by none.
func (l *List) LoadFile(ctx context.Context, path string) (*Action, error) {
	src, err := source.Open(ctx, path)
	if err != nil {
		return nil, err
	}
	defer src.Close()
	name := filepath.Base(source.Name(path))
	return l.Read(ctx, src, strings.ToValidUTF8(strings.TrimSuffix(name, filepath.Ext(name)), "?"))
}

func filesAt(path string) ([]string, error) {
	if !isFolder(path) {
		return []string{path}, nil
	}
	entries, err := os.ReadDir(path)
	var files []string
	for _, e := range entries {
		if !e.IsDir() && !isHidden(e.Name()) && hasActionExtension(e.Name()) {
			files = append(files, filepath.Join(path, e.Name()))
		}
	}
	return files, err
}

func isHidden(name string) bool { return strings.HasPrefix(name, ".") }

func hasActionExtension(name string) bool {
	return slices.Contains([]string{".yaml", ".yml", ".json"}, strings.ToLower(filepath.Ext(name)))
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

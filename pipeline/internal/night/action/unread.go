package action

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Unread is an action below a folder of actions that Load passes over.
type Unread struct {
	*Action
	// Why says what keeps it from being read, and what to do.
	Why string
	// IsSound says that the file has no fault.
	IsSound bool
}

// sealFile marks a run folder, which keeps copies of its actions.
const sealFile = "run.json"

// FindUnread returns the actions that stand in a subfolder of one of the paths, or under a name such as x.yaml.txt.
// It leaves out hidden files and folders, backups, and a copy of an action that is read.
func FindUnread(ctx context.Context, paths []string, read []*Action, list *List) (unread []Unread) {
	for _, root := range slices.DeleteFunc(slices.Clone(paths), func(path string) bool { return !isFolder(path) }) {
		_ = fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, _ error) error { // What cannot be listed holds no action for us.
			path := filepath.Join(root, name)
			switch {
			case entry == nil || name == ".":
				return nil
			case entry.IsDir() && (isHidden(entry.Name()) || isRunFolder(path)):
				return fs.SkipDir
			case !entry.Type().IsRegular() || whyUnread(name) == "":
				return nil
			}
			a, fault := list.LoadFile(ctx, path) // A faulty action still names its night.
			if a != nil && a.LastCumDate != "" && !a.isCoveredBy(read) {
				unread = append(unread, Unread{a, whyUnread(name), fault == nil})
			}
			return nil
		})
	}
	return unread
}

// whyUnread takes a file's path below the folder. It returns nothing for one that is read, or that is surely no action to be run.
func whyUnread(name string) string {
	base := strings.ToLower(filepath.Base(name))
	extension := filepath.Ext(base)
	isText := slices.Contains([]string{"", ".txt", ".text", ".yam", ".ymal"}, extension)
	switch {
	case isHidden(base):
		return ""
	case hasActionExtension(base) && strings.Contains(name, "/"):
		return "it is in a subfolder, so move it up"
	case isText:
		return "its name does not end in .yaml, so rename it"
	}
	return ""
}

// isCoveredBy reports whether other actions of the same night name all its products.
func (a *Action) isCoveredBy(others []*Action) bool {
	if a.TakesAllProducts && a.ISIN != "" {
		return slices.ContainsFunc(others, func(other *Action) bool { return other.LastCumDate == a.LastCumDate && other.ISIN == a.ISIN })
	}
	return !slices.ContainsFunc(a.Products, func(p Product) bool {
		return !slices.ContainsFunc(others, func(other *Action) bool { return other.LastCumDate == a.LastCumDate && other.Names(p.Code) })
	})
}

// Names reports whether a product is among the action's.
func (a *Action) Names(code string) bool {
	return slices.ContainsFunc(a.Products, func(p Product) bool { return p.Code == code })
}

func isRunFolder(path string) bool {
	_, err := os.Stat(filepath.Join(path, sealFile))
	return err == nil
}

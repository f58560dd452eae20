package folder

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// EntryType says what a folder in an archive is.
type EntryType int

// The types of entry.
const (
	// Run is a run folder, which may be damaged, or a folder that cannot be looked into. Opening it tells.
	Run EntryType = iota
	// Stray has no run in or below it.
	Stray
	// Abandoned is the draft of a run that was killed, and Running that of one that lives.
	Abandoned
	Running
	BrokenLink
	// Alias is a link to what is found under another name, or to a folder above the archive.
	Alias
	// Foreign is hidden, or belongs to the file system. It is not looked into.
	Foreign
)

// Entry is a folder that Find came upon.
type Entry struct {
	Path string
	Type EntryType
}

var (
	// runMarks tell a run folder that has lost its run.json. One or two may as well lie in an archive.
	runMarks = []string{
		SumsFile, InputsFolder, ReportFile, ProductsFile, AdjustmentsFile, PositionChangesFile, CashFractionsFile, NewSeriesFile,
	}
	systemFolders = []string{"lost+found", "System Volume Information", "$RECYCLE.BIN"}
)

// Find returns what lies at and below dir, at any depth, in the order of the paths. A run folder
// is its own one entry. Files, such as signatures and locks, are no entries. Links to folders are
// followed, and a folder with several names is found once. Nothing is written.
func Find(ctx context.Context, dir string) ([]Entry, error) {
	top, err := realPath(dir, maxLinks)
	if err != nil {
		return nil, err
	}
	s := &search{top: top, seen: map[string]bool{}}
	s.walk(ctx, dir, top)
	for i := 0; i < len(s.links); i++ { // Links come last, so that a folder goes by its own name. They may lead to more.
		s.follow(ctx, s.links[i])
	}
	slices.SortFunc(s.found, func(a, b Entry) int { return cmp.Compare(a.Path, b.Path) })
	return s.found, context.Cause(ctx)
}

type search struct {
	// top and seen are paths without links.
	top   string
	seen  map[string]bool
	links []string
	found []Entry
}

func (s *search) add(path string, entryType EntryType) {
	s.found = append(s.found, Entry{path, entryType})
}

// walk reports whether dir has to do with runs. If not, it is one stray, whatever lies in it.
func (s *search) walk(ctx context.Context, dir, resolved string) (hasRuns bool) {
	if s.seen[resolved] || ctx.Err() != nil {
		return true
	}
	s.seen[resolved] = true
	entries, err := os.ReadDir(dir)
	if errors.Is(err, fs.ErrNotExist) && resolved != s.top { // A run that ended has taken it away.
		return true
	}
	if err != nil || isRun(entries) {
		s.add(dir, Run)
		return true
	}
	if len(entries) == 0 && isClaimed(dir) { // A run is about to replace it.
		return true
	}
	before := len(s.found)
	for _, e := range entries {
		if s.visit(ctx, filepath.Join(dir, e.Name()), filepath.Join(resolved, e.Name()), e) {
			hasRuns = true
		}
	}
	if !hasRuns {
		s.found = s.found[:before]
		s.add(dir, Stray)
	}
	return hasRuns
}

func (s *search) visit(ctx context.Context, path, resolved string, e fs.DirEntry) (hasRuns bool) {
	target, isDraft := draftOf(path)
	switch {
	case e.IsDir() && isDraft:
		s.add(path, draftType(path, target))
		return true
	case IsForeign(path):
		if e.IsDir() {
			s.add(path, Foreign)
		}
		return false
	case e.IsDir():
		return s.walk(ctx, path, resolved)
	case e.Type().IsRegular():
		return false
	}
	if info, err := os.Stat(path); err == nil && !info.IsDir() {
		return false
	}
	s.links = append(s.links, path)
	return true
}

func (s *search) follow(ctx context.Context, link string) {
	_, errStat := os.Stat(link)
	resolved, errPath := realPath(link, maxLinks)
	switch {
	case errStat != nil || errPath != nil:
		s.add(link, BrokenLink)
	case s.seen[resolved] || isWithin(s.top, resolved):
		s.add(link, Alias)
	default:
		s.walk(ctx, link, resolved)
	}
}

func isRun(entries []fs.DirEntry) bool {
	marks := 0
	for _, e := range entries {
		if e.Name() == ManifestFile {
			return true
		}
		if slices.Contains(runMarks, e.Name()) {
			marks++
		}
	}
	return marks > 2
}

// IsForeign reports whether a path's last name is hidden, or one of the file system's own.
func IsForeign(path string) bool {
	name := filepath.Base(path)
	return strings.HasPrefix(name, ".") || slices.Contains(systemFolders, name)
}

// draftType looks for the draft after the lock, since its run may have ended meanwhile.
func draftType(draft, target string) EntryType {
	if isClaimed(target) {
		return Running
	}
	if _, err := os.Lstat(draft); err != nil {
		return Running
	}
	return Abandoned
}

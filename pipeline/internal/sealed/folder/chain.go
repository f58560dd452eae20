package folder

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"rfactor/pipeline/internal/problem"
)

// Link is a run folder's place in a chain of corrections.
type Link struct {
	Path string
	// Seal is the checksum of SHA256SUMS, by which a correction names the folder, and is empty where that
	// cannot be read. Corrects is empty where the folder is no correction.
	Seal, Corrects Sum
}

// Link returns the folder's link, and checks nothing.
func (f *Folder) Link(ctx context.Context) Link {
	seal, _ := f.Sum(ctx, SumsFile) // Whoever relies on the folder holds it to its checksums.
	return Link{Path: f.Path, Seal: seal, Corrects: f.Manifest.Corrects}
}

// Chains joins run folders by their links. Copies of one folder count as one.
type Chains struct {
	bySeal map[Sum]Link
	// corrections are by the seal of the folder that they correct.
	corrections map[Sum][]Link
}

// NewChains returns chains of no folders.
func NewChains() *Chains { return &Chains{bySeal: map[Sum]Link{}, corrections: map[Sum][]Link{}} }

// ChainsBeside joins the run folders in the same folder as a path. Their paths are relative if that one is.
func ChainsBeside(ctx context.Context, path string) *Chains {
	c := NewChains()
	for _, other := range PathsBeside(path) {
		c.AddFolder(ctx, other)
	}
	return c
}

// PathsBeside lists what lies in the same folder as a path, without hidden entries.
func PathsBeside(path string) (paths []string) {
	archive := filepath.Join(path, "..")
	entries, _ := os.ReadDir(archive) // A folder need not lie in an archive.
	for _, e := range entries {
		paths = append(paths, filepath.Join(archive, e.Name()))
	}
	return slices.DeleteFunc(paths, IsForeign)
}

// EachBeside visits the run folders in the same folder as a path, which need not exist. It passes over all else.
func EachBeside(path string, visit func(*Folder)) {
	if filepath.IsLocal(filepath.Join(path, "..")) {
		path, _ = filepath.Abs(path)
	} else { // Abs goes astray above a working folder that was entered by a link.
		path, _ = fromRealWorkingFolder(path)
	}
	for _, other := range PathsBeside(path) {
		if f, err := Open(other); err == nil {
			visit(f)
			f.Close()
		}
	}
}

// AddFolder adds the folder at path and returns its link, which is empty if the folder does not open.
func (c *Chains) AddFolder(ctx context.Context, path string) Link {
	f, err := Open(path)
	if err != nil {
		return Link{}
	}
	defer f.Close()
	link := f.Link(ctx)
	c.Add(link)
	return link
}

// Add adds a folder.
func (c *Chains) Add(link Link) {
	if _, isCopy := c.bySeal[link.Seal]; isCopy {
		return
	}
	if link.Seal != "" {
		c.bySeal[link.Seal] = link
	}
	if link.Corrects != "" {
		c.corrections[link.Corrects] = append(c.corrections[link.Corrects], link)
	}
}

// Corrected returns the folder that a correction corrects, if it is there.
func (c *Chains) Corrected(correction Link) (Link, bool) {
	link, found := c.bySeal[correction.Corrects]
	return link, found
}

// IsCorrected reports whether another folder has taken this one's place.
func (c *Chains) IsCorrected(link Link) bool { return len(c.corrections[link.Seal]) > 0 }

// Later returns every correction that follows from a folder, the nearest first.
func (c *Chains) Later(link Link) []Link {
	chain := []Link{link}
	for i := 0; i < len(chain); i++ {
		for _, next := range c.corrections[chain[i].Seal] {
			if !slices.Contains(chain, next) { // An edited run.json can make a loop.
				chain = append(chain, next)
			}
		}
	}
	return chain[1:]
}

// Latest follows a folder's corrections to the last, which is the folder itself if it has none.
// It refuses a chain in which one folder has two, whether before this folder or after it.
func (c *Chains) Latest(link Link) (Link, error) {
	chain := slices.Concat(c.Earlier(link), []Link{link}, c.Later(link))
	for _, each := range chain {
		if err := c.CheckSole(each); err != nil {
			return link, err
		}
	}
	return chain[len(chain)-1], nil
}

// Earlier returns the folders that a correction follows from, as far as they are there.
func (c *Chains) Earlier(link Link) (chain []Link) {
	for {
		corrected, found := c.Corrected(link)
		if !found || slices.Contains(chain, corrected) {
			return chain
		}
		chain = append(chain, corrected)
		link = corrected
	}
}

// CheckSole refuses a correction of a folder that another one corrects too.
func (c *Chains) CheckSole(correction Link) error {
	var paths []string
	for _, rival := range c.corrections[correction.Corrects] {
		paths = append(paths, rival.Path)
	}
	if len(paths) < 2 {
		return nil
	}
	return problem.New(strings.Join(paths, " and ")+" correct the same folder", "keep the one whose entries were posted, and move the rest out of the archive")
}

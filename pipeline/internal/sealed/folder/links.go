package folder

import (
	"context"
	"path/filepath"
)

// Seal returns the checksum of the folder's SHA256SUMS, by which a correction names it.
func (f *Folder) Seal(ctx context.Context) (Sum, error) { return f.Sum(ctx, SumsFile) }

// EachBeside visits the run folders in the same folder as a path, which need not exist. It passes over all else.
func EachBeside(path string, visit func(*Folder)) {
	path, _ = filepath.Abs(path)
	for _, other := range PathsBeside(path) {
		if f, err := Open(other); err == nil {
			visit(f)
			f.Close()
		}
	}
}

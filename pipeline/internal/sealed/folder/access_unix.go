//go:build unix

package folder

import (
	"io/fs"
	"os"
	"syscall"
)

const (
	ownerBits fs.FileMode = 0o700
	groupBits fs.FileMode = 0o070
	otherBits fs.FileMode = 0o007
)

// mkdirLike creates the draft's folder. If a folder stands at target, the draft
// takes its owner, group and mode before it holds a byte, since it will replace it.
// The owner may always write.
func mkdirLike(draft, target string) error {
	model, _ := os.Stat(target)
	if model == nil || !model.IsDir() {
		return os.Mkdir(draft, 0o777)
	}
	if err := os.Mkdir(draft, ownerBits); err != nil {
		return err
	}
	mode := model.Mode() | ownerBits
	if !takeOwners(draft, model) {
		// Our own group must not get the rights that were meant for another.
		mode = mode&^groupBits | (mode&otherBits)<<3
	}
	if err := copyACLs(draft, target); err != nil {
		return err
	}
	if made, err := os.Stat(draft); err != nil || made.Mode() == mode {
		return err // A share with one mode for all may refuse any chmod.
	}
	return os.Chmod(draft, mode)
}

// takeOwners reports whether the draft got the model's group. Only root can also
// give it the model's owner.
func takeOwners(draft string, model fs.FileInfo) bool {
	ids, ok := model.Sys().(*syscall.Stat_t)
	if !ok {
		return false
	}
	if err := os.Chown(draft, int(ids.Uid), int(ids.Gid)); err == nil {
		return true
	}
	return os.Chown(draft, -1, int(ids.Gid)) == nil
}

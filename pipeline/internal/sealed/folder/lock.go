package folder

import (
	"errors"
	"io/fs"
	"os"

	"github.com/gofrs/flock"
)

// lockFile tries for the lock at path, which it opens for writing, as NFS demands.
// A file that another user has left read-only can still be locked on a local disk.
func lockFile(path string) (lock *flock.Flock, locked bool, err error) {
	if err := createForAll(path); err != nil {
		return nil, false, err
	}
	lock = flock.New(path, flock.SetFlag(os.O_RDWR))
	locked, err = lock.TryLock()
	if errors.Is(err, fs.ErrPermission) {
		lock = flock.New(path, flock.SetFlag(os.O_RDONLY))
		locked, err = lock.TryLock()
	}
	return lock, locked, err
}

// isClaimed reports whether a living run is building the folder at target. It creates no lock file.
func isClaimed(target string) bool {
	lock := flock.New(beside(target, lockSuffix), flock.SetFlag(os.O_RDONLY))
	if info, err := os.Stat(lock.Path()); err != nil || !info.Mode().IsRegular() {
		return false
	}
	free, err := lock.TryRLock()
	_ = lock.Unlock()
	return err == nil && !free
}

// createForAll creates an empty file that every user may write, whatever the
// umask. It leaves one that exists alone.
func createForAll(path string) error {
	f, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return nil
	}
	if err != nil {
		return err
	}
	_ = f.Chmod(0o666) // Some file systems have no modes.
	return f.Close()
}

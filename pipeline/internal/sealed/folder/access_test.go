//go:build unix

package folder_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"rfactor/pipeline/internal/sealed/folder"
)

func wantAccess(t *testing.T, path string, mode fs.FileMode, group int) {
	t.Helper()
	info, err := os.Stat(path)
	must(t, err)
	if got := int(info.Sys().(*syscall.Stat_t).Gid); info.Mode() != mode || got != group {
		t.Errorf("%s is %s of group %d, want %s of %d", path, info.Mode(), got, mode, group)
	}
}

func TestAnEmptyFolderKeepsItsModeAndGroup(t *testing.T) {
	group := os.Getegid()
	if os.Geteuid() == 0 {
		group = 4242
	}
	for _, mode := range []fs.FileMode{0o700, 0o770 | fs.ModeSetgid, 0o550} {
		t.Chdir(t.TempDir())
		must(t, os.Mkdir("night", 0o700))
		must(t, os.Chown("night", -1, group))
		must(t, os.Chmod("night", mode))
		draft, err := folder.Claim("night")
		must(t, err)
		wantAccess(t, ".night.rfactor-partial", fs.ModeDir|mode|0o700, group)
		must(t, draft.WriteBytes("inputs/a.csv", []byte("a\n")))
		must(t, draft.Publish(t.Context()))
		draft.Close()
		wantAccess(t, "night", fs.ModeDir|mode, group)
		must(t, os.Chmod("night", 0o700))
	}
}

func TestEveryUserMayWriteTheLock(t *testing.T) {
	t.Chdir(t.TempDir())
	defer syscall.Umask(syscall.Umask(0o077))
	draft, err := folder.Claim("night")
	must(t, err)
	defer draft.Close()
	info, err := os.Stat(".night.rfactor-lock")
	must(t, err)
	if info.Mode() != 0o666 {
		t.Errorf("the lock is %s", info.Mode())
	}
}

func TestAFileOrBrokenLinkAboveTheFolderIsNamed(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, ".", "file", "")
	must(t, os.Symlink("nowhere", "link"))
	for _, name := range []string{"file", "link"} {
		_, err := folder.Claim(filepath.Join(name, "a", "b", "night"))
		wantBadInput(t, err, name+": a file stands where")
	}
}

func TestALogIsFollowedThroughLinks(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{folder.SumsFile, folder.ManifestFile, "inputs/a.csv"} {
		put(t, "sealed", name, "")
	}
	must(t, os.Symlink("sealed/inputs", "logs"))
	must(t, os.Symlink("sealed/new.log", "latest.log"))
	must(t, os.Symlink("night", "tonight"))
	wantBadInput(t, folder.CheckLog("logs/new/run.log", "night"), "sealed")
	wantBadInput(t, folder.CheckLog("latest.log", "night"), "sealed")
	wantBadInput(t, folder.CheckLog("tonight/run.log", "night"), "inside --out")
	must(t, folder.CheckLog("night.log", "night"))
}

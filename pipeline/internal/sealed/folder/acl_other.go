//go:build unix && !linux

package folder

// copyACLs has no POSIX access lists to copy here.
func copyACLs(_, _ string) error { return nil }

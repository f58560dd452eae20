package folder

import (
	"os"
	"syscall"
)

// maxACLBytes is Linux's limit on an extended attribute.
const maxACLBytes = 64 << 10

// copyACLs gives the draft just the target's access lists. Beside such a list the
// mode's group bits are only a mask, and copied alone they could let the group in.
func copyACLs(draft, target string) error {
	acl := make([]byte, maxACLBytes)
	for _, name := range []string{"system.posix_acl_access", "system.posix_acl_default"} {
		size, err := syscall.Getxattr(target, name, acl)
		if err != nil {
			_ = syscall.Removexattr(draft, name) // It may have inherited one.
			continue
		}
		if err := syscall.Setxattr(draft, name, acl[:size], 0); err != nil {
			return &os.PathError{Op: "copy the access list of", Path: target, Err: err}
		}
	}
	return nil
}

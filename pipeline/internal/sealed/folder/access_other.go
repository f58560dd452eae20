//go:build !unix

package folder

import "os"

// mkdirLike creates the draft's folder, whose rights here come from the folder above.
func mkdirLike(draft, _ string) error { return os.Mkdir(draft, 0o777) }

package folder

import "os"

// writebackBytes is how much of a long file is written before the disk is told to start on it.
const writebackBytes = 4 << 20

// eagerFile has the disk take a long file while it is still being written, so that its sync has little left to wait for.
type eagerFile struct {
	file             *os.File
	written, started int64
}

func (f *eagerFile) Write(p []byte) (int, error) {
	n, err := f.file.Write(p)
	f.written += int64(n)
	if f.written-f.started >= writebackBytes {
		startWriteback(f.file, f.started, f.written-f.started)
		f.started = f.written
	}
	return n, err
}

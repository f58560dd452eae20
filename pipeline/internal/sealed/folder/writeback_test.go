package folder

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func TestAFileThatGoesToDiskEarlyHasEveryByte(t *testing.T) {
	path := filepath.Join(t.TempDir(), "long")
	f, err := os.Create(path)
	if err != nil {
		t.Fatal(err)
	}
	eager := &eagerFile{file: f}
	piece := bytes.Repeat([]byte("0123456789"), writebackBytes/25)
	for range 7 {
		_, errWrite := eager.Write(piece)
		err = errors.Join(err, errWrite)
	}
	err = errors.Join(err, f.Close())
	got, errRead := os.ReadFile(path)
	if err != nil || errRead != nil || !bytes.Equal(got, bytes.Repeat(piece, 7)) {
		t.Fatal(len(got), err, errRead)
	}
	if want := int64(6 * len(piece)); eager.started != want { // Three pieces pass the limit.
		t.Errorf("the disk was given %d bytes, want %d", eager.started, want)
	}
}

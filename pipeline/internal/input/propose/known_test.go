package propose

import (
	"path"
	"slices"
	"strings"
	"testing"
)

func TestEachKnownFileIsALayoutInUse(t *testing.T) {
	entries, err := knownFiles.ReadDir("known")
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		file := strings.TrimSuffix(entry.Name(), path.Ext(entry.Name()))
		if _, err := readKnown(t.Context(), file); err != nil {
			t.Error(err)
		}
		if !slices.ContainsFunc(knownLayouts, func(k knownLayout) bool { return slices.Contains(k.files, file) }) {
			t.Errorf("no signature leads to %s", file)
		}
	}
}

package action_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"rfactor/pipeline/internal/night/action"
)

func folderWith(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestLoadReadsEachActionFileOnceInOrderOfID(t *testing.T) {
	dir := folderWith(t, map[string]string{
		"a.yaml": "id: z\n" + split, "b.YML": split, ".hidden.yaml": split, "notes.txt": "call the desk",
	})
	actions, _, err := action.Load(t.Context(), []string{dir, filepath.Join(dir, "a.yaml")}, nil)
	if err != nil {
		t.Fatal(err)
	}
	var ids []string
	for _, a := range actions {
		ids = append(ids, a.ID)
	}
	if !slices.Equal(ids, []string{"b", "z"}) {
		t.Errorf("got %q, want b and z", ids)
	}
}

func TestLoadReportsEveryBadFileAndKeepsTheRest(t *testing.T) {
	dir := folderWith(t, map[string]string{"empty.yaml": "", "sound.yaml": split})
	actions, _, err := action.Load(t.Context(), []string{dir, filepath.Join(dir, "absent.yaml")}, nil)
	wantBadInput(t, err, "empty.yaml: the file is empty", "absent.yaml: no such file")
	if len(actions) != 1 || actions[0].ID != "sound" {
		t.Errorf("got %v, want the sound action alone", actions)
	}
}

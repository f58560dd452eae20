package folder_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/sealed/format"
)

func TestOpenReadsTheManifest(t *testing.T) {
	f, err := folder.Open(sealed(t))
	must(t, err)
	defer f.Close()
	if actions := f.Manifest.Actions; len(actions) != 1 || actions[0].ID != "a" {
		t.Errorf("got %v, want the action a", actions)
	}
}

func TestOpenRefusesWhatIsNoRunFolder(t *testing.T) {
	dir := t.TempDir()
	put(t, dir, "series.csv", "product\n")
	put(t, dir, "cut/run.json", `{"format_version": 1, "act`)
	for name, want := range map[string]string{
		".":          "not a run folder",
		"absent":     "no such file or folder",
		"series.csv": "a file, where a run folder is needed",
		"cut":        "damaged",
	} {
		_, err := folder.Open(filepath.Join(dir, name))
		wantBadInput(t, err, want)
	}
}

func TestNewerFormatIsNotTakenForDamage(t *testing.T) {
	dir := t.TempDir()
	put(t, dir, "run.json", fmt.Sprintf(`{"format_version": %d, "actions": "in a new shape"}`, format.Current+1))
	_, err := folder.Open(dir)
	wantBadInput(t, err, "use a later rfactor")
	if !errors.Is(err, folder.ErrNewerFormat) {
		t.Errorf("got %v, want ErrNewerFormat", err)
	}
}

func TestSourceStaysInTheFolder(t *testing.T) {
	out := sealed(t)
	f := enter(t, out)
	_, err := f.Source("../night/run.json")
	wantBadInput(t, err, "leads out of the folder")

	if err := os.Symlink("inputs", filepath.Join(out, "linked")); err != nil {
		t.Skip("no links here:", err)
	}
	_, err = f.Source("linked/a.yaml")
	wantBadInput(t, err, "replaced by a link")
}

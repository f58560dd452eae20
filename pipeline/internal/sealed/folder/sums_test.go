package folder_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rfactor/pipeline/internal/sealed/folder"
)

// sumOfABC is the SHA-256 of "abc", from FIPS 180-2, appendix B.1.
const sumOfABC = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"

func enter(t *testing.T, dir string) *folder.Folder {
	t.Helper()
	f, err := folder.Enter(dir)
	must(t, err)
	t.Cleanup(f.Close)
	return f
}

func TestSealedFolderHoldsToItsSums(t *testing.T) {
	out := sealed(t)
	text, err := os.ReadFile(filepath.Join(out, "SHA256SUMS"))
	must(t, err)
	if !strings.HasPrefix(string(text), sumOfABC+"  inputs/a.yaml\n") {
		t.Errorf("SHA256SUMS is %q", text)
	}
	f := enter(t, out)
	must(t, f.CheckSums(t.Context(), "inputs/a.yaml", "run.json"))
	must(t, f.CheckListing([]string{"inputs/a.yaml", "run.json"}))
}

func TestCheckSumsNamesEachDamagedFile(t *testing.T) {
	out := sealed(t)
	put(t, out, "inputs/a.yaml", "abd")
	put(t, out, "series.csv", "product\n")
	must(t, os.Remove(filepath.Join(out, "run.json")))
	err := enter(t, out).CheckSums(t.Context(), "inputs/a.yaml", "series.csv", "run.json")
	wantBadInput(t, err, "a.yaml: changed")
	wantBadInput(t, err, "series.csv: not listed")
	wantBadInput(t, err, "run.json: missing")
}

func TestSumsAsOtherToolsWriteThem(t *testing.T) {
	out := sealed(t)
	put(t, out, "SHA256SUMS", strings.ToUpper(sumOfABC)+" *./inputs/a.yaml\r\n")
	must(t, enter(t, out).CheckSums(t.Context(), "inputs/a.yaml"))
}

func TestSumsRefusesABadLine(t *testing.T) {
	out := sealed(t)
	for line, want := range map[string]string{
		"ba7816  run.json":           "not a checksum and a file name",
		sumOfABC + "  ../run.json":   "leads out of the folder",
		sumOfABC + "  inputs/a.yaml": "listed twice",
	} {
		put(t, out, "SHA256SUMS", sumOfABC+"  inputs/a.yaml\n"+line+"\n")
		_, err := enter(t, out).Sums()
		wantBadInput(t, err, "line 2")
		wantBadInput(t, err, want)
	}
}

func TestCheckListingNamesWhatIsNoPartOfTheRun(t *testing.T) {
	out := sealed(t)
	put(t, out, "notes/monday.txt", "checked")
	err := enter(t, out).CheckListing([]string{"run.json"})
	wantBadInput(t, err, "notes: added")
	wantBadInput(t, err, "a.yaml: added")
	wantBadInput(t, err, `"inputs/a.yaml": lists a file`)
}

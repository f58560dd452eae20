package folder

import (
	"os"
	"path/filepath"
	"regexp"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/problem"
)

// maxLinks ends a loop of links.
const maxLinks = 40

var dateInPath = regexp.MustCompile(`(\d{4})-?(\d\d)-?(\d\d)`)

// CheckOutside refuses an --out that lies in a run folder, which it would spoil.
func CheckOutside(out string) error {
	path, err := realPath(out, maxLinks)
	if err != nil {
		return err
	}
	return checkUnsealed(problem.In("--out").With(out), path)
}

// CheckLog refuses a log file in a run folder, or in the one that out is to become.
// Where out holds {date} or {yyyymmdd}, that goes for every night's.
func CheckLog(log, out string) error {
	place := problem.In("--log-file").With(log)
	path, err := realPath(log, maxLinks)
	if err != nil {
		return err
	}
	if err := checkUnsealed(place, path); err != nil || out == "" {
		return err
	}
	outs := []string{out}
	for _, date := range dateInPath.FindAllStringSubmatch(log+" "+path, -1) {
		outs = append(outs, calendar.Day(date[1]+"-"+date[2]+"-"+date[3]).Expand(out))
	}
	for _, out := range outs {
		dir, err := realPath(out, maxLinks)
		if err != nil {
			return err
		}
		if isWithin(path, dir) {
			return place.Problem("inside --out, which holds only what the run seals", "choose a path beside it")
		}
	}
	return nil
}

func isWithin(path, dir string) bool {
	inner, err := filepath.Rel(dir, path)
	return err == nil && filepath.IsLocal(inner)
}

func checkUnsealed(place problem.Place, path string) error {
	for dir := filepath.Dir(path); dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if isSealed(dir) {
			return place.Problem("inside a run folder, which is sealed", "choose a path beside it")
		}
	}
	return nil
}

func isSealed(dir string) bool {
	_, errSums := os.Stat(filepath.Join(dir, SumsFile))
	_, errManifest := os.Stat(filepath.Join(dir, ManifestFile))
	return errSums == nil && errManifest == nil
}

// realPath returns where a file created at path would lie. The path need not
// exist, nor need the place that a link in it points to.
func realPath(path string, linksLeft int) (string, error) {
	if linked, err := filepath.EvalSymlinks(path); err == nil {
		return fromRealWorkingFolder(linked)
	}
	path = filepath.Clean(path)
	if path == filepath.Dir(path) {
		return filepath.Abs(path)
	}
	dir, err := realPath(filepath.Dir(path), linksLeft)
	if err != nil {
		return "", err
	}
	path = filepath.Join(dir, filepath.Base(path))
	linked, err := os.Readlink(path)
	if err == nil && linksLeft > 0 {
		if !filepath.IsAbs(linked) {
			linked = filepath.Join(dir, linked)
		}
		return realPath(linked, linksLeft-1)
	}
	return path, nil
}

// fromRealWorkingFolder is filepath.Abs where the working folder was entered by a link.
func fromRealWorkingFolder(path string) (string, error) {
	if filepath.IsAbs(path) {
		return path, nil
	}
	dir, err := os.Getwd()
	if err != nil {
		return "", err
	}
	if linked, err := filepath.EvalSymlinks(dir); err == nil {
		dir = linked
	}
	return filepath.Join(dir, path), nil
}

// IsSame reports whether two paths lead to one file or folder, which exists.
func IsSame(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

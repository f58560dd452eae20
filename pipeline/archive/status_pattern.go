package archive

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/sealed/folder"
)

// pattern is the --archive of status. It lists the disk once, and not once for each day.
type pattern struct {
	text string
	// dated says that it holds {date} or {yyyymmdd}.
	dated bool
	// matches are the paths that it can mean on some day, under each date that they hold.
	matches map[string][]string
}

func newPattern(text string) *pattern {
	anyDay := calendar.Day("????-??-??").Expand(text)
	p := &pattern{text: text, dated: anyDay != text, matches: map[string][]string{}}
	paths, _ := filepath.Glob(filepath.Clean(anyDay)) // A path that is no pattern matches nothing.
	for _, path := range slices.DeleteFunc(paths, folder.IsForeign) {
		for _, date := range p.datesIn(path) {
			p.matches[date] = append(p.matches[date], path)
		}
	}
	return p
}

// datesIn returns each run of eight digits, hyphens aside. Without a date in the pattern, all paths go under "".
func (p *pattern) datesIn(path string) (dates []string) {
	const length = len("yyyymmdd")
	if !p.dated {
		return []string{""}
	}
	path = strings.ReplaceAll(path, "-", "")
	for i := range len(path) - length + 1 {
		if date := path[i : i+length]; strings.Trim(date, "0123456789") == "" && !slices.Contains(dates, date) {
			dates = append(dates, date)
		}
	}
	return dates
}

// on returns the paths that the pattern means on a day.
func (p *pattern) on(day calendar.Day) []string {
	expanded := day.Expand(p.text)
	if _, err := os.Stat(expanded); err == nil {
		return []string{expanded}
	}
	if !p.dated {
		return p.matches[""]
	}
	return slices.DeleteFunc(slices.Clone(p.matches[day.Expand("{yyyymmdd}")]), func(path string) bool {
		fits, _ := filepath.Match(filepath.Clean(expanded), path) // Glob has taken the pattern.
		return !fits
	})
}

package folder

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"rfactor/pipeline/internal/eurex/calendar"
)

// Pattern is the --archive of status and confirm. It lists the disk once, and not once for each day.
type Pattern struct {
	text string
	// dated says that it holds {date} or {yyyymmdd}.
	dated bool
	// matches are the paths that it can mean on some day, under each date that they hold.
	matches map[string][]string
}

// NewPattern lists what a path, which may hold * and a date, can mean.
func NewPattern(text string) *Pattern {
	anyDay := calendar.Day("????-??-??").Expand(text)
	p := &Pattern{text: text, dated: anyDay != text, matches: map[string][]string{}}
	paths, _ := filepath.Glob(filepath.Clean(anyDay)) // A path that is no pattern matches nothing.
	for _, path := range slices.DeleteFunc(paths, IsForeign) {
		for _, date := range p.datesIn(path) {
			p.matches[date] = append(p.matches[date], path)
		}
	}
	return p
}

// datesIn returns each run of eight digits, hyphens aside. Without a date in the pattern, all paths go under "".
func (p *Pattern) datesIn(path string) (dates []string) {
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
func (p *Pattern) on(day calendar.Day) []string {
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

// Expand returns the pattern with a day put in.
func (p *Pattern) Expand(day calendar.Day) string { return day.Expand(p.text) }

// RunsOn returns the run folders at and below the paths that the pattern means on a day. They may be of any night.
func (p *Pattern) RunsOn(ctx context.Context, day calendar.Day) (runs []string, err error) {
	for _, path := range p.on(day) {
		if info, err := os.Stat(path); err == nil && !info.IsDir() { // Such as a signature.
			continue
		}
		found, err := Find(ctx, path)
		if err != nil {
			return nil, err
		}
		for _, e := range found {
			if e.Type == Run {
				runs = append(runs, e.Path)
			}
		}
	}
	return runs, nil
}

package value

import (
	"os"
	"strings"

	"rfactor/pipeline/internal/lazy"
	"rfactor/pipeline/internal/problem"
)

var placeholder = lazy.Regexp(`\{[\pL%][\pL%_ .:-]*\}`)

// CheckPlaceholders refuses a flag's path with one such as {YYYYMMDD}, unless a file or folder really has that name.
func CheckPlaceholders(flag, path string) error {
	for _, span := range placeholder().FindAllStringIndex(path, -1) {
		found := path[span[0]:span[1]]
		if found == "{date}" || found == "{yyyymmdd}" {
			continue
		}
		rest, _, _ := strings.Cut(strings.ReplaceAll(path[span[1]:], string(os.PathSeparator), "/"), "/")
		if _, err := os.Lstat(path[:span[1]] + rest); err != nil {
			return problem.In(flag).With(path).Problem(found+" is no placeholder", "write {date} for 2021-10-07, or {yyyymmdd} for 20211007")
		}
	}
	return nil
}

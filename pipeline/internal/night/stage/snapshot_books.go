package stage

import (
	"io/fs"
	"os"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
)

// refuseSharedFiles refuses one file as two books, by whatever paths it is given.
func refuseSharedFiles(exports []Export, notes *night.Notes) {
	type book struct {
		name string
		file fs.FileInfo
	}
	var earlier []book
	for _, e := range exports {
		file, err := os.Stat(e.Path)
		if e.Book == "" || err != nil { // Copying a file names its faults.
			continue
		}
		for _, other := range earlier {
			if os.SameFile(file, other.file) {
				notes.Refuse(problem.In("--book").With(e.Book+"="+e.Path), "the book "+other.name+" is the same file, so each position would count twice", "give each file once")
				break
			}
		}
		earlier = append(earlier, book{e.Book, file})
	}
}

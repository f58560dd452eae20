package pipeline

import (
	"slices"
	"strings"

	"rfactor/pipeline/internal/night/stage"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
)

func (o Options) hasPositions() bool { return o.Positions != "" || len(o.Books) > 0 }

func (o Options) lacksSeriesSource() bool { return o.Series == "" && !o.hasPositions() }

// books returns the exports of Books, with their paths as given.
func (o Options) books() (books []stage.Export) {
	for _, text := range o.Books {
		name, path, _ := strings.Cut(text, "=")
		books = append(books, stage.Export{Role: folder.PositionsRole, Book: name, Path: path})
	}
	return books
}

// checkBooks takes names that differ only in case for one, as some file systems do.
func (o Options) checkBooks() error {
	var problems problem.List
	if o.Positions != "" && len(o.Books) > 0 {
		problems.Add(problem.In("--book").Problem("it takes the place of --positions, and both are given", "give that file as a book too"))
	}
	books := o.books()
	for i, b := range books {
		place := problem.In("--book").With(o.Books[i])
		hasItsName := func(other stage.Export) bool { return strings.EqualFold(other.Book, b.Book) }
		switch err := folder.CheckBookName(b.Book); {
		case b.Path == "":
			problems.Add(place.Problem("not a name and a file", "write it like fund=positions.csv"))
		case err != nil:
			problems.Add(place.Because(err))
		case slices.ContainsFunc(books[:i], hasItsName):
			problems.Add(place.Problem("another book has this name", "give each its own"))
		}
	}
	return problems.Err()
}

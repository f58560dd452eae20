package folder

import (
	"context"

	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/lazy"
	"rfactor/pipeline/internal/problem"
)

// BookColumn ends each result that lists positions, on a night with books.
const BookColumn = "book"

var bookName = lazy.Regexp(`^[A-Za-z0-9][A-Za-z0-9_-]{0,39}$`)

// CheckBookName refuses a name that cannot be part of a file's name on every system.
func CheckBookName(name string) error {
	if bookName().MatchString(name) {
		return nil
	}
	return problem.New("not a name for a book", "use up to 40 letters from A to Z, digits, - and _, with a letter or digit first")
}

// BookSource is the file of one book. Source is nil if that is missing.
type BookSource struct {
	Name   string
	Source *source.Source
}

// Stem is what the folder's files for an export are called, without their extension: positions, or positions-NAME for a book.
func (r Role) Stem(book string) string {
	if book == "" {
		return string(r)
	}
	return string(r) + "-" + book
}

// OwnLayoutFile names the file that --own-layout writes for an export.
func OwnLayoutFile(role Role, book string) string {
	return OwnLayoutFolder + "/" + role.Stem(book) + ".csv"
}

// Books lists the names that --book gave, in the order of the inputs.
func (m Manifest) Books() (names []string) {
	for _, in := range m.Inputs {
		if in.Book != "" {
			names = append(names, in.Book)
		}
	}
	return names
}

// UnusedColumns lists the columns of the reports' rows that this night does not write.
func (m Manifest) UnusedColumns() []string {
	if len(m.Books()) > 0 {
		return nil
	}
	return []string{BookColumn}
}

// TableByBook is Table, but hands positions.csv to read once for each book, in the sense that the book's layout gives
// its columns. The rows of the other books are then not ours. Any other table is read once, with an empty book.
func (f *Folder) TableByBook(ctx context.Context, name string, read func(book string, r *table.Reader) error) error {
	books := f.Manifest.Books()
	if name != PositionsFile || books == nil {
		books = []string{""}
	}
	src, err := f.Source(name)
	if err != nil {
		return err
	}
	defer src.Close()
	for _, book := range books {
		r, err := f.OpenResult(ctx, name, src, book)
		if err != nil {
			return err
		}
		if err := read(book, r); err != nil {
			return err
		}
	}
	return nil
}

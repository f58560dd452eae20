package read

import (
	"context"
	"maps"
	"slices"

	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/warning"
)

// PositionFile is the file of --positions, or that of one --book.
type PositionFile struct {
	// Book is empty for --positions.
	Book string
	File[night.Position]
	// Table is nil if the file could not be opened.
	Table *intake.Table
}

// Add takes in the source of an export, which is a book if it has a name.
func (in *Inputs) Add(role folder.Role, book string, src *source.Source) {
	if book == "" {
		in.Sources[role] = src
	} else {
		in.Books = append(in.Books, folder.BookSource{Name: book, Source: src})
	}
}

// positionSources lists the books, or else the file of --positions as a book without a name.
func (in Inputs) positionSources() []folder.BookSource {
	if src, given := in.Sources[folder.PositionsRole]; given {
		return []folder.BookSource{{Source: src}}
	}
	return in.Books
}

// positionExports adds a PositionFile for each source, and returns the exports that fill them.
func (e *Exports) positionExports(in Inputs, schema layout.Schema) (exports []*export) {
	for _, book := range in.positionSources() {
		file := &PositionFile{Book: book.Name}
		e.PositionFiles = append(e.PositionFiles, file)
		exports = append(exports, &export{role: folder.PositionsRole, book: book.Name, source: book.Source, schema: schema, read: file.read})
	}
	return exports
}

func (f *PositionFile) read(ctx context.Context, p *Pass, t *intake.Table) (err error) {
	p.Book = f.Book
	p.frame = f.Frame
	f.File, err = p.Positions(ctx, t)
	return err
}

// framePositions gives each position file its table, and each book its place in positions.csv.
func (e *Exports) framePositions(schema layout.Schema) {
	var books []*PositionFile
	var tables []table.Labelled
	for _, f := range e.PositionFiles {
		f.Table = e.tableOf(folder.PositionsRole, f.Book)
		if f.Book != "" && f.Table != nil {
			books = append(books, f)
			tables = append(tables, table.Labelled{Label: f.Book, Header: f.Table.Header})
		}
	}
	for i, frame := range table.Frames(schema, tables, folder.BookColumn) {
		books[i].Frame = frame
	}
}

// pool returns the positions of all files, numbered as if their rows stood in one.
func pool(files []*PositionFile) File[night.Position] {
	if len(files) == 1 && files[0].Book == "" {
		return files[0].File
	}
	all := newFile[night.Position](nil)
	var surveys []night.Survey
	for _, f := range files {
		all.Rows += f.Rows
		all.NonDerivatives += f.NonDerivatives
		all.NotOurs += f.NotOurs
		maps.Copy(all.refused, f.refused)
		for _, row := range f.Named {
			product := row.Item.Product()
			row.Item.Number = int32(len(all.byProduct[product]))
			all.add(product, row)
		}
		surveys = append(surveys, f.Survey)
	}
	all.Survey = night.SurveyOfBooks(surveys)
	return all
}

// warnOfCopiedBooks finds one export under two names. It only warns, since two funds may hold the same.
func warnOfCopiedBooks(files []*PositionFile, notes *night.Notes) {
	for i, f := range files {
		if first := slices.IndexFunc(files[:i], f.looksLike); first >= 0 {
			notes.Warnings.Add(warning.New(warning.RepeatedRows, f.Table.Source.Place(0).Problem(
				"the book "+f.Book+" repeats the positions of the book "+files[first].Book+", so each would count twice",
				"check both exports, or accept the warning if the books hold the same")))
		}
	}
}

func (f *PositionFile) looksLike(other *PositionFile) bool {
	return len(f.Named) > 0 && f.Table.Source.Size == other.Table.Source.Size && slices.EqualFunc(f.Named, other.Named, sameRow)
}

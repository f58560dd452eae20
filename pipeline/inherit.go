package pipeline

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/night/stage"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
)

// inheriting returns the options with the folder's in place of those that are not given.
func (o Options) inheriting(ctx context.Context, f *folder.Folder) (Options, error) {
	m := f.Manifest
	if len(o.exportsAsGiven()) == 0 { // The folder's copies are at rest.
		o.Wait = 0
	}
	pathOf := func(name string) string { return filepath.Join(f.Path, filepath.FromSlash(name)) }
	paths := map[folder.Role]*string{
		folder.SeriesRole: &o.Series, folder.PositionsRole: &o.Positions, folder.PricesRole: &o.Prices,
		folder.OrdersRole: &o.Orders, folder.DeliveryRole: &o.Delivery, folder.FairValuesRole: &o.FairValues,
	}
	if err := o.checkSameBooks(m); err != nil {
		return o, err
	}
	given := o.books()
	stated := len(given)
	o.Books = nil
	for _, in := range m.Inputs {
		if in.Book != "" {
			o.Books = append(o.Books, in.Book+"="+cmp.Or(takeBook(&given, in.Book), pathOf(in.File)))
		} else if path := paths[in.Role]; path != nil && *path == "" {
			*path = pathOf(in.File)
		}
	}
	if len(given) > 0 && len(given)+len(m.Books()) > stated { // A mistyped name would double a book's positions.
		return o, problem.In("--book").With(given[0].Book).Problem("the night to correct has no book of this name, only "+strings.Join(m.Books(), ", "),
			"check the name; to add a book, give the others too")
	}
	for _, added := range given {
		o.Books = append(o.Books, added.Book+"="+added.Path)
	}
	guide, err := o.readGuide(ctx, m.BusinessDate)
	if err != nil {
		return o, err
	}
	for _, sealed := range m.Layouts {
		isReplaced := slices.ContainsFunc(guide.Layouts, func(l *layout.Layout) bool { return l.For == string(sealed.For) })
		if !sealed.IsProposed && !isReplaced {
			o.Hints.Layouts = append(slices.Clip(o.Hints.Layouts), pathOf(sealed.File))
		}
	}
	o.Hints.Columns = orSealed(o.Hints.Columns, m.Options.Columns)
	o.Hints.ProductCodes = orSealed(o.Hints.ProductCodes, m.Options.ProductCodes)
	o.Hints.DecimalMark = cmp.Or(o.Hints.DecimalMark, m.Options.DecimalMark)
	o.Hints.DateOrder = cmp.Or(o.Hints.DateOrder, m.Options.DateOrder)
	var accepted []string
	for _, code := range m.Accept {
		accepted = append(accepted, string(code))
	}
	o.Accept = orSealed(o.Accept, accepted)
	o.OwnLayout = o.OwnLayout || m.OwnLayout
	o.Bookings = o.Bookings || m.Bookings
	o.Strict = o.Strict || m.Strict
	return o, nil
}

// checkSameBooks refuses a change between one position file and several books, whose entries could not be matched.
func (o Options) checkSameBooks(sealed folder.Manifest) error {
	_, hadPositions := sealed.Input(folder.PositionsRole)
	hadBooks := len(sealed.Books()) > 0
	switch {
	case hadBooks && o.Positions != "":
		return problem.In("--positions").Problem("the night to correct has books", "replace one with --book NAME=FILE")
	case hadPositions && !hadBooks && len(o.Books) > 0:
		return problem.In("--book").Problem("the night to correct has one position file", "replace it with --positions")
	}
	return nil
}

// takeBook removes a book from a list and returns its path, or nothing if it is not there. The case of a name does not count.
func takeBook(books *[]stage.Export, name string) (path string) {
	at := slices.IndexFunc(*books, func(b stage.Export) bool { return strings.EqualFold(b.Book, name) })
	if at >= 0 {
		path = (*books)[at].Path
		*books = slices.Delete(*books, at, at+1)
	}
	return path
}

func orSealed(given, sealed []string) []string {
	if len(given) > 0 {
		return given
	}
	return sealed
}

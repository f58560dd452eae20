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
	var err error
	o.Books, err = o.inheritedBooks(m, pathOf)
	if err != nil {
		return o, err
	}
	for _, in := range m.Inputs {
		if path := paths[in.Role]; path != nil && in.Book == "" {
			*path = cmp.Or(*path, pathOf(in.File))
		}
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

// inheritedBooks returns the folder's books, each replaced by the given one of its name, and then the new ones.
func (o Options) inheritedBooks(sealed folder.Manifest, pathOf func(string) string) (books []string, err error) {
	added := o.books()
	keepsOne := false
	for _, in := range sealed.Inputs {
		at := slices.IndexFunc(added, func(b stage.Export) bool { return strings.EqualFold(b.Book, in.Book) })
		switch {
		case in.Book == "":
		case at < 0:
			keepsOne = true
			books = append(books, in.Book+"="+pathOf(in.File))
		default:
			books = append(books, in.Book+"="+added[at].Path)
			added = slices.Delete(added, at, at+1)
		}
	}
	for _, b := range added {
		if keepsOne { // It may be that one under a mistyped name, whose positions would then count twice.
			return nil, problem.In("--book").With(b.Book).Problem("the night to correct has no book of this name, only "+strings.Join(sealed.Books(), ", "),
				"check the name; to add a book, give the others too")
		}
		books = append(books, b.Book+"="+b.Path)
	}
	return books, o.checkSameBooks(sealed)
}

func orSealed(given, sealed []string) []string {
	if len(given) > 0 {
		return given
	}
	return sealed
}

package folder

import (
	"context"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
)

// EachExport opens the folder's copy of each export, until the folder is closed.
func (f *Folder) EachExport(add func(role Role, book string, src *source.Source)) error {
	for _, in := range f.Manifest.Inputs {
		first, _ := f.Manifest.Input(in.Role)
		isRepeated := in.Book == "" && in != first
		if in.Role == ProductsRole || in.Role.IsAction() || isRepeated {
			continue
		}
		if in.Book != "" && CheckBookName(in.Book) != nil {
			return f.Place(ManifestFile).With(in.Book).Problem("damaged: no book can have this name", restore)
		}
		src, err := f.Source(in.File)
		if err != nil {
			return err
		}
		f.exports = append(f.exports, src)
		add(in.Role, in.Book, src)
	}
	return nil
}

// Guide says how the night read its exports: by the layouts that it sealed, or in an earlier format by its options.
func (f *Folder) Guide(ctx context.Context) (intake.Guide, error) {
	g, err := intake.NewGuide(ctx, f.Manifest.Options)
	if err != nil {
		return g, err
	}
	g.Rules = f.Manifest.Rules()
	g.IsSealed = true
	g.BookLayouts = map[string]*layout.Layout{}
	for _, sealed := range f.Manifest.Layouts {
		l, err := f.layout(ctx, sealed)
		if err != nil {
			return g, err
		}
		if sealed.Book == "" {
			g.Layouts = append(g.Layouts, l)
		} else {
			g.BookLayouts[sealed.Book] = l
		}
	}
	return g, nil
}

func (f *Folder) layout(ctx context.Context, sealed Layout) (*layout.Layout, error) {
	src, err := f.Source(sealed.File)
	if err != nil {
		return nil, err
	}
	defer src.Close()
	l, err := layout.Read(ctx, src)
	if err != nil {
		return nil, err
	}
	l.Origin.IsProposed = sealed.IsProposed
	return l, nil
}

// Table opens a result file of the folder and hands it to read.
func (f *Folder) Table(ctx context.Context, name string, read func(*table.Reader) error) error {
	src, err := f.Source(name)
	if err != nil {
		return err
	}
	defer src.Close()
	r, err := f.OpenResult(ctx, name, src, "")
	if err != nil {
		return err
	}
	return read(r)
}

// exportResults are the results that have an export's carried columns.
var exportResults = map[string]layout.Schema{SeriesFile: layout.Series, PositionsFile: layout.Positions, DeletedOrdersFile: layout.Orders}

// OpenResult opens a source as the folder's result of that name. It reads the rows of one book, or with
// an empty book all rows. Across books only our own headers have a meaning.
func (f *Folder) OpenResult(ctx context.Context, name string, src *source.Source, book string) (*table.Reader, error) {
	schema, isOfExport := exportResults[name]
	if !isOfExport {
		schema = layout.Report
	}
	if isOfExport && f.Manifest.Rules().HasNoLayouts {
		return f.openByProposal(ctx, src, schema)
	}
	grid, err := cells.Find(ctx, src, cells.Search{Score: func(headers []string) (int, bool) {
		known := len(layout.OwnNames(schema, headers).Columns)
		return known, known > 0
	}})
	if err != nil {
		return nil, err
	}
	l := layout.OwnNames(schema, grid.Headers)
	for _, sealed := range f.Manifest.Layouts {
		if string(sealed.For) != schema.Kind || sealed.Book != book {
			continue
		}
		ofExport, err := f.layout(ctx, sealed)
		if err != nil {
			return nil, err
		}
		l = ofExport.OfResult(schema, grid.Headers)
	}
	if book != "" {
		l.Only = append(l.Only, layout.Filter{Header: BookColumn, Words: []string{book}})
	}
	return table.Open(ctx, grid, schema, l)
}

func (f *Folder) openByProposal(ctx context.Context, src *source.Source, schema layout.Schema) (*table.Reader, error) {
	g, err := intake.NewGuide(ctx, f.Manifest.Options.Ignoring())
	if err != nil {
		return nil, err
	}
	g.Rules = f.Manifest.Rules()
	t, err := g.Open(ctx, src, schema)
	if err != nil {
		return nil, err
	}
	return t.Reader, nil
}

// Rows reads a report of the folder into structs.
func Rows[T comparable](ctx context.Context, f *Folder, name string) ([]T, error) {
	return RowsWhere[T](ctx, f, name, func(*table.Row) bool { return true })
}

// RowsWhere is Rows for those that keep selects.
func RowsWhere[T comparable](ctx context.Context, f *Folder, name string, keep func(*table.Row) bool) ([]T, error) {
	var rows []T
	err := f.Table(ctx, name, func(r *table.Reader) (err error) {
		rows, err = decode[T](ctx, r, keep)
		return err
	})
	return rows, err
}

// Decode reads a report that is in no folder yet.
func Decode[T comparable](ctx context.Context, src *source.Source) ([]T, error) {
	r, err := new(Folder).OpenResult(ctx, "", src, "")
	if err != nil {
		return nil, err
	}
	return decode[T](ctx, r, func(*table.Row) bool { return true })
}

func decode[T comparable](ctx context.Context, r *table.Reader, keep func(*table.Row) bool) (rows []T, err error) {
	var problems problem.List
	decoded, err := table.Decode[T](ctx, r, &problems, keep)
	if err != nil {
		return nil, err
	}
	for _, d := range decoded {
		rows = append(rows, d.Value)
	}
	return rows, problems.Err()
}

package table

import (
	"slices"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
)

// Frame sets the rows of one table into a result that several tables share. The result's
// last column says which table a row is from. A nil Frame leaves the rows as they are.
type Frame struct {
	// Names is the header of the result.
	Names []string
	// places has, for each of the table's columns, its place in the result.
	places []int
	row    []string
}

// Labelled is a table, with what its rows say in the last column of a shared result.
type Labelled struct {
	Label  string
	Header *Header
}

// Frames returns a frame for each table. The result has the known columns of all of them in the
// schema's order, then the carried ones as they first appear, and then the column of the labels.
func Frames(schema layout.Schema, tables []Labelled, labelColumn string) []*Frame {
	known := knownNames(schema, tables)
	reserved := append(slices.Clone(known), labelColumn)
	names := slices.Clone(known)
	frames := make([]*Frame, len(tables))
	for i, t := range tables {
		frames[i] = &Frame{}
		for _, c := range t.Header.Columns {
			name := c.Name
			if !hasOurName(c, schema) && layout.Has(reserved, name) {
				name = layout.SetAsidePrefix + name
			}
			place := frames[i].freePlace(names, name)
			if place == len(names) {
				names = append(names, name)
			}
			frames[i].places = append(frames[i].places, place)
		}
	}
	names = append(names, labelColumn)
	for i, f := range frames {
		f.Names = names
		f.row = make([]string, len(names))
		f.row[len(names)-1] = tables[i].Label
	}
	return frames
}

func hasOurName(c Column, schema layout.Schema) bool {
	return c.Field != field.Unknown && !slices.Contains(schema.InPlace, c.Field)
}

// knownNames lists the fields that any of the tables writes under our name.
func knownNames(schema layout.Schema, tables []Labelled) (names []string) {
	isWritten := map[field.Field]bool{}
	for _, t := range tables {
		for _, c := range t.Header.Columns {
			if hasOurName(c, schema) {
				isWritten[c.Field] = true
			}
		}
	}
	for _, f := range schema.Fields {
		if isWritten[f] {
			names = append(names, f.String())
		}
	}
	return names
}

// freePlace returns the first column of this name that the table does not fill yet, or else the place after the last.
func (f *Frame) freePlace(names []string, name string) int {
	for place, other := range names {
		if layout.Fold(other) == layout.Fold(name) && !slices.Contains(f.places, place) {
			return place
		}
	}
	return len(names)
}

// Fit returns a row of the table as a row of the result. It holds until the next call.
func (f *Frame) Fit(cells []string) []string {
	if f == nil {
		return cells
	}
	for i, place := range f.places {
		f.row[place] = cells[i]
	}
	return f.row
}

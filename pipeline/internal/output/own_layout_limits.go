package output

import (
	"strings"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/value"
)

// OwnLayoutLimits returns a line for the summary for each position file whose own layout has no place for a change.
// The series need none, since they must have a version and a size.
func (r Results) OwnLayoutLimits() string {
	if !r.Manifest.OwnLayout {
		return ""
	}
	var lines strings.Builder
	for _, f := range r.Exports.PositionFiles {
		if lacking := unshown(r.Night, f.File); len(lacking) > 0 {
			name := folder.OwnLayoutFile(folder.PositionsRole, f.Book)
			lines.WriteString(name + " has no column for the new " + strings.Join(lacking, " and ") + ": see " + folder.AdjustmentsFile + ".\n")
		}
	}
	return lines.String()
}

func unshown(n *night.Night, file read.File[night.Position]) (lacking []string) {
	var version, size bool
	var row table.Row
	for _, named := range file.Named {
		r := n.Outcomes[named.Item.Product().Number].Destination(&named.Item)
		if r == nil || r.IsClosed() {
			continue
		}
		named.Into(&row)
		version = version || (r.Change.VersionStep != 0 && !hasCellFor(field.Version, &row))
		size = size || (value.Compare(r.NewSize(), r.Size) != 0 && !hasCellFor(field.ContractSize, &row))
	}
	if version {
		lacking = append(lacking, "version")
	}
	if size {
		lacking = append(lacking, "contract size")
	}
	return lacking
}

// hasCellFor is false for a value that the layout itself states, and for a carried cell that is empty.
func hasCellFor(f field.Field, row *table.Row) bool {
	if !row.Header.Has(f) {
		return false
	}
	c := row.Header.Column(f)
	isStatedByLayout := c.Stated != nil && c.From < 0
	return !isStatedByLayout && (!row.Header.Keeps(f) || row.Get(f) != "")
}

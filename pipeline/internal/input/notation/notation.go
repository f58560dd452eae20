// Package notation brings a table's cells into canonical spelling.
//
// A [Notation] is how one file writes numbers and dates. What the layout does not state is settled
// by the file's own cells, and a cell that still has two readings is refused. A [CellReader] reads
// the cells of one column by it.
package notation

import (
	"cmp"
	"errors"
	"sync"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/value"
)

var (
	// ErrAmbiguous marks a value with two readings, as opposed to none.
	ErrAmbiguous = errors.New("ambiguous")
	// ErrUnlistedWord marks a word that the layout's values for its column lack.
	ErrUnlistedWord = errors.New("unlisted word")
)

// Notation is how one file writes numbers and dates.
type Notation struct {
	layout      *layout.Layout
	conventions *conventions
	// textConventions are those of the numbers that are text. They differ only in a workbook.
	textConventions *conventions
	wasSurveyed     bool
	err             error
}

// Survey reads a whole file for the cells that prove its notation. The error is a failure of the system.
type Survey func() (value.Evidence, error)

// New returns the notation of a table. It takes the survey at most once, when a cell first needs it.
func New(grid *cells.Grid, l *layout.Layout, survey Survey) *Notation {
	n := &Notation{layout: l}
	n.conventions = &conventions{
		mark:               l.DecimalMark,
		order:              l.DateOrder,
		origin:             l.Origin,
		lonePointIsDecimal: grid.IsSettlementFile || grid.Delimiter == ',',
		pointIsSure:        l.DecimalMark == value.Point,
		survey:             n.once(survey),
	}
	n.textConventions = n.conventions
	return n
}

func (n *Notation) once(survey Survey) func() value.Evidence {
	return sync.OnceValue(func() value.Evidence {
		seen, err := survey()
		n.wasSurveyed = true
		n.err = cmp.Or(n.err, err)
		return seen
	})
}

// Err returns a failure of the system during a survey.
func (n *Notation) Err() error { return n.err }

// Evidence reads the whole file, once, for the known cells that prove how it writes numbers and dates.
func (n *Notation) Evidence() (value.Evidence, error) {
	seen := n.textConventions.survey()
	dates := n.conventions.survey()
	seen.DayFirst, seen.MonthFirst = dates.DayFirst, dates.MonthFirst
	return seen, n.err
}

// LonePointIsDecimal reports whether 1.000 is one unless the file shows otherwise, as where commas part the cells.
func (n *Notation) LonePointIsDecimal() bool { return n.textConventions.lonePointIsDecimal }

// Number reads a cell as a number, whatever its column.
func (n *Notation) Number(cell string) (string, error) { return n.conventions.Number(cell) }

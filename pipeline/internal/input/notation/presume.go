package notation

import (
	"slices"

	"rfactor/pipeline/internal/value"
)

// Only the whole of a file settles its decimal mark, so a file without a stated mark would be read twice.
// A pass that can start again is spared that: it goes by the first rows until a cell speaks against them.

// presumption is the evidence of a file's first rows.
type presumption struct {
	firstRows func() value.Evidence
	// wasUsed says that a cell has been read by them. isAbandoned says that they prove no mark, or that a cell has proved the other.
	wasUsed, isAbandoned bool
}

// markEvidence returns the evidence by which to read a cell that proves a mark, or none.
func (c *conventions) markEvidence(proves value.Mark) value.Evidence {
	p := c.presumed
	if p == nil || p.isAbandoned {
		return c.survey()
	}
	mark := p.firstRows().Mark()
	if mark == 0 || (proves != 0 && proves != mark) {
		p.isAbandoned = true
		return c.survey()
	}
	p.wasUsed = true
	return p.firstRows()
}

// Presume lets the first rows stand for the file. It is for a pass over all rows, which then asks [Notation.WasMisled].
// It does nothing where a cell that the survey counts could get past markEvidence, and so could not refute them.
func (n *Notation) Presume(firstRows Survey) {
	switch {
	case n.conventions.lonePointIsDecimal: // A lone point is then read without evidence.
	case n.wasSurveyed: // The cell readers keep what they have learned from it.
	case slices.ContainsFunc(n.layout.Empty, value.HasMark): // Such a word is not read as a number.
	default:
		n.conventions.presumed = &presumption{firstRows: n.once(firstRows)}
	}
}

// WasMisled reports whether cells were read by another mark than the whole file has.
func (n *Notation) WasMisled() bool {
	p := n.conventions.presumed
	if p == nil || !p.wasUsed || !p.isAbandoned {
		return false
	}
	return n.conventions.survey().Mark() != p.firstRows().Mark()
}

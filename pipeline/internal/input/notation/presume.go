package notation

import "rfactor/pipeline/internal/value"

// Only the whole of a file settles its decimal mark, so a file without a stated mark would be read twice.
// A pass that can start again is spared that: it goes by the first rows until a cell speaks against them.

// presumption is the evidence of a file's first rows.
type presumption struct {
	firstRows func() value.Evidence
	// relied says that a cell has been read by them, and refuted that one has proved the other mark.
	relied, refuted bool
}

// markEvidence returns the evidence by which to read a cell that proves a mark, or none.
func (c *conventions) markEvidence(proves value.Mark) value.Evidence {
	p := c.presumed
	if p == nil || p.refuted {
		return c.survey()
	}
	mark := p.firstRows().Mark()
	if mark == 0 || (proves != 0 && proves != mark) {
		p.refuted = true
		return c.survey()
	}
	p.relied = true
	return p.firstRows()
}

// Presume lets the first rows stand for the file. It is for a pass over all rows, which then asks [Notation.WasMisled].
func (n *Notation) Presume(firstRows Survey) {
	if !n.conventions.lonePointIsDecimal { // There a point is read without evidence, and so would refute nothing.
		n.conventions.presumed = &presumption{firstRows: n.once(firstRows)}
	}
}

// WasMisled reports whether cells were read by another mark than the whole file has.
func (n *Notation) WasMisled() bool {
	p := n.conventions.presumed
	if p == nil || !p.relied || !p.refuted {
		return false
	}
	return n.conventions.survey().Mark() != p.firstRows().Mark()
}

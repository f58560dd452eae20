package table

import (
	"slices"
	"strings"

	"rfactor/pipeline/internal/value"
)

// Kind is what a row holds, by its own cells.
type Kind uint8

// The kinds.
const (
	// Bare has no expiry, call or put, or strike, and no word for what it is.
	Bare Kind = iota
	Option
	Future
	// Other says that it is a share, cash, a bond or the like.
	Other
)

// classReader reads the columns that say what a row holds.
type classReader struct {
	columns []int // in the layout's Columns
	seen    map[string]value.Class
}

func newClassReader(l *Layout) classReader {
	c := classReader{seen: map[string]value.Class{}}
	if l.Has(InstrumentType) {
		c.columns = append(c.columns, l.index[InstrumentType]-1)
	}
	for _, carried := range l.telling[ClassTopic] {
		c.columns = append(c.columns, carried.at)
	}
	return c
}

func (c *classReader) of(row *Row) (class value.Class) {
	for _, at := range c.columns {
		cell := row.Cells[at]
		found, known := c.seen[cell]
		if !known {
			found = value.ClassOf(cell)
			if len(c.seen) < maxCachedCells && len(cell) <= 200 {
				c.seen[strings.Clone(cell)] = found
			}
		}
		class = max(class, found)
	}
	return class
}

// kindOf goes by the key before any word, since Stock or Bond may be the class of a contract's underlying.
func (r *Reader) kindOf(row *Row) Kind {
	class := r.classes.of(row)
	if class == value.Securitised && row.Get(Version) != "" {
		class = 0 // Only Eurex's contracts have versions, so the word may be a desk's that hedges warrants.
	}
	if class != value.Securitised && len(row.Faults) == 0 && row.Get(CallPut) != "" {
		return Option
	}
	hasCallPut := !value.IsBlank(row.Get(CallPut))
	if row.Faulty(CallPut) { // A column like Type may say Call, Put or Stock.
		class = max(class, value.ClassOf(row.Get(CallPut)))
		hasCallPut = hasCallPut && class != value.Undated && class != value.Debt
	}
	switch {
	case class == value.Securitised:
		return Other
	case hasCallPut, !value.IsBlank(row.Get(Strike)), class == value.OptionClass && value.IsBlank(row.Get(Expiry)):
		return Option
	case class == value.Debt, class == value.Undated && (row.Get(Expiry) == "" || row.Faulty(Expiry)):
		return Other
	case class == value.FutureClass, !value.IsBlank(row.Get(Expiry)):
		return Future
	}
	return Bare
}

// HasLotSize reports whether the row gives a size above one, which no share has.
func (r *Row) HasLotSize() bool {
	size := r.Stated(ContractSize)
	return !r.Faulty(ContractSize) && value.IsPositive(size) && value.Compare(size, "1") > 0
}

// spellFractions writes the quantities of a row that may be no contract, such as cash, like any other number.
// Their faults stay, for a reader that takes the row for a contract after all.
func (r *Reader) spellFractions(row *Row) {
	for _, fault := range row.Faults {
		if !slices.Contains([]Field{Quantity, Long, Short}, fault.Field) {
			continue
		}
		if number, err := r.cells[r.index[fault.Field]-1].conventions.number(row.Get(fault.Field)); err == nil {
			row.put(fault.Field, number)
		}
	}
}

package table

import (
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/field"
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
	// NotOurs does not meet the layout's only.
	NotOurs
)

// IsContract reports whether the row is an option or a future.
func (k Kind) IsContract() bool { return k == Option || k == Future }

// classReader reads the columns that say what a row holds.
type classReader struct {
	columns []int // among the header's All
	seen    map[string]value.Class
}

func newClassReader(h *Header) classReader {
	c := classReader{seen: map[string]value.Class{}}
	for i, column := range h.all {
		if column.Field == field.InstrumentType || column.Field == field.AssetClass {
			c.columns = append(c.columns, i)
		}
	}
	return c
}

func (c *classReader) of(row *Row) (class value.Class) {
	for _, at := range c.columns {
		cell := row.values[at]
		found, known := c.seen[cell]
		if !known {
			found = value.ClassOf(cell)
			if len(c.seen) < maxCachedCells && len(cell) <= maxCachedBytes {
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
	if class == value.Securitised && row.Get(field.Version) != "" {
		class = 0 // Only Eurex's contracts have versions, so the word may be a desk's that hedges warrants.
	}
	if class != value.Securitised && len(row.Faults) == 0 && row.Get(field.CallPut) != "" {
		return Option
	}
	hasCallPut := !value.IsBlank(row.Get(field.CallPut))
	if row.Faulty(field.CallPut) { // A column like Type may say Call, Put or Stock.
		class = max(class, value.ClassOf(row.Get(field.CallPut)))
		hasCallPut = hasCallPut && class != value.Undated && class != value.Debt
	}
	switch {
	case class == value.Securitised:
		return Other
	case hasCallPut, !value.IsBlank(row.Get(field.Strike)), class == value.OptionClass && value.IsBlank(row.Get(field.Expiry)):
		return Option
	case class == value.Debt, class == value.Undated && (row.Get(field.Expiry) == "" || row.Faulty(field.Expiry)):
		return Other
	case class == value.FutureClass, !value.IsBlank(row.Get(field.Expiry)):
		return Future
	}
	return Bare
}

// HasLotSize reports whether the row gives a size above one, which no share has.
func (r *Row) HasLotSize() bool {
	size := r.Get(field.ContractSize)
	return !r.Faulty(field.ContractSize) && value.IsPositive(size) && value.Compare(size, "1") > 0
}

// spellFractions writes the quantities of a row that may be no contract, such as cash, like any other number.
// Their faults stay, for a reader that takes the row for a contract after all.
func (r *Reader) spellFractions(row *Row) {
	for _, fault := range row.Faults {
		if !slices.Contains(countFields[:], fault.Field) {
			continue
		}
		if number, err := r.notation.Number(row.Get(fault.Field)); err == nil {
			row.Set(fault.Field, number)
		}
	}
}

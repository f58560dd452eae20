package table

import (
	"fmt"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// countFields are those that a layout can give in shares.
var countFields = [...]field.Field{field.Quantity, field.Long, field.Short}

// ContractsIn returns the contracts that a number of shares makes, and whether they are whole. A book may round
// its shares where the size has decimals: 30 contracts of 108.6957 are 3260.871, 3260.87 or 3261 shares.
func ContractsIn(shares, size string) (contracts string, isWhole bool) {
	count := value.Decimal(shares).DivRound(value.Decimal(size), 0)
	exact := count.Mul(value.Decimal(size))
	decimals := int32(value.Decimals(value.Trim(shares)))
	return count.String(), exact.Round(decimals).Equal(value.Decimal(shares))
}

// showShares gives the carried column of shares our spelling in every row, and not only in those that change.
func (r *Row) showShares() {
	for _, f := range countFields {
		if inShares := f.InShares(); r.Header.Has(inShares) && r.Header.Column(inShares).shownAt != absent {
			r.values[r.Header.Column(inShares).shownAt] = r.Get(inShares)
		}
	}
}

// CountContracts divides each quantity that is in shares by a contract size.
// One that leaves no whole contracts stays empty, and is a fault.
func (r *Row) CountContracts(size string) {
	for _, f := range countFields {
		shares := r.Get(f.InShares())
		if shares == "" || r.Faulty(f.InShares()) {
			continue
		}
		contracts, isWhole := ContractsIn(shares, size)
		count, err := value.Whole(contracts)
		if !isWhole {
			count = ""
			err = problem.New(fmt.Sprintf("in shares, this is no whole number of contracts of the size %s", size),
				"correct the quantity, or the layout's unit if it counts contracts")
		}
		r.Set(f, count)
		if err != nil {
			r.Faults = append(r.Faults, Fault{Problem: r.Place(f.InShares()).Because(err), Field: f, Severity: Harmless})
		}
	}
}

// countByOwnSize serves the rows whose series is not looked up. What is no contract counts as it is.
func (r *Row) countByOwnSize() {
	size := r.Get(field.ContractSize)
	switch {
	case !r.Kind.IsContract():
		for _, f := range countFields {
			if r.Header.Has(f.InShares()) {
				r.Set(f, r.Get(f.InShares()))
			}
		}
	case value.IsPositive(size) && !r.Faulty(field.ContractSize):
		faults := len(r.Faults)
		r.CountContracts(size)
		r.Faults = r.Faults[:faults]
	}
}

// SetShares gives each quantity that is in shares the value of its contracts at a new size.
func (r *Row) SetShares(size string) {
	for _, f := range countFields {
		if r.Header.Has(f.InShares()) && r.Get(f) != "" {
			r.Set(f.InShares(), value.Decimal(r.Get(f)).Mul(value.Decimal(size)).String())
		}
	}
}

// HoldsAny reports whether some quantity of the row is not zero.
func (r *Row) HoldsAny() bool {
	for _, f := range countFields {
		shares := value.Trim(r.Get(f.InShares()))
		hasShares := shares != "" && shares != "0"
		if r.Int(f) != 0 || hasShares {
			return true
		}
	}
	return false
}

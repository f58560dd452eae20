package table

import (
	"testing"

	"rfactor/pipeline/internal/problem"
)

func TestFormat1HasNoAccountFromABrokersHeader(t *testing.T) {
	for _, carries := range []bool{false, true} {
		schema := Positions
		schema.CarriesLayoutsAccount = carries
		l, err := newLayout(problem.Place{}, []string{"ClientAccountID", "Symbol", "product", "expiry", "quantity"}, newMatcher(schema, settings{}))
		if err != nil || l.Has(Account) == carries {
			t.Errorf("carried: %v, read as the account: %v, error: %v", carries, l.Has(Account), err)
		}
	}
}

package terms_test

import (
	"testing"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/input/terms"
	"rfactor/pipeline/internal/problem"
	tn "rfactor/pipeline/internal/testnight"
)

// faults returns those that a check leaves in the rows of a text.
func faults(t *testing.T, text string, check func(*table.Row)) error {
	t.Helper()
	var problems problem.List
	tn.EachRow(t, tn.Table(t, layout.Positions, text), func(row *table.Row) {
		check(row)
		row.Report(&problems)
	})
	return problems.Err()
}

func TestWhatARowHolds(t *testing.T) {
	for _, c := range []struct {
		headers, cells string
		long, short    int64
		says           string
	}{
		{"quantity", "-7", 0, 7, ""},
		{"quantity,side", "7,short", 0, 7, ""},
		{"quantity,side", "-7,short", 0, 7, ""},
		{"long,short", "9,2", 9, 2, ""},
		{"long,short,quantity", "9,-2,7", 9, 2, ""},
		{"long,short,quantity", ",,4", 4, 0, ""},
		{"quantity", "", 0, 0, "column quantity"},
		{"quantity,side", "-7,long", 0, 0, "negative on the long side"},
		{"quantity,side", "7,1", 0, 0, "neither long nor short"},
		{"long,short", "9,-2", 0, 0, "column short"},
		{"long,short,quantity", "9,2,11", 0, 0, "not long less short"},
	} {
		var long, short int64
		err := faults(t, "product,expiry,"+c.headers+"\nKLNF,2021-06,"+c.cells+"\n", func(row *table.Row) { long, short = terms.Contracts(row) })
		if c.says != "" {
			tn.Refused(t, err, c.says)
			continue
		}
		tn.Must(t, err)
		tn.Equal(t, []int64{long, short}, c.long, c.short)
	}
}

func TestARowMustFitItsProduct(t *testing.T) {
	const header = "product,expiry,call_put,strike,version,expiry_day,instrument_type,settlement_type,currency\n"
	codes := tn.Agenda(t, tn.Action).Codes
	check := func(row *table.Row) {
		listing := codes[row.Get(field.Product)]
		terms.CheckKey(row, listing.Product)
		terms.CheckFlex(row, listing)
		terms.CheckSettlement(row, listing.Product)
		terms.CheckCurrency(row, listing.Product)
	}
	tn.Must(t, faults(t, header+"KLN,2021-06-18,C,30,0,18,Option,physical,eur\nKLNF,2021-06,,,,,,,-\n", check))
	for row, says := range map[string]string{
		"KLN,,C,30,0,,,,":               "column expiry",
		"KLN,2021-06,C,0,0,,,,":         "column strike",
		"KLN,2021-06,C,30,,,,,":         "column version",
		"KLN,2021-06,C,30,-1,,,,":       "column version",
		"KLNF,2021-06,C,30,0,,,,":       "gives KLNF the type future",
		"KLN,2021-06-18,C,30,0,11,,,":   "not the day of the expiry",
		"KLN,2021-06,C,30,0,,Type 7,,":  "standard or flex",
		"KLN,2021-06,C,30,0,,,perhaps,": "neither cash nor delivery",
		"KLNF,2021-06,,,0,,,,CHF":       "the row is in CHF",
	} {
		tn.Refused(t, faults(t, header+row+"\n", check), says)
	}
}

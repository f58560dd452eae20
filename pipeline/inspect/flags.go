package inspect

import (
	"fmt"
	"regexp"
	"slices"

	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/value"
)

var (
	// flagInRemedy finds the flags in what a fault says to do.
	flagInRemedy = regexp.MustCompile(`--column \w+=(?:"[^"]*"|HEADER)|--(?:decimal-mark|date-order) \w+`)
	costHeader   = regexp.MustCompile(`einstand|costbasisprice|(cost|avg|average|open|entry|trade|purchase)(price|px)|(avg|average|unit)cost|kaufkurs`)
)

// openFlags lists the flags for what the file leaves open.
func (f findings) openFlags() section {
	s := section{heading: "Flags to consider"}
	var seen []string
	for _, fault := range f.notes.Problems.Shown() {
		for _, flag := range flagInRemedy.FindAllString(fault.Remedy, -1) {
			if !slices.Contains(seen, flag) {
				seen = append(seen, flag)
				s.add(flag, "for the fault in the column "+fault.Column)
			}
		}
	}
	if f.reader.Has(table.CallPut) && !f.reader.Has(table.Strike) {
		s.add(`--column strike="My header"`, "since no column is taken for the strike")
	}
	for _, code := range f.rows.codes() {
		if t := f.rows.products[code]; t.options > 0 && t.futures > 0 && len(s.rows) < shownProducts {
			s.add(fmt.Sprintf("--product-code %s=OPTION --product-code %[1]s=FUTURE", code), "with Eurex's two codes, since yours stands for both")
		}
	}
	if f.kind.name != "positions" {
		return s
	}
	if len(f.hints.ProductCodes) == 0 && len(f.rows.products) > 0 {
		s.add("--product-code THEIRS=EUREX", "for each of the products above that Eurex calls otherwise")
	}
	for _, use := range f.reader.Uses() {
		if !f.reader.Has(table.TradePrice) && costHeader.MatchString(value.Name(use.Header)) {
			s.add(fmt.Sprintf("--column trade_price=%q", use.Header), "if it is the average price, which then moves with the size")
		}
	}
	return s
}

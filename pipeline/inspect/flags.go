package inspect

import (
	"fmt"
	"regexp"
	"slices"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/propose/header"
)

// flagInRemedy finds the flags in what a fault says to do.
var flagInRemedy = regexp.MustCompile(`--column \w+="[^"]*"|--(?:decimal-mark|date-order) \w+`)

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
	if f.reader.Proposal != nil && f.reader.Has(field.CallPut) && !f.reader.Has(field.Strike) {
		s.add(`--column strike="My header"`, "since no column is taken for the strike")
	}
	for _, code := range f.rows.codes() {
		if t := f.rows.products[code]; t.options > 0 && t.futures > 0 && len(s.rows) < shownProducts {
			s.add(fmt.Sprintf("--product-code %s=OPTION --product-code %[1]s=FUTURE", code), "with Eurex's two codes, since yours stands for both")
		}
	}
	if f.kind.schema.Kind != layout.Positions.Kind {
		return s
	}
	if len(f.hints.ProductCodes) == 0 && len(f.rows.products) > 0 {
		s.add("--product-code THEIRS=EUREX", "for each of the products above that Eurex calls otherwise")
	}
	for _, h := range f.reader.Grid.Headers {
		if f.reader.Proposal != nil && !f.reader.Has(field.TradePrice) && header.ResemblesTradePrice(h) {
			s.add(fmt.Sprintf("--column trade_price=%q", h), "if it is the average price, which then moves with the size")
		}
	}
	return s
}

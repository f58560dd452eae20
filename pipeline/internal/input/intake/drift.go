package intake

import (
	"fmt"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/propose/header"
	"rfactor/pipeline/internal/value"
	"rfactor/pipeline/internal/warning"
)

// Drift returns the warning for the headers that stand nowhere in a layout which lists what it carries.
func (t *Table) Drift() (drift warning.Warning, found bool) {
	unknown := layout.Without(t.Layout.Unread(t.Grid.Headers), slices.Concat(t.Layout.Carry, t.Layout.SetAside))
	if t.Layout.Carry == nil || len(unknown) == 0 {
		return drift, false
	}
	return warning.New(warning.LayoutDrift, t.Grid.HeaderPlace().Problem("its layout does not know "+quoted(unknown)+", so the export has changed",
		"look at what the column holds, and add it to the layout's columns or carry")), true
}

// DriftInWords returns the warning for rows that the layout's only seems to leave alone by mistake. It is for a table that has been read.
func (t *Table) DriftInWords() (drift warning.Warning, found bool) {
	const remedy = "if such rows are to be adjusted, add the word to the layout's only"
	rejections, hasOurs := t.Rejections()
	for _, r := range rejections {
		if !hasOurs {
			return warning.New(warning.LayoutDrift, r.Problem("no row meets the layout's only, which lists "+quoted(r.Listed), remedy)), true
		}
		if at := slices.IndexFunc(r.Listed, func(listed string) bool { return meanTheSame(listed, r.Value) }); at >= 0 {
			what := fmt.Sprintf("the row is left alone, though this may be another spelling of %s", quoted(r.Listed[at:at+1]))
			return warning.New(warning.LayoutDrift, r.Problem(what, remedy)), true
		}
	}
	return drift, false
}

// meanTheSame reports whether two words differ only in punctuation or leading zeros, or are both names of Eurex.
func meanTheSame(a, b string) bool {
	plain := func(word string) string { return strings.TrimLeft(value.Name(word), "0") }
	isRespelled := plain(a) != "" && plain(a) == plain(b)
	areBothEurex := header.IsEurex(a) && header.IsEurex(b) && !strings.Contains(plain(a)+plain(b), "otc")
	return isRespelled || areBothEurex
}

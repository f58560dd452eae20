package pipeline

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/value"
	"rfactor/pipeline/internal/warning"
)

// summary says what the correction changes. It is empty for a run that is none.
func (c *correction) summary(entries []folder.Booking) string {
	if c == nil {
		return ""
	}
	products, cash := map[string]bool{}, map[string]decimal.Decimal{}
	for _, e := range entries {
		products[e.Product] = true
		if e.Amount != "" {
			cash[e.Currency] = cash[e.Currency].Add(value.Decimal(e.Amount))
		}
	}
	text := "The correction has no entry.\n"
	if len(entries) > 0 {
		text = fmt.Sprintf("The correction has entries in %s.\n", strings.Join(slices.Sorted(maps.Keys(products)), ", "))
	}
	for _, currency := range slices.Sorted(maps.Keys(cash)) {
		text += fmt.Sprintf("By it the accounts receive %s %s in all.\n", night.Money(cash[currency]), currency)
	}
	if c.out != "" && !isSameFolder(filepath.Join(c.dir, ".."), filepath.Join(c.out, "..")) {
		text += "It does not lie beside the folder that it corrects, so no command will find it from there. Move it.\n"
	}
	return text
}

// findSuperseded notes the inputs that earlier corrections of the night have replaced.
func (c *correction) findSuperseded(f *folder.Folder, before []folder.Link) {
	c.superseded = map[folder.Sum]bool{}
	for _, link := range before {
		earlier, err := folder.Open(link.Path)
		if err != nil {
			continue
		}
		for _, in := range earlier.Manifest.Inputs {
			c.superseded[in.SHA256] = in.Role != folder.PostedRole
		}
		earlier.Close()
	}
	for _, in := range f.Manifest.Inputs {
		delete(c.superseded, in.SHA256)
	}
}

// warn notes what only the other folders show, which a replay does not see. A config file may well give a superseded input again.
func (c *correction) warn(inputs []folder.Input, notes *night.Notes) {
	if c == nil {
		return
	}
	warnings := slices.Clone(c.later)
	for _, in := range inputs {
		if c.superseded[in.SHA256] {
			warnings = append(warnings, warning.New(warning.UndoesCorrection, problem.In(in.File).Problem(
				"an earlier correction replaced this very file, and is now undone", "leave the file out, also from --config")))
		}
	}
	for _, w := range warnings {
		notes.Warnings.Add(w)
		notes.Doubts++
	}
}

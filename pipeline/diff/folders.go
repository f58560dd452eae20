package diff

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"rfactor/pipeline/internal/findings"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/value"
)

// compareFolders compares the results of two runs, causes first. The inputs' bytes
// are not compared: one export can be saved in many ways.
func (c *comparison) compareFolders(ctx context.Context, pathA, pathB string) error {
	a, err := folder.Open(pathA)
	if err != nil {
		return err
	}
	defer a.Close()
	b, err := folder.Open(pathB)
	if err != nil {
		return err
	}
	defer b.Close()
	c.haveBooks = a.Manifest.Books() != nil && b.Manifest.Books() != nil
	c.compareManifests(a.Manifest, b.Manifest)
	if err := c.compareProducts(ctx, a, b); err != nil {
		return err
	}
	inA, inB := c.filesToCompare(a.Manifest, b.Manifest, sideA), c.filesToCompare(b.Manifest, a.Manifest, sideB)
	for _, name := range inB {
		if !slices.Contains(inA, name) {
			c.addDifference(finding{Kind: kindOnlyB, File: name, Note: "the whole file"})
		}
	}
	for _, name := range inA {
		if !slices.Contains(inB, name) {
			c.addDifference(finding{Kind: kindOnlyA, File: name, Note: "the whole file"})
			continue
		}
		if err := c.compareResult(ctx, name, a, b); err != nil {
			return err
		}
	}
	return nil
}

func (c *comparison) compareResult(ctx context.Context, name string, a, b *folder.Folder) error {
	before := c.counts.Differences
	err := a.Table(ctx, name, func(ra *table.Reader) error {
		return b.Table(ctx, name, func(rb *table.Reader) error {
			return c.compareTables(ctx, name, [2]*table.Reader{ra, rb})
		})
	})
	if found := c.counts.Differences - before; found > 0 && name == folder.NewSeriesFile {
		c.addNote(name, "it has "+problem.Count(found, "difference")+", and its series are only indicative")
	}
	return err
}

// urgency orders the results: the cash comes first, and the indicative series last.
func urgency(name string) int {
	switch name {
	case folder.CashFile:
		return -1
	case folder.NewSeriesFile:
		return 1
	}
	return 0
}

// filesToCompare lists the figures of one side, but for a file that the other side's format does not have.
func (c *comparison) filesToCompare(own, other folder.Manifest, side int) []string {
	names := own.Figures()
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(urgency(a), urgency(b)) })
	if i := slices.Index(names, folder.CashFile); i >= 0 && other.Rules().HasNoCashFile {
		c.addNote(folder.CashFile, "not compared, since "+sideNames[1-side]+" is of an earlier format that has no such file")
		return slices.Delete(names, i, i+1)
	}
	return names
}

func (c *comparison) addCause(key, column, a, b, note string) {
	c.markUsed(column)
	if c.ignores(column) {
		return
	}
	f := finding{Kind: kindCause, File: folder.ManifestFile, Key: key, Column: column, A: a, B: b, Note: labelled(key, note)}
	if field.Named(column).IsNumber() {
		f.Gap = findings.Gap(a, b)
		if c.tolerates(column, f.Gap) {
			return
		}
	}
	c.addDifference(f)
}

// compareCause adds a cause if two values of a column differ. what is the column in words.
func (c *comparison) compareCause(key, column, what, a, b string) {
	if a != b {
		c.addCause(key, column, a, b, versus(what, a, b))
	}
}

func sameName(a, b string) bool { return value.Name(a) == value.Name(b) }

// markUsed lets flags name a column of run.json.
func (c *comparison) markUsed(column string) {
	c.unused = slices.DeleteFunc(c.unused, func(name string) bool { return sameName(name, column) })
}

func (c *comparison) ignores(column string) bool {
	return slices.ContainsFunc(c.options.Ignore, func(name string) bool { return sameName(name, column) })
}

func (c *comparison) tolerates(column, gap string) bool {
	for name, tolerance := range c.tolerances {
		if sameName(name, column) && gap != "" && value.Decimal(gap).Abs().LessThanOrEqual(tolerance) {
			return true
		}
	}
	return false
}

func (c *comparison) compareManifests(a, b folder.Manifest) {
	c.markUsed("closing_price") // A flag may name it even where it does not differ.
	c.compareCause("", "business_date", "business date", string(a.BusinessDate), string(b.BusinessDate))
	oneActionEach := len(a.Actions) == 1 && len(b.Actions) == 1
	rest := slices.Clone(b.Actions)
	for _, action := range a.Actions {
		i := indexOfSameAction(action, rest, oneActionEach)
		if i < 0 {
			c.addCause(action.ID, "action", action.ID, "", "the action is applied in A only")
			continue
		}
		c.compareActions(action, rest[i])
		rest = slices.Delete(rest, i, i+1)
	}
	for _, action := range rest {
		c.addCause(action.ID, "action", "", action.ID, "the action is applied in B only")
	}
}

// indexOfSameAction finds the same action under whatever file name it had.
func indexOfSameAction(a folder.Action, others []folder.Action, oneActionEach bool) int {
	if i := slices.IndexFunc(others, func(b folder.Action) bool { return a.ID == b.ID }); i >= 0 {
		return i
	}
	return slices.IndexFunc(others, func(b folder.Action) bool {
		sameISIN := a.ISIN != "" && a.ISIN == b.ISIN
		return oneActionEach || sameISIN || strings.EqualFold(a.Company, b.Company)
	})
}

func (c *comparison) compareActions(a, b folder.Action) {
	c.actionsInA[b.ID] = a.ID
	if a.ID != b.ID {
		c.addNote("", fmt.Sprintf("the action %s in A is %s in B; the name is no difference", a.ID, b.ID))
	}
	rDiffers := a.RFactor != b.RFactor
	effectOnR := ""
	if rDiffers {
		effectOnR = fmt.Sprintf(", so R differs (%s versus %s)", cmp.Or(a.RFactor, "none"), cmp.Or(b.RFactor, "none"))
	}
	bothHaveClose := a.ClosingPrice != "" && b.ClosingPrice != ""
	closesDiffer := value.Trim(a.ClosingPrice) != value.Trim(b.ClosingPrice) && (rDiffers || bothHaveClose)
	if closesDiffer {
		c.addCause(a.ID, "closing_price", a.ClosingPrice, b.ClosingPrice, versus("closing price", a.ClosingPrice, b.ClosingPrice)+effectOnR)
	}
	termsA, termsB := termsOnlyIn(a, b), termsOnlyIn(b, a)
	switch {
	case (rDiffers || a.RFactor == "") && termsA+termsB != "":
		c.addCause(a.ID, "terms", termsA, termsB, versus("terms", termsA, termsB)+effectOnR)
	case !closesDiffer:
		c.compareCause(a.ID, "r_factor", "R", a.RFactor, b.RFactor)
	}
	c.compareCause(a.ID, "ex_date", "ex_date", string(a.ExDate), string(b.ExDate))
	c.compareCause(a.ID, "size_rounding", "size_rounding", a.SizeRounding, b.SizeRounding)
	c.compareCause(a.ID, "currency", "currency", a.Currency, b.Currency)
}

// termsOnlyIn lists the type and terms of a that b does not have.
func termsOnlyIn(a, b folder.Action) string {
	var parts []string
	if a.Type != b.Type {
		parts = append(parts, a.Type)
	}
	for _, t := range a.Terms {
		if !slices.ContainsFunc(b.Terms, t.Equal) {
			parts = append(parts, t.Name+" "+t.Value)
		}
	}
	return strings.Join(parts, ", ")
}

func versus(what, a, b string) string {
	return fmt.Sprintf("%s %s versus %s", what, cmp.Or(a, "none"), cmp.Or(b, "none"))
}

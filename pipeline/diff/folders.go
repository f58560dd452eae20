package diff

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"rfactor/pipeline/internal/findings"
	"rfactor/pipeline/internal/folder"
	"rfactor/pipeline/internal/table"
	"rfactor/pipeline/internal/value"
)

// folders compares the results of two runs, causes first. The inputs' bytes
// are not compared: one export can be saved in many ways.
func (c *comparison) folders(ctx context.Context, pathA, pathB string) error {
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
	c.causes(a.Manifest, b.Manifest)
	inA, inB := a.Manifest.Results(), b.Manifest.Results()
	for _, name := range inB {
		if !slices.Contains(inA, name) {
			c.differs(finding{Kind: kindOnlyB, File: name, Note: "the whole file"})
		}
	}
	for _, name := range inA {
		if !slices.Contains(inB, name) {
			c.differs(finding{Kind: kindOnlyA, File: name, Note: "the whole file"})
			continue
		}
		err := a.Table(ctx, name, func(ra *table.Reader) error {
			return b.Table(ctx, name, func(rb *table.Reader) error { return c.tables(ctx, name, [2]*table.Reader{ra, rb}) })
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (c *comparison) cause(key, column, a, b, note string) {
	c.markUsed(column)
	if slices.ContainsFunc(c.options.Ignore, naming(column)) {
		return
	}
	f := finding{Kind: kindCause, File: folder.ManifestFile, Key: key, Column: column, A: a, B: b, Note: strings.TrimPrefix(key+": "+note, ": ")}
	if table.FieldNamed(column).IsNumber() {
		if f.Gap = findings.Gap(a, b); c.tolerates(column, f.Gap) {
			return
		}
	}
	c.differs(f)
}

// naming returns a test for a flag that names the column.
func naming(column string) func(flag string) bool {
	return func(flag string) bool { return value.Name(flag) == value.Name(column) }
}

// markUsed lets flags name a column of run.json.
func (c *comparison) markUsed(column string) { c.unused = slices.DeleteFunc(c.unused, naming(column)) }

func (c *comparison) tolerates(column, gap string) bool {
	for name, tolerance := range c.tolerances {
		if naming(column)(name) && gap != "" && value.Decimal(gap).Abs().LessThanOrEqual(tolerance) {
			return true
		}
	}
	return false
}

func (c *comparison) causes(a, b folder.Manifest) {
	c.markUsed("closing_price") // A flag may name it even where it does not differ.
	if dateA, dateB := string(a.BusinessDate), string(b.BusinessDate); dateA != dateB {
		c.cause("", "business_date", dateA, dateB, versus("business date", dateA, dateB))
	}
	rest := slices.Clone(b.Actions)
	for _, action := range a.Actions {
		i := twinOf(action, rest, len(a.Actions) == 1 && len(b.Actions) == 1)
		if i < 0 {
			c.cause(action.ID, "action", action.ID, "", "the action is applied in A only")
			continue
		}
		c.actionCauses(action, rest[i])
		rest = slices.Delete(rest, i, i+1)
	}
	for _, action := range rest {
		c.cause(action.ID, "action", "", action.ID, "the action is applied in B only")
	}
}

// twinOf finds the same action under whatever file name it had.
func twinOf(a folder.Action, others []folder.Action, alone bool) int {
	if i := slices.IndexFunc(others, func(b folder.Action) bool { return a.ID == b.ID }); i >= 0 {
		return i
	}
	return slices.IndexFunc(others, func(b folder.Action) bool {
		return alone || a.ISIN != "" && a.ISIN == b.ISIN || strings.EqualFold(a.Company, b.Company)
	})
}

func (c *comparison) actionCauses(a, b folder.Action) {
	if a.ID != b.ID {
		c.note("", fmt.Sprintf("the action %s in A is %s in B; the name is no difference", a.ID, b.ID))
	}
	so := ""
	if a.RFactor != b.RFactor {
		so = fmt.Sprintf(", so R differs (%s versus %s)", a.RFactor, b.RFactor)
	}
	closesDiffer := value.Trim(a.ClosingPrice) != value.Trim(b.ClosingPrice) && (so != "" || a.ClosingPrice != "" && b.ClosingPrice != "")
	if closesDiffer {
		c.cause(a.ID, "closing_price", a.ClosingPrice, b.ClosingPrice, versus("closing price", a.ClosingPrice, b.ClosingPrice)+so)
	}
	termsA, termsB := unshared(a, b), unshared(b, a)
	switch {
	case so != "" && termsA+termsB != "":
		c.cause(a.ID, "terms", termsA, termsB, versus("terms", termsA, termsB)+so)
	case so != "" && !closesDiffer:
		c.cause(a.ID, "r_factor", a.RFactor, b.RFactor, versus("R", a.RFactor, b.RFactor))
	}
	for _, other := range []struct{ column, a, b string }{
		{"ex_date", string(a.ExDate), string(b.ExDate)}, {"size_rounding", a.SizeRounding, b.SizeRounding}, {"currency", a.Currency, b.Currency},
	} {
		if other.a != other.b {
			c.cause(a.ID, other.column, other.a, other.b, versus(other.column, other.a, other.b))
		}
	}
}

// unshared lists the type and terms of a that b does not have.
func unshared(a, b folder.Action) string {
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

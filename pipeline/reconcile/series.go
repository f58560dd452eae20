package reconcile

import (
	"slices"
	"strconv"
	"strings"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/value"
)

// checkSeries holds a claim against the series that it can mean. Where some of
// them bear it out in the figure that it starts from, it means those.
func (t *tally) checkSeries(a *applied, c claim, f finding) {
	products, named := t.scope(a, c)
	anyFits := slices.ContainsFunc(products, func(p *product) bool { return slices.ContainsFunc(c.candidates(p), c.startsFrom) })
	var lacking []string
	for _, p := range products {
		all := c.candidates(p)
		meant := slices.DeleteFunc(slices.Clone(all), func(s *series) bool { return !c.startsFrom(s) })
		if len(meant) == 0 && (named || !anyFits) {
			meant = slices.DeleteFunc(all, (*series).isFlex)
		}
		f.Product = p.Product.Product
		for _, s := range meant {
			t.compareSeries(c, f, p, s)
		}
		if len(meant) == 0 {
			lacking = append(lacking, f.Product)
		}
		if len(meant) == 0 && c.Subject == bulletin.Strike {
			p.strayStrikes = append(p.strayStrikes, c)
		}
	}
	// A strike table or a LEPO's size is for whichever of its products have that series.
	isForSome := c.Subject == bulletin.Strike || c.LEPO || c.version() != ""
	switch {
	case len(products) == 0 && !named:
		f.Series = c.describe(&product{})
		t.onlyAtEurex(f, string(c.New), "the run adjusted no product of this kind")
	case len(lacking) == 0:
	case len(lacking) == len(products):
		f.Product, f.Series = strings.Join(c.Products, " "), c.describe(products[0])
		t.onlyAtEurex(f, c.result(products[0]), "only at Eurex")
	case named && !isForSome:
		f.Product, f.Series = strings.Join(lacking, " "), c.describe(products[0])
		t.onlyAtEurex(f, c.result(products[0]), "only at Eurex")
	}
}

// candidates are the product's series with the key that the claim gives.
func (c claim) candidates(p *product) []*series {
	var wanted string
	switch c.Subject {
	case bulletin.Strike:
		wanted = value.Trim(p.strikeOf(c.Old).Likeliest())
	case bulletin.Equalization:
		wanted = value.Trim(c.Strike.Likeliest())
	}
	// A size with a new version is an option's, unless the text says otherwise.
	isVersioned := c.Subject == bulletin.Size && c.NewVersion != ""
	mayBeFuture := c.Products != nil || bulletin.IsFuture(c.Type)
	if isVersioned && !mayBeFuture && !p.isOption() {
		return nil
	}
	version := c.version()
	var found []*series
	for _, s := range p.series {
		switch {
		case version != "" && s.OldVersion != version:
		case c.Subject == bulletin.Size && s.isLEPO() != c.LEPO, c.Subject != bulletin.Size && s.isFlex():
		case c.Month != "" && string(calendar.Expiry(s.Expiry).Month()) != c.Month:
		case c.CallPut != "" && s.CallPut != c.CallPut:
		case wanted != "" && value.Trim(s.OldStrike) != wanted:
		default:
			found = append(found, s)
		}
	}
	return found
}

// version returns the old version, which a line may give only by the new one.
func (c claim) version() string {
	if next, err := strconv.Atoi(c.NewVersion); c.OldVersion == "" && err == nil {
		return strconv.Itoa(next - 1)
	}
	return c.OldVersion
}

// startsFrom tells apart series with one key. A claim with no old figure and no
// version has only its result to go by.
func (c claim) startsFrom(s *series) bool {
	switch {
	case c.Subject == bulletin.Equalization:
		return c.New.Says(s.Equalization)
	case c.Subject == bulletin.Price && c.Old != "":
		return c.Old.Says(s.OldSettlementPrice)
	case c.Subject == bulletin.Price:
		return c.New.Says(s.NewSettlementPrice)
	case c.Subject == bulletin.Size && c.Old != "":
		return c.Old.Says(s.OldContractSize)
	case c.Subject == bulletin.Size:
		return c.New.Says(s.NewContractSize)
	}
	return true
}

func (t *tally) compareSeries(c claim, f finding, p *product, s *series) {
	f.Series = c.describe(p)
	switch c.Subject {
	case bulletin.Strike:
		s.covered = true
		t.compare(f, p.strikeOf(c.New), s.NewStrike)
	case bulletin.Size:
		s.sized = true
		t.compareChange(c, f, s.OldContractSize, s.NewContractSize)
	case bulletin.Price:
		s.covered = true
		t.compareChange(c, f, s.OldSettlementPrice, s.NewSettlementPrice)
	case bulletin.Equalization:
		f.Note = "our formula is derived, and rests on the settlement price " + s.OldSettlementPrice
		if s.Equalization == "" {
			f.Note = "we have none: the size rule is four decimals, or the settlement price is missing"
		}
		t.compare(f, c.New, s.Equalization)
	}
	if c.NewVersion != "" && c.NewVersion != s.NewVersion && p.isOption() {
		f.Figure, f.Note = "version", ""
		t.compare(f, bulletin.Number(c.NewVersion), s.NewVersion)
	}
}

// compareChange also reports an old figure that differs, since it is the cause.
func (t *tally) compareChange(c claim, f finding, old, next string) {
	if c.Old != "" && !c.Old.Says(old) {
		before := f
		before.Figure, before.Note = "old_"+f.Figure, "our input differs from Eurex's"
		t.compare(before, c.Old, old)
	}
	t.compare(f, c.New, next)
}

// checkOldSizes finds series whose size no line bears out, though a line covers
// their product and version. It runs once every line has had its turn.
func (t *tally) checkOldSizes(a *applied, c claim) {
	f := finding{Figure: string(bulletin.Size), Where: c.where()}
	products, named := t.scope(a, c)
	if !named && len(products) > 1 {
		return
	}
	for _, p := range products {
		if c.version() == "" && p.isOption() {
			continue
		}
		f.Product = p.Product.Product
		for _, s := range c.candidates(p) {
			if !s.sized && !s.isFlex() {
				t.compareSeries(c, f, p, s)
			}
		}
	}
}

// describe spells the series that a claim is about, in old terms.
func (c claim) describe(p *product) string {
	parts := []string{c.Month, c.CallPut, string(c.Strike)}
	if c.Subject == bulletin.Strike {
		parts = append(parts, string(p.strikeOf(c.Old)))
	}
	if c.LEPO {
		parts = append(parts, "LEPO")
	}
	if version := c.version(); version != "" {
		parts = append(parts, "v"+version)
	}
	return strings.Join(strings.Fields(strings.Join(parts, " ")), " ")
}

func (c claim) result(p *product) string {
	if c.Subject == bulletin.Strike {
		return string(p.strikeOf(c.New))
	}
	return string(c.New)
}

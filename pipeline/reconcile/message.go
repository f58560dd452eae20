package reconcile

import (
	"cmp"
	"slices"
	"strings"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/value"
)

// claim is a figure or statement of Eurex's.
type claim struct{ bulletin.Claim }

func (c claim) where() string { return place(c.Place) }

// block is the claims under one R, and the action that they are about.
type block struct {
	bulletin.Block
	claims []claim
	action *applied
	// named are the products that its rows name, each once.
	named []string
	// closes and factors count its closing prices and its Rs.
	closes, factors int
	// ownClose is the close that is of the action's share, where that can be told.
	ownClose bulletin.Number
}

// blocksOf sorts a page's claims into its blocks, and finds each block's action.
func blocksOf(run []*applied, page bulletin.Page) []*block {
	blocks := make([]*block, len(page.Blocks))
	for i, b := range page.Blocks {
		blocks[i] = &block{Block: b}
	}
	for _, c := range page.Claims {
		blocks[c.Block].claims = append(blocks[c.Block].claims, claim{c})
	}
	for i, b := range blocks {
		b.action = about(run, b.claims)
		if b.action == nil && b.Products != nil && i > 0 {
			b.action = blocks[i-1].action
		}
		if b.action != nil {
			b.settleTitle()
			b.survey()
		}
	}
	return blocks
}

// settleTitle decides whether "EXAG adjustment" names a product or the company.
// The run knows: a block of a product's own has an R of its own.
func (b *block) settleTitle() {
	a := b.action
	hasMainR := slices.ContainsFunc(b.claims, func(c claim) bool { return c.Subject == bulletin.RFactor && c.New.Says(a.RFactor) })
	titled := a.factorsOf(b.Title)
	switch {
	case titled != nil && !slices.Contains(titled, a.RFactor) && !hasMainR:
		b.Products = b.Title
		for i, c := range b.claims {
			b.claims[i].Products = firstOf(c.Products, b.Title)
		}
	case b.Products != nil && hasMainR && !a.namesAny(b.Products):
		for i, c := range b.claims {
			if slices.Equal(c.Products, b.Products) {
				b.claims[i].Products = nil
			}
		}
		b.Products = nil
	}
	for _, code := range b.Products {
		if p := a.product(code); p != nil && p.RFactor != a.RFactor {
			p.hasOwnBlock = true
		}
	}
}

func (b *block) survey() {
	var byName, byFigure bulletin.Number
	names := 0
	for _, c := range b.claims {
		switch c.Subject {
		case bulletin.Close:
			b.closes++
			if isCompany(c.Label, b.action.Company) {
				byName = c.New
				names++
			}
			if c.New.Says(b.action.ClosingPrice) {
				byFigure = c.New
			}
		case bulletin.RFactor:
			b.factors++
		case bulletin.Unadjusted:
		default:
			b.noteNamed(c.Products)
		}
	}
	b.ownClose = cmp.Or(byFigure, byName)
	if names == 1 {
		b.ownClose = byName
	}
}

func (b *block) noteNamed(codes []string) {
	for _, code := range codes {
		if p := b.action.product(code); p != nil && !slices.Contains(b.named, code) {
			p.isNamed = true
			b.named = append(b.named, code)
		}
	}
}

// isCompany reports whether a close's label is the company's name, with or without its legal form.
func isCompany(label, company string) bool {
	const shortest = 3
	label, company = value.PlainName(label), value.PlainName(company)
	isShortened := len(label) >= shortest && strings.HasPrefix(company, label)
	return isShortened || (company != "" && strings.Contains(label, company))
}

// about returns the action that claims are about: by their products, or else by
// their company, R or closing price.
func about(run []*applied, claims []claim) *applied {
	if len(run) == 1 {
		return run[0]
	}
	for _, fits := range []func(*applied, claim) bool{
		func(a *applied, c claim) bool { return a.namesAny(c.Products) },
		func(a *applied, c claim) bool { return c.Subject == bulletin.Close && isCompany(c.Label, a.Company) },
		func(a *applied, c claim) bool { return c.Subject == bulletin.RFactor && c.New.Says(a.RFactor) },
		func(a *applied, c claim) bool {
			return c.Subject == bulletin.RFactor && slices.ContainsFunc(a.products, func(p *product) bool { return c.New.Says(p.RFactor) })
		},
		func(a *applied, c claim) bool { return c.Subject == bulletin.Close && c.New.Says(a.ClosingPrice) },
	} {
		for _, c := range claims {
			if a := find(run, func(a *applied) bool { return fits(a, c) }); a != nil {
				return a
			}
		}
	}
	return nil
}

func firstOf(lists ...[]string) []string {
	return find(lists, func(list []string) bool { return len(list) > 0 })
}

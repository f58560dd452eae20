package propose

import (
	"context"
	"fmt"
	"slices"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/propose/header"
	"rfactor/pipeline/internal/input/symbol"
	"rfactor/pipeline/internal/problem"
)

// matches say what each of a table's headers means.
type matches []header.Match

// surest returns the places of the headers that mean a field most surely.
func (all matches) surest(f field.Field) (places []int, best header.Rank) {
	for i, found := range all {
		switch {
		case found.Field != f || found.Rank < best:
		case found.Rank > best:
			places, best = []int{i}, found.Rank
		default:
			places = append(places, i)
		}
	}
	return places, best
}

// addNamedColumns gives each field to the header that means it most surely.
func (p *proposer) addNamedColumns(ctx context.Context) {
	found := make(matches, len(p.headers))
	for i, h := range p.headers {
		found[i] = p.matcher.Match(h)
		if p.matcher.SetsAside(h) {
			p.Layout.SetAside = append(p.Layout.SetAside, h)
		}
	}
	p.yieldToOwnProduct(ctx, found)
	for _, f := range slices.Concat(p.schema.Fields, p.schema.Kept) {
		if f == field.Expiry {
			p.addExpiry(ctx, found)
			continue
		}
		places, rank := found.surest(f)
		_, longRank := found.surest(field.Long)
		if isVagueBesideLong := f == field.Quantity && rank == header.ByFallback && longRank > 0; !isVagueBesideLong {
			p.assign(f, places, found)
		}
	}
}

// assign refuses two sure headers for one field. Of two vague ones it takes neither, if it can do without.
func (p *proposer) assign(f field.Field, places []int, found matches) {
	if len(places) == 0 {
		return
	}
	first := places[0]
	for i, other := range found {
		// Its own header would mean the field again in the next run.
		if other.Field == f && other.Rank == header.ByName && found[first].Rank > header.ByName {
			p.Layout.SetAside = append(p.Layout.SetAside, p.headers[i])
		}
	}
	if len(places) > 1 {
		for _, i := range places {
			p.Rivals[f] = append(p.Rivals[f], p.headers[i])
		}
		if found[first].Rank == header.ByFallback && !p.schema.Requires(f) {
			return
		}
		p.refuseRivals(f)
	}
	p.Layout.Set(layout.Under(f, p.headers[first]))
}

func (p *proposer) refuseRivals(f field.Field) {
	first, second := p.Rivals[f][0], p.Rivals[f][1]
	if layout.Fold(first) == layout.Fold(second) { // Reading refuses that.
		return
	}
	place := p.Grid.HeaderPlace()
	place.Column = second
	p.Faults.Add(place.Problem(fmt.Sprintf("duplicate header: %s and %s both mean %s", problem.Quote(first), problem.Quote(second), f),
		"choose one with --column or in a layout"))
}

// addExpiry takes it from year, month and day where no sure header has it whole. Other date columns are spares.
func (p *proposer) addExpiry(ctx context.Context, found matches) {
	places, rank := found.surest(field.Expiry)
	contract, hasContract := header.ContractParts(p.headers)
	if parts, inParts := header.ExpiryParts(p.headers); inParts && rank < header.ByName {
		p.Layout.Set(layout.Column{Field: field.Expiry, Source: layout.Source{Date: parts}})
	} else {
		if filled := p.filledAmong(ctx, places, contract); len(filled) == 1 {
			places = filled
			found[places[0]].Rank++ // The only one with values is surer than its empty rivals, and than a vague header.
		}
		p.assign(field.Expiry, places, found)
	}
	expiry := p.Layout.Column(field.Expiry)
	if expiry == nil {
		return
	}
	for i, h := range p.headers {
		isContractMonth := hasContract && h == contract.Month
		isUsed := isContractMonth || slices.Contains(expiry.Source.Headers(), h)
		if found[i].Field == field.Expiry && !isUsed && !slices.Contains(p.Rivals[field.Expiry], h) {
			expiry.Or = append(expiry.Or, layout.Source{Header: h})
		}
	}
	if hasContract {
		expiry.Or = append(expiry.Or, layout.Source{Date: contract})
	}
}

// filledAmong returns those of several date columns that have a value in some row, and stops at two.
// Contract Month is no rival beside its Contract Year.
func (p *proposer) filledAmong(ctx context.Context, places []int, contract layout.DateParts) (filled []int) {
	if len(places) < 2 {
		return nil
	}
	places = slices.DeleteFunc(slices.Clone(places), func(i int) bool { return contract.Year != "" && p.headers[i] == contract.Month })
	if len(places) < 2 {
		return places
	}
	p.scan(ctx, func(rec *cells.Record) bool {
		for _, i := range places {
			if rec.Text(i) != "" && !slices.Contains(filled, i) {
				filled = append(filled, i)
			}
		}
		return len(filled) < 2
	})
	return filled
}

// yieldToOwnProduct lets a run's output be read again. There our product column stands
// beside the header, such as Produkt, under which the series came in one cell.
func (p *proposer) yieldToOwnProduct(ctx context.Context, found matches) {
	own, expiry := p.placeOf(field.Product.String()), p.placeOf(field.Expiry.String())
	if own < 0 || expiry < 0 || found[own].Field != field.Product {
		return
	}
	for i := range found {
		if i == own || found[i] != (header.Match{Field: field.Product, Rank: header.ByName}) {
			continue
		}
		isDated, hasSeries := false, false
		p.scan(ctx, func(rec *cells.Record) bool {
			isDated = isDated || rec.Text(expiry) != ""
			_, hasSeries = symbol.Parse(rec.Text(i))
			return !hasSeries
		})
		if hasSeries || !isDated {
			found[i] = header.Match{}
		}
	}
}

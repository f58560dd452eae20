package book

import (
	"context"
	"fmt"

	"rfactor/adjust"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/table"
	"rfactor/pipeline/internal/value"
)

// Basis says how sure a Split is.
type Basis string

// The bases.
const (
	Computed Basis = "computed"
	// Estimated is a fractional size from version 2 on, where Eurex's split can differ.
	Estimated Basis = "estimated"
	Exchange  Basis = "exchange"
)

// Split is a contract size as shares and a cash fraction.
type Split struct {
	Delivery         adjust.Delivery
	Shares, Fraction string
	Basis            Basis
}

func newSplit(d adjust.Delivery, basis Basis) *Split {
	return &Split{d, d.Shares.String(), Size(d.CashFraction.String()), basis}
}

// SplitSizes splits the ex-day size of each of an option product's series.
func (p *Product) SplitSizes() {
	type inputs struct {
		size        string
		cash, later bool
	}
	known := map[inputs]*Split{}
	for _, s := range p.Series {
		in := inputs{s.NewSize(), value.IsCash(s.Key.Settlement), s.NewKey().Version >= 2}
		if known[in] == nil {
			d, basis := adjust.DeliveryOf(value.Decimal(in.size), in.cash), Computed
			if in.later && !in.cash && !d.CashFraction.IsZero() {
				basis = Estimated
			}
			known[in] = newSplit(d, basis)
		}
		s.Split = known[in]
	}
}

type deliveryRow struct {
	Product string `csv:"product"`
	Version string `csv:"version"`
	Shares  string `csv:"deliverable_shares"`
	LEPO    string `csv:"lepo"`
}

type deliveryKey struct {
	Listing
	version int64
	lepo    bool
}

// Deliveries are Eurex's share counts for the named products, from RPTTA111.
type Deliveries struct {
	keys []deliveryKey // in input order
	rows map[deliveryKey]table.Decoded[deliveryRow]
}

// ReadDeliveries reads a delivery file. It may list the whole market.
func (p *Pass) ReadDeliveries(ctx context.Context, r *table.Reader) (Deliveries, error) {
	rows, err := table.Decode[deliveryRow](ctx, r, &p.Problems, func(row *table.Row) bool {
		listing, named := p.listing(row)
		if named = named && listing.Product.IsOption(); named {
			Require(row, table.Version, table.DeliverableShares)
			notNegative(row, table.Version, table.DeliverableShares)
		}
		return named
	})
	d := Deliveries{rows: map[deliveryKey]table.Decoded[deliveryRow]{}}
	for _, row := range rows {
		key := deliveryKey{p.Night.codes[row.Value.Product], row.Row.Int(table.Version), row.Value.LEPO == "Y"}
		if first, seen := d.rows[key]; !seen {
			d.keys, d.rows[key] = append(d.keys, key), row
		} else if first.Value.Shares != row.Value.Shares {
			what := fmt.Sprintf("line %d gives %s shares for the same product and version", first.Row.Line, first.Value.Shares)
			p.Problems.Add(row.Row.Place(table.DeliverableShares).Problem(what, "keep one, or mark a LEPO's row in a lepo column"))
		}
	}
	return d, err
}

// Apply puts Eurex's splits in place of ours.
func (d Deliveries) Apply(problems *problem.List, warnings *problem.Warnings) {
	for _, key := range d.keys {
		row, matched := d.rows[key], false
		for _, s := range key.Product.Series {
			if !d.covers(key, s) {
				continue
			}
			matched = true
			delivery, err := adjust.DeliveryWith(value.Decimal(s.NewSize()), value.Decimal(row.Value.Shares))
			if err != nil {
				what := fmt.Sprintf("%s of %s %s", err, s.Code, s.NewKey())
				problems.Add(row.Row.Place(table.DeliverableShares).Problem(what,
					"check that the row has the version after the adjustment"))
				break
			}
			s.Split = newSplit(delivery, Exchange)
		}
		if !matched && !key.Product.Damaged.Load() {
			what := fmt.Sprintf("matches no series of %s that delivers shares at version %d", row.Value.Product, key.version)
			warnings.Add(row.Row.Place(table.Version).Problem(what, "the row is not used"))
		}
	}
}

// covers lets a row under a flex code go before the parent's row.
func (d Deliveries) covers(key deliveryKey, s *Series) bool {
	if s.NewKey().Version != key.version || s.IsLEPO != key.lepo || value.IsCash(s.Key.Settlement) {
		return false
	}
	if key.Flex {
		return s.Key.Flex
	}
	key.Flex = true
	_, hasOwnRow := d.rows[key]
	return !s.Key.Flex || !hasOwnRow
}

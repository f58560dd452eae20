package night

import (
	"cmp"

	"github.com/shopspring/decimal"

	"rfactor/adjust"
	"rfactor/pipeline/internal/value"
)

// Outcome is what becomes of a named product.
type Outcome struct {
	*Selection
	Treatment
	// Revisions are by the series' Number.
	Revisions []Revision
	// ExDayOrder holds them in the order of their keys on the ex-day.
	ExDayOrder []*Revision
	// Moves are the positions on changed series, in the order of those.
	Moves []Move
	// Moved says which positions they are, by Number.
	Moved []bool
	// Shares has the Share of each move that is one of several lots, by its position's Number.
	Shares map[int32]Share
}

// Destination returns the changed series that a position moves with, or nil if it stays.
func (o *Outcome) Destination(p *Position) *Revision {
	if !o.Moved[p.Number] {
		return nil
	}
	return &o.Revisions[o.Matches[p.Number].Series[0].Number]
}

// MoveOf returns the move of a position that has a Destination.
func (o *Outcome) MoveOf(p *Position) Move {
	return Move{Position: p, Match: o.Matches[p.Number], To: o.Destination(p), Share: o.Shares[p.Number]}
}

// Changed returns how many of the product's series change.
func (o *Outcome) Changed() (series int) {
	for _, change := range o.Changes {
		if change != nil {
			series++
		}
	}
	return series
}

// ExDayCode returns the product's code on the ex-day.
func (o *Outcome) ExDayCode() string { return cmp.Or(o.CodeFromExDay, o.Code) }

// UnderlyingISIN returns the underlying's ISIN on the ex-day.
func (o *Outcome) UnderlyingISIN() string { return cmp.Or(o.NewUnderlyingISIN, o.OldUnderlyingISIN) }

// ProductISIN returns the product's own ISIN on the ex-day.
func (o *Outcome) ProductISIN() string { return cmp.Or(o.NewProductISIN, o.OldProductISIN) }

// Revision is a series before and after.
type Revision struct {
	*Series
	// NewCode is the code that it stands under on the ex-day.
	NewCode string
	// Change is nil if the series stays as it is.
	Change *Change
	// Split is nil unless the series can be exercised for one share.
	Split *Split
}

// IsClosed reports whether the series leaves the book.
func (r *Revision) IsClosed() bool { return r.Change != nil && r.Change.Closes }

// NewKey returns the key on the ex-day.
func (r *Revision) NewKey() Key {
	key := r.Key
	if r.Change != nil {
		key.Strike = cmp.Or(r.Change.Strike, key.Strike)
		key.Version += r.Change.VersionStep
	}
	return key
}

// NewSize returns the contract size on the ex-day, with four decimals.
func (r *Revision) NewSize() string {
	if r.Change != nil && r.Change.Size != "" {
		return r.Change.Size
	}
	return Size(r.Size)
}

// NewPrice returns the settlement price that the ex-day starts from.
func (r *Revision) NewPrice() string {
	if r.Change != nil && r.Change.Price != "" {
		return r.Change.Price
	}
	return r.Price
}

// NewTradePrice returns a position's average price on the ex-day. It moves with the size.
func (r *Revision) NewTradePrice(price string) string {
	if price == "" || r.Change == nil || r.Change.Size == "" {
		return price
	}
	return adjust.TradePrice(value.Decimal(price), value.Decimal(r.Size), value.Decimal(r.Change.Size)).String()
}

// CashPerContract returns the payment as the reports give it, if there is one.
func (r *Revision) CashPerContract() string {
	if r.Change == nil || r.Change.Cash == nil {
		return ""
	}
	return r.Change.Cash.Shown
}

// Move is a position with the changed series that it follows. Its quantities stay.
type Move struct {
	*Position
	Match *Match
	To    *Revision
	Share Share
}

// LacksPrice reports whether the position's amounts rest on a price that is missing.
func (m Move) LacksPrice() bool { return m.To.Change.NeedsPrice && m.Net() != 0 }

// HasCash reports whether a payment applies to the position.
func (m Move) HasCash() bool { return m.To.Change.Cash != nil }

// Cash returns what the account receives for this row.
func (m Move) Cash() decimal.Decimal {
	if !m.HasCash() {
		return decimal.Zero
	}
	own := m.To.Change.Cash.For(m.Net())
	if m.Share.OddCent == 0 {
		return own
	}
	return own.Add(decimal.New(int64(m.Share.OddCent), -moneyDecimals))
}

// Rounding returns the position's rounding difference.
func (m Move) Rounding() Amount { return AmountOf(m.To.Change.ValueGap, m.Net()) }

// Compare orders one product's moves by their series, with no regard to input order.
func (m Move) Compare(o Move) int {
	if m.To != o.To {
		return cmp.Compare(m.To.Number, o.To.Number)
	}
	return cmp.Or(cmp.Compare(m.Long, o.Long), cmp.Compare(m.Short, o.Short), cmp.Compare(len(m.Match.Series), len(o.Match.Series)),
		cmp.Compare(m.Share.OddCent, o.Share.OddCent))
}

// Split is a contract size as shares and a cash fraction.
type Split struct {
	Delivery         adjust.Delivery
	Shares, Fraction string
	Basis            SplitBasis
}

// SplitBasis says how sure a Split is.
type SplitBasis string

// The bases.
const (
	Computed SplitBasis = "computed"
	// Estimated is a fractional size from version 2 on, on a day when Eurex's split could differ.
	Estimated SplitBasis = "estimated"
	Exchange  SplitBasis = "exchange"
)

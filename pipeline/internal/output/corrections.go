package output

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"strconv"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/value"
)

// corrections returns the right night's entries less those that were posted.
func corrections(ctx context.Context, n *night.Night, exports *read.Exports) ([]folder.Booking, error) {
	posted, err := folder.Decode[folder.Booking](ctx, exports.Posted)
	if err != nil {
		return nil, err
	}
	hasPrice := func(e folder.Booking) bool { return e.SettlementPrice != "" }
	l := ledger{lines: map[lineKey]*balance{}, comparesPrices: slices.ContainsFunc(posted, hasPrice)}
	l.post(slices.Values(posted), -1)
	l.post(allBookings(n, exports), 1)
	return l.entries(), nil
}

// ledger adds up entries. Each line is a series in one account, or the cash of a position that was closed there.
type ledger struct {
	lines map[lineKey]*balance
	order []*balance
	// comparesPrices is false for the bookings of an earlier release, which have no settlement price.
	comparesPrices bool
}

// lineKey has each figure in one spelling.
type lineKey struct {
	book, account                                   string
	product, expiry, callPut, strike, version, flex string
	size, tradePrice, settlementPrice               string
	// cashIn is the currency of a line of cash.
	cashIn string
}

// balance is one line of a ledger.
type balance struct {
	// last is the line's latest entry, and position the series that the night found the position in.
	last, position folder.Booking
	long, short    int64
	cash           decimal.Decimal
}

// post relies on each position's entries starting with its close.
func (l *ledger) post(entries iter.Seq[folder.Booking], sign int64) {
	var position folder.Booking
	for e := range entries {
		if e.Entry == closeEntry {
			position = e
		}
		line := l.lineOf(e, position)
		line.last = e
		if e.Entry == cashEntry && sign < 0 { // The series that it names is gone, unless the right night opens it too.
			line.last = withTerms(e, position)
		}
		if paid := l.lines[cashKey(position)]; paid != nil && e.Entry == openEntry && sign > 0 {
			paid.last = withTerms(paid.last, e)
		}
		long, _ := strconv.ParseInt(e.Long, 10, 64) // Cash has none.
		short, _ := strconv.ParseInt(e.Short, 10, 64)
		line.long += sign * long
		line.short += sign * short
		line.cash = line.cash.Add(value.Decimal(e.Amount).Mul(decimal.NewFromInt(sign)))
	}
}

func (l *ledger) lineOf(e, position folder.Booking) *balance {
	key := seriesKey(e)
	key.tradePrice = value.Trim(e.TradePrice)
	switch {
	case e.Entry == cashEntry:
		key = cashKey(position)
	case e.Entry == openEntry && l.comparesPrices: // A future is booked again if its new price was wrong. Its old one is past.
		key.settlementPrice = value.Trim(e.SettlementPrice)
	}
	if l.lines[key] == nil {
		l.lines[key] = &balance{position: position}
		l.order = append(l.order, l.lines[key])
	}
	return l.lines[key]
}

func seriesKey(e folder.Booking) lineKey {
	return lineKey{
		book: e.Book, account: e.Account, product: e.Product, expiry: e.Expiry, callPut: e.CallPut,
		strike: value.Trim(e.Strike), version: e.Version, flex: e.Flex, size: value.Trim(e.ContractSize),
	}
}

func cashKey(position folder.Booking) lineKey {
	key := seriesKey(position)
	key.cashIn = position.Currency
	return key
}

func withTerms(e, series folder.Booking) folder.Booking {
	e.Product, e.Strike, e.Version, e.ContractSize = series.Product, series.Strike, series.Version, series.ContractSize
	return e
}

// entries returns what does not cancel out, by action, account and position: its closes, its opens, and its cash.
func (l *ledger) entries() []folder.Booking {
	type placed struct{ entry, position folder.Booking }
	var all []placed
	for _, line := range l.order {
		for _, e := range line.entries() {
			all = append(all, placed{e, line.position})
		}
	}
	steps := []string{closeEntry, openEntry, cashEntry}
	slices.SortStableFunc(all, func(a, b placed) int {
		p, q := a.position, b.position
		return cmp.Or(cmp.Compare(a.entry.Action, b.entry.Action), cmp.Compare(p.Account, q.Account), cmp.Compare(p.Product, q.Product),
			cmp.Compare(p.Expiry, q.Expiry), cmp.Compare(p.CallPut, q.CallPut), value.Compare(p.Strike, q.Strike), cmp.Compare(p.Version, q.Version),
			cmp.Compare(slices.Index(steps, a.entry.Entry), slices.Index(steps, b.entry.Entry)))
	})
	var entries []folder.Booking
	for _, one := range all {
		entries = append(entries, one.entry)
	}
	return entries
}

func (b *balance) entries() (entries []folder.Booking) {
	e := b.last
	if b.long < 0 || b.short < 0 {
		entries = append(entries, withContracts(e, closeEntry, min(b.long, 0), min(b.short, 0), e.TradePrice, e.SettlementPrice))
	}
	if b.long > 0 || b.short > 0 {
		entries = append(entries, withContracts(e, openEntry, max(b.long, 0), max(b.short, 0), e.TradePrice, e.SettlementPrice))
	}
	if !b.cash.IsZero() {
		e.Amount = night.Money(b.cash)
		entries = append(entries, e)
	}
	return entries
}

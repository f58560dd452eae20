package output

import (
	"cmp"
	"context"
	"io"
	"iter"
	"slices"
	"strconv"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/value"
)

// writeCorrections writes the right night's entries less those that were posted.
func writeCorrections(ctx context.Context, out io.Writer, n *night.Night, exports *read.Exports, unused []string) error {
	posted, err := folder.Decode[folder.Booking](ctx, exports.Posted)
	if err != nil {
		return err
	}
	l := ledger{lines: map[folder.Booking]*balance{}}
	l.post(slices.Values(posted), -1)
	l.post(allBookings(n, exports), 1)
	return cells.EncodeEach(out, slices.Values(l.entries()), unused...)
}

// ledger adds up entries. Each line is a series in one account, or the cash of a position that was closed there.
type ledger struct {
	lines map[folder.Booking]*balance
	order []*balance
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
		if e.Entry == cashEntry && sign < 0 { // Unless the right night pays too, the series that it names is gone.
			line.last = withTerms(e, position)
		}
		long, _ := strconv.ParseInt(e.Long, 10, 64) // Cash has none.
		short, _ := strconv.ParseInt(e.Short, 10, 64)
		line.long += sign * long
		line.short += sign * short
		line.cash = line.cash.Add(value.Decimal(e.Amount).Mul(decimal.NewFromInt(sign)))
	}
}

func (l *ledger) lineOf(e, position folder.Booking) *balance {
	key := seriesOf(e)
	switch e.Entry {
	case cashEntry:
		key = seriesOf(position)
		key.Entry, key.Currency = cashEntry, e.Currency
	case openEntry:
		key.TradePrice, key.SettlementPrice = value.Trim(e.TradePrice), value.Trim(e.SettlementPrice)
	default:
		key.TradePrice = value.Trim(e.TradePrice)
	}
	if l.lines[key] == nil {
		l.lines[key] = &balance{position: position}
		l.order = append(l.order, l.lines[key])
	}
	return l.lines[key]
}

// seriesOf keeps of an entry what says whose series it is, in one spelling.
func seriesOf(e folder.Booking) folder.Booking {
	return folder.Booking{
		Book: e.Book, Account: e.Account, Product: e.Product, Expiry: e.Expiry, CallPut: e.CallPut,
		Strike: value.Trim(e.Strike), Version: e.Version, Flex: e.Flex, ContractSize: value.Trim(e.ContractSize),
	}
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

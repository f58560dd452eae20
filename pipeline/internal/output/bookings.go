package output

import (
	"cmp"
	"io"
	"iter"
	"slices"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/sealed/folder"
)

// The entries of bookings.csv.
const (
	closeEntry = "close"
	openEntry  = "open"
	cashEntry  = "cash"
)

// WriteBookings writes the entries that turn the old book into the new, by action, account and series.
func (r Results) WriteBookings(out io.Writer) error {
	return cells.EncodeEach(out, allBookings(r.Night, r.Exports), r.Manifest.UnusedColumns()...)
}

func allBookings(n *night.Night, exports *read.Exports) iter.Seq[folder.Booking] {
	rows := slices.SortedFunc(slices.Values(exports.Positions.Named), compareForBooking)
	return func(yield func(folder.Booking) bool) {
		var held table.Row
		for _, row := range rows {
			row.Into(&held)
			for _, entry := range bookings(n.Outcomes[row.Item.Product().Number], &row.Item, &held) {
				if !yield(entry) {
					return
				}
			}
		}
	}
}

func compareForBooking(a, b *read.Row[night.Position]) int {
	p, q := &a.Item, &b.Item
	if c := cmp.Or(cmp.Compare(p.Product().Action.ID, q.Product().Action.ID), cmp.Compare(p.Account, q.Account),
		cmp.Compare(p.Product().Number, q.Product().Number)); c != 0 {
		return c
	}
	return cmp.Or(p.Contract().Key.Compare(q.Contract().Key), cmp.Compare(p.Book, q.Book), a.Compare(b.Held))
}

// bookings returns a position's entries. One whose code and figures stay has none.
func bookings(o *night.Outcome, p *night.Position, row *table.Row) []folder.Booking {
	if !o.IsLive(p) {
		return nil
	}
	r := revisionOf(o, p)
	before := booking(o, p, r.Code, r.Key, night.Size(r.Size))
	after := booking(o, p, r.NewCode, r.NewKey(), r.NewSize())
	before.OwnProduct, after.OwnProduct = row.OwnCode(), row.OwnCode()
	tradePrice := row.Get(field.TradePrice)
	var entries []folder.Booking
	if before != after || r.IsClosed() {
		entries = append(entries, withContracts(before, closeEntry, -p.Long, -p.Short, tradePrice, r.Price))
	}
	if before != after {
		entries = append(entries, withContracts(after, openEntry, p.Long, p.Short, r.NewTradePrice(tradePrice), r.NewPrice()))
	}
	if move := o.MoveOf(p); move.To != nil && r.Change != nil && !move.Cash().IsZero() {
		after.Entry = cashEntry
		after.Amount = night.Money(move.Cash())
		entries = append(entries, after)
	}
	return entries
}

// revisionOf goes by what the position itself says where it needed no one series, as under a new code alone.
func revisionOf(o *night.Outcome, p *night.Position) *night.Revision {
	if r := o.Destination(p); r != nil {
		return r
	}
	if series := o.Matches[p.Number].Series; len(series) == 1 {
		return &o.Revisions[series[0].Number]
	}
	contract := p.Contract()
	return &night.Revision{Series: &night.Series{Contract: contract}, NewCode: o.CodeAfter(&contract)}
}

func booking(o *night.Outcome, p *night.Position, code string, key night.Key, size string) folder.Booking {
	b := folder.Booking{
		Action: o.Action.ID, Date: string(o.Action.ExDate), Account: p.Account, Product: code, Expiry: string(key.Expiry),
		CallPut: key.CallPut, Strike: key.Strike, Flex: night.YesNo(key.Flex), ContractSize: size, Currency: o.Action.Currency,
		Book: p.Book,
	}
	if key.Version != night.AnyVersion {
		b.Version = whole(key.Version)
	}
	return b
}

func withContracts(b folder.Booking, entry string, long, short int64, tradePrice, settlementPrice string) folder.Booking {
	b.Entry = entry
	b.Long, b.Short = whole(long), whole(short)
	b.TradePrice = tradePrice
	if b.CallPut == "" {
		b.SettlementPrice = settlementPrice
	}
	return b
}

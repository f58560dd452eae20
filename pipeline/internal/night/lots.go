package night

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"
)

// Share is a lot's part in the cash of its position, which is all that one account holds in one series.
// It is zero for a row that is a position by itself.
type Share struct {
	// PositionNet is long less short over all the Lots.
	PositionNet int64
	Lots        int32
	// OddCent is added to the lot's own rounded amount, so that the lots add up. It is -1, 0 or 1.
	OddCent int8
}

// ShareCash rounds the cash once for each position of several lots, and shares it out among them.
// Rows without an account count as one account. It returns the shares by the positions' Number, and sorts the moves again.
func ShareCash(moves []Move) map[int32]Share {
	shares := map[int32]Share{}
	var lots []*Move
	for i := range moves {
		if m := &moves[i]; m.Contracts() != 0 && m.isRoundedOnce() {
			lots = append(lots, m)
		}
	}
	slices.SortFunc(lots, comparePositions)
	for len(lots) > 0 {
		n := 1
		for n < len(lots) && comparePositions(lots[0], lots[n]) == 0 {
			n++
		}
		if n > 1 {
			shareAmong(lots[:n])
			for _, lot := range lots[:n] {
				shares[lot.Number] = lot.Share
			}
		}
		lots = lots[n:]
	}
	if len(shares) > 0 {
		slices.SortFunc(moves, Move.Compare)
	}
	return shares
}

// isRoundedOnce is false for cash that is rounded for one contract, since its lots add up by themselves.
func (m *Move) isRoundedOnce() bool { return m.HasCash() && !m.To.Change.Cash.Rules.RoundsPerContract }

func comparePositions(a, b *Move) int {
	if a.To != b.To {
		return cmp.Compare(a.To.Number, b.To.Number)
	}
	return strings.Compare(a.Account, b.Account)
}

// shareAmong rounds each lot of one position, and gives the cents that are then missing or left
// over to the lots that rounding has moved furthest. Between equals the text of the row decides.
func shareAmong(lots []*Move) {
	cash := lots[0].To.Change.Cash
	perContract := cash.unrounded()
	share := Share{Lots: int32(len(lots))}
	sum := decimal.Zero
	lost := map[int64]decimal.Decimal{} // What rounding takes from a lot, by its net.
	for _, lot := range lots {
		rounded := cash.Exact(lot.Net())
		lost[lot.Net()] = perContract.Mul(decimal.NewFromInt(lot.Net())).Sub(rounded)
		sum = sum.Add(rounded)
		share.PositionNet += lot.Net()
	}
	for _, lot := range lots {
		lot.Share = share
	}
	missing := cash.Exact(share.PositionNet).Sub(sum)
	if missing.IsZero() {
		return
	}
	sign := missing.Sign()
	slices.SortFunc(lots, func(a, b *Move) int {
		return cmp.Or(sign*lost[b.Net()].Cmp(lost[a.Net()]), a.Compare(*b), strings.Compare(a.Text(), b.Text()), strings.Compare(a.Book, b.Book))
	})
	for _, lot := range lots[:missing.Abs().Shift(moneyDecimals).IntPart()] {
		lot.Share.OddCent = int8(sign)
	}
}

// unrounded returns what one long contract receives, to 20 decimals. That is enough to rank lots by.
func (c *Cash) unrounded() decimal.Decimal {
	const digits, many = 18, 1_000_000_000_000_000_000
	return c.Exact(many).Shift(-digits)
}

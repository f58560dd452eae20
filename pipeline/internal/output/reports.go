package output

import (
	"slices"
	"strconv"
	"strings"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/sealed/folder"
)

func whole(n int64) string { return strconv.FormatInt(n, 10) }

// sortByCode sorts by the code that a series stands under, and keeps the order
// within it. A flex code so sorts as a product of its own.
func sortByCode[T comparable](items []T, code func(T) string) {
	order := func(a, b T) int { return strings.Compare(code(a), code(b)) }
	if !slices.IsSortedFunc(items, order) {
		slices.SortStableFunc(items, order)
	}
}

func codeOf(r *night.Revision) string { return r.Code }

func outcomesByCode(n *night.Night) []*night.Outcome {
	outcomes := slices.Clone(n.Outcomes)
	sortByCode(outcomes, func(o *night.Outcome) string { return o.Code })
	return outcomes
}

// ChangedSeries returns the series of adjustments.csv, in its order.
func ChangedSeries(n *night.Night) []*night.Revision {
	all := make([]*night.Revision, 0, n.Exports.Series.Named)
	for _, a := range n.Actions {
		start := len(all)
		for _, o := range a.Outcomes {
			for i := range o.Revisions {
				if o.Revisions[i].Change != nil && !o.Revisions[i].IsClosed() {
					all = append(all, &o.Revisions[i])
				}
			}
		}
		sortByCode(all[start:], codeOf)
	}
	return all
}

// Adjustment returns the function that gives a series its row of adjustments.csv.
func Adjustment(n *night.Night) func(*night.Revision) folder.Adjustment {
	return func(r *night.Revision) folder.Adjustment {
		before, after := r.Key, r.NewKey()
		row := folder.Adjustment{
			Action: r.Product.Action.ID, Product: r.Code, Expiry: string(before.Expiry), CallPut: before.CallPut, Flex: night.YesNo(before.Flex),
			OldStrike: before.Strike, NewStrike: after.Strike, OldVersion: whole(before.Version), NewVersion: whole(after.Version),
			OldContractSize: night.Size(r.Size), NewContractSize: r.NewSize(), OldSettlementPrice: r.Price, NewSettlementPrice: r.NewPrice(),
			RFactor: n.Outcomes[r.Product.Number].R, Equalization: r.CashPerContract(),
			ExerciseStyle: before.Style, SettlementType: before.Settlement,
		}
		if before.Strike != "" {
			row.LEPO = night.YesNo(r.IsLEPO)
		}
		return row
	}
}

// moves returns those of the products with one status, sorted by series. Their
// report groups them by action and account.
func moves(n *night.Night, status night.Status) []*night.Move {
	all := make([]*night.Move, 0, n.Exports.Positions.Named)
	for _, o := range outcomesByCode(n) {
		if o.Status != status {
			continue
		}
		for i := range o.Moves {
			all = append(all, &o.Moves[i])
		}
	}
	sortByCode(all, func(m *night.Move) string { return m.To.Code })
	return all
}

func positionChange(m *night.Move) folder.PositionChange {
	before, after := m.To.Key, m.To.NewKey()
	row := folder.PositionChange{
		Action: m.To.Product.Action.ID, Account: m.Account, Product: m.To.Code, Expiry: string(before.Expiry), CallPut: before.CallPut,
		Flex: night.YesNo(before.Flex), OldStrike: before.Strike, NewStrike: after.Strike,
		OldVersion: whole(before.Version), NewVersion: whole(after.Version), Long: whole(m.Long), Short: whole(m.Short),
		Book: m.Book,
	}
	if !m.LacksPrice() || before.Strike != "" {
		row.RoundingDifference = m.Rounding().String()
	}
	if m.HasCash() && !m.LacksPrice() {
		row.Equalization = night.Money(m.Cash())
	}
	// A position that fits series of several styles is not said to have one of them.
	if last := m.Match.Series[len(m.Match.Series)-1]; last == m.To.Series || last.Key.Compare(before) == 0 {
		row.ExerciseStyle = before.Style
		row.SettlementType = before.Settlement
	}
	return row
}

// splitSeries returns the series that can be exercised, as on the ex-day.
func splitSeries(n *night.Night) []*night.Revision {
	all := make([]*night.Revision, 0, n.Exports.Series.Named)
	for _, o := range outcomesByCode(n) {
		for _, r := range o.ExDayOrder {
			if r.Split != nil {
				all = append(all, r)
			}
		}
	}
	sortByCode(all, func(r *night.Revision) string { return r.NewCode })
	return all
}

func cashFraction(r *night.Revision) folder.CashFraction {
	key := r.NewKey()
	status := r.Status
	if r.Expired {
		status = "expired"
	}
	return folder.CashFraction{
		Product: r.NewCode, Expiry: string(key.Expiry), CallPut: key.CallPut, Strike: key.Strike, Version: whole(key.Version),
		Flex: night.YesNo(key.Flex), Status: status, ContractSize: r.NewSize(),
		DeliverableShares: r.Split.Shares, CashFraction: r.Split.Fraction, Basis: string(r.Split.Basis),
		LEPO: night.YesNo(r.IsLEPO), ExerciseStyle: key.Style, SettlementType: key.Settlement,
	}
}

// Products returns the rows of products.csv.
func Products(n *night.Night) (rows []folder.Product) {
	for _, o := range n.Outcomes {
		rows = append(rows, product(o))
	}
	return rows
}

func product(o *night.Outcome) folder.Product {
	row := folder.Product{
		Action: o.Action.ID, Product: o.Code, Type: string(o.Type), Status: string(o.Status),
		OpenInterest: o.Interest.Contracts, OpenInterestSource: o.Interest.Source, RFactor: o.R,
		OldUnderlyingISIN: o.OldUnderlyingISIN, NewUnderlyingISIN: o.UnderlyingISIN(),
		OldProductISIN: o.OldProductISIN, NewProductISIN: o.ProductISIN(),
		SuccessorSize: night.Size(o.SuccessorSize), LastOpenExpiry: string(o.LastOpenExpiry), NewCode: o.CodeFromExDay,
	}
	row.StrikeDecimals, row.PriceDecimals = o.StrikeAndPriceDecimals()
	return row
}

func newSeries(n *night.Night) (rows []folder.NewSeries) {
	for _, o := range n.Outcomes {
		size := night.Size(o.StandardSize)
		for _, key := range o.NewSeries {
			rows = append(rows, folder.NewSeries{
				Action: o.Action.ID, Product: o.ExDayCode(), Expiry: string(key.Expiry), CallPut: key.CallPut,
				Strike: key.Strike, Version: whole(key.Version), ContractSize: size,
			})
		}
	}
	return rows
}

func control(c night.Control) folder.Control {
	return folder.Control{Control: c.Name, Action: c.Action, Product: c.Product, Result: string(c.Result), Detail: c.Detail}
}

// accountCash leaves the amount empty where a price is missing.
func accountCash(c night.AccountCash) folder.Cash {
	row := folder.Cash{Account: c.Account, Currency: c.Currency, Action: c.Action, Book: c.Book}
	if !c.LacksPrice {
		row.Amount = night.Money(c.Amount)
	}
	return row
}

func closeOut(m *night.Move) folder.CloseOut {
	key := m.To.Key
	return folder.CloseOut{
		Action: m.To.Product.Action.ID, Account: m.Account, Product: m.To.Code, Expiry: string(key.Expiry), CallPut: key.CallPut,
		Strike: key.Strike, Version: whole(key.Version), Flex: night.YesNo(key.Flex), Long: whole(m.Long), Short: whole(m.Short),
		ContractSize: night.Size(m.To.Size), Value: m.To.CashPerContract(), Amount: night.Money(m.Cash()), Book: m.Book,
	}
}

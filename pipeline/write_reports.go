package pipeline

import (
	"slices"
	"strconv"
	"strings"

	"rfactor/pipeline/internal/book"
	"rfactor/pipeline/internal/folder"
)

func whole(n int64) string { return strconv.FormatInt(n, 10) }

// byCode sorts by the code that a series stands under, and keeps the order
// within it. A flex code so sorts as a product of its own.
func byCode[T comparable](items []T, series func(T) *book.Series) []T {
	order := func(a, b T) int { return strings.Compare(series(a).Code, series(b).Code) }
	if !slices.IsSortedFunc(items, order) {
		slices.SortStableFunc(items, order)
	}
	return items
}

func itself(s *book.Series) *book.Series { return s }

func adjustedSeries(n *book.Night) (all []*book.Series) {
	for _, a := range n.Actions {
		start := len(all)
		for _, p := range a.Named {
			all = append(all, p.Series...)
		}
		byCode(all[start:], itself)
	}
	return slices.DeleteFunc(all, func(s *book.Series) bool { return s.Change == nil })
}

func adjustment(s *book.Series) folder.Adjustment {
	a, before, after := s.Product.Action, s.Key, s.NewKey()
	row := folder.Adjustment{
		Action: a.ID, Product: s.Code, Expiry: string(before.Expiry), CallPut: before.CallPut, Flex: book.YesNo(before.Flex),
		OldStrike: before.Strike, NewStrike: after.Strike, OldVersion: whole(before.Version), NewVersion: whole(after.Version),
		OldContractSize: book.Size(s.Size), NewContractSize: s.NewSize(), OldSettlementPrice: s.Price, NewSettlementPrice: s.NewPrice(),
		RFactor: a.R.String(), Equalization: s.Equalization(), ExerciseStyle: before.Style, SettlementType: before.Settlement,
	}
	if s.Product.IsOption() {
		row.LEPO = book.YesNo(s.IsLEPO)
	}
	return row
}

// adjustedPositions are sorted by series. Their report groups them by action and account.
func adjustedPositions(n *book.Night) (all []*book.Position) {
	all = make([]*book.Position, 0, len(n.Positions.Named))
	for _, p := range sortedByCode(n.Products) {
		all = append(all, p.Moved...)
	}
	return byCode(all, func(p *book.Position) *book.Series { return p.Series })
}

func sortedByCode(products []*book.Product) []*book.Product {
	return slices.SortedFunc(slices.Values(products), func(p, q *book.Product) int { return strings.Compare(p.Code, q.Code) })
}

func positionChange(p *book.Position) folder.PositionChange {
	s := p.Series
	before, after := s.Key, s.NewKey()
	row := folder.PositionChange{
		Action: s.Product.Action.ID, Account: p.Account, Product: s.Code, Expiry: string(before.Expiry), CallPut: before.CallPut,
		Flex: book.YesNo(before.Flex), OldStrike: before.Strike, NewStrike: after.Strike,
		OldVersion: whole(before.Version), NewVersion: whole(after.Version), Long: whole(p.Long), Short: whole(p.Short),
		RoundingDifference: book.Money(p.Rounding()),
	}
	if p.IsEqualized() {
		row.Equalization = book.Money(p.Equalization())
	}
	// A position that fits series of several styles is not said to have one of them.
	if last := p.Matches[len(p.Matches)-1]; last == s || last.Key.Compare(before) == 0 {
		row.ExerciseStyle, row.SettlementType = before.Style, before.Settlement
	}
	return row
}

func optionSeries(n *book.Night) (all []*book.Series) {
	for _, p := range sortedByCode(n.Products) {
		if p.IsOption() {
			all = append(all, p.After...)
		}
	}
	return byCode(all, itself)
}

func cashFraction(s *book.Series) folder.CashFraction {
	key, status := s.NewKey(), s.Status
	if s.Expired {
		status = "expired"
	}
	return folder.CashFraction{
		Product: s.Code, Expiry: string(key.Expiry), CallPut: key.CallPut, Strike: key.Strike, Version: whole(key.Version),
		Flex: book.YesNo(key.Flex), Status: status, ContractSize: s.NewSize(),
		DeliverableShares: s.Split.Shares, CashFraction: s.Split.Fraction, Basis: string(s.Split.Basis),
		LEPO: book.YesNo(s.IsLEPO), ExerciseStyle: key.Style, SettlementType: key.Settlement,
	}
}

func product(p *book.Product) folder.Product {
	row := folder.Product{
		Action: p.Action.ID, Product: p.Code, Type: string(p.Type), Status: string(p.Status),
		OpenInterest: p.Contracts, OpenInterestSource: p.Source, RFactor: p.Action.R.String(),
		OldUnderlyingISIN: p.UnderlyingISIN.Old, NewUnderlyingISIN: p.UnderlyingISIN.New,
		OldProductISIN: p.ProductISIN.Old, NewProductISIN: p.ProductISIN.New,
		SuccessorSize: book.Size(p.Successor()), LastOpenExpiry: string(p.LastOpenExpiry),
	}
	if decimals := whole(int64(p.Decimals)); p.IsOption() {
		row.StrikeDecimals = decimals
	} else {
		row.PriceDecimals = decimals
	}
	return row
}

func newSeries(n *book.Night) (rows []folder.NewSeries) {
	for _, p := range n.Products {
		size := book.Size(p.StandardSize)
		for _, key := range p.New {
			rows = append(rows, folder.NewSeries{
				Action: p.Action.ID, Product: p.Code, Expiry: string(key.Expiry), CallPut: key.CallPut,
				Strike: key.Strike, Version: whole(key.Version), ContractSize: size,
			})
		}
	}
	return rows
}

package pipeline

import (
	"cmp"
	"iter"
	"slices"
	"strconv"
	"strings"

	"rfactor/pipeline/internal/book"
	"rfactor/pipeline/internal/folder"
)

func whole(n int64) string { return strconv.FormatInt(n, 10) }

// byCode yields series in the order of the code that they stand under, and
// within it in the order given. A flex code so sorts as a product of its own.
func byCode(products []*book.Product, series func(*book.Product) []*book.Series) iter.Seq[*book.Series] {
	var all []*book.Series
	for _, p := range products {
		all = append(all, series(p)...)
	}
	order := func(a, b *book.Series) int { return strings.Compare(a.Code, b.Code) }
	if !slices.IsSortedFunc(all, order) {
		slices.SortStableFunc(all, order)
	}
	return slices.Values(all)
}

func adjustments(n *book.Night) iter.Seq[folder.Adjustment] {
	return func(yield func(folder.Adjustment) bool) {
		for _, a := range n.Actions {
			for s := range byCode(a.Named, func(p *book.Product) []*book.Series { return p.Series }) {
				if s.Change != nil && !yield(adjustment(s)) {
					return
				}
			}
		}
	}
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

func positionChanges(n *book.Night) iter.Seq[folder.PositionChange] {
	return func(yield func(folder.PositionChange) bool) {
		for _, a := range n.Actions {
			for _, p := range a.Moved() {
				if !yield(positionChange(p)) {
					return
				}
			}
		}
	}
}

func positionChange(p *book.Position) folder.PositionChange {
	s := p.Series
	before, after := s.Key, s.NewKey()
	row := folder.PositionChange{
		Action: s.Product.Action.ID, Account: p.Account, Product: s.Code, Expiry: string(before.Expiry), CallPut: before.CallPut,
		Flex: book.YesNo(before.Flex), OldStrike: before.Strike, NewStrike: after.Strike,
		OldVersion: whole(before.Version), NewVersion: whole(after.Version), Long: whole(p.Long), Short: whole(p.Short),
		RoundingDifference: book.Money(p.Rounding),
	}
	if p.IsEqualized() {
		row.Equalization = book.Money(p.Equalization)
	}
	// A position that fits series of several styles is not said to have one of them.
	if book.Agree(p.Matches, func(a, b *book.Series) bool { return a.Key.Compare(b.Key) == 0 }) {
		row.ExerciseStyle, row.SettlementType = before.Style, before.Settlement
	}
	return row
}

func cashFractions(n *book.Night) iter.Seq[folder.CashFraction] {
	return func(yield func(folder.CashFraction) bool) {
		options := slices.DeleteFunc(slices.Clone(n.Products), func(p *book.Product) bool { return !p.IsOption() })
		slices.SortFunc(options, func(p, q *book.Product) int { return cmp.Compare(p.Code, q.Code) })
		for s := range byCode(options, func(p *book.Product) []*book.Series { return p.After }) {
			if !yield(cashFraction(s)) {
				return
			}
		}
	}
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

func products(n *book.Night) iter.Seq[folder.Product] {
	var rows []folder.Product
	for _, p := range n.Products {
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
		rows = append(rows, row)
	}
	return slices.Values(rows)
}

func newSeries(n *book.Night) iter.Seq[folder.NewSeries] {
	return func(yield func(folder.NewSeries) bool) {
		for _, p := range n.Products {
			size := book.Size(p.StandardSize)
			for _, key := range p.New {
				row := folder.NewSeries{
					Action: p.Action.ID, Product: p.Code, Expiry: string(key.Expiry), CallPut: key.CallPut,
					Strike: key.Strike, Version: whole(key.Version), ContractSize: size,
				}
				if !yield(row) {
					return
				}
			}
		}
	}
}

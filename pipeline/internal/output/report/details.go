package report

import (
	"cmp"
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/value"
)

// sizeView is one distinct change of an option's size.
type sizeView struct {
	Product                string
	LEPO, Cash             bool
	OldVersion, NewVersion int64
	Old, New               string
	Shares, Fraction       string
	Basis                  night.SplitBasis
}

func sizes(products []*night.Outcome) []sizeView {
	var all []sizeView
	for _, p := range products {
		var distinct []sizeView
		var last sizeView
		seen := map[sizeView]bool{}
		for _, s := range p.Revisions {
			if s.Change == nil || s.Split == nil {
				continue
			}
			v := sizeView{
				p.Code, s.IsLEPO, value.IsCash(s.Key.Settlement), s.Key.Version, s.NewKey().Version,
				night.Size(s.Size), s.NewSize(), s.Split.Shares, s.Split.Fraction, s.Split.Basis,
			}
			if v != last && !seen[v] {
				seen[v] = true
				distinct = append(distinct, v)
			}
			last = v
		}
		slices.SortStableFunc(distinct, func(a, b sizeView) int {
			return cmp.Or(cmp.Compare(a.OldVersion, b.OldVersion), value.Compare(a.New, b.New))
		})
		all = append(all, distinct...)
	}
	return all
}

func revisionsWhere(products []*night.Outcome, shown func(*night.Revision) bool) []*night.Revision {
	var all []*night.Revision
	for _, p := range products {
		for i := range p.Revisions {
			if r := &p.Revisions[i]; r.Change != nil && shown(r) {
				all = append(all, r)
			}
		}
	}
	return all
}

func isResizedFuture(r *night.Revision) bool { return r.Key.Strike == "" && r.Change.Size != "" }

func isClosedWithValue(r *night.Revision) bool { return r.IsClosed() && r.Change.Cash != nil }

// Deliverables returns the rows of deliverables.csv, which the page shows too.
func Deliverables(products []*night.Outcome) (rows []folder.Deliverable) {
	for _, o := range products {
		for _, d := range o.Deliverables() {
			rows = append(rows, folder.Deliverable{
				Action: o.Action.ID, Product: o.ExDayCode(), ContractSize: d.Size, ISIN: d.ISIN, Name: d.Name, Weight: d.Weight,
				DeliverableShares: d.Delivery.Shares.String(), CashFraction: night.Size(d.Delivery.CashFraction.String()),
			})
		}
	}
	return rows
}

type accountView struct {
	Account        string
	Positions      int
	Cash, Rounding string
}

type accountSum struct {
	positions  int
	lacksPrice bool
	hasCash    bool
	cash       decimal.Decimal
	rounding   night.Amount
}

func (s *accountSum) add(other accountSum) {
	s.positions += other.positions
	s.rounding = s.rounding.Plus(other.rounding)
	s.lacksPrice = s.lacksPrice || other.lacksPrice
	if other.hasCash {
		s.hasCash = true
		s.cash = s.cash.Add(other.cash)
	}
}

func (s *accountSum) view(account string) accountView {
	v := accountView{Account: account, Positions: s.positions, Rounding: s.rounding.String()}
	if s.hasCash {
		v.Cash = night.Money(s.cash)
	}
	if s.lacksPrice {
		v.Cash = noPrice
		v.Rounding = noPrice
	}
	return v
}

// accounts sums the rounded amounts of position_changes.csv and close_outs.csv.
func accounts(products []*night.Outcome) (views []accountView, total accountView) {
	sums := map[string]*accountSum{}
	for _, product := range products {
		for _, p := range product.Moves {
			sum := sums[p.Account]
			if sum == nil {
				sum = &accountSum{}
				sums[p.Account] = sum
			}
			sum.add(accountSum{1, p.LacksPrice(), p.HasCash(), p.Cash(), p.Rounding()})
		}
	}
	var all accountSum
	for _, account := range slices.Sorted(maps.Keys(sums)) {
		views = append(views, sums[account].view(account))
		all.add(*sums[account])
	}
	return views, all.view("")
}

func (v sizeView) isEstimated() bool { return v.Basis == night.Estimated }

// Package book is the model of one night: the due actions, the products that
// they name, and those products' series and positions. It also reads the exports
// into that model. Rows of other products never enter it.
package book

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"rfactor/adjust"
	"rfactor/pipeline/internal/action"
	"rfactor/pipeline/internal/calendar"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/table"
)

// Night is everything that one run works on. The stages fill it in turn.
type Night struct {
	// Date is the business date: the actions' last cum day.
	Date calendar.Day
	// ExDay is the earliest of the actions' ex-days.
	ExDay calendar.Day
	// Actions are sorted by id, and Products by action and code.
	Actions  []*Action
	Products []*Product

	Series    File[*Series]
	Positions File[*Position]
	Orders    File[*table.Row]

	codes map[string]Listing
}

// File is an export: its columns, its number of rows, and in input order the
// rows of named products. Its Layout is nil if it was not given.
type File[T comparable] struct {
	Layout *table.Layout
	Rows   int
	Named  []T
}

// Action is a due action with its closing price and R.
type Action struct {
	*action.Action
	// Close is S, if known, and CloseSource says where it came from.
	Close, CloseSource string
	R                  adjust.Figure
	Adjustment         adjust.Adjustment
	Named              []*Product
}

// Status is what became of a named product.
type Status string

// The statuses.
const (
	Adjusted       Status = "adjusted"
	NoOpenInterest Status = "no_open_interest"
	NotListed      Status = "not_listed"
)

// Product is a named product and what the night does to it.
type Product struct {
	action.Product
	Action *Action
	// Series are sorted by key once the product is indexed.
	Series    []*Series
	Positions []*Position
	// Damaged says that a row was refused, so that later faults would only be echoes.
	Damaged atomic.Bool

	Outcome
	// Moved are the adjusted positions, in the order of their series.
	Moved []*Position
	// After holds the series in the order of their keys on the ex-day.
	After []*Series
	// New are the indicative series of the standard size.
	New []Key
}

// Outcome is the verdict on a product, with its grounds.
type Outcome struct {
	Status Status
	// Source decided whether there is open interest, and Contracts is its count.
	Source, Contracts string
	Why               string
	LastOpenExpiry    calendar.Expiry
	// UnderlyingISIN and ProductISIN are each before and after.
	UnderlyingISIN, ProductISIN ISINChange
}

// ISINChange is an ISIN before and after. The two are equal if it stays.
type ISINChange struct{ Old, New string }

// Listing is what a product code stands for.
type Listing struct {
	Product *Product
	// Flex says that this is a flex code of the product.
	Flex bool
}

// NewNight lays out the products that the actions name.
func NewNight(date calendar.Day, actions []*action.Action) (*Night, error) {
	n := &Night{Date: date, codes: map[string]Listing{}}
	var problems problem.List
	for i, due := range actions {
		if i > 0 && actions[i-1].ID == due.ID {
			problems.Add(due.Place("id").With(due.ID).Problem(actions[i-1].File.Path+" has the same id",
				"give each action its own id or file name"))
		}
		a := &Action{Action: due}
		for _, named := range due.Products {
			a.Named = append(a.Named, &Product{Product: named, Action: a})
		}
		slices.SortFunc(a.Named, func(p, q *Product) int { return strings.Compare(p.Code, q.Code) })
		n.Actions, n.Products = append(n.Actions, a), append(n.Products, a.Named...)
		n.ExDay = min(cmp.Or(n.ExDay, due.ExDate), due.ExDate)
	}
	for _, p := range n.Products {
		for i, code := range append([]string{p.Code}, p.FlexCodes...) {
			if other, taken := n.codes[code]; taken {
				what := fmt.Sprintf("the actions %s and %s are both due and both name this product", other.Product.Action.ID, p.Action.ID)
				problems.Add(p.Place.With(code).Problem(what, "remove one, or give Eurex's combined R in one action of type ratio"))
			}
			n.codes[code] = Listing{p, i > 0}
		}
	}
	return n, problems.Err()
}

// Lookup returns what a product code stands for, if an action names it.
func (n *Night) Lookup(code string) (Listing, bool) {
	l, ok := n.codes[code]
	return l, ok
}

// ShareCodes takes over the flex codes that another night of the same actions has learnt.
func (n *Night) ShareCodes(other *Night) {
	for code, l := range other.codes {
		n.codes[code] = Listing{n.codes[l.Product.Code].Product, l.Flex}
	}
}

// Successor returns the size of a future's successor, if one is announced.
func (p *Product) Successor() string {
	if p.IsOption() || p.Status != Adjusted {
		return ""
	}
	return p.StandardSize
}

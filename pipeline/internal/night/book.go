package night

import (
	"fmt"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/night/action"
)

// Book is a named product's series and positions, as on the last cum day.
type Book struct {
	*Product
	// Series are sorted by key, and Positions are in input order.
	Series    []*Series
	Positions []*Position
	// Deliveries are Eurex's share counts for it, in input order.
	Deliveries []Delivery
	FairValues []FairValue
	// SeriesFromPositions says that the night has no series file.
	SeriesFromPositions bool
}

// FairValue is the value at which Eurex closes a series out.
type FairValue struct {
	Origin
	Key   Key
	Value string
}

// Contract is what a row says of its series. What it leaves out is empty.
type Contract struct {
	Product *Product
	// Code is the product code that the row stands under.
	Code                        string
	Key                         Key
	Size                        string
	UnderlyingISIN, ProductISIN string
}

// Series is a series of a named product.
type Series struct {
	Origin
	Contract
	Price       string
	Status      string
	AdjustedFor calendar.Day
	// OpenInterest is -1 where the file does not say.
	OpenInterest int64
	// Expired says that the series ends before the ex-day.
	Expired bool
	IsLEPO  bool
	// Number is its place among its book's series.
	Number int32
}

// Position is a position in a named product.
type Position struct {
	Origin
	Account string
	// Book is the name that --book gave its file. It is empty on a night with --positions.
	Book        string
	Long, Short int64
	// Number is its place among its product's positions.
	Number int32

	class  *Contract
	strike string
}

// Classes lets positions share their contract, strike aside. A night can have millions of
// positions, and they differ in little else.
type Classes struct {
	all  map[classKey]*Contract
	last *Contract
}

// classKey is what most often tells contracts apart. Of several with one key the latest is shared.
type classKey struct {
	product *Product
	expiry  calendar.Expiry
	version int64
	put     bool
}

// Position returns a position in the contract, with no account or quantity yet.
func (c *Classes) Position(contract Contract) Position {
	strike := contract.Key.Strike
	contract.Key.Strike = ""
	if c.last == nil || *c.last != contract {
		c.last = c.find(contract)
	}
	return Position{class: c.last, strike: strike}
}

func (c *Classes) find(contract Contract) *Contract {
	if c.all == nil {
		c.all = map[classKey]*Contract{}
	}
	key := classKey{contract.Product, contract.Key.Expiry, contract.Key.Version, contract.Key.CallPut == "P"}
	class := c.all[key]
	if class == nil || *class != contract {
		class = new(contract)
		c.all[key] = class
	}
	return class
}

// Contract returns what the position says of its series.
func (p *Position) Contract() Contract {
	contract := *p.class
	contract.Key.Strike = p.strike
	return contract
}

// SameContract reports whether two positions are known to say the same of their series.
func (p *Position) SameContract(other *Position) bool {
	return p.class == other.class && p.strike == other.strike
}

// Product returns the product that the position is in.
func (p *Position) Product() *Product { return p.class.Product }

// Where says which line the position stands on, and in which book if the night has books.
func (p *Position) Where() string {
	if p.Book == "" {
		return fmt.Sprintf("line %d", p.Line())
	}
	return fmt.Sprintf("line %d of the book %s", p.Line(), p.Book)
}

// Net returns long less short.
func (p *Position) Net() int64 { return p.Long - p.Short }

// Contracts returns long and short together.
func (p *Position) Contracts() int64 { return p.Long + p.Short }

// Delivery is Eurex's count of the shares that a product's version delivers, from RPTTA111.
type Delivery struct {
	Origin
	DeliveryKey
	Action       *action.Action
	Code, Shares string
	// FromReport says that it is one of the whole market's, so no series need match it.
	FromReport bool
	// Size is the contract size that the report gives beside it, if any.
	Size string
}

// DeliveryKey says which series a Delivery is for.
type DeliveryKey struct {
	// Version is the one after the adjustment.
	Version    int64
	Flex, LEPO bool
}

package night

import (
	"github.com/shopspring/decimal"

	"rfactor/adjust"
	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/value"
)

// Method is one way in which Eurex treats a corporate action, set up with one
// action's terms. Positions follow their series, so it speaks of series alone.
type Method interface {
	// Traits says what the method does, whatever the action's terms are.
	Traits() Traits
	// Basis returns what holds for the whole action.
	Basis() Basis
	// Treat says what becomes of a product's series, and what cash is due on them.
	Treat(*Selection, *Notes) Treatment
	// Working shows how Treat came to a series' change, a line a step.
	Working(*Revision) []string
	// PositionWorking does the same for a position's amounts.
	PositionWorking(Move) []string
}

// Traits say what a method does. Code that must tell methods apart goes by them,
// and not by an action's type.
type Traits struct {
	// Name is what reports call the action. It is empty where the action's type says that.
	Name string
	// HasFactor says that strikes, sizes and prices are adjusted by an R.
	HasFactor bool
	// DeliversBasket says that a basket takes the share's place.
	DeliversBasket bool
	// EndsContracts says that the series leave the book, and their positions are paid out.
	EndsContracts bool
	// OnlyRenames says that nothing changes but ISINs and codes.
	OnlyRenames bool
}

// Priced is a due action, ready to be applied.
type Priced struct {
	*action.Action
	// Close is S, if known, and CloseSource says where it came from.
	Close, CloseSource string
	Method             Method
}

// Basis is what a method makes of an action's terms.
type Basis struct {
	// R is empty where the method has no factor.
	R string
	// Rule says in a few words what happens to the contracts.
	Rule    string
	Working []string
	// WorkingListsTerms says that a report need not give the terms beside the Working.
	WorkingListsTerms bool
	// FinalSharePrice is the share price at which the contracts end. It is empty where they go on.
	FinalSharePrice string
	// CashName is what the payments are called, and CashNote explains them. Both are empty where none can arise.
	CashName, CashNote string
}

// Treatment is what a method does to one product.
type Treatment struct {
	Status Status
	// R is the factor that applies to the product, if any does.
	R string
	// Changes are by the series' Number. A series without one stays as it is,
	// and so do all where there is no list.
	Changes []*Change
	// CodeFromExDay, NewUnderlyingISIN and NewProductISIN are empty where they stay.
	CodeFromExDay, NewUnderlyingISIN, NewProductISIN string
	// NewSeries are the indicative series of the standard size.
	NewSeries []Key
	// SuccessorSize and LastOpenExpiry say how an adjusted future ends.
	SuccessorSize  string
	LastOpenExpiry calendar.Expiry
	// Rule says in a few words how its figures were made, and Sequel what follows for the product.
	Rule, Sequel string
}

// CodeAfter returns the ex-day's code for a row of the product. A flex code stays.
func (t *Treatment) CodeAfter(c *Contract) string {
	if t.CodeFromExDay != "" && c.Code == c.Product.Code {
		return t.CodeFromExDay
	}
	return c.Code
}

// Change is what happens to a series. Series with the same figures may share one.
type Change struct {
	// Strike, Size and Price are the new ones, and empty where they stay.
	Strike, Size, Price string
	VersionStep         int64
	// Closes says that the series leaves the book, with its positions.
	Closes bool
	// Deliverables take the place of the share, for an option on a basket.
	Deliverables []Deliverable
	// Cash is nil if none is due.
	Cash *Cash
	// ValueGap is size × strike (futures: × price) of one contract, after less before.
	ValueGap decimal.Decimal
	// NeedsPrice says that a position's figures rest on a price that is missing.
	NeedsPrice bool
	// RestsOnPrice says that the series has a price, and that another would give other figures.
	RestsOnPrice bool
}

// Cash is a payment on each contract of a series.
type Cash struct {
	// Shown is the figure that the reports give for the series.
	Shown string
	// Received is what one long contract receives, unless there is an Equalization, which it pays.
	Received     decimal.Decimal
	Equalization *adjust.Figure
	// Rules are Eurex's on the day. They say how Received is rounded.
	Rules adjust.Rules
	// RoundsEqualizationPerContract is the rule for an Equalization in a run folder of format 1.
	RoundsEqualizationPerContract bool
	// IgnoresDate rounds Received once where the Rules do not, as run folders of format 2 do.
	IgnoresDate bool
}

// For returns what a position of long less short contracts receives.
func (c *Cash) For(net int64) decimal.Decimal {
	if c.RoundsEqualizationPerContract {
		return adjust.Amount(c.Equalization.Decimal(), -net)
	}
	if c.IgnoresDate {
		return adjust.Amount(c.Received, net)
	}
	return c.Exact(net)
}

// Exact is For by Eurex's rule, whatever the folder's format.
func (c *Cash) Exact(net int64) decimal.Decimal {
	if c.Equalization != nil {
		return c.Equalization.Times(-net)
	}
	return c.Rules.Amount(c.Received, net)
}

// Equal reports whether every position gets the same from both. Either may be nil.
func (c *Cash) Equal(other *Cash) bool {
	const many = 1_000_000_000_000
	if c == nil || other == nil {
		return c == other
	}
	return value.Trim(c.Shown) == value.Trim(other.Shown) && c.For(many).Equal(other.For(many))
}

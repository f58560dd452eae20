// Package bulletin reads the result of an adjustment, in a newsboard message or on an action's
// web page. [Read] finds its figures as [Claim]s, and leaves the rest to package prose.
//
// The text is cut into tokens, whose words are in vocabulary.go. A small grammar
// then finds statements: a block's head, a row of figures, or "no adjustment".
// What stands between two statements is a heading or prose, and is searched for
// figures that went unread. Line breaks only settle ties, since copying loses them.
package bulletin

import (
	"rfactor/pipeline/internal/eurex/scan"
	"rfactor/pipeline/internal/night/action"
)

// Number is a figure as Eurex typed it.
type Number = scan.Number

// Subject is what a claim is about.
type Subject string

// The subjects, spelled as reconcile prints them.
const (
	Close        Subject = "closing_price"
	RFactor      Subject = "r_factor"
	ExchangeRate Subject = "exchange_rate"
	Strike       Subject = "strike"
	Size         Subject = "contract_size"
	Price        Subject = "settlement_price"
	Equalization Subject = "equalization"
	Unadjusted   Subject = "no_adjustment"
)

// SomeFuture is the type of a product that the text shows to be a future, but not which of the four.
// Eurex heads them all with that word.
const SomeFuture action.ProductType = "some_future"

// IsFuture reports whether a type is known, and is no option.
func IsFuture(t action.ProductType) bool { return t != "" && t != action.Option }

// Place is where words stand, and the words themselves on one line.
type Place struct {
	Part  string // the name given to [Reader.Read]
	Line  int
	Quote string
}

// Found reports whether the text has such words.
func (p Place) Found() bool { return p.Quote != "" }

// Words returns the place of whatever embeds it.
func (p Place) Words() Place { return p }

// Claim is one figure or statement of a result. What the text leaves out is empty.
type Claim struct {
	Place
	Subject Subject
	// Block is an index into [Page.Blocks].
	Block int
	// Products are those that its line names, or else its heading.
	Products []string
	// Overruled are those of its heading, where it is the first row there and names others.
	Overruled []string
	Type      action.ProductType

	// New is the figure: the close, R, rate or payment, or what Old becomes.
	Old, New               Number
	OldVersion, NewVersion string
	LEPO                   bool
	// Month is like 2025-12. A line with several months gives a claim for each.
	Month string
	// CallPut and Strike are the series of an equalization payment.
	CallPut string
	Strike  Number

	// Label says whose close it is, such as "Muster AG". Currency is the close's.
	Label, Currency string
}

// Block is a run of claims under one R. It may hold several closes.
type Block struct {
	// Products is empty for a message's main block. A block of their own, as under
	// "MUSG adjustment", applies to these products alone.
	Products []string
	// Title holds the codes that head a main block. They may be the company's name.
	Title []string
}

// Page is what was read.
type Page struct {
	Claims []Claim
	Blocks []Block
	// Unread are the lines with a figure that looks like a result and was not read.
	Unread []Place
	// Prose is the tidy text with blanks in place of the result and the footer, so
	// that its lines keep their numbers. Several parts follow one another.
	Prose string
}

// Read reads a tidy text of one part.
func Read(text string) Page {
	var r Reader
	r.Read("", text)
	return r.Page()
}

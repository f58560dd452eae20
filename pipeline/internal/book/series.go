package book

import (
	"cmp"
	"context"

	"github.com/shopspring/decimal"

	"rfactor/adjust"
	"rfactor/pipeline/internal/calendar"
	"rfactor/pipeline/internal/table"
	"rfactor/pipeline/internal/value"
)

// Held is a row of a named product, kept back from the output until it has been
// adjusted.
type Held struct {
	table.Held
	// Offset is where it belongs among the bytes of the rows that passed through.
	Offset  int64
	Product *Product
}

// Series is a series of a named product, as on the last cum day.
type Series struct {
	Held
	Key Key
	// Code is the product code that the row stands under.
	Code        string
	Size, Price string
	Status      string
	AdjustedFor calendar.Day
	// OpenInterest is -1 where the file does not say.
	OpenInterest int64
	// Expired says that the series ends before the ex-day.
	Expired bool
	IsLEPO  bool
	// Rank is its place among its product's series.
	Rank int32

	// Change is nil if the series stays as it is.
	Change *Change
	Split  *Split
}

// Change is the adjustment of a series. Series with the same figures share one.
// A figure that does not apply, or lacks the price that it rests on, is nil.
type Change struct {
	Strike, Size, Price, Equalization *adjust.Figure
	// NewStrike is Strike, or the strike that a LEPO keeps.
	NewStrike string
	// NewSize is Size with four decimals, under either size rule.
	NewSize string
	// ValueGap is size × strike (futures: × price) of one contract, after less before.
	ValueGap decimal.Decimal
	// NeedsPrice says that a position's figures rest on a price that is missing.
	NeedsPrice bool
}

// NewKey returns the key on the ex-day.
func (s *Series) NewKey() Key {
	k := s.Key
	if s.Change != nil && s.Product.IsOption() {
		k.Strike, k.Version = s.Change.NewStrike, k.Version+1
	}
	return k
}

// NewSize returns the contract size on the ex-day.
func (s *Series) NewSize() string {
	if s.Change != nil {
		return s.Change.NewSize
	}
	return Size(s.Size)
}

// NewPrice returns the settlement price that the ex-day starts from.
func (s *Series) NewPrice() string {
	if s.Change != nil && s.Change.Price != nil {
		return s.Change.Price.String()
	}
	return s.Price
}

// Equalization returns the payment per contract, if there is one.
func (s *Series) Equalization() string {
	if s.Change == nil || s.Change.Equalization == nil {
		return ""
	}
	return s.Change.Equalization.String()
}

// Size spells a contract size with four decimals.
func Size(size string) string { return value.Pad(size, 4) }

// LearnFlexCodes finds the codes that a series file's flex_product column gives
// to named products. It comes first, since any row of any file may use them.
func (n *Night) LearnFlexCodes(ctx context.Context, r *table.Reader) error {
	if !r.Has(table.FlexProduct) {
		return nil
	}
	return r.Codes(ctx, table.Product, table.FlexProduct, func(parent, flexCode string) {
		if flexCode == "" {
			return
		}
		listing, named := n.codes[parent]
		if _, known := n.codes[flexCode]; named && !known {
			n.codes[flexCode] = Listing{listing.Product, true}
		}
	})
}

// ReadSeries reads a series file. Rows of other products go to rest.
func (p *Pass) ReadSeries(ctx context.Context, r *table.Reader, rest *table.Writer) error {
	file := &p.Night.Series
	file.Layout = r.Layout
	return p.scan(ctx, r, rest, &file.Rows, func(row *table.Row, l Listing) {
		CheckKey(row, l.Product)
		RequirePositive(row, table.ContractSize)
		notNegative(row, table.OpenInterest)
		if l.Product.IsOption() {
			notNegative(row, table.SettlementPrice)
		}
		if p.accept(row, l) {
			s := newSeries(Held{row.Hold(), rest.Offset(), l.Product}, row, l.Flex)
			file.Named, l.Product.Series = append(file.Named, s), append(l.Product.Series, s)
		}
	})
}

func newSeries(held Held, row *table.Row, flexCode bool) *Series {
	s := &Series{
		Held:         held,
		Key:          KeyOf(row, flexCode),
		Code:         row.Get(table.Product),
		Size:         row.Get(table.ContractSize),
		Price:        row.Get(table.SettlementPrice),
		Status:       row.Get(table.Status),
		AdjustedFor:  calendar.Day(row.Get(table.AdjustedFor)),
		OpenInterest: -1,
	}
	if row.Get(table.OpenInterest) != "" {
		s.OpenInterest = row.Int(table.OpenInterest)
	}
	s.Expired = s.Key.Expiry.EndsBefore(s.Product.Action.ExDate)
	s.IsLEPO = s.Product.IsOption() && cmp.Or(s.Key.LEPO, YesNo(s.hasLEPOStrike())) == "Y"
	return s
}

func (s *Series) hasLEPOStrike() bool {
	// The test on the text spares most strikes a parse.
	strike := value.Trim(s.Key.Strike)
	return !s.Key.Flex && strike[len(strike)-1] == '1' && adjust.IsLEPOStrike(value.Decimal(strike), s.Product.Decimals)
}

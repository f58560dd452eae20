package method

import (
	"rfactor/adjust"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/value"
)

// futureRules apply R to one futures product, of any type.
type futureRules struct {
	product *night.Product
	adjust.Adjustment
}

func (futureRules) usesPrice() bool { return true }

func (futureRules) check(*night.Book, *night.Notes) {}

func (f futureRules) price(s *night.Series) adjust.Figure {
	return f.FuturePrice(value.Decimal(s.Price), f.product.Decimals)
}

func (f futureRules) change(s *night.Series) (*night.Change, error) {
	oldSize := value.Decimal(s.Size)
	size, err := f.FutureSize(oldSize)
	if err != nil {
		return nil, refusal(s, night.SizeFact, err)
	}
	if s.Price == "" {
		return &night.Change{Size: size.String(), NeedsPrice: true}, nil
	}
	price := f.price(s)
	gap := size.Decimal().Mul(price.Decimal()).Sub(oldSize.Mul(value.Decimal(s.Price)))
	return &night.Change{Size: size.String(), Price: price.String(), ValueGap: gap, RestsOnPrice: true}, nil
}

// sequel says how the future ends: it gets no new expiries, and perhaps a successor.
func (futureRules) sequel(s *night.Selection, t *night.Treatment) {
	t.Rule = decimalsRule("prices", s.Product)
	t.SuccessorSize = s.StandardSize
	t.LastOpenExpiry = s.Interest.LastExpiry
	successor := "no successor announced"
	if t.SuccessorSize != "" {
		successor = "successor of size " + t.SuccessorSize + " announced"
	}
	last := "no open interest seen in any expiry"
	if t.LastOpenExpiry != "" {
		last = "last open expiry " + string(t.LastOpenExpiry)
	}
	t.Sequel = successor + "; no new expiries; " + last
}

func (f futureRules) working(r *night.Revision) []string {
	size, _ := f.FutureSize(value.Decimal(r.Size)) // It has given the change.
	lines := []string{"rule: future sizes to four decimals; " + decimalsRule("prices", f.product) + "; the version stays"}
	lines = append(lines, working("new size", size)...)
	if r.Price == "" {
		return append(lines, "no new price, as the row has no settlement price")
	}
	return append(lines, working("new price", f.price(r.Series))...)
}

func (futureRules) quoted(r *night.Revision) (name, before, after string) {
	return "price", r.Price, r.NewPrice()
}

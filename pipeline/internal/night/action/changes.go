package action

import (
	"bytes"
	"cmp"
	"maps"
	"slices"
	"strings"

	"rfactor/adjust"
	"rfactor/pipeline/internal/value"
)

// Used are the figures that a night worked with, whether or not the action's file gave them.
type Used struct {
	Close, R string
	// IsCloseQuoted says that a price file gave the close.
	IsCloseQuoted bool
}

// ChangesSince names the keys in which the action says something else than the one that a night carried out.
// It compares by value. The id, the company's name and accept change no figure, so they do not count.
func (a *Action) ChangesSince(was *Action, used Used) (keys []string) {
	for _, key := range []struct {
		name   string
		isSame bool
	}{
		{"isin", a.ISIN == was.ISIN},
		{"new_isin", a.NewISIN == was.NewISIN},
		{"ex_date", a.ExDate == was.ExDate},
		{"last_cum_date", a.LastCumDate == was.LastCumDate},
		{"type", a.Type == was.Type},
		{"terms", maps.Equal(a.termValues(), was.termValues())},
		{"currency", a.Currency == was.Currency},
		{"closing_price", a.keepsClose(was, used)},
		{"r_factor", a.rFactor == "" || sameFactor(a.rFactor, cmp.Or(used.R, was.rFactor))},
		{"size_rounding", a.SizeRounding == was.SizeRounding},
		{"new_series", a.Deferred == was.Deferred},
		{"products", a.keepsProducts(was, used)},
	} {
		if !key.isSame {
			keys = append(keys, key.name)
		}
	}
	return keys
}

// HasTermsOf reports whether two actions are the same event, whatever their dates and closing prices.
func (a *Action) HasTermsOf(other *Action) bool {
	if a.Type != other.Type {
		return false
	}
	if _, isRatio := a.terms.(adjust.Ratio); isRatio {
		return sameFactor(a.rFactor, other.rFactor)
	}
	return maps.Equal(a.termValues(), other.termValues())
}

// SharesProductWith reports whether both actions name one product.
func (a *Action) SharesProductWith(other *Action) bool {
	return slices.ContainsFunc(other.Products, func(p Product) bool { return a.Names(p.Code) })
}

// keepsProducts does not hold a later product list against a file that still leaves the same to it.
func (a *Action) keepsProducts(was *Action, used Used) bool {
	if a.TakesAllProducts && was.TakesAllProducts {
		return true
	}
	if len(was.FromList()) > 0 && bytes.Equal(a.Bytes, was.Bytes) {
		return true
	}
	return maps.Equal(a.productValues(used), was.productValues(used))
}

// keepsClose lets a file drop its closing price where a price file gave the same, or where R does not depend on it.
func (a *Action) keepsClose(was *Action, used Used) bool {
	if a.ClosingPrice != "" {
		return value.Compare(a.ClosingPrice, cmp.Or(used.Close, was.ClosingPrice)) == 0
	}
	if was.ClosingPrice == "" || used.IsCloseQuoted {
		return true
	}
	return a.terms == nil || !a.NeedsClose()
}

func sameFactor(a, b string) bool { return roundedFactor(a) == roundedFactor(b) }

// roundedFactor returns a stated R as a night would use it.
func roundedFactor(stated string) string {
	r, err := adjust.Factor(adjust.Ratio{R: value.Decimal(stated)}, value.Decimal(""))
	if err != nil {
		return stated
	}
	return r.String()
}

// termValues leaves out the terms that say only what holds without them.
func (a *Action) termValues() map[Term]bool {
	values := map[Term]bool{}
	for _, t := range a.Terms {
		t.Value = value.Trim(t.Value)
		switch {
		case t.Value == "0", t == Term{"fx_rate", "1"}, t == Term{"amount_per", "old_share"}:
		default:
			values[t] = true
		}
	}
	return values
}

// productValue is what a product's line says, in one spelling.
type productValue struct {
	code, newCode, flexCodes string
	productType              ProductType
	isin, newISIN            string
	standardSize, rFactor    string
	openInterest             string
	decimals                 int32
}

func (a *Action) productValues(used Used) map[productValue]bool {
	values := map[productValue]bool{}
	for _, p := range a.Products {
		values[productValue{
			code: p.Code, newCode: p.NewCode, flexCodes: strings.Join(slices.Sorted(slices.Values(p.FlexCodes)), " "),
			productType: p.Type, isin: p.ISIN, newISIN: p.NewISIN,
			standardSize: value.Trim(p.StandardSize), rFactor: roundedFactor(cmp.Or(p.RFactor, used.R)),
			openInterest: p.OpenInterest, decimals: p.Decimals,
		}] = true
	}
	return values
}

package read

import (
	"context"
	"maps"
	"slices"

	"rfactor/adjust"
	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/input/terms"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/value"
)

// WithFlexCodes adds the codes that a series file's flex_product column gives to
// named products. It comes first, since any row of any file may use them.
func WithFlexCodes(ctx context.Context, named night.Codes, r *intake.Table) (night.Codes, error) {
	if !r.Has(field.FlexProduct) {
		return named, nil
	}
	r.UseTypes(TypesOf(named))
	codes := maps.Clone(named)
	err := r.Codes(ctx, field.Product, field.FlexProduct, func(parent, flexCode string) {
		if flexCode == "" {
			return
		}
		listing, isNamed := codes[parent]
		if _, known := codes[flexCode]; isNamed && !known {
			codes[flexCode] = night.Listing{Product: listing.Product, Flex: true}
		}
	})
	return codes, err
}

// Series reads a series file.
func (p *Pass) Series(ctx context.Context, r *intake.Table) (File[night.Series], error) {
	defer p.warnOfTitleDay(r) // A footer shows only after the rows.
	file, err := scan(ctx, p, r, seriesReader{})
	if err != nil {
		return file, err
	}
	numberSeries(file, compareSeries)
	return file, p.Review(ctx, r, file.rows(seriesFacts))
}

func numberSeries(file File[night.Series], order func(a, b *night.Series) int) {
	for _, series := range file.byProduct {
		slices.SortFunc(series, order)
		for i, s := range series {
			s.Number = int32(i)
		}
	}
}

// compareSeries breaks ties by the rows' text, so that input order makes no difference.
func compareSeries(a, b *night.Series) int {
	if c := a.Key.Compare(b.Key); c != 0 {
		return c
	}
	return a.Origin.(*Row[night.Series]).Compare(b.Origin.(*Row[night.Series]).Held)
}

type seriesReader struct{}

func (seriesReader) check(row *table.Row, l night.Listing) {
	terms.CheckKey(row, l.Product)
	terms.RequirePositive(row, field.ContractSize)
	terms.CheckFlex(row, l)
	terms.CheckSettlement(row, l.Product)
	terms.CheckCurrency(row, l.Product)
	terms.NotNegative(row, field.OpenInterest)
	if l.Product.IsOption() { // A total return future can settle below zero.
		terms.NotNegative(row, field.SettlementPrice)
	}
}

func (seriesReader) item(row *table.Row, l night.Listing, from night.Origin) night.Series {
	s := night.Series{
		Origin:       from,
		Contract:     terms.Contract(row, l),
		Price:        row.Get(field.SettlementPrice),
		Status:       row.Get(field.Status),
		AdjustedFor:  calendar.Day(row.Get(field.AdjustedFor)),
		OpenInterest: -1,
	}
	if row.Get(field.OpenInterest) != "" {
		s.OpenInterest = row.Int(field.OpenInterest)
	}
	s.Expired = s.Key.ExactExpiry().EndsBefore(l.Product.Action.ExDate)
	s.IsLEPO = isLEPO(s.Key, l.Product.Decimals)
	return s
}

// isLEPO goes by the lepo cell, and without one by the strike.
func isLEPO(k night.Key, decimals int32) bool {
	switch {
	case !k.IsOption():
		return false
	case k.LEPO != "":
		return k.LEPO == "Y"
	}
	strike := value.Trim(k.Strike)
	endsInOne := strike[len(strike)-1] == '1' // This spares most strikes a parse.
	return !k.Flex && endsInOne && adjust.IsLEPOStrike(value.Decimal(strike), decimals)
}

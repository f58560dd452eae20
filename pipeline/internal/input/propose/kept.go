package propose

import (
	"context"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/propose/header"
	"rfactor/pipeline/internal/value"
)

// addKeptColumns adds the listed headers whose columns keep their name and place in our results.
func (p *proposer) addKeptColumns(ctx context.Context) {
	p.addWithRepeats(field.ContractSize, slices.DeleteFunc(p.listedFor(field.ContractSize), p.holdsOnlyText))
	p.addWithRepeats(field.UnderlyingISIN, p.listedFor(field.UnderlyingISIN))
	p.addWithRepeats(field.AssetClass, p.listedFor(field.AssetClass))
	p.addFirst(field.ExpiryDay, p.expiryDays())
	p.addFirst(field.ExpiryWeek, p.listedFor(field.ExpiryWeek))
	if p.schema.Kind == layout.Series.Kind {
		p.addFirst(field.SettlementType, slices.DeleteFunc(p.listedFor(field.SettlementType), p.holdsFigures))
	}
	if p.schema.Keeps(field.SettlementPrice) && !p.rules.LeavesPositionPrices {
		p.addFirst(field.SettlementPrice, slices.DeleteFunc(p.carriedWhere(header.IsSettlementPrice), p.holdsText))
	}
	p.addSide(ctx)
	p.addReportDate(ctx)
	p.addCurrency()
}

func (p *proposer) carriedWhere(fits func(header string) bool) []string {
	return slices.DeleteFunc(p.carried(), func(h string) bool { return !fits(h) })
}

func (p *proposer) listedFor(f field.Field) []string {
	return p.carriedWhere(func(h string) bool { return header.IsListedFor(f, h) })
}

// addWithRepeats gives a field the first of the headers that has a value, unless it has a column already. The others repeat it.
func (p *proposer) addWithRepeats(f field.Field, headers []string) {
	p.addFirst(f, headers)
	if c := p.Layout.Column(f); c != nil {
		c.Also = slices.DeleteFunc(p.once(headers), func(h string) bool { return h == c.Header })
	}
}

func (p *proposer) addFirst(f field.Field, headers []string) {
	headers = p.once(headers)
	if len(headers) == 0 || p.has(f) || !p.schema.Has(f) {
		return
	}
	filled := slices.IndexFunc(headers, func(h string) bool { return p.Sample.Cells(h) != nil })
	p.Layout.Set(layout.Column{Field: f, Source: layout.Source{Header: headers[max(filled, 0)]}, Keep: !p.schema.Keeps(f)})
}

// once leaves out a header that stands twice, since a layout could not say which is meant.
func (p *proposer) once(headers []string) []string {
	return slices.DeleteFunc(slices.Clone(headers), func(h string) bool { return layout.Has(p.headers[layout.Index(p.headers, h)+1:], h) })
}

func isText(cell string) bool { return !value.IsBlank(cell) && !value.MayBeNumber(cell) }

func (p *proposer) holdsText(h string) bool { return slices.ContainsFunc(p.Sample.Cells(h), isText) }

func (p *proposer) holdsOnlyText(h string) bool {
	return p.holdsText(h) && !slices.ContainsFunc(p.Sample.Cells(h), value.MayBeNumber)
}

// holdsFigures reports whether a column has cells such as T+2.
func (p *proposer) holdsFigures(h string) bool {
	return slices.ContainsFunc(p.Sample.Cells(h), value.EndsInDigit)
}

// expiryDays lets a mere Day count only beside months. Beside a whole date it is some other day.
func (p *proposer) expiryDays() []string {
	listed := p.listedFor(field.ExpiryDay)
	expiry := p.Layout.Column(field.Expiry)
	if expiry == nil {
		return listed
	}
	isMonth := func(cell string) bool {
		date, _ := value.Expiry(cell, 0)
		return date.IsMonth()
	}
	lacksDayColumn := expiry.Date.Year != "" && expiry.Date.Day == ""
	isInMonths := lacksDayColumn || slices.ContainsFunc(p.Sample.Cells(expiry.Header), isMonth)
	if !isInMonths {
		return listed
	}
	return append(listed, p.carriedWhere(header.IsBareDay)...)
}

// addReportDate adds a column that can only refuse a night, so a resemblance will do.
// An earlier run's output keeps the dates of its own input, so there they say nothing.
func (p *proposer) addReportDate(ctx context.Context) {
	if p.has(field.BusinessDate) || p.has(field.AdjustedFor) || !p.schema.Has(field.ReportDate) {
		return
	}
	p.addFirst(field.ReportDate, p.carriedWhere(func(h string) bool {
		return header.LikenessOf(header.ReportDate, h) == header.Sure && (!header.MayDifferByRow(h) || p.isConstant(ctx, h))
	}))
}

func (p *proposer) isConstant(ctx context.Context, h string) bool {
	first := p.Sample.Cells(h)
	isConstant := len(first) == 1
	if isConstant && !p.Sample.IsWhole {
		column := p.placeOf(h)
		p.scan(ctx, func(rec *cells.Record) bool {
			isConstant = rec.Text(column) == "" || rec.Text(column) == first[0]
			return isConstant
		})
	}
	return isConstant
}

// priceOf is the field whose currency a kind of table states.
var priceOf = map[string]field.Field{layout.Series.Kind: field.SettlementPrice, layout.Positions.Kind: field.Strike, layout.Prices.Kind: field.ClosingPrice}

// addCurrency takes it from the bracket of the price's header, or from a column. That too can only warn or refuse.
func (p *proposer) addCurrency() {
	f, isPriced := priceOf[p.schema.Kind]
	if !isPriced {
		return
	}
	if price := p.Layout.Column(f); price != nil {
		stated := value.CurrencyIn(header.Qualifier(price.Header))
		isOnlySource := stated != "" && !p.has(field.Currency)
		if isOnlySource || stated == "GBX" { // A column may well call pence GBP.
			p.Layout.Set(layout.Column{Field: field.Currency, Source: layout.Source{Value: stated}})
		}
	}
	p.addFirst(field.Currency, p.carriedWhere(func(h string) bool {
		isTheShares := f != field.ClosingPrice && strings.HasPrefix(strings.ToLower(h), "und")
		return header.LikenessOf(header.Currency, h) == header.Sure && !isTheShares && p.holdsText(h)
	}))
}

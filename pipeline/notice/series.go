package notice

import (
	"context"
	"strings"

	"rfactor/pipeline"
	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
	"rfactor/pipeline/notice/internal/draft"
)

// listing is what a series file shows of a product.
type listing struct {
	hasOptions, hasFutures bool
	// size is that of the options' version 0, or of the futures, unless sizesDiffer.
	size         string
	sizesDiffer  bool
	highestPrice string
}

// readSeries passes over a faulty cell, which is for the run to refuse.
func readSeries(ctx context.Context, path string, hints pipeline.Hints) (map[string]draft.InSeries, error) {
	guide, err := intake.NewGuide(ctx, intake.Hints(hints))
	if err != nil {
		return nil, err
	}
	src, err := source.Open(ctx, path)
	if err != nil {
		return nil, err
	}
	defer src.Close()
	reader, err := guide.Open(ctx, src, layout.Series)
	if err != nil {
		return nil, err
	}
	listings := map[string]*listing{}
	var faults problem.List
	err = reader.Each(ctx, &faults, func(row *table.Row) error {
		if row.Kind == table.NotOurs {
			return nil
		}
		code := row.Get(field.Product)
		if listings[code] == nil {
			listings[strings.Clone(code)] = &listing{}
		}
		listings[code].add(row)
		return nil
	})
	if err != nil {
		return nil, err
	}
	shown := make(map[string]draft.InSeries, len(listings))
	for code, l := range listings {
		shown[code] = draft.InSeries{Type: l.productType(), StandardSize: l.standardSize(), HighestPrice: l.highestPrice}
	}
	return shown, faults.Err()
}

func (l *listing) add(row *table.Row) {
	isOption, isFuture := row.Kind == table.Option, row.Kind == table.Future
	l.hasOptions = l.hasOptions || isOption
	l.hasFutures = l.hasFutures || isFuture
	price := row.Get(field.SettlementPrice)
	isPricedFuture := isFuture && !row.Faulty(field.SettlementPrice) && value.IsPositive(price)
	if isPricedFuture && (l.highestPrice == "" || value.Compare(price, l.highestPrice) > 0) {
		l.highestPrice = strings.Clone(price)
	}
	isUnadjustedOption := isOption && row.Get(field.Version) == "0"
	mayHaveStandardSize := isFuture || isUnadjustedOption
	if !mayHaveStandardSize || row.Faulty(field.ContractSize) {
		return
	}
	size := value.Trim(row.Get(field.ContractSize))
	if l.size == "" {
		l.size = strings.Clone(size)
	}
	l.sizesDiffer = l.sizesDiffer || size != l.size
}

func (l *listing) productType() action.ProductType {
	switch {
	case l.hasOptions == l.hasFutures:
		return ""
	case l.hasOptions:
		return action.Option
	}
	return bulletin.SomeFuture
}

// standardSize knows a future's by its being a power of ten, since an adjusted future keeps its version.
func (l *listing) standardSize() string {
	if l.sizesDiffer || !value.IsPositive(l.size) || strings.Contains(l.size, ".") {
		return ""
	}
	if lead := strings.TrimRight(l.size, "0"); l.hasFutures && lead != "1" {
		return ""
	}
	return l.size
}

package propose

import (
	"context"
	"slices"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/propose/header"
	"rfactor/pipeline/internal/input/symbol"
	"rfactor/pipeline/internal/value"
)

// shown is what a column's cells show of series in the usual spellings.
type shown struct{ series, option, version bool }

func (s *shown) add(cell string) {
	if series, ok := symbol.Parse(cell); ok {
		*s = shown{true, s.option || series.IsOption(), s.version || series.Version != ""}
	}
}

func (p *proposer) shownUnder(h string) (s shown) {
	for _, cell := range p.sample.Cells(h) {
		s.add(cell)
	}
	return s
}

// addSeriesColumns adds what a known layout says, and the columns that hold a series in one cell or name what a row holds.
func (p *proposer) addSeriesColumns(ctx context.Context) (knownName string, err error) {
	if !p.schema.NamesSeries() || p.grid.IsSettlementFile {
		return "", nil
	}
	knownName, known, err := p.recognise(ctx)
	key := ""
	for _, l := range known {
		if !p.hasOwnProductColumn(l) {
			key = p.seriesHeaderOf(l)
		}
		p.adopt(l)
	}
	keyShows := p.shownUnder(key)
	if key == "" {
		key, keyShows = p.findKeyColumn(ctx)
	}
	if key != "" {
		p.addKeyColumn(key, keyShows)
	}
	if !p.rules.ReadsKeyColumnsOnly {
		p.addColumnsBesideKey(key)
	}
	return knownName, err
}

// findKeyColumn returns the product's own column if that holds series. Where the table lacks a product or an expiry, any other will do.
func (p *proposer) findKeyColumn(ctx context.Context) (string, shown) {
	var candidates []string
	if product := p.layout.Column(field.Product); product != nil {
		candidates = append(candidates, product.Header)
	}
	lacksKey := !p.has(field.Product) || !p.has(field.Expiry)
	for _, sign := range []header.Sign{header.Sure, header.Silent} {
		for _, h := range p.carried() {
			if lacksKey && header.SignOf(header.Instrument, h) == sign {
				candidates = append(candidates, h)
			}
		}
	}
	for _, h := range candidates {
		if s := p.shownUnder(h); s.series {
			return h, s
		}
	}
	if lacksKey && p.schema.Requires(field.Expiry) && !p.sample.IsWhole {
		return p.findSeriesPastSample(ctx, candidates)
	}
	return "", shown{}
}

func (p *proposer) findSeriesPastSample(ctx context.Context, candidates []string) (found string, s shown) {
	p.scan(ctx, func(rec *cells.Record) bool {
		for _, h := range candidates {
			s.add(rec.Text(p.placeOf(h)))
			if s.series {
				found = h
				break
			}
		}
		return !s.series
	})
	return found, s
}

func (p *proposer) addKeyColumn(h string, s shown) {
	if product := p.layout.Column(field.Product); product != nil && product.Header == h {
		p.layout.Remove(field.Product)
		if value.HeaderName(h) == field.Product.String() {
			p.layout.SetAside = append(p.layout.SetAside, h)
		}
	}
	key := layout.SeriesColumn{Header: h}
	if s.version {
		key.Patterns = []string{symbol.UsualName, symbol.EurexOption}
	}
	p.layout.Series = append(p.layout.Series, key)
}

// addColumnsBesideKey holds a listed column to the key. In any other a cell is only rewritten if it spells the row's own series.
func (p *proposer) addColumnsBesideKey(key string) {
	// Without all the key's columns, the first series column would give them.
	mayAddSeries := key != "" || p.has(field.Product) && p.has(field.Expiry) && p.has(field.Strike)
	var names []string
	for _, h := range slices.DeleteFunc(p.carried(), func(h string) bool { return h == key }) {
		switch sign := header.SignOf(header.Instrument, h); {
		case sign == header.Sure && mayAddSeries && p.shownUnder(h).option:
			p.layout.Series = append(p.layout.Series, layout.SeriesColumn{Header: h})
		case sign == header.Sure:
			names = append(names, h)
		case sign == header.Silent && p.shownUnder(h).series:
			p.layout.Series = append(p.layout.Series, layout.SeriesColumn{Header: h, IsLoose: true})
		}
	}
	p.addKept(field.Name, names)
}

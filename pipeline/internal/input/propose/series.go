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

// seriesEvidence is what a column's cells show of series in the usual spellings.
type seriesEvidence struct{ series, option, version bool }

func (s *seriesEvidence) add(cell string) {
	if series, ok := symbol.Parse(cell); ok {
		*s = seriesEvidence{true, s.option || series.IsOption(), s.version || series.Version != ""}
	}
}

func (p *proposer) seriesUnder(h string) (s seriesEvidence) {
	for _, cell := range p.Sample.Cells(h) {
		s.add(cell)
	}
	return s
}

// addSeriesColumns adds what a known layout says, and the columns that hold a series in one cell or name what a row holds.
func (p *proposer) addSeriesColumns(ctx context.Context) error {
	if !p.schema.NamesSeries() || p.Grid.IsSettlementFile {
		return nil
	}
	known, err := p.recognise(ctx)
	key := ""
	for _, l := range known {
		if !p.hasOwnProductColumn(l) {
			key = p.seriesHeaderOf(l)
		}
		p.adopt(l)
	}
	keyShows := p.seriesUnder(key)
	if isOurResult := layout.Has(p.headers, layout.SetAsidePrefix+key); isOurResult && p.has(field.Expiry) {
		key = "" // It has the known export's headers too, and the series' cells in a column that is set aside.
	}
	if key == "" {
		key, keyShows = p.findKeyColumn(ctx)
	}
	if key != "" {
		p.addKeyColumn(key, keyShows)
	}
	if !p.rules.ReadsKeyColumnsOnly {
		p.addColumnsBesideKey(key)
	}
	return err
}

// findKeyColumn returns the product's own column if that holds series. Where the table lacks a product or an expiry, any other will do.
func (p *proposer) findKeyColumn(ctx context.Context) (string, seriesEvidence) {
	var candidates []string
	if product := p.Layout.Column(field.Product); product != nil {
		candidates = append(candidates, product.Header)
	}
	lacksKey := !p.has(field.Product) || !p.has(field.Expiry)
	for _, likeness := range []header.Likeness{header.Sure, header.Silent} {
		for _, h := range p.carried() {
			if lacksKey && header.LikenessOf(header.Instrument, h) == likeness {
				candidates = append(candidates, h)
			}
		}
	}
	for _, h := range candidates {
		if s := p.seriesUnder(h); s.series {
			return h, s
		}
	}
	if lacksKey && p.schema.Requires(field.Expiry) && !p.Sample.IsWhole {
		return p.findSeriesPastSample(ctx, candidates)
	}
	return "", seriesEvidence{}
}

func (p *proposer) findSeriesPastSample(ctx context.Context, candidates []string) (found string, s seriesEvidence) {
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

func (p *proposer) addKeyColumn(h string, s seriesEvidence) {
	if product := p.Layout.Column(field.Product); product != nil && product.Header == h {
		p.Layout.Remove(field.Product)
		if value.HeaderName(h) == field.Product.String() {
			p.Layout.SetAside = append(p.Layout.SetAside, h)
		}
	}
	key := layout.SeriesColumn{Header: h}
	if s.version {
		key.Patterns = []string{symbol.UsualName, symbol.EurexOption}
	}
	p.Layout.Series = append(p.Layout.Series, key)
}

// addColumnsBesideKey holds a listed column to the key. In any other a cell is only rewritten if it spells the row's own series.
func (p *proposer) addColumnsBesideKey(key string) {
	// Without all the key's columns, the first series column would give them.
	hasKeyColumns := p.has(field.Product) && p.has(field.Expiry) && p.has(field.Strike)
	mayAddSeries := key != "" || hasKeyColumns
	var names []string
	for _, h := range slices.DeleteFunc(p.carried(), func(h string) bool { return h == key }) {
		switch likeness := header.LikenessOf(header.Instrument, h); {
		case likeness == header.Sure && mayAddSeries && p.seriesUnder(h).option:
			p.Layout.Series = append(p.Layout.Series, layout.SeriesColumn{Header: h})
		case likeness == header.Sure:
			names = append(names, h)
		case likeness == header.Silent && p.seriesUnder(h).series:
			p.Layout.Series = append(p.Layout.Series, layout.SeriesColumn{Header: h, IsLoose: true})
		}
	}
	p.addWithRepeats(field.Name, names)
}

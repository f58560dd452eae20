package propose

import (
	"context"
	"embed"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/propose/header"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/problem"
)

//go:embed known
var knownFiles embed.FS

// knownLayout is a broker's, vendor's or exchange's export. What its file says counts
// for the headers that a table has, and for the fields that no other header gives.
type knownLayout struct {
	name  string
	files []string
	// signatures know it: a table has every header of one of them.
	signatures [][]string
	// confirms, if set, must hold too.
	confirms func(*proposer) bool
}

var knownLayouts = []knownLayout{
	{
		name: "interactive_brokers_flex_query", files: []string{"interactive_brokers_flex_query"},
		signatures: [][]string{{"AssetClass", "UnderlyingSymbol"}, {"ClientAccountID", "UnderlyingSymbol"}, {"ClientAccountID", "Symbol"}, {"Conid", "Symbol"}},
	},
	{name: "degiro", files: []string{"degiro_de", "degiro_cs"}, signatures: [][]string{{"Produkt", "Symbol/ISIN"}}},
	{name: "degiro", files: []string{"degiro_en"}, signatures: [][]string{{"Product", "Symbol/ISIN"}}},
	{name: "degiro", files: []string{"degiro_nl"}, signatures: [][]string{{"Product", "Symbool/ISIN"}}},
	{name: "degiro", files: []string{"degiro_fr"}, signatures: [][]string{{"Produit", "Ticker/ISIN"}}},
	{name: "degiro", files: []string{"degiro_es"}, signatures: [][]string{{"Producto", "Symbol/ISIN"}}}, //nolint:misspell // Spanish.
	{name: "degiro", files: []string{"degiro_pt"}, signatures: [][]string{{"Produto", "Ticker/ISIN"}}},
	{name: "opengamma_strata", files: []string{"opengamma_strata"}, signatures: [][]string{{"Contract Code", "Strata Position Type"}}},
	{name: "opengamma_strata", files: []string{"opengamma_strata"}, signatures: [][]string{{"Contract Code", "Exchange"}}, confirms: callsEurexAsStrataDoes},
	{files: []string{"contract_code"}, signatures: [][]string{{"Contract Code", "Exchange"}, {"Contract Code", "Security Id"}}},
	{
		name: "eurex_margin_estimator", files: []string{"eurex_margin_estimator"},
		signatures: [][]string{{"Product ID", "Call Put Flag", "Exercise Price", "Long Balance"}, {"Product ID", "Call Put Flag", "Exercise Price", "Net LS Balance"}},
	},
}

func callsEurexAsStrataDoes(p *proposer) bool {
	return slices.Contains(p.Sample.Cells(header.Find(p.headers, "Exchange")), "ECAG")
}

// recognise notes the name of a known export, and returns its layouts. For any other table it returns none.
func (p *proposer) recognise(ctx context.Context) (layouts []*layout.Layout, err error) {
	lacks := func(wanted string) bool { return header.Find(p.headers, wanted) == "" }
	signs := func(signature []string) bool { return !slices.ContainsFunc(signature, lacks) }
	for _, known := range knownLayouts {
		isConfirmed := known.confirms == nil || known.confirms(p)
		if !isConfirmed || !slices.ContainsFunc(known.signatures, signs) {
			continue
		}
		for _, file := range known.files {
			l, err := readKnown(ctx, file)
			if err != nil {
				return nil, err
			}
			layouts = append(layouts, l)
		}
		p.Known = known.name
		return layouts, nil
	}
	return nil, nil
}

func readKnown(ctx context.Context, file string) (*layout.Layout, error) {
	name := "known/" + file + ".yaml"
	text, err := knownFiles.ReadFile(name)
	if err != nil {
		return nil, err
	}
	return layout.Read(ctx, source.FromBytes(problem.File{Path: name}, text))
}

// usable returns a known layout's header as the table spells it, or nothing if the table lacks it or a flag has claimed it.
func (p *proposer) usable(wanted string) string {
	found := header.Find(p.headers, wanted)
	if p.matcher.Ignores(found) || p.matcher.Match(found).Rank == header.ByFlag {
		return ""
	}
	return found
}

// adopt takes in what a known layout says, but for its series.
func (p *proposer) adopt(known *layout.Layout) {
	p.Layout.EmptyVersionIsZero = known.EmptyVersionIsZero
	for _, c := range known.Columns {
		found := p.usable(c.Source.Headers()[0])
		isTaken := p.has(c.Field) || len(p.Rivals[c.Field]) > 0
		switch {
		case found == "" || !p.schema.Has(c.Field) || isTaken:
		case c.Field == field.UnderlyingCode && p.hasOwnProductColumn(known):
		case c.Joined == nil:
			c.Header = found
			p.Layout.Set(c)
		case !p.rules.ReadsKeyColumnsOnly:
			c.Joined = []string{found}
			p.Layout.Set(c)
		}
	}
	for _, f := range known.Only {
		if found := p.usable(f.Header); found != "" && p.schema.Kind == known.For {
			p.Layout.Only = append(p.Layout.Only, layout.Filter{Header: found, Words: f.Words})
		}
	}
}

// hasOwnProductColumn reports whether a flag or a sure header gives the product in another column than the known layout's series.
func (p *proposer) hasOwnProductColumn(known *layout.Layout) bool {
	product := p.Layout.Column(field.Product)
	return product != nil && product.Header != p.seriesHeaderOf(known) && p.matcher.Match(product.Header).Rank >= header.ByName
}

func (p *proposer) seriesHeaderOf(known *layout.Layout) string {
	if len(known.Series) == 0 {
		return ""
	}
	if found := header.Find(p.headers, known.Series[0].Header); !p.matcher.Ignores(found) {
		return found
	}
	return ""
}

// flexQueryRecords open and close the file, each account and each section of Interactive Brokers' export.
var flexQueryRecords = strings.Fields("BOF BOA BOS EOS EOA EOF")

// skipRecordMarks goes by the file's first line, since a row may well start with EOA, which is one of Eurex's codes.
func (p *proposer) skipRecordMarks() {
	if above := p.Grid.Above; len(above) > 0 && above[0].Text(0) == flexQueryRecords[0] {
		p.Layout.Skip = []layout.Filter{{Header: p.headers[0], Words: flexQueryRecords}}
	}
}

package header_test

import (
	"strings"
	"testing"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/propose/header"
)

func TestWhatAHeaderMeans(t *testing.T) {
	for _, c := range []struct {
		schema  layout.Schema
		headers string
		field   field.Field
		rank    header.Rank
	}{
		{layout.Positions, "strike| STRIKE |Strike Price|exercise_price|Ausübungspreis", field.Strike, header.ByName},
		{layout.Positions, "Strike (EUR)|Basispreis [EUR]", field.Strike, header.ByFallback},
		{layout.Positions, "Put/Call|C/P|Call Put Flag", field.CallPut, header.ByName},
		{layout.Positions, "Symbol|Ticker|Kürzel", field.Product, header.ByFallback},
		{layout.Positions, "Position|Bestand|Quantity (lots)", field.Quantity, header.ByFallback},
		{layout.Positions, "Flex Y/N", field.Flex, header.ByFallback},
		{layout.Series, "Price|Settle", field.SettlementPrice, header.ByFallback},
		{layout.Prices, "Price|Kurs", field.ClosingPrice, header.ByFallback},
		{layout.Exercises, "Quantity", field.Contracts, header.ByFallback},

		// These only contain a listed header, or are another figure.
		{layout.Positions, "Consensus|Strike Distance|Original Quantity|Account Type", field.Unknown, 0},
		{layout.Positions, "Quantity (shares)|Quantity (T-1)|Long (previous)|Strike (new)|Position %", field.Unknown, 0},
		{layout.Series, "Settlement price (Vortag)|Price (bid)|Price +/-", field.Unknown, 0},
		// These are too vague for a table that can do without them.
		{layout.Positions, "Size|Price|Trade Price", field.Unknown, 0},
	} {
		matcher := header.NewMatcher(c.schema, header.Flags{})
		for h := range strings.SplitSeq(c.headers, "|") {
			if got := matcher.Match(h); got != (header.Match{Field: c.field, Rank: c.rank}) {
				t.Errorf("%q in %s: got %q of rank %d, want %q of rank %d", h, c.schema.Kind, got.Field, got.Rank, c.field, c.rank)
			}
		}
	}
}

func TestFlagsGoBeforeTheLists(t *testing.T) {
	flags := header.Flags{Ignored: []string{"version", "product", "note"}}
	flags.Headers[field.Quantity] = []string{"long"}
	matcher := header.NewMatcher(layout.Positions, flags)
	for _, c := range []struct {
		header     string
		want       header.Match
		isSetAside bool
	}{
		{"Long", header.Match{Field: field.Quantity, Rank: header.ByFlag}, false},
		{"Version", header.Match{}, true},
		{"Note", header.Match{}, false},
		{"product", header.Match{Field: field.Product, Rank: header.ByName}, false}, // No flag ignores a required column of ours.
	} {
		if got, isSetAside := matcher.Match(c.header), matcher.SetsAside(c.header); got != c.want || isSetAside != c.isSetAside {
			t.Errorf("%q: got %v, set aside %t", c.header, got, isSetAside)
		}
	}
}

func TestOnlyAWholeHeaderIsListed(t *testing.T) {
	for _, c := range []struct {
		field            field.Field
		listed, unlisted string
	}{
		{field.Side, "Sens|Position Side|Long/Short Flag|Soll/Haben|Dr/Cr", "Consensus|Upside|Sensitivity|Side Pocket|Side (previous)"},
		{field.ContractSize, "Multiplier|Contract Multiplier|Shares per lot|Bezugsverhältnis", "FX Multiplier|Multiplier %|Contract|Tick Size"},
		{field.ExpiryDay, "Expiry Day|Date d'échéance", "Expiry|Day|Days to expiry"},
		{field.UnderlyingISIN, "Underlying Security ID|ISIN sous-jacent", "ISIN|Underlying"},
		{field.SettlementType, "Delivery Type|Cash/Physical", "Settlement|Settlement Date"},
	} {
		for headers, want := range map[string]bool{c.listed: true, c.unlisted: false} {
			for h := range strings.SplitSeq(headers, "|") {
				if header.IsListedFor(c.field, h) != want {
					t.Errorf("%q as %s: want listed %t", h, c.field, want)
				}
			}
		}
	}
}

func TestHowMuchAHeaderSaysForATopic(t *testing.T) {
	for _, c := range []struct {
		topic header.Topic
		signs [4]string // from Unrelated to Sure
	}{
		{header.Side, [4]string{"Strategy", "Column 7", "Position Type", "Buy/Sell"}},
		{header.Size, [4]string{"Tick Size", "Column 7", "Factor", "Multiplier"}},
		{header.ReportDate, [4]string{"Purchase Date", "Column 7", "Date", "Valuation Date"}},
		{header.Settlement, [4]string{"Settlement Currency", "Column 7", "Delivery", "Delivery Type"}},
	} {
		for want, h := range c.signs {
			if got := header.LikenessOf(c.topic, h); got != header.Likeness(want) {
				t.Errorf("%q: got sign %d, want %d", h, got, want)
			}
		}
	}
}

func TestARowIsSurelyTheHeaderWithEveryRequiredField(t *testing.T) {
	matcher := header.NewMatcher(layout.Positions, header.Flags{})
	for row, want := range map[string]bool{
		"Product,Expiry,Quantity":         true,
		"Product,Expiry":                  false,
		"Product,Symbol,Expiry":           false,
		"Account,Product,Strike,Quantity": false,
		"KLN,2026-06-19,3":                false,
	} {
		if _, got := matcher.Score(strings.Split(row, ",")); got != want {
			t.Errorf("%s: got %t", row, got)
		}
	}
}

package doubt

import (
	"fmt"
	"slices"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/propose/header"
	"rfactor/pipeline/internal/lazy"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// longestWord is that of a cell which says one thing, as against a sentence.
const longestWord = 20

// flex refuses an option that may be flex, where no column of ours settles it.
func (r *review) flex() {
	mayHoldFlex := r.isFor("series") || r.isFor("positions")
	if !mayHoldFlex || r.Reader.Has(field.Flex) {
		return
	}
	r.eachCell(header.Flex, header.Silent, func(c cell) *Doubt {
		if !c.row.IsOption || c.row.IsFlex || len(c.text) > longestWord {
			return nil
		}
		if c.likeness == header.Sure {
			if said, _ := value.Flag(c.text); said == "Y" {
				return c.refusal(field.Flex, "this column may say that the series is flex", c.column.settle(field.Flex))
			}
		} else if value.IsFlex(c.text) && value.NamesFlex(c.text) {
			return c.refusal(field.InstrumentType, "this column may be an instrument type that says flex", c.column.settle(field.InstrumentType))
		}
		return nil
	})
}

// settlement refuses an option series that may or may not deliver shares.
func (r *review) settlement() {
	const byWords = "give its words in a layout, under settlement_type with values"
	if !r.isFor("series") || r.Reader.Has(field.SettlementType) {
		return
	}
	r.eachCell(header.Settlement, header.Silent, func(c cell) *Doubt {
		if !c.row.IsOption || value.EndsInDigit(c.text) {
			return nil
		}
		flag, _ := value.Flag(c.text)
		isWord := len(c.text) > 1 && len(c.text) <= longestWord
		switch {
		case c.likeness == header.Vague && flag == "Y" && value.IsCash(c.column.Header):
			return c.refusal(field.SettlementType, "this column may say that the series is settled in cash", byWords)
		case c.likeness == header.Vague && flag == "N" && header.AsksIfPhysical(c.column.Header):
			return c.refusal(field.SettlementType, "this column may say that the series delivers no shares", byWords)
		case (c.likeness >= header.Vague || isWord) && value.IsCash(c.text):
			return c.refusal(field.SettlementType, "this column may be a settlement type that says cash", c.column.settle(field.SettlementType))
		}
		return nil
	})
}

var otherPriceKind = lazy.Regexp(`^(prev|prior|yesterday|vortag|intraday|eroeffnung)|veille|precedent|` +
	`^(open|opening|ouverture|high|low|bid|ask|geld|brief)(price|kurs)?$`)

// priceKinds refuses a price that a carried column calls another than the day's last.
func (r *review) priceKinds() {
	if !r.isFor("series") && !r.isFor("prices") {
		return
	}
	r.eachCell(header.PriceKind, header.Sure, func(c cell) *Doubt {
		if !otherPriceKind().MatchString(value.PlainName(c.text)) {
			return nil
		}
		return c.refusal(field.Unknown, "the row's price is not the one at the day's close", "export the closing or settlement prices, or list their kind under only in a layout").settledBy("only")
	})
}

// currencies refuses a close beside a cell that names another currency than its action's.
func (r *review) currencies() {
	if !r.isFor("prices") || r.Reader.Has(field.Currency) {
		return
	}
	r.eachCell(header.Currency, header.Silent, func(c cell) *Doubt {
		code := value.CurrencyIn(c.text)
		if code == "" || c.row.Currency == "" || code == c.row.Currency {
			return nil
		}
		return c.refusal(field.Currency, fmt.Sprintf("this column may be the currency, and the action is in %s", c.row.Currency), c.column.settle(field.Currency))
	})
}

var (
	// otherVenues trade or clear options and futures on the same shares.
	otherVenues = lazy.Regexp(`^(otc|overthecounter|bilateral|ausserboerslich|xoff|xxxx|xeue|xeuc|xmon|xbrd|monep|fta|liffe|iflo|ifeu|ifll|ice|xdmi|idem|` +
		`xmrv|meff|meffrv|omx|xcbo|cboe|cedx|xcme|cme|opra|occ)$|^(euronext|otc|icefutures|cboe|nasdaq)`)
	// eurexChannels are ways to trade on Eurex.
	eurexChannels = lazy.Regexp(`^(tes|t7|block|flex|screen|orderbook|onbook|offbook|enlight|listed|etd|na|none)$`)
)

// exchanges warns of a named product's row that may be another exchange's.
func (r *review) exchanges() {
	if !r.isFor("positions") && !r.isFor("series") {
		return
	}
	r.eachCell(header.Exchange, header.Sure, func(c cell) *Doubt {
		venue := value.Name(c.text)
		if venue == "" || header.IsEurex(c.text) || eurexChannels().MatchString(venue) {
			return nil
		}
		ours := slices.DeleteFunc(r.Proposal.Sample.Cells(c.column.Header), func(text string) bool { return !header.IsEurex(text) })
		if len(ours) == 0 && !otherVenues().MatchString(venue) {
			return nil
		}
		ours = append(ours, "XEUR")
		return c.warning(field.Unknown, "the row may not be Eurex's, and is adjusted as if it were",
			fmt.Sprintf("say which rows are ours in a layout, with a line like only: {%s: [%s]}", problem.Clip(c.column.Header), problem.Clip(ours[0]))).settledBy("only")
	})
}

// accounts warns of entries without an account, where a column may have it.
func (r *review) accounts() {
	if !r.WritesBookings || !r.isFor("positions") || r.Reader.Has(field.Account) {
		return
	}
	r.eachCell(header.Account, header.Sure, func(c cell) *Doubt {
		return c.warning(field.Account, "the bookings have no account, and this column may be it", c.column.settle(field.Account))
	})
}

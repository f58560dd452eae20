package notice

import (
	"fmt"
	"strconv"
	"strings"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
)

// plainText can stand in YAML without quotes, and is read as text.
var plainText = pattern(`^(?:FILL_IN|\pL[\pL\d\x20.&'-]*)$`)

type yamlText struct{ strings.Builder }

// comment wraps a text into comment lines.
func (y *yamlText) comment(indent, text string) {
	const width = 110
	line := ""
	for _, word := range strings.Fields(problem.Printable(text)) {
		if line != "" && len(line)+len(word) > width {
			y.WriteString(indent + "#" + line + "\n")
			line = ""
		}
		line += " " + word
	}
	if line != "" {
		y.WriteString(indent + "#" + line + "\n")
	}
}

// key writes nothing for an empty value.
func (y *yamlText) key(key, value string) {
	if value != "" {
		y.WriteString(key + ": " + value + "\n")
	}
}

// entry writes the note above the value, and the quote beside it.
func (y *yamlText) entry(indent, key string, e entry) {
	y.comment(indent, e.note)
	if e.value != "" && e.quote != "" {
		e.value += "  # " + problem.Printable(quoted(e.quote))
	}
	y.key(indent+key, e.value)
}

func scalar(text string) string {
	if text == "" || plainText().MatchString(text) && !strings.EqualFold(text, "null") {
		return text
	}
	return strconv.Quote(text)
}

func (n *notice) actionFile() string {
	var y yamlText
	n.writePreface(&y)
	y.entry("", "company", entry{value: scalar(n.company.value), note: n.company.note})
	y.entry("", "isin", n.isin)
	y.entry("", "new_isin", n.newISIN)
	n.writeExDate(&y)
	y.entry("", "type", entry{value: n.reading.actionType, note: n.reading.note})
	n.writeTerms(&y)
	y.entry("", "r_factor", n.factor)
	y.entry("", "currency", n.currency)
	n.writeClose(&y)
	if n.deferred {
		y.comment("", "REVIEW: as read from the notice, the new option series do not start on the ex-day.")
		y.key("new_series", "deferred")
	}
	n.writeProducts(&y)
	return y.String()
}

func (n *notice) writePreface(y *yamlText) {
	from := "a Eurex notice"
	if issued := n.headDate(bulletin.CueOtherDay).day; issued != "" {
		from += " issued on " + string(issued)
	}
	y.comment("", "Read by rfactor notice from "+from+". Check it against the notice before use.")
	if n.problems.Count() > 0 {
		y.comment("", "DRAFT: run refuses it on its night, until no "+action.FillIn+" is left.")
	}
	y.list("Not in this action:", n.leftOut)
	y.list("Settle these points, then delete the line below:", n.doubts)
	if len(n.doubts) > 0 {
		y.key(action.Unsettled, action.FillIn)
	}
}

func (y *yamlText) list(title string, items []string) {
	if len(items) > 0 {
		y.comment("", title)
	}
	for _, item := range items {
		y.comment("", "- "+item)
	}
}

func (n *notice) writeExDate(y *yamlText) {
	y.entry("", "ex_date", n.exDate)
	if n.exDate.isOpen() {
		y.comment("", "Until it has its ex-day, keep this file out of the folder of actions: there it stops every night's run.")
		return
	}
	y.comment("", fmt.Sprintf("By Eurex's calendar the last cum day is %s. Add last_cum_date if the home market is closed then.", calendar.Day(n.exDate.value).LastCum()))
}

func (n *notice) writeTerms(y *yamlText) {
	r := n.reading
	if len(r.terms)+len(r.components) == 0 {
		return
	}
	y.WriteString("terms:\n")
	noted := ""
	for _, t := range r.terms {
		if t.note == noted {
			t.note = ""
		}
		noted = t.note
		y.entry("  ", t.name, t.entry)
	}
	if r.actionType == specialDividend && n.factor.value == "" && !strings.Contains(y.String(), "fx_rate") {
		y.comment("  ", "REVIEW: if the share is quoted in another currency than the dividend, change currency and add the exchange rate as fx_rate.")
	}
	if len(r.components) > 0 {
		y.WriteString("  components:\n")
	}
	for _, c := range r.components {
		y.entry("    ", "- isin", c.isin)
		y.key("      name", scalar(c.name))
		y.entry("      ", "weight", c.weight)
	}
}

func (n *notice) writeClose(y *yamlText) {
	switch {
	case n.closing.value != "" || !n.reading.hasFactor():
		y.entry("", "closing_price", n.closing)
	case n.isin.value == "":
		y.comment("", "Only a LEPO needs the closing price here. For that add the key closing_price, or isin and pass --prices to run.")
	default:
		y.comment("", "The closing price comes on the last cum day. Pass a price file to run with --prices, which finds it "+
			"by the ISIN, or add the key closing_price here, in "+n.currency.value+".")
	}
}

func (n *notice) writeProducts(y *yamlText) {
	if !n.head.found {
		y.comment("", "REVIEW: these are the products that the text names. A page without its result, or one that was cut off, may hide others.")
	}
	y.comment("", "REVIEW: decimals stand here only where printed figures prove them. The defaults are strike_decimals 2 (0 for GBX) "+
		"and price_decimals 4 (3 for dividend futures). Set them on each product that differs.")
	y.comment("", "Set open_interest: true or false on a product where the exports do not show the market's.")
	y.WriteString("products:\n")
	for _, p := range n.products {
		y.key("  - code", scalar(p.code))
		y.comment("    ", strings.Join(p.notes, " "))
		y.key("    type", string(p.kind))
		y.key("    standard_size", p.standardSize)
		y.key("    isin", p.isin)
		y.key("    new_isin", p.newISIN)
		y.entry("    ", "new_code", p.newCode)
		y.entry("    ", "r_factor", p.factor)
		y.key("    open_interest", p.openInterest)
		if p.isOption() {
			y.key("    strike_decimals", p.decimals)
		} else {
			y.key("    price_decimals", p.decimals)
		}
		if p.standardSize == "" && p.openInterest != "false" && n.reading.hasFactor() {
			y.comment("    ", "The notice gives no standard size for it, so no new series or successor is listed.")
		}
	}
}

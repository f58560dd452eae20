package draft

import (
	"fmt"
	"strconv"
	"strings"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/lazy"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
)

// YAML returns the action file, with each value's words beside it.
func (a Action) YAML() string {
	return a.preface().String() + a.body().String()
}

func (a Action) body() *yamlText {
	y := &yamlText{}
	y.entry("", "company", a.company.asText())
	y.entry("", "isin", a.isin)
	y.entry("", "new_isin", a.newISIN)
	a.writeExDate(y)
	y.entry("", "type", a.actionType)
	a.writeTerms(y)
	y.entry("", "r_factor", a.factor)
	y.entry("", "currency", a.currency)
	a.writeClose(y)
	if a.isDeferred {
		y.entry("", "new_series", entry{value: "deferred", note: "REVIEW: as read from the notice, the new option series do not start on the ex-day."})
	}
	a.writeProducts(y)
	return y
}

func (a Action) preface() *yamlText {
	y := &yamlText{}
	y.comment("", "Read by rfactor notice from a Eurex notice. Check it against the notice before use.")
	if a.Gaps("") != nil {
		y.comment("", "DRAFT: run refuses it on its night, until no "+action.FillIn+" is left.")
	}
	y.list("Not in this action:", a.leftOut)
	y.list("Settle these points, then delete the line below:", a.doubts)
	if len(a.doubts) > 0 {
		y.key(action.Unsettled, action.FillIn)
	}
	return y
}

func (a Action) writeExDate(y *yamlText) {
	y.entry("", "ex_date", a.exDate)
	if a.exDate.isOpen() {
		y.comment("", "Until it has its ex-day, keep this file out of the folder of actions: there it stops every night's run.")
		return
	}
	y.comment("", fmt.Sprintf("By Eurex's calendar the last cum day is %s. Add last_cum_date if the home market is closed then.", calendar.Day(a.exDate.value).LastCum()))
}

func (a Action) writeTerms(y *yamlText) {
	if !a.hasTerms() {
		return
	}
	y.WriteString("terms:\n")
	for _, t := range a.terms {
		y.entry("  ", t.name, t.entry)
	}
	if len(a.components) > 0 {
		y.WriteString("  components:\n")
	}
	for _, c := range a.components {
		y.entry("    ", "- isin", c.isin)
		y.entry("      ", "name", entry{value: c.name}.asText())
		y.entry("      ", "weight", c.weight)
	}
}

func (a Action) writeClose(y *yamlText) {
	switch {
	case a.closing.value != "" || !a.hasFactor() || a.actionType.isOpen():
		y.entry("", "closing_price", a.closing)
	case a.isin.value == "":
		y.comment("", "Only a LEPO needs the closing price here. For that add the key closing_price, or isin and pass --prices to run.")
	default:
		y.comment("", "The closing price comes on the last cum day. Pass a price file to run with --prices, which finds it "+
			"by the ISIN, or add the key closing_price here, in the share's currency.")
	}
}

func (a Action) writeProducts(y *yamlText) {
	if a.isFromPage {
		y.comment("", "REVIEW: these are the products that the text names. A page without its result, or one that was cut off, may hide others.")
	}
	if !a.actionType.isOpen() {
		y.comment("", "REVIEW: decimals stand here only where printed figures prove them. The defaults are strike_decimals 2 (0 for GBX) "+
			"and price_decimals 4 (3 for dividend futures). Set them on each product that differs.")
		y.comment("", "Set open_interest: true or false on a product where the exports do not show the market's.")
	}
	y.WriteString("products:\n")
	for _, p := range a.products {
		y.entry("  ", "- code", p.code.asText())
		y.entry("    ", "type", p.productType)
		y.key("    standard_size", p.standardSize)
		y.key("    isin", p.isin)
		y.key("    new_isin", p.newISIN)
		y.entry("    ", "new_code", p.newCode.asText())
		y.entry("    ", "r_factor", p.factor)
		y.key("    open_interest", p.openInterest)
		if p.isOption() {
			y.key("    strike_decimals", p.decimals)
		} else {
			y.key("    price_decimals", p.decimals)
		}
		mayGetSuccessor := p.openInterest != "false" && a.hasFactor() && !a.actionType.isOpen()
		if p.standardSize == "" && mayGetSuccessor {
			y.comment("    ", "The notice gives no standard size for it, so no new series or successor is listed.")
		}
	}
}

// plainText can stand in YAML without quotes, and is read as text.
var plainText = lazy.Regexp(`^(?:FILL_IN|\pL[\pL\d .&'-]*)$`)

func (e entry) asText() entry {
	isPlain := plainText().MatchString(e.value) && !strings.EqualFold(e.value, "null")
	if e.value != "" && !isPlain {
		e.value = strconv.Quote(e.value)
	}
	return e
}

type yamlText struct {
	strings.Builder
	// open are the keys that were written as FILL_IN. Of neighbours with one reason, it has the first.
	open     []term
	lastNote string
}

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

func (y *yamlText) list(title string, items remarks) {
	if len(items) > 0 {
		y.comment("", title)
	}
	for _, item := range items {
		if item.Found() {
			item.What += ": " + quoted(item.Quote)
		}
		y.comment("", "- "+item.What)
	}
}

// key writes nothing for an empty value.
func (y *yamlText) key(key, value string) {
	if value != "" {
		y.WriteString(key + ": " + value + "\n")
	}
}

// entry writes the note above the value, and beside it the quote or the candidates.
func (y *yamlText) entry(indent, key string, e entry) {
	const mostCandidates = 6
	if e.note != y.lastNote {
		y.comment(indent, e.note)
		if e.isOpen() {
			y.open = append(y.open, term{strings.TrimPrefix(key, "- "), e})
		}
	}
	y.lastNote = e.note
	var beside []string
	for _, candidate := range e.candidates[:min(len(e.candidates), mostCandidates)] {
		beside = append(beside, quoted(candidate))
	}
	switch {
	case beside != nil:
		e.value += "  # candidates: " + problem.Printable(strings.Join(beside, ", "))
	case e.quote != "":
		e.value += "  # " + problem.Printable(quoted(e.quote))
	}
	y.key(indent+key, e.value)
}

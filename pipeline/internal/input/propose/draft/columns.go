package draft

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/propose/header"
	"rfactor/pipeline/internal/input/symbol"
	"rfactor/pipeline/internal/lazy"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// clues are the words in a header that make it a likely candidate for a field.
var clues = map[field.Field]func() *regexp.Regexp{
	field.Product:           lazy.Regexp(`code|symbol|root|prod|ticker|kennung|kuerzel|contract|kontrakt|instrument|mnemo`),
	field.Expiry:            lazy.Regexp(`exp|matur|verfall|faellig|laufzeit|echeance|scadenza|prompt|month`),
	field.CallPut:           lazy.Regexp(`call|put|right|opt|typ|art`),
	field.Strike:            lazy.Regexp(`str[i]?k|basis|exer|ausueb`),
	field.Version:           lazy.Regexp(`vers|^ver$`),
	field.Quantity:          lazy.Regexp(`qty|quant|position$|pos$|bestand|nominal|^number|amt|amount|shares|lots|contracts|anzahl|menge|stueck|balance|holding|units`),
	field.Contracts:         lazy.Regexp(`qty|quant|lots|contracts|anzahl|menge|exercised`),
	field.ContractSize:      lazy.Regexp(`size|groesse|mult|factor|faktor|unit|lot`),
	field.SettlementPrice:   lazy.Regexp(`settl|abrechn|close|schluss|price|preis|kurs|px`),
	field.ClosingPrice:      lazy.Regexp(`clos|schluss|last|price|preis|kurs|px`),
	field.FairValue:         lazy.Regexp(`fair|value|wert|price|preis`),
	field.DeliverableShares: lazy.Regexp(`shares|aktien|deliver|liefer`),
	field.Date:              lazy.Regexp(`date|datum|day|tag`),
	field.ISIN:              lazy.Regexp(`isin`),
}

// findProduct takes the column that holds the series file's codes, unless the one that the header suggests holds some.
func (d *drafter) findProduct() {
	if d.listed == nil || !d.schema.Has(field.Product) || d.layout.KeyColumn() != nil {
		return
	}
	listedIn := func(h string) []string {
		return slices.DeleteFunc(d.cells(h), func(cell string) bool { return len(cell) < 2 || d.listed[value.Code(cell)] == "" })
	}
	if product := d.layout.Column(field.Product); product != nil && len(listedIn(product.Header)) > 0 {
		return
	}
	var best []string
	most := 1
	for _, h := range d.unused() {
		switch count := len(listedIn(h)); {
		case count > most:
			best, most = []string{h}, count
		case count == most:
			best = append(best, h)
		}
	}
	if len(best) == 0 {
		return
	}
	best = likeliestFirst(field.Product, best)
	d.take(field.Product, best[0])
	if slices.ContainsFunc(best, func(h string) bool { return !d.sample.AreEqual(h, best[0]) }) {
		d.ask(field.Product, "Several columns hold codes of the series file. Which is the product?", best)
	}
}

// take gives a field a header, which then names nothing.
func (d *drafter) take(f field.Field, h string) {
	d.layout.Set(layout.Under(f, h))
	d.dropName(h)
}

func (d *drafter) dropName(h string) {
	names := d.layout.Column(field.Name)
	if names == nil {
		return
	}
	left := layout.Without(names.Headers(), []string{h})
	if len(left) == 0 {
		d.layout.Remove(field.Name)
		return
	}
	names.Header, names.Also = left[0], left[1:]
}

// findColumns asks for each field that the table needs, or seems to have, and that no listed header gives.
func (d *drafter) findColumns() {
	for _, f := range slices.Sorted(maps.Keys(d.proposal.Rivals)) {
		d.ask(f, "Several headers can mean this. Which does?", d.proposal.Rivals[f])
		d.layout.Set(layout.Under(f, d.proposal.Rivals[f][0]))
	}
	if d.askForPattern() {
		return
	}
	d.checkProductCodes()
	d.dropNeedlessDay()
	for _, f := range d.schema.Required {
		d.require(f)
	}
	d.findQuantity()
	givesOptions := d.layout.Gives(field.Strike) || d.layout.Gives(field.CallPut)
	hasOptions := givesOptions || d.likely(field.Strike) != nil || d.candidates(field.CallPut) != nil
	if hasOptions && d.schema.Requires(field.Expiry) {
		d.require(field.CallPut)
		d.require(field.Strike)
	}
	if likely := d.likely(field.Version); !d.has(field.Version) && d.schema.Has(field.Version) && likely != nil {
		d.ask(field.Version, "Is this the series' version? If not, remove the line.", likely)
	}
	d.findAccount()
}

// dropNeedlessDay leaves out a day of expiry that is a spare date already, beside expiries that are days.
func (d *drafter) dropNeedlessDay() {
	expiry, day := d.layout.Column(field.Expiry), d.layout.Column(field.ExpiryDay)
	if expiry == nil || day == nil || !layout.Has(expiry.Headers(), day.Header) {
		return
	}
	if cells := d.cells(expiry.Header); cells != nil && !slices.ContainsFunc(cells, func(cell string) bool { return value.DaysIn(cell) == nil }) {
		d.layout.Remove(field.ExpiryDay)
	}
}

func (d *drafter) findQuantity() {
	if d.schema.Kind != layout.Positions.Kind {
		return
	}
	if lacking := layout.LackingQuantity(d.has); lacking != field.Unknown {
		d.require(lacking)
	}
}

func (d *drafter) findAccount() {
	candidates := slices.DeleteFunc(d.unused(), func(h string) bool { return header.LikenessOf(header.Account, h) != header.Sure || d.cells(h) == nil })
	if d.schema.Kind == layout.Positions.Kind && !d.has(field.Account) && len(candidates) > 0 {
		d.ask(field.Account, "Which column is the account? Several in [brackets] are joined. With none, remove the line.", candidates)
	}
}

// require asks for a field that the layout lacks, and goes on with the likeliest candidate.
func (d *drafter) require(f field.Field) {
	if d.has(f) {
		return
	}
	candidates := d.likely(f)
	if candidates == nil {
		candidates = d.candidates(f)
	}
	question := "Which column is the " + f.String() + "?"
	if f == field.Quantity {
		question += " If it counts shares and not contracts, write {header: ..., unit: shares}."
	}
	d.ask(f, question, candidates)
	if candidates != nil {
		d.layout.Set(layout.Under(f, candidates[0]))
	}
}

// checkProductCodes doubts a product column that holds names or tickers.
func (d *drafter) checkProductCodes() {
	product := d.layout.Column(field.Product)
	if product == nil || product.Header == "" || !slices.ContainsFunc(d.cells(product.Header), symbol.LooksLikeOption) {
		return
	}
	d.layout.Remove(field.Product)
	d.require(field.Product)
}

// askForPattern reports whether the table has no dates, and its series in one cell in a spelling that is not known.
func (d *drafter) askForPattern() bool {
	if !d.schema.Requires(field.Expiry) || d.layout.Column(field.Expiry) != nil || d.likely(field.Expiry) != nil {
		return false
	}
	isUnread := func(cell string) bool {
		_, isUsual := symbol.Parse(cell)
		return !isUsual && symbol.LooksLikeOption(cell)
	}
	headers := d.proposal.Grid.Headers
	if key := d.layout.KeyColumn(); key != nil {
		headers = []string{key.Header}
	}
	for _, h := range headers {
		at := slices.IndexFunc(d.cells(h), isUnread)
		if at < 0 {
			continue
		}
		d.gap("series", "How is "+problem.Quote(d.cells(h)[at])+` spelled? Write it like "{product} {mm}/{dd}/{yy} {call_put}{strike}", and add a pattern for the futures.`)
		d.layout.Columns = slices.DeleteFunc(d.layout.Columns, func(c layout.Column) bool { return c.Field == field.Product && c.Header == h })
		d.dropName(h)
		others := slices.DeleteFunc(d.layout.Series, func(c layout.SeriesColumn) bool { return c.Header == h })
		d.layout.Series = append([]layout.SeriesColumn{{Header: h}}, others...)
		d.unsettled = append(d.unsettled, func() { d.layout.Series[0].Patterns = []string{layout.Gap, symbol.UsualName} })
		d.findQuantity()
		d.findAccount()
		return true
	}
	return false
}

// candidates returns the unused headers whose cells can be values of the field.
func (d *drafter) candidates(f field.Field) (headers []string) {
	for _, h := range d.unused() {
		cells := slices.DeleteFunc(d.cells(h), isEmptyWord)
		fitting := slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return !canBe(f, cell) })
		if len(fitting) > 0 && 2*len(fitting) >= len(cells) {
			headers = append(headers, h)
		}
	}
	return headers
}

// likely returns those of the candidates whose header has a clue.
func (d *drafter) likely(f field.Field) (headers []string) {
	for _, h := range d.candidates(f) {
		if hasClue(f, h) {
			headers = append(headers, h)
		}
	}
	return headers
}

func hasClue(f field.Field, h string) bool {
	if f == field.Long || f == field.Short {
		f = field.Quantity
	}
	return clues[f] != nil && clues[f]().MatchString(value.PlainName(h))
}

func likeliestFirst(f field.Field, headers []string) []string {
	with := slices.DeleteFunc(slices.Clone(headers), func(h string) bool { return !hasClue(f, h) })
	return append(with, layout.Without(headers, with)...)
}

func canBe(f field.Field, cell string) bool {
	const longestCode = 6
	switch f.Form() {
	case field.Code:
		isShortCode := len(cell) >= 2 && len(cell) <= longestCode && value.IsPlainCode(cell)
		return isShortCode && strings.ContainsFunc(cell, unicode.IsLetter) && value.CurrencyIn(cell) == ""
	case field.CallOrPut:
		callPut, _ := value.CallPut(cell)
		return callPut != ""
	}
	return slices.ContainsFunc([]either{{value.Point, value.DayFirst}, {value.Comma, value.MonthFirst}}, func(c either) bool {
		_, err := f.Form().Read(cell, c)
		return err == nil
	})
}

// either is one way to read numbers and dates.
type either struct {
	mark  value.Mark
	order value.Order
}

// Number implements field.Conventions.
func (e either) Number(cell string) (string, error) { return value.Number(cell, e.mark) }

// Date implements field.Conventions.
func (e either) Date(cell string) (calendar.Expiry, error) { return value.Expiry(cell, e.order) }

// isEmptyWord knows what systems write for no value, such as N/A and Bloomberg's #N/A with its reason.
func isEmptyWord(cell string) bool {
	if strings.HasPrefix(strings.ToUpper(cell), "#N/A") {
		return true
	}
	return value.IsBlank(cell) && !strings.Contains(cell, "0")
}

// findEmptyWords lists those that stand in a column of numbers or dates.
func (d *drafter) findEmptyWords() {
	for _, c := range d.layout.Columns {
		if c.Field.Form() == field.Text || c.Field.Form() == field.Code {
			continue
		}
		for _, cell := range d.cells(c.Header) {
			if _, err := c.Field.Form().Read(cell, field.Plain{}); err != nil && isEmptyWord(cell) && !layout.Has(d.layout.Empty, cell) {
				d.layout.Empty = append(d.layout.Empty, cell)
			}
		}
	}
}

// suggestOptional names the columns that a night can do without, and does better with.
func (d *drafter) suggestOptional() {
	suggest := func(f field.Field, effect string, fits func(h string) bool) {
		headers := slices.DeleteFunc(d.unused(), func(h string) bool { return !fits(h) })
		if d.schema.Has(f) && !d.has(f) && len(headers) > 0 {
			d.remark(f.String(), f.String()+": "+headers[0]+"   <- take out the # if "+effect)
		}
	}
	suggest(field.TradePrice, "it is the price paid, which then moves with the size", header.ResemblesTradePrice)
	if !d.has(field.BusinessDate) {
		suggest(field.ReportDate, "it is the day of the export, so that a stale one is refused", func(h string) bool {
			cells := d.cells(h)
			return header.LikenessOf(header.ReportDate, h) >= header.Vague && len(cells) == 1 && value.DaysIn(cells[0]) != nil
		})
	}
}

// likelyBeside returns a column that raised a doubt about a field, if it can be that field, and the field's own columns.
func (d *drafter) likelyBeside(f field.Field, doubted string) (headers []string) {
	if slices.Contains(d.candidates(f), doubted) {
		headers = append(headers, doubted)
	}
	if own := d.layout.Column(f); own != nil {
		headers = append(headers, own.Headers()...)
	}
	return headers
}

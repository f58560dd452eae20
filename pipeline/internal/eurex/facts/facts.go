// Package facts finds what the statements of a notice say: its company, events, amounts,
// counts, dates, ISINs and products. Each fact keeps its words and its place.
//
// A figure gets a role only from words in its own sentence. Nothing here weighs one fact
// against another, or knows what an action needs.
package facts

import (
	"rfactor/pipeline/internal/eurex/prose"
)

// Facts are all that a text says.
type Facts struct {
	// HasHead tells a notice, whose head lists every product, from a web page.
	HasHead bool
	Company Name
	Events  Events
	Remarks Remarks

	Amounts    []Amount
	Shares     Shares
	Settlement Settlement
	Dates      []Date
	ISINs      []ISIN
	ISINRows   []prose.ISINRow

	Products []Product
	// OtherCodes have the shape of a product code, and stand in no list of products.
	OtherCodes []OtherCode
	Sizes      []StandardSize
	Result     Result

	announcement []prose.Sentence
}

// most bounds each list of facts. A text with more is not about one action.
const most = 40

// Read finds the facts of a text.
func Read(t prose.Text) Facts {
	t.Result.Claims = withoutCutPrice(t)
	f := Facts{
		HasHead: t.Head != nil, Events: readEvents(t), announcement: t.Announcement,
		Amounts: readAmounts(t), Shares: readShares(t), Settlement: readSettlement(t), Dates: readDates(t),
		ISINs: readISINs(t), ISINRows: t.ISINRows, Sizes: readSizes(t), Result: readResult(t),
	}
	f.Company = readCompany(t, f.Events, f.Shares)
	f.Remarks = readRemarks(t, f.Company.Text, f.Events)
	f.Products, f.OtherCodes = readProducts(t, f.Company.Text)
	return f
}

// links are the only words that may stand between a label and its figure.
const links = ": = ( of at on for is was be will has been set fixed amounts amounting amount to in a an the equal worth totalling gross " +
	"von hoehe betraegt liegt bei ist ueber der am zum ab vom from"

// labelBefore returns the index of the nearest phrase before a figure that is no link, or -1.
func labelBefore(s prose.Sentence, figure int) int {
	at := figure - 1
	for s.At(at).IsWord(links) || s.At(at).Is(prose.Per, prose.Share, prose.New) {
		at--
	}
	return at
}

// headLine returns the line of a head whose label has the cue.
func headLine(head []prose.HeadLine, label prose.Cue) prose.HeadLine {
	for _, line := range head {
		if line.Label.Is(label) {
			return line
		}
	}
	return prose.HeadLine{}
}

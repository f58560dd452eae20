package notice

import (
	"strings"
	"testing"
)

const (
	affectsOption = " It affects the option (MUS) on Muster AG (ISIN DE000MUSTER4)."
	rightsTerms   = "There are 2 new shares for every 5 shares held, at a price of EUR 4.50"
)

func musterPage(kind, terms string) string {
	return "Muster AG: " + kind + "\n" + terms + affectsOption
}

func TestACountThatMayBeTheTotalIsOpen(t *testing.T) {
	wantDraft(t, musterPage("Bonus Issue", "Owners end up with 6 shares for every 5 shares held."), "new: FILL_IN", "or the total")
}

func TestAMergerWithACashPartHasNoType(t *testing.T) {
	for _, cash := range []string{"some cash", "a cash amount"} {
		wantDraft(t, musterPage("Merger", "Owners get 2 Beispiel SE shares for each share, and "+cash+"."), "\ntype: FILL_IN")
	}
}

func TestADividendOfAnotherDayIsNoTerm(t *testing.T) {
	const special = "It pays a special dividend of EUR 3.00"
	for terms, want := range map[string]string{
		special + ". A regular dividend of EUR 0.70 follows in May.":    "regular_dividend: FILL_IN",
		special + ", and already gave a regular dividend of EUR 0.70.":  "regular_dividend: FILL_IN",
		"Last year there was a special dividend of EUR 3.00.":           "amount: FILL_IN",
		"Im Vorjahr gab es eine Sonderdividende von EUR 3,00 je Aktie.": "amount: FILL_IN",
	} {
		wantDraft(t, musterPage("Special Dividend", terms), want)
	}
	wantKeys(t, musterPage("Special Dividend", "A special dividend of EUR 3.00 will be paid."), "amount: 3.00")
}

func TestACorrectionOpensEveryTerm(t *testing.T) {
	for _, later := range []string{". Correction: it is one more.", "\nNachtrag: Es gilt 4,60."} {
		wantKeys(t, musterPage("Rights Issue", rightsTerms+later), "held: FILL_IN, new: FILL_IN, subscription_price: FILL_IN")
	}
}

func TestADeniedEventIsADoubt(t *testing.T) {
	for _, later := range []string{"Its owners rejected the split.", "Its owners did not vote for the split."} {
		wantDraft(t, musterPage("Stock Split", "Each share becomes 3 new shares. "+later), "may not take place")
	}
}

func TestADifferenceIsNoPrice(t *testing.T) {
	for _, more := range []string{" under the close.", " per new share less than the close."} {
		wantDraft(t, musterPage("Rights Issue", rightsTerms+more), "subscription_price: FILL_IN")
	}
}

func TestASecondNoticeOpensTheTerms(t *testing.T) {
	first := fill(englishNotice, "Rights Issue", rightsTerms+".")
	for _, second := range []string{"Beispiel SE: Stock Split\nIts terms follow.", strings.Replace(first, "Müller & Söhne AG", "Beispiel SE", 1)} {
		wantDraft(t, first+second, "a notice on another company", "held: FILL_IN", "subscription_price: FILL_IN")
	}
}

func TestAnotherCompanysSentenceGivesNoTerm(t *testing.T) {
	text := fill(englishNotice, "Rights Issue", "Its owner Beispiel SE sells 2 new shares for every 5 shares held, at a price of EUR 4.50.")
	wantDraft(t, text, "held: FILL_IN", "subscription_price: FILL_IN")
}

func TestAHeadsLabelTypesOnlyItsOwnList(t *testing.T) {
	text := strings.Replace(fill(englishNotice, "Rights Issue", rightsTerms+"."), "Futures contracts on stocks\t", "", 1)
	wantKeys(t, text, "code: MUS1, type: option, standard_size: 500, code: MUSF, type: FILL_IN")
}

func TestACloseOutHasTheISINOfTheTitlesCompany(t *testing.T) {
	const terms = "Positions are settled at fair value, on the offer price of EUR 30.00."
	wantKeys(t, musterPage("Takeover", terms), "company: Muster AG, isin: DE000MUSTER4, type: close_out")
}

// Both ratios can mean that one share becomes three, which neither says.
func TestTwoBareRatiosDoNotSettleEachOther(t *testing.T) {
	wantDraft(t, musterPage("Stock Split", "The ratio was 1:3, and is 1:2."), "old_shares: FILL_IN")
}

func TestARatioDoesNotSettleAnUnclearSentence(t *testing.T) {
	wantDraft(t, musterPage("Bonus Issue", "It is a 6-for-5 bonus issue. Owners end up with 6 shares for every 5 shares held."), "new: FILL_IN")
}

func TestARatioOfRightsCountsNoShares(t *testing.T) {
	const terms = "Owners get 2 rights for each share held, that is 2-for-1. 2 rights buy 1 new share at a price of EUR 4.50."
	wantDraft(t, musterPage("Rights Issue", terms), "new: FILL_IN")
}

func TestAnOpenTermDoesNotHideAnotherAmount(t *testing.T) {
	const terms = "It pays a special dividend of EUR 3.00 beside the regular dividend. The board later made it EUR 3.50."
	wantDraft(t, musterPage("Special Dividend", terms), "amount: FILL_IN")
}

func TestAHeadWithoutItsCompanyDoesNotTakeTheBidder(t *testing.T) {
	text := fill(englishNotice, "Special Dividend", "After the takeover by Beispiel SE it pays a special dividend of EUR 3.00.")
	wantDraft(t, strings.Replace(text, "Company\tMüller & Söhne AG\n", "", 1), "company: FILL_IN")
}

// Beside "2:3" the table can mean that two shares become three, or five.
func TestATableOfABonusIssueMayCountOnlyTheNewShares(t *testing.T) {
	const table = "\nNumber of existing shares 2\nNumber of new shares 3\n"
	wantDraft(t, musterPage("Bonus Issue", "The ratio is 2:3."+table), "new: FILL_IN")
	wantKeys(t, musterPage("Bonus Issue", "The ratio is 2:1."+table), "held: 2, new: 1")
}

func TestTermsThatAreNotFinalAreOpen(t *testing.T) {
	for _, later := range []string{". The final ratio follows on Monday.", ". Das ist der Höchstpreis."} {
		wantDraft(t, musterPage("Rights Issue", rightsTerms+later), "may not be final", "subscription_price: FILL_IN")
	}
}

func TestSharesOnTopInASplit(t *testing.T) {
	wantKeys(t, musterPage("Aktiensplit", "Für jede Aktie kommen neun neue Aktien hinzu."), "old_shares: 1, new_shares: 10")
	wantDraft(t, musterPage("Stock Split", "There are 4 new shares for each share. Owners keep their old shares."), "new_shares: FILL_IN")
}

func TestAConsolidationBesideARightsIssueIsASecondAction(t *testing.T) {
	wantDraft(t, musterPage("Rights Issue", rightsTerms+". First the shares will be consolidated."), "more than one action")
}

func TestALaterRightToDividendsIsADoubt(t *testing.T) {
	wantDraft(t, musterPage("Rights Issue", rightsTerms+". Sie sind vom nächsten Jahr an gewinnberechtigt."), "dividend_disadvantage")
}

package reconcile

import (
	"context"
	"slices"
	"strings"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/eurex/facts"
	"rfactor/pipeline/internal/eurex/prose"
	"rfactor/pipeline/internal/eurex/scan"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/value"
)

// The figures of a close-out, as they are printed.
const (
	sharePrice    = "share_price"
	closeOutValue = "close_out_value"
)

// closedSeries is a series in which the run closed positions.
type closedSeries struct {
	product, expiry, callPut, strike, version, value string
	isFlex                                           bool
}

func loadCloseOuts(ctx context.Context, f *folder.Folder, run []*applied) error {
	if !slices.Contains(f.Manifest.Figures(), folder.CloseOutsFile) {
		return nil
	}
	rows, err := folder.Rows[folder.CloseOut](ctx, f, folder.CloseOutsFile)
	if err != nil {
		return err
	}
	seen := map[closedSeries]bool{}
	for _, row := range rows {
		s := closedSeries{row.Product, row.Expiry, row.CallPut, row.Strike, row.Version, row.Value, row.Flex == "Y"}
		if a := find(run, func(a *applied) bool { return a.ID == row.Action }); a != nil && !seen[s] {
			a.closed = append(a.closed, s)
		}
		seen[s] = true
	}
	return nil
}

// checkCloseOuts holds a tidy message against the run's close-outs, and returns what it leaves for the other actions.
func (t *tally) checkCloseOuts(run []*applied, name, text string) (rest string) {
	ended := slices.DeleteFunc(slices.Clone(run), func(a *applied) bool { return !a.Traits().EndsContracts })
	if len(ended) == 0 {
		return text
	}
	rows, rest := cutValueRows(name, text, run)
	for _, row := range rows {
		t.checkValue(actionOf(run, row.product), row)
	}
	if len(run) > 1 {
		ended = slices.DeleteFunc(ended, func(a *applied) bool { return !a.isNamedIn(text) })
	}
	if len(ended) == 1 {
		t.checkSharePrice(ended[0], sharePrices(name, rest))
	}
	return rest
}

func (a *applied) isNamedIn(text string) bool {
	company := value.PlainName(a.Company)
	tokens := scan.Tokens(text, func(string) bool { return false })
	namesProduct := slices.ContainsFunc(tokens, func(t scan.Token) bool { return a.namesAny(scan.Codes(t.Text)) })
	return namesProduct || (company != "" && strings.Contains(value.PlainName(text), company))
}

// sharePrices returns the prices that a page gives as the basis of a close-out.
func sharePrices(name, text string) (prices []claim) {
	for _, a := range facts.SettlementPrices(prose.Read(text)) {
		place := bulletin.Place{Part: name, Line: a.Line}
		prices = append(prices, claim{bulletin.Claim{Place: place, New: a.Typed, Currency: a.Currency}})
	}
	return prices
}

// checkSharePrice compares a page's one price. Of several, it can only tell that ours is none of them.
func (t *tally) checkSharePrice(a *applied, prices []claim) {
	ours := a.term("price")
	isAmong := slices.ContainsFunc(prices, func(c claim) bool { return c.New.Says(ours) })
	for _, c := range prices {
		f := finding{Figure: sharePrice, Where: c.where()}
		switch {
		case c.Currency != a.Currency && !a.isInPounds(c):
			t.onlyAtEurex(f, c.Currency+" "+string(c.New), "in another currency than the action's")
		case len(prices) > 1 && isAmong:
			f.Ours = ours
			t.onlyAtEurex(f, string(c.New), "the page gives several prices; check by eye which is the last")
		default:
			a.isPriceCompared = true
			t.compareClose(a, c, f, ours)
		}
	}
}

func (t *tally) checkValue(a *applied, row valueRow) {
	f := finding{Figure: closeOutValue, Product: row.product, Where: place(row.Place)}
	if a == nil {
		t.onlyAtEurex(finding{Figure: closeOutValue, Product: row.product}, "closed out", "the run has no series of it")
		return
	}
	if row.value == "" || a.product(row.product).isOption() != (row.callPut != "") {
		t.add(finding{Status: notRead, Where: f.Where, Note: problem.Clip(row.Quote)})
		return
	}
	meant := row.meant(a.closed)
	for _, s := range meant {
		a.comparedValues[s] = true
		f.Series = s.String()
		t.compare(f, row.value, s.value)
	}
	if len(meant) == 0 {
		f.Series = closedSeries{expiry: string(row.expiry), callPut: row.callPut, strike: string(row.strike), version: string(row.version)}.String()
		t.onlyAtEurex(f, string(row.value), "only at Eurex: the run closed no position in it")
	}
}

// meant returns the series with the row's key. Where some of them have its value, it means those.
func (r valueRow) meant(all []closedSeries) []closedSeries {
	var agreeing, standard []closedSeries
	for _, s := range all {
		switch {
		case r.product != s.product, r.callPut != s.callPut, !r.expiry.Fits(calendar.Expiry(s.expiry)):
		case r.callPut != "" && !r.strike.Says(s.strike):
		case r.version != "" && !r.version.Says(s.version):
		case r.value.Says(s.value):
			agreeing = append(agreeing, s)
		case !s.isFlex:
			standard = append(standard, s)
		}
	}
	if agreeing != nil {
		return agreeing
	}
	return standard
}

func (s closedSeries) String() string {
	parts := []string{s.expiry}
	if s.callPut != "" {
		parts = append(parts, s.callPut, s.strike)
	}
	if s.callPut != "" && s.version != "" {
		parts = append(parts, "v"+s.version)
	}
	if s.isFlex {
		parts = append(parts, "flex")
	}
	return strings.Join(parts, " ")
}

// listUncoveredCloseOut names the price and the values that no message gives. Where it gives no value at all, one line does.
func (t *tally) listUncoveredCloseOut(a *applied) {
	if !a.isPriceCompared {
		t.comparedWithNothing(a, finding{Figure: sharePrice, Ours: a.term("price")})
	}
	if len(a.comparedValues) == 0 {
		t.add(finding{Status: notCovered, Figure: closeOutValue, Note: "no message gives a value of the action " + a.ID + "; check close_outs.csv by eye"})
		return
	}
	for _, s := range a.closed {
		if !a.comparedValues[s] {
			t.add(finding{Status: notCovered, Figure: closeOutValue, Product: s.product, Series: s.String(), Ours: s.value, Note: onlyOurs})
		}
	}
}

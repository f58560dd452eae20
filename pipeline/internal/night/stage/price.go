package stage

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/night/method"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/sealed/format"
	"rfactor/pipeline/internal/value"
	"rfactor/pipeline/internal/warning"
)

// Prices holds each action that could be priced.
type Prices map[*action.Action]*night.Priced

// Price finds each action's closing price, and with it the method. closes is nil
// without a price file.
func Price(actions []*action.Action, closes *night.Closes, rules format.Rules, notes *night.Notes) Prices {
	prices := Prices{}
	for _, a := range actions {
		priced, err := price(a, closes, rules, notes)
		if err == nil {
			prices[a] = priced
		}
		_ = notes.Problems.Collect(err) // It can only be bad input.
		checkCalendar(a, notes)
	}
	return prices
}

func price(a *action.Action, closes *night.Closes, rules format.Rules, notes *night.Notes) (*night.Priced, error) {
	quoted, err := quotedClose(a, closes, notes)
	if err != nil {
		return nil, err
	}
	var sources []string
	if a.ClosingPrice != "" {
		sources = append(sources, string(folder.ActionRole))
	}
	if quoted != "" {
		sources = append(sources, string(folder.PricesRole))
	}
	priced := &night.Priced{Action: a, Close: cmp.Or(a.ClosingPrice, quoted), CloseSource: strings.Join(sources, " and ")}
	priced.Method, err = method.For(a, priced.Close, rules)
	return priced, err
}

// quotedClose returns the price file's close, or nothing where the action can do without.
func quotedClose(a *action.Action, closes *night.Closes, notes *night.Notes) (string, error) {
	if closes == nil {
		return "", nil
	}
	quoted, err := agreedQuote(a, closes.ByISIN[a.ISIN])
	if quoted != "" || err != nil {
		return quoted, err
	}
	_, hasOtherDays := closes.OtherDay[a.ISIN]
	hasOwn := a.ClosingPrice != ""
	switch {
	case !hasOwn && a.NeedsClose(), hasOwn && hasOtherDays:
		return "", whyNoClose(a, closes)
	case hasOwn && a.ISIN != "":
		lack := whyNoClose(a, closes)
		lack.Remedy = "the action's own closing_price is used"
		unconfirmed := warning.New(warning.CloseUnconfirmed, lack)
		unconfirmed.Action = a.ID
		notes.Warnings.Add(unconfirmed)
	}
	return "", nil
}

// AgreedPrice returns the one price that a share's quotes give in the action's currency, or nothing without quotes.
func AgreedPrice(a *action.Action, quotes []night.Quote) (string, error) {
	return agreedQuote(&action.Action{ID: a.ID, Currency: a.Currency}, quotes)
}

// agreedQuote returns the one price on which the action and the quotes in its currency agree.
func agreedQuote(a *action.Action, all []night.Quote) (string, error) {
	quotes := slices.DeleteFunc(slices.Clone(all), func(q night.Quote) bool {
		currency, _ := value.Currency(q.Currency)
		return q.Currency != "" && currency != a.Currency
	})
	if len(all) == 0 {
		return "", nil
	}
	if len(quotes) == 0 {
		return "", all[0].Place(night.CurrencyFact).Problem(fmt.Sprintf("the action %s is in %s", a.ID, a.Currency),
			"supply the price in that currency; pence are GBX. If the column is no currency, list it under carry in a layout")
	}
	first := quotes[0]
	for _, q := range quotes {
		place := q.Place(night.ClosingPriceFact)
		switch {
		case a.ClosingPrice != "" && value.Compare(q.Price, a.ClosingPrice) != 0:
			return "", place.Problem(fmt.Sprintf("%s has closing_price %s", a.File.Path, a.ClosingPrice), "correct the one that is wrong")
		case value.Compare(q.Price, first.Price) != 0:
			return "", place.Problem(fmt.Sprintf("line %d gives %s for the same ISIN and day", first.Line(), first.Price), "keep the official close")
		}
	}
	return first.Price, nil
}

func whyNoClose(a *action.Action, closes *night.Closes) problem.Problem {
	if a.ISIN == "" {
		return a.Place("isin").Problem("--prices finds the closing price by ISIN, and the action has none", "add isin, or closing_price")
	}
	what := fmt.Sprintf("no closing price of %s for %s", a.ISIN, a.LastCumDate)
	if other, ok := closes.OtherDay[a.ISIN]; ok {
		return other.Problem(what+", only for other days", "supply that day's price")
	}
	if bad := closes.BadISIN; bad != nil {
		return bad.Problem(bad.What+", and there is "+what, "correct the ISIN, or supply that day's price")
	}
	return problem.Place{File: closes.File}.Problem(what, "supply that day's price")
}

// checkCalendar warns of dates that look mistyped.
func checkCalendar(a *action.Action, notes *night.Notes) {
	const longestClosure = 10 * 24 * time.Hour
	for _, day := range []calendar.Day{a.LastCumDate, a.ExDate} {
		if !day.IsExchangeDay() {
			notes.WarnOfAction(a, "ex_date", warning.OddDates, fmt.Sprint("Eurex is closed on ", day), "check the action's dates")
		}
	}
	if a.ExDate.Time().Sub(a.LastCumDate.Time()) > longestClosure {
		what := fmt.Sprintf("the last cum day %s is long before the ex-day %s", a.LastCumDate, a.ExDate)
		notes.WarnOfAction(a, "last_cum_date", warning.OddDates, what, "check both")
	}
}

package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/warning"
)

// controlWords say what a control looks at, and what its warning means.
type controlWords struct {
	code           warning.Code
	title, trouble string
}

// controlsInWords are in the order in which the page lists them.
var controlsInWords = []controlWords{
	{warning.CloseOffMarket, "Close against the market", "close far from the market"},
	{warning.ProductLeftOut, "Other products on the share", "product left out"},
	{warning.NoPositions, "Rows in the position file", "empty position file"},
	{warning.PositionsMissed, "Positions under other codes", "positions under another code"},
	{warning.AlreadyAdjusted, "Day of the series file", "series seem adjusted already"},
	{warning.TotalReturnFuture, "Total return futures", "total return future adjusted"},
	{warning.CloseOutValue, "Close-out values", "odd close-out value"},
	{warning.ImpossiblePrice, "Settlement prices", "impossible price"},
	{warning.OddOwnFactor, "A product's own R", "odd R of a product"},
	{warning.OddBasket, "Basket weights", "odd basket"},
	{warning.SizeOne, "Contract sizes", "contract size of 1"},
	{night.TotalsControl, "Totals in and out", ""},
}

// controlRank returns a control's place among controlsInWords, or -1.
func controlRank(name string) int {
	return slices.IndexFunc(controlsInWords, func(w controlWords) bool { return string(w.code) == name })
}

func controlTitle(name string) string {
	if at := controlRank(name); at >= 0 {
		return controlsInWords[at].title
	}
	return strings.ReplaceAll(name, "-", " ")
}

// otherTroubles put into words the warnings that come from no control, where the code is not plain enough.
var otherTroubles = map[warning.Code]string{
	warning.CloseUnconfirmed:     "close not in the price file",
	warning.NotListed:            "product not listed",
	warning.ISINMismatch:         "another ISIN in the series",
	warning.MonthExpiry:          "day of expiry assumed",
	warning.LongExpired:          "rows that expired earlier",
	warning.OpenInterestConflict: "open interest in doubt",
	warning.OpenInterestBlank:    "open interest missing",
	warning.OwnBookOnly:          "judged on your book alone",
	warning.HiddenLEPO:           "possible LEPO",
	warning.EarlierPrice:         "price may be old",
	warning.UnusedDecimals:       "decimals under the wrong key",
	warning.UnusedDelivery:       "delivery row fits no series",
}

func warningInWords(code warning.Code, isAccepted bool) string {
	words := cmp.Or(otherTroubles[code], strings.ReplaceAll(string(code), "-", " "))
	if at := controlRank(string(code)); at >= 0 {
		words = controlsInWords[at].trouble
	}
	if isAccepted {
		words += " (accepted)"
	}
	return words
}

var resultOrder = []night.ControlResult{night.Warned, night.Accepted, night.NotChecked, night.Passed}

// finding is what a control said, however many actions or products it said it of.
type finding struct {
	Name   string
	Result night.ControlResult
	Detail string
}

// findingView is a row of the controls in full.
type findingView struct {
	finding
	Title, For string
}

// findings gives each finding once, the worst first.
func findings(controls []night.Control, actions int) []findingView {
	var views []findingView
	about := map[finding][]night.Control{}
	for _, c := range controls {
		f := finding{c.Name, c.Result, c.Detail}
		if about[f] == nil {
			views = append(views, findingView{finding: f, Title: controlTitle(c.Name)})
		}
		about[f] = append(about[f], c)
	}
	for i, v := range views {
		views[i].For = subjects(about[v.finding], actions)
	}
	slices.SortStableFunc(views, func(a, b findingView) int {
		byResult := slices.Index(resultOrder, a.Result) - slices.Index(resultOrder, b.Result)
		return cmp.Or(byResult, controlRank(a.Name)-controlRank(b.Name))
	})
	return views
}

// subjects names the products or actions that the controls are about.
func subjects(controls []night.Control, actions int) string {
	isOfActions := controls[0].Product == ""
	if isOfActions && len(controls) == actions && actions > 1 {
		return "all " + problem.Count(actions, "action")
	}
	var names []string
	for _, c := range controls {
		names = append(names, cmp.Or(c.Product, c.Action, "the night"))
	}
	if controls[0].Result == night.Passed {
		return listOf(names, ", ", maxCodes)
	}
	return listOf(names, ", ", maxRows)
}

// resultView names the controls that had one result.
type resultView struct {
	Result night.ControlResult
	Names  string
}

// byResult sums up the controls in a line for each result, however many
// actions the night has. A control with several results says how often it had each.
func byResult(controls []night.Control) []resultView {
	var views []resultView
	runs := map[string]int{}
	for _, c := range controls {
		runs[c.Name]++
	}
	for _, result := range resultOrder {
		names, count := namesWith(result, controls)
		for i, name := range names {
			names[i] = controlTitle(name)
			if count[name] < runs[name] {
				names[i] += fmt.Sprintf(" (%d of %d)", count[name], runs[name])
			}
		}
		if len(names) > 0 {
			views = append(views, resultView{result, strings.Join(names, "; ")})
		}
	}
	return views
}

func namesWith(result night.ControlResult, controls []night.Control) (names []string, count map[string]int) {
	count = map[string]int{}
	for _, c := range controls {
		if c.Result != result {
			continue
		}
		if count[c.Name] == 0 {
			names = append(names, c.Name)
		}
		count[c.Name]++
	}
	return names, count
}

// warningView is a warning, with the code in brackets that ends it set apart.
type warningView struct{ Text, Code string }

func viewWarnings(warnings []string) []warningView {
	views := make([]warningView, len(warnings))
	for i, w := range warnings {
		views[i].Text = w
		if at := strings.LastIndex(w, " ["); at >= 0 {
			views[i] = warningView{w[:at], w[at+1:]}
		}
	}
	return views
}

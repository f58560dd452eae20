// Package control holds each action against the rest of the night's data, since a
// figure is not trusted until a second source agrees. Every control that applies to
// an action is recorded, whether it passed, warned, or lacked what it needs.
package control

import (
	"maps"
	"slices"
	"strings"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/warning"
)

// controls are run on each action, in this order.
var controls = []struct {
	code  warning.Code
	check func(subject) []finding
}{
	{warning.CloseOffMarket, checkClose},
	{warning.ProductLeftOut, checkLeftOut},
	{warning.ProductType, checkProductTypes},
	{warning.NoPositions, checkHasPositions},
	{warning.PositionsMissed, checkMissed},
	{warning.AlreadyAdjusted, checkAlreadyAdjusted},
	{warning.TotalReturnFuture, checkTotalReturn},
	{warning.CloseOutValue, checkCloseOutValues},
	{warning.ImpossiblePrice, checkPrices},
	{warning.OddOwnFactor, checkOwnFactors},
	{warning.OddBasket, checkBasket},
	{warning.SizeOne, checkSizes},
}

// subject is an action with the night around it.
type subject struct {
	*night.Applied
	night.Surveys
	baskets []night.EarlierBasket
	// otherSeries and otherPositions are the codes that no action names, in order. A code stands once for each book that has it.
	otherSeries, otherPositions []*night.ProductOutline
}

// finding is what a control says of an action, or of one product.
type finding struct {
	result         night.ControlResult
	product        string
	detail, remedy string
	place          problem.Place
}

func passed(detail string) []finding { return []finding{{result: night.Passed, detail: detail}} }

// orPassed returns the findings, or passes if there are none.
func orPassed(findings []finding, detail string) []finding {
	if findings == nil {
		return passed(detail)
	}
	return findings
}

func notChecked(lacking string) []finding {
	return []finding{{result: night.NotChecked, detail: lacking}}
}

func suspect(product string, place problem.Place, detail, remedy string) finding {
	return finding{result: night.Warned, product: product, detail: detail, remedy: remedy, place: place}
}

// Check runs every control, and notes the warnings. The error is a fault of this
// program: the totals going out are not those that came in.
func Check(actions []*night.Applied, surveys night.Surveys, baskets []night.EarlierBasket, notes *night.Notes) ([]night.Control, error) {
	var record []night.Control
	s := subject{Surveys: surveys, baskets: baskets, otherSeries: unnamed(surveys.Series), otherPositions: unnamed(surveys.Positions)}
	for _, a := range actions {
		s.Applied = a
		for _, control := range controls {
			for _, f := range control.check(s) {
				record = append(record, f.record(control.code, a.ID, notes))
			}
		}
	}
	totals, err := checkTotals(actions, surveys)
	return append(record, totals...), err
}

func (f finding) record(code warning.Code, action string, notes *night.Notes) night.Control {
	c := night.Control{Name: string(code), Action: action, Product: f.product, Result: f.result, Detail: f.detail}
	if f.result != night.Warned {
		return c
	}
	w := warning.New(code, problem.New(action+": "+f.detail, f.remedy))
	w.Action = action
	w.Product = f.product
	w.Place = f.place
	notes.Warnings.Add(w)
	if notes.Warnings.Acceptance.Accepts(code, action) {
		c.Result = night.Accepted
	}
	return c
}

func unnamed(survey night.Survey) []*night.ProductOutline {
	var all []*night.ProductOutline
	for _, file := range survey.Files() {
		all = slices.AppendSeq(all, maps.Values(file.Codes))
	}
	slices.SortStableFunc(all, func(a, b *night.ProductOutline) int { return strings.Compare(a.Code, b.Code) })
	return slices.DeleteFunc(all, func(s *night.ProductOutline) bool { return s.Named || !s.Open })
}

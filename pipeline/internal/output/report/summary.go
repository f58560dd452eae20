package report

import (
	"fmt"
	"strings"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/warning"
)

const summaryWarnings = 20

// withoutSeries says what a night on the firm's book alone leaves undone.
var withoutSeries = []string{
	"Without --series, the series are taken from the positions:",
	"  not computed: series that the book does not hold, and new series for other expiries",
	"  not checked: each position's size, version and price against Eurex's, and the market's open interest",
}

// Summary returns what a run prints: each action, each product, the warnings,
// and last the given line.
func Summary(n *night.Night, warnings *warning.List, last string) string {
	var t text
	t.line(0, "Business date "+string(n.Date))
	for _, a := range n.Actions {
		t.line(0, "", headline(a.Priced))
		t.line(1, brief(a.Method.Basis()), "closing price: "+closing(a.Priced))
		for _, o := range a.Outcomes {
			t.product(1, o)
		}
	}
	t.line(0, "", totals(n), "Controls: "+countControls(n.Controls)+".")
	if !n.Exports.Series.Given {
		t.line(0, withoutSeries...)
	}
	if warnings.Count > 0 {
		t.line(0, "", problem.Count(warnings.Count, "warning")+":")
		t.line(1, warnings.Texts()[:min(len(warnings.Kept), summaryWarnings)]...)
	}
	if more := warnings.Count - summaryWarnings; more > 0 {
		t.line(1, fmt.Sprintf("and %d more, in the log", more))
	}
	t.line(0, last)
	return t.String()
}

// countControls returns a text such as "5 passed, 1 warning".
func countControls(controls []night.Control) string {
	count := map[night.ControlResult]int{}
	for _, c := range controls {
		count[c.Result]++
	}
	parts := []string{fmt.Sprint(count[night.Passed], " passed")}
	if count[night.Warned] > 0 {
		parts = append(parts, problem.Count(count[night.Warned], "warning"))
	}
	for _, result := range []night.ControlResult{night.Accepted, night.NotChecked} {
		if count[result] > 0 {
			parts = append(parts, fmt.Sprint(count[result], " ", problem.Spoken(result)))
		}
	}
	return strings.Join(parts, ", ")
}

func brief(b night.Basis) string {
	if b.R == "" {
		return b.Rule
	}
	return "R = " + b.R + "; " + b.Rule
}

func totals(n *night.Night) string {
	c := n.Counts()
	line := fmt.Sprintf("Adjusted %d of %s", c.SeriesAdjusted, problem.Count(c.Series, "series"))
	if n.Exports.Positions.Given {
		line += fmt.Sprintf(" and %d of %s", c.PositionsAdjusted, problem.Count(c.Positions, "position"))
	}
	if c.SeriesClosed > 0 {
		line += fmt.Sprintf("; closed out %s and %s", problem.Count(c.SeriesClosed, "series"), problem.Count(c.PositionsClosed, "position"))
	}
	if c.ProductsRenamed > 0 {
		line += "; renamed " + problem.Count(c.ProductsRenamed, "product")
	}
	if c.NonDerivatives > 0 {
		line += "; carried " + problem.Count(c.NonDerivatives, "row") + " of shares, cash or the like"
	}
	if c.NotOurs > 0 {
		line += "; left alone " + problem.Count(c.NotOurs, "row") + " outside the layout's only"
	}
	if n.Exports.Orders.Given {
		line += fmt.Sprintf("; Eurex deletes %d of %s", c.OrdersDeleted, problem.Count(n.Exports.Orders.Rows, "order"))
	}
	return line + "."
}

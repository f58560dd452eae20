package report

import (
	"fmt"
	"strings"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/warning"
)

// The caps that keep the summary short.
const (
	summaryWarnings = 20
	summaryAccounts = 20
)

// withoutSeries says what a night on the firm's book alone leaves undone.
var withoutSeries = []string{
	"Without --series, the series are taken from the positions:",
	"  not computed: series that the book does not hold, and new series for other expiries",
	"  not checked: each position's size, version and price against Eurex's, and the market's open interest",
}

// Summary returns what a run prints: the table of the actions, the cash by account, the
// warnings, and last the given line. A night of one action also gets each product's lines.
func Summary(n *night.Night, warnings *warning.List, last string) string {
	var t text
	t.line(0, "Business date "+string(n.Date))
	due := n.CashByAccount()
	t.actions(actionRows(n, due))
	t.cash(cashRows(due))
	if len(n.Actions) == 1 {
		t.detail(n.Actions[0])
	}
	t.fromList(n.Actions)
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

func (t *text) actions(rows []actionRow) {
	t.line(0, "")
	if len(rows) == 0 {
		t.line(0, "No action is applied.")
		return
	}
	t.table(
		columnOf("Action", rows, func(r actionRow) string { return r.ID }),
		columnOf("Type", rows, func(r actionRow) string { return r.Kind }),
		columnOf("R", rows, func(r actionRow) string { return r.R }).ofNumbers(),
		columnOf("Products", rows, func(r actionRow) string { return r.Products }),
		columnOf("Positions", rows, func(r actionRow) string { return r.Positions }).ofNumbers(),
		columnOf("Net cash", rows, func(r actionRow) string { return r.Cash }).ofNumbers(),
		columnOf("Needs a look", rows, func(r actionRow) string { return r.Look }),
	)
}

func (t *text) cash(all []cashRow) {
	if len(all) == 0 {
		return
	}
	shown := capAt(all, summaryAccounts)
	t.line(0, "")
	t.table(
		columnOf("Book", shown.Rows, func(r cashRow) string { return r.Book }),
		columnOf("Account", shown.Rows, func(r cashRow) string { return r.Account }),
		columnOf("Receives", shown.Rows, func(r cashRow) string { return r.Amount }).ofNumbers(),
		columnOf("Currency", shown.Rows, func(r cashRow) string { return r.Currency }),
	)
	if shown.More > 0 {
		t.line(0, fmt.Sprintf("and %d more, in cash.csv", shown.More))
	}
}

// fromList says what each action took from Eurex's product list.
func (t *text) fromList(actions []*night.Applied) {
	var lines []string
	for _, a := range actions {
		var taken []string
		for _, p := range a.Products {
			switch {
			case p.IsFromList && a.TakesAllProducts && p.StandardSize != "":
				taken = append(taken, fmt.Sprintf("%s (%s, size %s)", p.Code, p.Type, p.StandardSize))
			case p.IsFromList:
				taken = append(taken, fmt.Sprintf("%s (%s)", p.Code, p.Type))
			}
		}
		if taken != nil {
			lines = append(lines, problem.Printable(a.ID+": "+strings.Join(taken, ", ")))
		}
	}
	if lines != nil {
		t.line(0, "", "Taken from the product list:")
		t.line(1, lines...)
	}
}

func (t *text) detail(a *night.Applied) {
	t.line(0, "", headline(a.Priced))
	t.line(1, brief(a.Method.Basis()), "closing price: "+closing(a.Priced))
	for _, o := range a.Outcomes {
		t.product(1, o)
	}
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

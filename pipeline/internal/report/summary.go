package report

import (
	"fmt"

	"rfactor/pipeline/internal/book"
	"rfactor/pipeline/internal/problem"
)

const summaryWarnings = 20

// Summary returns what a run prints: each action, each product, the warnings,
// and last the given line.
func Summary(n *book.Night, warnings problem.Warnings, last string) string {
	var t text
	t.line(0, "Business date "+string(n.Date))
	for _, a := range n.Actions {
		t.line(0, "", headline(a.Action))
		t.line(1, fmt.Sprintf("R = %s; %s", a.R, sizeRule(a.Action)), "closing price: "+closing(a))
		for _, p := range a.Named {
			lines := outcome(p)
			t.line(1, fmt.Sprintf("%s (%s) %s: %s", p.Code, spoken(p.Type), p.Status, lines[0]))
			t.line(2, lines[1:]...)
		}
	}
	t.line(0, "", totals(n))
	if warnings.Count > 0 {
		t.line(0, "", problem.Count(warnings.Count, "warning")+":")
		t.line(1, warnings.Kept[:min(len(warnings.Kept), summaryWarnings)]...)
	}
	if more := warnings.Count - summaryWarnings; more > 0 {
		t.line(1, fmt.Sprintf("and %d more, in the log", more))
	}
	t.line(0, last)
	return t.String()
}

func totals(n *book.Night) string {
	c := n.Counts()
	line := fmt.Sprintf("Adjusted %d of %s", c.SeriesAdjusted, problem.Count(c.Series, "series"))
	if n.Positions.Layout != nil {
		line += fmt.Sprintf(" and %d of %s", c.PositionsAdjusted, problem.Count(c.Positions, "position"))
	}
	if n.Orders.Layout != nil {
		line += fmt.Sprintf("; Eurex deletes %d of %s", c.OrdersDeleted, problem.Count(n.Orders.Rows, "order"))
	}
	return line + "."
}

package report

import (
	"fmt"
	"slices"
	"strings"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/warning"
)

// maxCodes is how many products or actions a short cell lists.
const maxCodes = 4

// actionRow is an action in the table that opens the summary and the page.
type actionRow struct {
	ID, Kind, R         string
	Products, Positions string
	// Cash is what all accounts together receive, with its currency.
	Cash string
	// Look says what needs a look, and is empty where nothing does.
	Look string
}

func actionRows(n *night.Night, due []night.AccountCash) []actionRow {
	warnings := warningsByAction(n)
	cash := sumCash(due, func(c night.AccountCash) string { return c.Action })
	var rows []actionRow
	for _, a := range n.Actions {
		row := actionRow{ID: a.ID, Kind: kind(a.Priced), R: a.Method.Basis().R}
		row.Products = listCodes(productCodes(a))
		row.Look = strings.Join(slices.Concat(warnings[a.ID], looseEnds(a)), "; ")
		if n.Exports.Positions.Given {
			row.Positions = positionsMoved(a)
			row.Cash = netCash(cash[a.ID], a.Currency)
		}
		rows = append(rows, row)
	}
	return rows
}

func productCodes(a *night.Applied) (codes []string) {
	for _, o := range a.Outcomes {
		codes = append(codes, o.Code)
	}
	return codes
}

func listCodes(codes []string) string { return listOf(codes, " ", maxCodes) }

// listOf joins the first names, and counts the rest.
func listOf(names []string, separator string, limit int) string {
	shown := capAt(names, limit)
	text := strings.Join(shown.Rows, separator)
	if shown.More > 0 {
		text += fmt.Sprintf(" and %d more", shown.More)
	}
	return text
}

// positionsMoved counts the positions that are adjusted, closed out or renamed, such as "6" or "4 of 6".
func positionsMoved(a *night.Applied) string {
	moved, held := 0, 0
	for _, o := range a.Outcomes {
		held += len(o.Positions)
		if o.Status == night.Renamed {
			moved += len(o.Positions)
		} else {
			moved += len(o.Moves)
		}
	}
	if moved == held {
		return fmt.Sprint(held)
	}
	return fmt.Sprintf("%d of %d", moved, held)
}

// warningsByAction names each kind of warning about an action once, and then a close that nothing confirms.
func warningsByAction(n *night.Night) map[string][]string {
	names := map[string][]string{}
	add := func(action, name string) {
		if !slices.Contains(names[action], name) {
			names[action] = append(names[action], name)
		}
	}
	for _, w := range n.Warnings {
		add(w.Action, warningInWords(w.Code, w.Accepted))
	}
	for _, c := range n.Controls {
		code := warning.Code(c.Name)
		switch {
		case c.Result == night.Warned, c.Result == night.Accepted: // The night keeps only so many warnings.
			add(c.Action, warningInWords(code, c.Result == night.Accepted))
		case c.Result == night.NotChecked && code == warning.CloseOffMarket:
			add(c.Action, "close not checked")
		}
	}
	return names
}

// looseEnds lists what raises no warning, and is still worth knowing.
func looseEnds(a *night.Applied) (ends []string) {
	var leftAlone []string
	isEstimated := false
	for _, o := range a.Outcomes {
		if o.Interest.Status != night.Adjusted {
			leftAlone = append(leftAlone, o.Code)
		}
		isEstimated = isEstimated || slices.ContainsFunc(o.Revisions, hasEstimatedSplit)
	}
	if leftAlone != nil {
		ends = append(ends, listCodes(leftAlone)+" not adjusted")
	}
	if isEstimated {
		ends = append(ends, "cash part estimated")
	}
	return ends
}

func hasEstimatedSplit(r night.Revision) bool {
	return r.Change != nil && r.Split != nil && r.Split.Basis == night.Estimated
}

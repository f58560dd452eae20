// Package report puts a night into words: the summary, report.html, and the
// working that explain and factor print.
package report

import (
	"fmt"
	"strings"

	"rfactor/adjust"
	"rfactor/pipeline/internal/action"
	"rfactor/pipeline/internal/book"
	"rfactor/pipeline/internal/problem"
)

// spoken turns a keyword such as rights_issue into words.
func spoken[T ~string](keyword T) string { return strings.ReplaceAll(string(keyword), "_", " ") }

func headline(a *action.Action) string {
	return fmt.Sprintf("%s: %s, %s, ex-day %s", a.ID, a.Company, spoken(a.Type), a.ExDate)
}

func terms(a *action.Action) string {
	var stated []string
	for _, t := range a.Terms {
		stated = append(stated, spoken(t.Name)+" "+spoken(t.Value))
	}
	if len(stated) == 0 {
		return "none; the action gives R"
	}
	return strings.Join(stated, ", ")
}

func closing(a *book.Action) string {
	if a.Close == "" {
		return "none given, and none needed"
	}
	from := strings.NewReplacer("action", "the action file", "prices", "the price file").Replace(a.CloseSource)
	return fmt.Sprintf("%s %s, from %s", a.Currency, a.Close, from)
}

func sizeRule(a *action.Action) string {
	if a.SizeRounding == action.WholeShares {
		return "option sizes to whole shares, with equalization"
	}
	return "option sizes to four decimals"
}

// working returns a figure as one would write it on paper, a line a step.
func working(name string, f adjust.Figure) []string {
	indent := strings.Repeat(" ", len(name))
	return []string{
		fmt.Sprintf("%s = %s", name, f.Rule()),
		fmt.Sprintf("%s = %s", indent, f.Formula()),
		fmt.Sprintf("%s = %s", indent, f.Exact()),
		fmt.Sprintf("%s -> %s (rounded to %s)", indent[1:], f, roundedTo(f)),
	}
}

func roundedTo(f adjust.Figure) string {
	if _, decimals, ok := strings.Cut(f.String(), "."); ok {
		return problem.Count(len(decimals), "decimal")
	}
	return "a whole number"
}

// outcome says what happened to a product and why, a line a matter.
func outcome(p *book.Product) []string {
	lines := []string{p.Why}
	if p.Status == book.Adjusted {
		lines = append(lines, moved(p), whatFollows(p))
	}
	if isin := p.UnderlyingISIN; isin.Old != isin.New {
		lines = append(lines, strings.Join(strings.Fields("underlying ISIN "+isin.Old+" becomes "+isin.New), " "))
	}
	if isin := p.ProductISIN; isin.Old != isin.New {
		lines = append(lines, strings.Join(strings.Fields("product ISIN "+isin.Old+" becomes "+isin.New), " "))
	}
	return lines
}

func moved(p *book.Product) string {
	series := p.Changed()
	text := problem.Count(series, "series")
	if len(p.Moved) > 0 {
		text += " and " + problem.Count(len(p.Moved), "position")
	}
	if expired := len(p.Series) - series; expired > 0 {
		text += fmt.Sprintf(" (%d expired series left alone)", expired)
	}
	return text + "; " + decimals(p)
}

func decimals(p *book.Product) string {
	text := "prices to "
	if p.IsOption() {
		text = "strikes to "
	}
	if text += problem.Count(int(p.Decimals), "decimal"); p.DefaultDecimals {
		text += " (default)"
	}
	return text
}

// whatFollows is the new series of an option, or the end of a future.
func whatFollows(p *book.Product) string {
	switch {
	case !p.IsOption():
		successor, last := "no successor announced", "no open interest seen in any expiry"
		if p.Successor() != "" {
			successor = "successor of size " + p.Successor() + " announced"
		}
		if p.LastOpenExpiry != "" {
			last = "last open expiry " + string(p.LastOpenExpiry)
		}
		return successor + "; no new expiries; " + last
	case p.Action.Deferred:
		return "new series are deferred by the notice"
	case p.StandardSize == "":
		return "no new series, as the action gives no standard_size"
	}
	return fmt.Sprintf("%d indicative new series of size %s", len(p.New), p.StandardSize)
}

// text gathers lines for a terminal, where a user's text must stay text.
type text struct{ strings.Builder }

func (t *text) line(indent int, lines ...string) {
	for _, line := range lines {
		t.WriteString(strings.TrimRight(strings.Repeat("  ", indent)+problem.Printable(line), " ") + "\n")
	}
}

package report

import (
	"bufio"
	_ "embed" // for the page's template
	"html/template"
	"io"
	"slices"
	"strings"

	"rfactor/pipeline/internal/book"
	"rfactor/pipeline/internal/folder"
	"rfactor/pipeline/internal/problem"
)

// The caps that keep the page readable. The CSV files hold the rest.
const (
	maxActions = 25
	maxRows    = 50
	maxLadders = 6
)

//go:embed page.html
var pageSource string

// capped is the start of a list, and how much of it is left out.
type capped[T comparable] struct {
	Rows []T
	More int
}

func capAt[T comparable](rows []T, limit int) capped[T] {
	shown := min(len(rows), limit)
	return capped[T]{rows[:shown], len(rows) - shown}
}

type page struct {
	Manifest folder.Manifest
	Warnings capped[string]
	Actions  capped[*actionView]
	Inputs   capped[folder.Input]
}

type actionView struct {
	*book.Action
	Kind, TermsText, Closing, SizeRule, Working string

	Outcomes capped[*productView]
	Sizes    capped[sizeView]
	Futures  capped[*book.Series]
	Ladders  capped[*ladder]
	Accounts capped[accountView]
	Total    accountView
}

type productView struct {
	Code, Type, Status string
	Adjusted           bool
	Notes              []string
}

// HTML writes report.html: one file, with no script and nothing to fetch.
func HTML(w io.Writer, n *book.Night, m folder.Manifest) error {
	t, err := template.New("page").Funcs(template.FuncMap{"text": problem.Printable, "size": book.Size}).Parse(pageSource)
	if err != nil {
		return err
	}
	p := page{Manifest: m, Warnings: capAt(m.Warnings, maxRows), Inputs: capAt(m.Inputs, maxRows)}
	p.Warnings.More = m.Counts.Warnings - len(p.Warnings.Rows)
	shown := capAt(n.Actions, maxActions)
	for _, a := range shown.Rows {
		p.Actions.Rows = append(p.Actions.Rows, viewAction(a))
	}
	p.Actions.More = shown.More
	buffered := bufio.NewWriter(w)
	if err := t.Execute(buffered, p); err != nil {
		return err
	}
	return buffered.Flush()
}

func viewAction(a *book.Action) *actionView {
	v := &actionView{
		Action: a, Kind: spoken(a.Type), TermsText: terms(a.Action), Closing: closing(a), SizeRule: sizeRule(a.Action),
		Working: strings.Join(working("R", a.R), "\n"),
	}
	products := capAt(a.Named, maxRows)
	for _, p := range products.Rows {
		v.Outcomes.Rows = append(v.Outcomes.Rows, &productView{p.Code, spoken(p.Type), spoken(p.Status), p.Status == book.Adjusted, outcome(p)})
	}
	v.Outcomes.More = products.More
	adjusted := slices.DeleteFunc(slices.Clone(a.Named), func(p *book.Product) bool { return p.Status != book.Adjusted })
	v.Sizes, v.Futures, v.Ladders = capAt(sizes(adjusted), maxRows), capAt(futures(adjusted), maxRows), ladders(adjusted)
	accounts, total := accounts(adjusted)
	v.Accounts, v.Total = capAt(accounts, maxRows), total
	return v
}

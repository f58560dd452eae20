package report

import (
	"bufio"
	_ "embed" // for the page's template
	"html/template"
	"io"
	"slices"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
)

// The caps that keep the page readable. The CSV files hold the rest.
const (
	maxActions = 100
	maxRows    = 50
	maxLadders = 6
)

//go:embed page.html
var pageSource string

//go:embed page.css
var pageStyle template.CSS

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
	// Overview has every action, and Actions the details of the first ones.
	Overview      []actionRow
	Withheld      []withheldView
	Cash          capped[cashRow]
	HasBooks      bool
	HasPositions  bool
	Controls      capped[findingView]
	ControlCounts string
	Results       []resultView
	Limits        []string
	Warnings      capped[warningView]
	Actions       capped[*actionView]
	Notes         []string
	Inputs        capped[folder.Input]
}

// withheldView is a row of the opening table for an action that was not carried out.
type withheldView struct {
	ID, Status, Products string
	Why                  capped[string]
}

func viewWithheld(status string, actions []folder.Withheld) (views []withheldView) {
	const maxReasons = 3
	for _, a := range actions {
		views = append(views, withheldView{a.ID, status, listCodes(a.Products), capAt(a.Why, maxReasons)})
	}
	return views
}

type actionView struct {
	*action.Action
	night.Basis
	Kind, Look string
	// IsFolded hides the long parts until a reader opens them, on a night of several actions.
	IsFolded bool
	// TermsText and Closing are empty where the page has nothing to add.
	TermsText, Closing string

	Outcomes capped[*productView]
	Sizes    capped[sizeView]
	Futures  capped[*night.Revision]
	Baskets  capped[folder.Deliverable]
	Closed   capped[*night.Revision]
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
func HTML(w io.Writer, n *night.Night, m folder.Manifest) error {
	funcs := template.FuncMap{"text": problem.Printable, "wrap": wrap, "size": night.Size, "spoken": problem.Spoken[night.ControlResult]}
	funcs["style"] = func() template.CSS { return pageStyle }
	t, err := template.New("page").Funcs(funcs).Parse(pageSource)
	if err != nil {
		return err
	}
	buffered := bufio.NewWriter(w)
	if err := t.Execute(buffered, newPage(n, m)); err != nil {
		return err
	}
	return buffered.Flush()
}

func newPage(n *night.Night, m folder.Manifest) page {
	due := n.CashByAccount()
	p := page{Manifest: m, Overview: actionRows(n, due), HasPositions: n.Exports.Positions.Given, Inputs: capAt(m.Sealed(), maxRows)}
	p.Withheld = append(viewWithheld("set aside", m.SetAside), viewWithheld("cancelled", m.Cancelled)...)
	p.Cash = capAt(cashRows(due), maxRows)
	p.HasBooks = slices.ContainsFunc(p.Cash.Rows, func(r cashRow) bool { return r.Book != "" })
	p.Controls = capAt(findings(n.Controls, len(n.Actions)), maxRows)
	p.ControlCounts = countControls(n.Controls)
	p.Results = byResult(n.Controls)
	if !n.Exports.Series.Given {
		p.Limits = withoutSeries
	}
	p.Warnings = capAt(viewWarnings(m.Warnings), maxRows)
	p.Warnings.More = m.Counts.Warnings - len(p.Warnings.Rows)
	shown := capAt(n.Actions, maxActions)
	for i, a := range shown.Rows {
		v := viewAction(a)
		v.Look = p.Overview[i].Look
		v.IsFolded = len(n.Actions) > 1
		p.Actions.Rows = append(p.Actions.Rows, v)
	}
	p.Actions.More = shown.More
	p.Notes = notes(p.Actions.Rows)
	return p
}

func viewAction(a *night.Applied) *actionView {
	v := &actionView{Action: a.Action, Basis: a.Method.Basis(), Kind: kind(a.Priced)}
	if len(a.Terms) > 0 && !v.WorkingListsTerms {
		v.TermsText = terms(a.Action)
	}
	if a.Close != "" {
		v.Closing = closing(a.Priced)
	}
	products := capAt(a.Outcomes, maxRows)
	for _, o := range products.Rows {
		v.Outcomes.Rows = append(v.Outcomes.Rows, &productView{o.Code, problem.Spoken(o.Type), problem.Spoken(o.Status), o.Interest.Status == night.Adjusted, outcome(o)})
	}
	v.Outcomes.More = products.More
	v.Sizes = capAt(sizes(a.Outcomes), maxRows)
	v.Futures = capAt(revisionsWhere(a.Outcomes, isResizedFuture), maxRows)
	v.Baskets = capAt(Deliverables(a.Outcomes), maxRows)
	v.Closed = capAt(revisionsWhere(a.Outcomes, isClosedWithValue), maxRows)
	v.Ladders = ladders(a.Outcomes)
	accounts, total := accounts(a.Outcomes)
	v.Accounts = capAt(accounts, maxRows)
	v.Total = total
	return v
}

// Package reconcile checks a run against the result that Eurex posts on its
// newsboard, pasted as text.
package reconcile

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/eurex/scan"
	"rfactor/pipeline/internal/findings"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
)

const maxMessageBytes = 1 << 20

// The statuses of a finding, in the order in which they are listed. An agreement is only counted.
const (
	differs    = "differs"
	notRead    = "unread"
	notCovered = "not_covered"
	agrees     = "agrees"
)

type finding struct {
	Status  string `csv:"status"  json:"status"`
	Figure  string `csv:"figure"  json:"figure"`
	Product string `csv:"product" json:"product"`
	Series  string `csv:"series"  json:"series"`
	Eurex   string `csv:"eurex"   json:"eurex"`
	Ours    string `csv:"ours"    json:"ours"`
	Gap     string `csv:"gap"     json:"gap"`
	Where   string `csv:"where"   json:"where"`
	Note    string `csv:"note"    json:"note"`
}

type counts struct {
	Agree      int `json:"agree"`
	Differ     int `json:"differ"`
	Unread     int `json:"unread"`
	NotCovered int `json:"not_covered"`
}

// Check compares the run in dir with Eurex's messages, whose parts come in
// order, and writes its findings to w as "table" (the default), "csv" or "json".
// It reports whether a figure differs or a line with figures could not be read.
func Check(ctx context.Context, w io.Writer, dir string, messages []string, format string) (found bool, err error) {
	if err := findings.CheckFormat(format); err != nil {
		return false, err
	}
	f, err := folder.Open(dir)
	if err != nil {
		return false, err
	}
	defer f.Close()
	run, err := loadRun(ctx, f)
	if err != nil {
		return false, err
	}
	leftOut, err := leftOutProducts(ctx, f)
	if err != nil {
		return false, err
	}
	t := newTally(leftOut)
	var reader bulletin.Reader
	for _, path := range messages {
		text, err := source.ReadText(ctx, path, maxMessageBytes)
		if err != nil {
			return false, err
		}
		rest := t.checkCloseOuts(run, source.Name(path), scan.Tidy(text))
		reader.Read(source.Name(path), rest)
	}
	page := reader.Page()
	t.check(run, page)
	if t.counts.Agree+t.counts.Differ == 0 {
		return false, t.nothingToCompare(run, messages, page)
	}
	return t.counts.Differ+t.counts.Unread > 0, t.report().Write(w, format)
}

func (t *tally) nothingToCompare(run []*applied, messages []string, page bulletin.Page) error {
	var problems problem.List
	what := "nothing to compare: no closing price, R-factor, strike, size or price was found"
	if len(page.Claims) > 0 {
		what = "nothing to compare: none of the figures is about a series of this run"
	}
	problems.Add(problem.In(strings.Join(messages, ", ")).Problem(what, "paste Eurex's adjustment result for this action as plain text"))
	for _, a := range run {
		if !a.hasFactor() {
			problems.Add(problem.In(strings.Join(messages, ", ")).Problem(a.noFigures(), ""))
		}
	}
	for _, f := range t.found {
		switch {
		case f.Status == notRead:
			problems.Add(problem.In(f.Where).With(f.Note).Problem("could not be read", ""))
		case f.Figure == sharePrice && f.Eurex != "":
			problems.Add(problem.In(f.Where).With(f.Eurex).Problem(f.Note, ""))
		}
	}
	return problems.Err()
}

func place(p bulletin.Place) string { return fmt.Sprintf("%s:%d", p.Part, p.Line) }

// tally gathers the findings. A figure that many series share counts once.
type tally struct {
	counts counts
	found  []finding
	seen   map[finding]bool
	// leftOut is what leftOutProducts returns.
	leftOut map[string]string
}

func newTally(leftOut map[string]string) *tally {
	return &tally{seen: map[finding]bool{}, leftOut: leftOut}
}

func (t *tally) add(f finding) {
	if t.seen[f] {
		return
	}
	t.seen[f] = true
	switch f.Status {
	case agrees:
		t.counts.Agree++
		return
	case differs:
		t.counts.Differ++
	case notRead:
		t.counts.Unread++
	default:
		t.counts.NotCovered++
	}
	t.found = append(t.found, f)
}

func (t *tally) agree(f finding) {
	f.Status, f.Note = agrees, ""
	t.add(f)
}

// compare counts an agreement or lists a difference. The gap is ours less Eurex's.
func (t *tally) compare(f finding, typed bulletin.Number, ours string) {
	if typed.Says(ours) {
		t.agree(f)
		return
	}
	f.Status, f.Eurex, f.Ours = differs, typed.Likeliest(), ours
	f.Gap = findings.Gap(f.Eurex, ours)
	t.add(f)
}

func (t *tally) report() findings.Report[finding, counts] {
	order := []string{differs, notRead, notCovered}
	slices.SortStableFunc(t.found, func(a, b finding) int { return slices.Index(order, a.Status) - slices.Index(order, b.Status) })
	c := t.counts
	return findings.Report[finding, counts]{
		Counts: c, Findings: t.found,
		Below: []string{fmt.Sprintf("%d agree, %d differ, %d unread, %d not covered.", c.Agree, c.Differ, c.Unread, c.NotCovered)},
	}
}

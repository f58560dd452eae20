package action

import (
	"regexp"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/document"
	"rfactor/pipeline/internal/problem"
)

// FillIn stands in a draft for a value that is not known yet.
const FillIn = document.FillIn

// Unsettled is the key that keeps an action a draft for a doubt that no other key stands for.
const Unsettled = "unsettled"

var (
	errDraft     = problem.New("the action is still a draft", "put the value in place of "+FillIn)
	errUnsettled = problem.New("the action is still a draft", "settle the points in the comment above this line, then delete it")
)

// dateKey also matches a misspelt key, such as last_cum_day, whose date goes unread.
var dateKey = regexp.MustCompile(`^ex_?da|cum_?da|^last_?cum`)

// Broken is a faulty action or a draft whose dates are beyond doubt, so that it
// is known which night it would stop. It must never be applied.
type Broken struct {
	*Action
	Faults *problem.List
}

// Why gives the faults in one line.
func (b Broken) Why() string {
	why := b.Faults.Shown()[0].Error()
	if more := b.Faults.Count() - 1; more > 0 {
		why += " (and " + problem.Count(more, "more problem") + ")"
	}
	return why
}

func hasSureDates(a *Action, faults *problem.List) bool {
	if a == nil || a.ExDate == "" || a.LastCumDate >= a.ExDate {
		return false
	}
	return !slices.ContainsFunc(faults.Shown(), func(p problem.Problem) bool { return dateKey.MatchString(p.Key) })
}

func isFillIn(text string) bool { return strings.EqualFold(strings.TrimSpace(text), FillIn) }

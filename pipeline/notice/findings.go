package notice

import (
	"slices"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
)

const (
	// maxListed bounds each list in the file's comments, and the readings that are tried.
	maxListed  = 20
	maxQuote   = 140
	fillItIn   = "put it in place of " + action.FillIn
	settleThis = "check the draft against the notice, then delete its line " + action.Unsettled
)

// entry is a value for the action file.
type entry struct {
	value string
	// quote is the words that it came from, and note what a reviewer should know.
	quote, note string
}

func (e entry) isOpen() bool { return e.value == action.FillIn }

// known returns the value, or nothing for an open one.
func (e entry) known() string {
	if e.isOpen() {
		return ""
	}
	return e.value
}

// open is an entry that the notice does not give, with the reason.
func open(why string) entry { return entry{value: action.FillIn, note: why} }

// findings are what keeps the file a draft, and what it leaves out.
type findings struct {
	place    problem.Place
	problems problem.List
	// doubts have no key of their own in the draft. leftOut makes no draft.
	doubts, leftOut []string
}

// gap records a value that the action needs and the notice does not give.
func (f *findings) gap(key, why, remedy string) entry {
	place := f.place
	place.Key = key
	f.problems.Add(place.Problem(why, remedy))
	return open(why)
}

// doubt records a reason why the action as read may be wrong.
func (f *findings) doubt(at words, what string) {
	if len(f.doubts) == maxListed || slices.Contains(f.doubts, at.after(what)) {
		return
	}
	place := f.place.With(at.text)
	place.Line = at.line
	f.problems.Add(place.Problem(what, settleThis))
	f.doubts = append(f.doubts, at.after(what))
}

// leaveOut lists something that found no place, where the action is right without it.
func (f *findings) leaveOut(at words, what string) {
	switch {
	case len(f.leftOut) == maxListed:
		f.leftOut = append(f.leftOut, "and more")
	case len(f.leftOut) < maxListed && !slices.Contains(f.leftOut, at.after(what)):
		f.leftOut = append(f.leftOut, at.after(what))
	}
}

// words are a few words of the notice, and the line that they start on.
type words struct {
	text string
	line int
}

func wordsOf(p bulletin.Passage) words { return words{p.String(), p.At(0).Line} }

func wordsAt(place bulletin.Place) words { return words{place.Quote, place.Line} }

func (w words) after(what string) string {
	if w.text == "" {
		return what
	}
	return what + ": " + quoted(w.text)
}

func quoted(text string) string {
	if letters := []rune(text); len(letters) > maxQuote {
		text = string(letters[:maxQuote]) + "..."
	}
	return `"` + text + `"`
}

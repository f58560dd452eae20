package problem

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

const (
	shownProblems = 50
	keptWarnings  = 10_000
)

// List gathers problems so that they are reported in one go. It keeps the first
// 50 and counts the rest. The zero value is empty.
type List struct {
	first []string
	count int
}

// Add records a problem.
func (l *List) Add(p Problem) {
	l.count++
	if len(l.first) < shownProblems {
		l.first = append(l.first, p.Error())
	}
}

// Keep records err if it is bad input, and returns it if it is anything else.
func (l *List) Keep(err error) error {
	var list *List
	var one Problem
	switch {
	case errors.As(err, &list):
		l.first = append(l.first, list.first[:min(len(list.first), shownProblems-len(l.first))]...)
		l.count += list.count
	case errors.As(err, &one):
		l.Add(one)
	default:
		return err
	}
	return nil
}

// Count returns the number of problems, shown or not.
func (l *List) Count() int { return l.count }

// Err returns the list as an error, or nil if it is empty.
func (l *List) Err() error {
	if l.count == 0 {
		return nil
	}
	return l
}

// Is makes a List match ErrInput.
func (l *List) Is(target error) bool { return target == ErrInput }

// Lines returns a line for each problem that is shown, and one for the rest.
func (l *List) Lines() []string {
	if rest := l.count - len(l.first); rest > 0 {
		return append(slices.Clip(l.first), fmt.Sprintf("and %d more", rest))
	}
	return l.first
}

func (l *List) Error() string {
	if l.count == 1 {
		return l.first[0]
	}
	return fmt.Sprintf("%d problems:\n  %s", l.count, strings.Join(l.Lines(), "\n  "))
}

// Warnings gathers what is worth a look but does not stop the work. Every one
// goes to Log; the first 10,000 are kept.
type Warnings struct {
	Log   func(text string)
	Kept  []string
	Count int
}

// Add records a warning.
func (w *Warnings) Add(p Problem) {
	if p.File.Archived != "" {
		p.File.Path = p.File.Archived
	}
	text := p.Error()
	if w.Log != nil {
		w.Log(text)
	}
	w.Merge(&Warnings{Kept: []string{text}, Count: 1})
}

// Merge appends warnings that have been logged already.
func (w *Warnings) Merge(other *Warnings) {
	w.Kept = append(w.Kept, other.Kept[:min(len(other.Kept), keptWarnings-len(w.Kept))]...)
	w.Count += other.Count
}

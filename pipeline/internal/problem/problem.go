// Package problem describes what is wrong with a user's input: where, what, and
// what to do about it.
package problem

import (
	"errors"
	"fmt"
	"strings"
)

// ErrInput matches every error that someone must fix, as opposed to a failure
// of the system.
var ErrInput = errors.New("bad input")

// File names an input twice: as the user gave it, for errors, and as the run
// folder holds it, for warnings, which are archived and so hold no local path.
type File struct{ Path, Archived string }

// Place points into an input. Parts that do not apply stay empty.
type Place struct {
	File   File
	Line   int
	Column string
	// Key stands in for Column in an action file.
	Key   string
	Value string
}

// In returns the place that is a whole file, or a flag.
func In(path string) Place { return Place{File: File{Path: path}} }

// With returns the place with the value found there.
func (p Place) With(value string) Place {
	p.Value = value
	return p
}

// Problem says what is wrong at the place, and the remedy.
func (p Place) Problem(what, remedy string) Problem {
	return Problem{Place: p, What: what, Remedy: remedy}
}

// Because turns an error into a problem at the place. An error that is itself
// a Problem brings its own remedy.
func (p Place) Because(err error) Problem {
	var known Problem
	if errors.As(err, &known) {
		return p.Problem(known.What, known.Remedy)
	}
	return p.Problem(err.Error(), "")
}

// Problem is one fault in an input.
type Problem struct {
	Place
	What, Remedy string
}

// New returns a problem that has no place yet.
func New(what, remedy string) Problem { return Problem{What: what, Remedy: remedy} }

// Is makes a Problem match ErrInput.
func (p Problem) Is(target error) bool { return target == ErrInput }

func (p Problem) Error() string {
	var where []string
	add := func(present bool, part string) {
		if present {
			where = append(where, part)
		}
	}
	add(p.File.Path != "", p.File.Path)
	add(p.Line > 0, fmt.Sprint("line ", p.Line))
	add(p.Column != "", "column "+Clip(p.Column))
	add(p.Key != "", "key "+Clip(p.Key))
	add(p.Value != "", "value "+Quote(p.Value))
	text := p.What
	if len(where) > 0 {
		text = strings.Join(where, ", ") + ": " + text
	}
	if p.Remedy != "" {
		text += "; " + p.Remedy
	}
	return Printable(text)
}

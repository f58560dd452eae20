// Package productcode says which of Eurex's products a firm's own code stands for, as --product-code gives it.
// One code may stand for both an option and a future.
package productcode

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

const codeFlag = "--product-code"

var eurexCode = regexp.MustCompile(`^[A-Z0-9]{1,12}$`)

// Type is what the actions say that a code is.
type Type uint8

// The types.
const (
	// Unnamed is the type of a code that no action names.
	Unnamed Type = iota
	Option
	Future
)

// Types has the type of each code that an action names.
type Types map[string]Type

// Map has one or two of Eurex's codes, in order, for each of a firm's.
type Map map[string][]string

// Parse reads the values of --product-code.
func Parse(hints []string) (Map, error) {
	var problems problem.List
	targets := Map{}
	for _, hint := range hints {
		theirs, eurex, _ := strings.Cut(hint, "=")
		theirs, eurex = value.Code(theirs), value.Code(eurex)
		switch {
		case theirs == "" || !eurexCode.MatchString(eurex):
			problems.Add(problem.In(codeFlag).With(hint).Problem("not your code and one of Eurex's", "write it like VOW3=VO3, and repeat the flag for each"))
		case slices.Contains(targets[theirs], eurex):
		case len(targets[theirs]) == 2:
			problems.Add(contradictory(theirs, append(targets[theirs], eurex)))
		default:
			targets[theirs] = slices.Sorted(slices.Values(append(targets[theirs], eurex)))
		}
	}
	for _, theirs := range slices.Sorted(maps.Keys(targets)) {
		for _, eurex := range targets[theirs] {
			if next := targets[eurex]; next != nil && !slices.Contains(next, eurex) {
				problems.Add(problem.In(codeFlag).With(theirs+"="+eurex).Problem(
					fmt.Sprintf("%s is Eurex's code here, and your own in %s=%s", eurex, eurex, next[0]), "give Eurex's code on the right of each"))
			}
		}
	}
	return targets, problems.Err()
}

func contradictory(theirs string, targets []string) problem.Problem {
	return problem.In(codeFlag).With(theirs).Problem("it cannot stand for "+strings.Join(targets, " and "),
		"one code can be one option and one future; remove the flag that is wrong")
}

// Check reports a --product-code that makes no sense beside the named products.
func (codes Map) Check(types Types) error {
	var problems problem.List
	for _, theirs := range slices.Sorted(maps.Keys(codes)) {
		targets := codes[theirs]
		first, last := types[targets[0]], types[targets[len(targets)-1]]
		switch {
		case len(targets) == 2 && first != Unnamed && first == last:
			problems.Add(contradictory(theirs, targets))
		case len(targets) == 1 && first == Unnamed && types[theirs] != Unnamed:
			problems.Add(problem.In(codeFlag).With(theirs+"="+targets[0]).Problem(
				fmt.Sprintf("an action names %s, and this would leave its rows unadjusted", theirs),
				fmt.Sprintf("add %s=%s if your code stands for both the option and the future, or remove the flag", theirs, theirs)))
		}
	}
	return problems.Err()
}

// Theirs returns the firm's codes for one of Eurex's.
func (codes Map) Theirs(eurex string) (found []string) {
	for _, theirs := range slices.Sorted(maps.Keys(codes)) {
		if slices.Contains(codes[theirs], eurex) {
			found = append(found, theirs)
		}
	}
	return found
}

// Pair returns the option and the future that a code in the map stands for. Either may be empty.
// Where no action tells them apart, their length may: Eurex's futures have four characters.
func (codes Map) Pair(theirs string, types Types) (option, future string) {
	targets := codes[theirs]
	a, b := targets[0], targets[len(targets)-1]
	if a == b && types[theirs] != Unnamed && types[theirs] != types[a] {
		b = theirs
	}
	switch {
	case a == b && types[a] == Future:
		return "", a
	case a == b:
		return a, ""
	case types[a] == Option, types[b] == Future:
		return a, b
	case types[b] == Option, types[a] == Future:
		return b, a
	case len(a) < 4 && len(b) == 4:
		return a, b
	case len(b) < 4 && len(a) == 4:
		return b, a
	}
	return "", ""
}

package stage

import (
	"strings"

	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/warning"
)

// Strict refuses a night with a warning that is not accepted.
func Strict(warnings *warning.List) error {
	open := warnings.Count - warnings.Accepted
	if open == 0 {
		return nil
	}
	var problems problem.List
	problems.Add(problem.In("--strict").Problem("refused for "+problem.Count(open, "warning"),
		"deal with each, or let one that you have checked pass with --accept and the code in its brackets"))
	for _, w := range warnings.Kept {
		if !w.Accepted {
			problems.Add(problem.New(w.String(), ""))
		}
	}
	return strictRefusal{&problems}
}

// strictRefusal prints its first problem as the heading of the others, so that it does not count as one more.
type strictRefusal struct{ list *problem.List }

func (r strictRefusal) Error() string { return strings.Join(r.list.Lines(), "\n  ") }

func (r strictRefusal) Unwrap() error { return r.list }

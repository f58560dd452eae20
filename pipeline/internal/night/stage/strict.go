package stage

import (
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
	return problems.Err()
}

package report

import (
	"fmt"
	"slices"
	"strings"

	"rfactor/pipeline/internal/night"
)

var resultOrder = []night.ControlResult{night.Warned, night.Accepted, night.NotChecked, night.Passed}

func worstFirst(controls []night.Control) []night.Control {
	return slices.SortedStableFunc(slices.Values(controls), func(a, b night.Control) int {
		return slices.Index(resultOrder, a.Result) - slices.Index(resultOrder, b.Result)
	})
}

// resultView names the controls that had one result.
type resultView struct {
	Result night.ControlResult
	Names  string
}

// byResult sums up the controls in a line for each result, however many
// actions the night has. A control with several results says how often it had each.
func byResult(controls []night.Control) []resultView {
	var views []resultView
	runs := map[string]int{}
	for _, c := range controls {
		runs[c.Name]++
	}
	for _, result := range resultOrder {
		names, count := namesWith(result, controls)
		for i, name := range names {
			if count[name] < runs[name] {
				names[i] = fmt.Sprintf("%s (%d of %d)", name, count[name], runs[name])
			}
		}
		if len(names) > 0 {
			views = append(views, resultView{result, strings.Join(names, ", ")})
		}
	}
	return views
}

func namesWith(result night.ControlResult, controls []night.Control) (names []string, count map[string]int) {
	count = map[string]int{}
	for _, c := range controls {
		if c.Result != result {
			continue
		}
		if count[c.Name] == 0 {
			names = append(names, c.Name)
		}
		count[c.Name]++
	}
	return names, count
}

// warningView is a warning, with the code in brackets that ends it set apart.
type warningView struct{ Text, Code string }

func viewWarnings(warnings []string) []warningView {
	views := make([]warningView, len(warnings))
	for i, w := range warnings {
		views[i].Text = w
		if at := strings.LastIndex(w, " ["); at >= 0 {
			views[i] = warningView{w[:at], w[at+1:]}
		}
	}
	return views
}

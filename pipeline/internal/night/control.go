package night

// TotalsControl names the one control that has no warning.
const TotalsControl = "totals"

// Control is one comparison of an action with the rest of the night's data.
type Control struct {
	// Name is the code of the warning that it can give.
	Name string
	// Action and Product are empty where it is about no single one.
	Action, Product string
	Result          ControlResult
	// Detail gives the figures, or what was lacking.
	Detail string
}

// ControlResult is how a control came out.
type ControlResult string

// The results.
const (
	Passed   ControlResult = "passed"
	Warned   ControlResult = "warning"
	Accepted ControlResult = "accepted"
	// NotChecked is no warning.
	NotChecked ControlResult = "not_checked"
)

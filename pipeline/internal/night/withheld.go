package night

import "rfactor/pipeline/internal/night/action"

// Withheld is an action of the night that is not carried out. Its file may have faults.
type Withheld struct {
	*action.Action
	// IsCancelled says that a correction has withdrawn it. Otherwise it is set aside, and Why has its faults or warnings.
	IsCancelled bool
	Why         []string
}

// Codes returns those of its products and their flex series.
func (w Withheld) Codes() []string {
	codes := []string{}
	for _, p := range w.Products {
		codes = append(append(codes, p.Code), p.FlexCodes...)
	}
	return codes
}

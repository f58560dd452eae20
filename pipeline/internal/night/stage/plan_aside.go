package stage

import (
	"fmt"
	"strings"

	"go.uber.org/zap"

	"rfactor/pipeline/internal/problem"
)

// LogPassedOver names each broken action of another night, and each that is not read. They are no warnings of
// tonight's: --strict lets them pass, and the run folder does not record them.
func (p Plan) LogPassedOver(log Log) {
	for _, b := range p.BrokenElsewhere {
		log.Zap().Warn("action set aside", zap.String("action", b.ID), zap.String("file", b.File.Path),
			zap.String("last_cum_date", string(b.LastCumDate)), zap.String("error", b.Why()))
	}
	for _, u := range p.Unread {
		log.Zap().Warn("action not read", zap.String("file", u.File.Path), zap.String("last_cum_date", string(u.LastCumDate)), zap.String("error", u.Why))
	}
}

// PassedOverSummary returns the summary's line for each of them.
func (p Plan) PassedOverSummary() string {
	var lines strings.Builder
	for _, b := range p.BrokenElsewhere {
		fmt.Fprintf(&lines, "Set aside: %s cannot run on its last cum day, %s. %s\n", problem.Printable(b.ID), b.LastCumDate, b.Why())
	}
	for _, u := range p.Unread {
		fmt.Fprintf(&lines, "Not read: %s is an action whose last cum day is %s, but %s.\n", problem.Printable(u.File.Path), u.LastCumDate, u.Why)
	}
	return lines.String()
}

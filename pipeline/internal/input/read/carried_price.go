package read

import (
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/lazy"
	"rfactor/pipeline/internal/value"
)

var (
	otherPriceKind = lazy.Regexp(`^(prev|prior|yesterday|vortag|intraday|eroeffnung)|veille|precedent|` +
		`^(open|opening|ouverture|high|low|bid|ask|geld|brief)(price|kurs)?$`)
)

// checkPriceKind refuses a price that a carried column calls another than the day's last.
func checkPriceKind(row *table.Row) {
	for _, c := range row.Layout.Telling(table.PriceKindTopic) {
		if otherPriceKind().MatchString(value.PlainName(c.Cell(row))) {
			c.Refuse(row, "the row's price is not the one at the day's close", "export the closing or settlement prices, or "+c.IfUnrelated())
		}
	}
}

package pipeline

import (
	"cmp"
	"fmt"

	"rfactor/pipeline/internal/book"
	"rfactor/pipeline/internal/table"
)

// settleISINs works out a product's ISINs, which change whether or not it is adjusted.
func (w *work) settleISINs() {
	w.UnderlyingISIN = w.settleISIN(table.UnderlyingISIN, w.Action.ISIN, w.Action.NewISIN)
	w.ProductISIN = w.settleISIN(table.ProductISIN, w.ISIN, w.NewISIN)
}

// settleISIN takes the old ISIN from the series file where the action has none.
// A row with a third ISIN may be another company's, so it is never overwritten.
func (w *work) settleISIN(field table.Field, stated, next string) book.ISINChange {
	old := stated
	var row table.Row
	for _, s := range w.Series {
		if s.Into(&row); !row.Layout.Has(field) {
			break
		}
		found := row.Get(field)
		if s.Expired || found == "" || found == next {
			continue
		}
		if old = cmp.Or(old, found); found == old {
			continue
		}
		what := fmt.Sprintf("the series file has the %s %s, where %s is expected", field, found, old)
		if next != "" && next != old {
			w.refuse(row.Place(field), what, "check that the action names the right product and ISIN")
		} else if stated != "" {
			w.warn(what, "check that the action names the right product")
		}
		break
	}
	return book.ISINChange{Old: old, New: cmp.Or(next, old)}
}

// changeISINs puts a product's new ISINs into a row that has such columns.
func changeISINs(row *table.Row, p *book.Product) {
	if p.Action.NewISIN != "" {
		row.Set(table.UnderlyingISIN, p.Action.NewISIN)
	}
	if p.NewISIN != "" {
		row.Set(table.ProductISIN, p.NewISIN)
	}
}

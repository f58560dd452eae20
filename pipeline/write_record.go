package pipeline

import (
	"rfactor/pipeline/internal/action"
	"rfactor/pipeline/internal/folder"
)

// record completes run.json. Its lists are never null.
func (r *run) record() {
	m := &r.manifest
	m.BusinessDate, m.Counts = r.night.Date, r.night.Counts()
	m.Counts.Warnings, m.Warnings = r.warnings.Count, append([]string{}, r.warnings.Kept...)
	m.Options.Columns = append([]string{}, m.Options.Columns...)
	for _, a := range r.night.Actions {
		m.Actions = append(m.Actions, folder.Action{
			ID: a.ID, Company: a.Company, ISIN: a.ISIN, ExDate: a.ExDate, Type: a.Type, Terms: append([]action.Term{}, a.Terms...),
			Currency: a.Currency, ClosingPrice: a.Close, ClosingPriceSource: a.CloseSource, RFactor: a.R.String(), SizeRounding: a.SizeRounding,
		})
	}
}

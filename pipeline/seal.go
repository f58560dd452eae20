package pipeline

import (
	"context"
	"io"

	"go.uber.org/zap"

	"rfactor/pipeline/internal/action"
	"rfactor/pipeline/internal/folder"
	"rfactor/pipeline/internal/report"
)

// seal writes the record of the night and publishes the folder.
func (r *run) seal(ctx context.Context) ([]zap.Field, error) {
	r.record()
	manifest, err := r.manifest.JSON()
	if err == nil {
		err = r.draft.WriteBytes(folder.ManifestFile, manifest)
	}
	if err == nil {
		err = r.draft.Write(folder.ReportFile, func(w io.Writer) error { return report.HTML(w, r.night, r.manifest) })
	}
	if err != nil {
		return nil, err
	}
	for _, src := range r.inputs {
		src.Close() // Windows renames no folder with an open file in it.
	}
	return []zap.Field{zap.Int("files", len(r.manifest.Files()))}, r.draft.Publish(ctx)
}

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

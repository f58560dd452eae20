package table

import (
	"rfactor/pipeline/internal/input/source"
)

// IsSeriesReport reports whether the table is Eurex's RPTTA111 as XML.
func (r *Reader) IsSeriesReport() bool { return r.source.SeriesReport() }

// refuseSeriesReport keeps the report from being taken for another input, whose columns it would seem to lack.
func refuseSeriesReport(src *source.Source, s Schema) error {
	if s.has(DeliverableShares) || !src.SeriesReport() {
		return nil
	}
	return src.Place(0).Problem("Eurex's report RPTTA111 as XML, which is read only for the shares that options deliver", "pass it as --delivery")
}

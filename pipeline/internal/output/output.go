// Package output writes a night's results in the formats of the run folder.
package output

import (
	"context"
	"io"
	"slices"

	"golang.org/x/sync/errgroup"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/output/report"
	"rfactor/pipeline/internal/sealed/folder"
)

// Results are all that a night's files are written from.
type Results struct {
	Night    *night.Night
	Exports  *read.Exports
	Manifest folder.Manifest
	// Corrections are the night's entries less those that were posted, if it corrects another.
	Corrections []folder.Booking
}

// NewResults completes run.json, whose lists are never null, and nets the entries of a correction.
// m holds what was known before the night: the versions, the options and the inputs.
func NewResults(ctx context.Context, n *night.Night, exports *read.Exports, m folder.Manifest, notes *night.Notes) (r Results, err error) {
	m.BusinessDate = n.Date
	m.Options.Columns = append([]string{}, m.Options.Columns...)
	m.Counts = n.Counts()
	m.Counts.Warnings = notes.Warnings.Count
	m.Warnings = notes.Warnings.Texts()
	m.Doubts = notes.Doubts
	m.Actions = nil
	for _, a := range n.Actions {
		m.Actions = append(m.Actions, folder.Action{
			ID: a.ID, Company: a.Company, ISIN: a.ISIN, ExDate: a.ExDate, Type: a.Type, Terms: append([]action.Term{}, a.Terms...),
			Currency: a.Currency, ClosingPrice: a.Close, ClosingPriceSource: a.CloseSource, RFactor: a.Method.Basis().R, SizeRounding: a.SizeRounding,
			FromList: a.FromList(),
		})
	}
	r = Results{Night: n, Exports: exports, Manifest: m}
	if exports.Posted != nil {
		r.Corrections, err = corrections(ctx, n, exports)
	}
	return r, err
}

// Write writes the result files that the manifest lists, side by side.
func (r Results) Write(ctx context.Context, draft *folder.Draft) error {
	n, exports, m := r.Night, r.Exports, r.Manifest
	unused := m.UnusedColumns()
	writers := map[string]func(io.Writer) error{
		folder.SeriesFile:      func(w io.Writer) error { return merge(w, seriesToExDay(n), exports.Series) },
		folder.PositionsFile:   func(w io.Writer) error { return merge(w, positionToExDay(n), positionFiles(exports)...) },
		folder.AdjustmentsFile: func(w io.Writer) error { return cells.EncodeAs(w, ChangedSeries(n), Adjustment(n)) },
		folder.PositionChangesFile: func(w io.Writer) error {
			return cells.EncodeGrouped(w, moves(n, night.Adjusted), positionChange, unused...)
		},
		folder.CloseOutsFile:     func(w io.Writer) error { return cells.EncodeGrouped(w, moves(n, night.ClosedOut), closeOut, unused...) },
		folder.DeliverablesFile:  func(w io.Writer) error { return cells.Encode(w, report.Deliverables(n.Outcomes)) },
		folder.CashFractionsFile: func(w io.Writer) error { return cells.EncodeAs(w, splitSeries(n), cashFraction) },
		folder.ProductsFile:      func(w io.Writer) error { return cells.Encode(w, Products(n)) },
		folder.NewSeriesFile:     func(w io.Writer) error { return cells.Encode(w, newSeries(n)) },
		folder.DeletedOrdersFile: func(w io.Writer) error { return writeOrders(w, exports.Orders) },
		folder.ControlsFile:      func(w io.Writer) error { return cells.EncodeAs(w, n.Controls, control) },
		folder.CashFile:          func(w io.Writer) error { return cells.EncodeAs(w, n.CashByAccount(), accountCash, unused...) },
		folder.BookingsFile:      r.WriteBookings,
		folder.CorrectionsFile:   func(w io.Writer) error { return cells.EncodeEach(w, slices.Values(r.Corrections), unused...) },
		folder.ReportFile:        func(w io.Writer) error { return report.HTML(w, n, m) },
		folder.ManifestFile:      m.Write,
	}
	group, ctx := errgroup.WithContext(ctx)
	for _, name := range m.Written() {
		group.Go(func() error {
			return draft.Write(name, func(w io.Writer) error { return writers[name](stoppable{ctx, w}) })
		})
	}
	return group.Wait()
}

// stoppable ends a long write when the run is told to stop.
type stoppable struct {
	ctx context.Context
	out io.Writer
}

func (s stoppable) Write(p []byte) (int, error) {
	if err := context.Cause(s.ctx); err != nil {
		return 0, err
	}
	return s.out.Write(p)
}

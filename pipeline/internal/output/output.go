// Package output writes a night's results in the formats of the run folder.
package output

import (
	"context"
	"io"

	"golang.org/x/sync/errgroup"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/output/report"
	"rfactor/pipeline/internal/sealed/folder"
)

// Write writes the result files that the manifest lists, side by side.
func Write(ctx context.Context, draft *folder.Draft, n *night.Night, exports *read.Exports, m folder.Manifest) error {
	unused := m.UnusedColumns()
	writers := map[string]func(io.Writer) error{
		folder.SeriesFile:      func(w io.Writer) error { return merge(w, seriesToExDay(n), exports.Series) },
		folder.PositionsFile:   func(w io.Writer) error { return merge(w, positionToExDay(n), positionFiles(exports)...) },
		folder.AdjustmentsFile: func(w io.Writer) error { return cells.EncodeAs(w, ChangedSeries(n), Adjustment(n)) },
		folder.PositionChangesFile: func(w io.Writer) error {
			return cells.EncodeGrouped(w, moves(n, night.Adjusted), positionChange, unused...)
		},
		folder.CloseOutsFile:     func(w io.Writer) error { return cells.EncodeGrouped(w, moves(n, night.ClosedOut), closeOut, unused...) },
		folder.DeliverablesFile:  func(w io.Writer) error { return cells.Encode(w, deliverables(n)) },
		folder.CashFractionsFile: func(w io.Writer) error { return cells.EncodeAs(w, splitSeries(n), cashFraction) },
		folder.ProductsFile:      func(w io.Writer) error { return cells.Encode(w, Products(n)) },
		folder.NewSeriesFile:     func(w io.Writer) error { return cells.Encode(w, newSeries(n)) },
		folder.DeletedOrdersFile: func(w io.Writer) error { return writeOrders(w, exports.Orders) },
		folder.ControlsFile:      func(w io.Writer) error { return cells.EncodeAs(w, n.Controls, control) },
		folder.CashFile:          func(w io.Writer) error { return cells.EncodeAs(w, n.CashByAccount(), accountCash, unused...) },
		folder.BookingsFile:      func(w io.Writer) error { return WriteBookings(w, n, exports, unused) },
		folder.CorrectionsFile:   func(w io.Writer) error { return writeCorrections(ctx, w, n, exports, unused) },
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

package pipeline

import (
	"bufio"
	"context"
	"errors"
	"io"
	"math"
	"strconv"

	"go.uber.org/zap"
	"golang.org/x/sync/errgroup"

	"rfactor/pipeline/internal/book"
	"rfactor/pipeline/internal/folder"
	"rfactor/pipeline/internal/report"
	"rfactor/pipeline/internal/table"
)

// write writes the result files side by side.
func (r *run) write(ctx context.Context) ([]zap.Field, error) {
	r.record()
	n := r.night
	writers := map[string]func(io.Writer) error{
		folder.SeriesFile:          func(w io.Writer) error { return merge(w, n.Series, r.seriesRest, exDaySeries) },
		folder.PositionsFile:       func(w io.Writer) error { return merge(w, n.Positions, r.positionsRest, exDayPosition) },
		folder.AdjustmentsFile:     func(w io.Writer) error { return table.EncodeAs(w, adjustedSeries(n), adjustment) },
		folder.PositionChangesFile: func(w io.Writer) error { return table.EncodeGrouped(w, adjustedPositions(n), positionChange) },
		folder.CashFractionsFile:   func(w io.Writer) error { return table.EncodeAs(w, optionSeries(n), cashFraction) },
		folder.ProductsFile:        func(w io.Writer) error { return table.EncodeAs(w, n.Products, product) },
		folder.NewSeriesFile:       func(w io.Writer) error { return table.Encode(w, newSeries(n)) },
		folder.DeletedOrdersFile:   func(w io.Writer) error { return writeOrders(w, n.Orders) },
		folder.ReportFile:          func(w io.Writer) error { return report.HTML(w, n, r.manifest) },
		folder.ManifestFile:        r.manifest.Write,
	}
	group, ctx := errgroup.WithContext(ctx)
	names := append(r.manifest.Results(), folder.ReportFile, folder.ManifestFile)
	for _, name := range names {
		group.Go(func() error {
			return r.draft.Write(name, func(w io.Writer) error { return writers[name](stoppable{ctx, w}) })
		})
	}
	return []zap.Field{zap.Int("files", len(names))}, errors.Join(group.Wait(), r.dropSpools())
}

func (r *run) dropSpools() error { return errors.Join(r.seriesRest.Remove(), r.positionsRest.Remove()) }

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

// merge writes an export in input order: the rows that passed through as bytes,
// with each named row, brought to the ex-day, back in its place.
func merge[T comparable](out io.Writer, file book.File[T], rest folder.Spool, exDay func(T, *table.Row) (offset int64)) error {
	info, err := rest.Stat()
	if err != nil {
		return err
	}
	w, passed := table.NewWriter(out), bufio.NewReaderSize(io.NewSectionReader(rest, 0, math.MaxInt64), 64<<10)
	_ = w.Write(file.Layout.Names()) // The Writer keeps its first error for Close.
	var row table.Row
	var at int64
	for i := 0; i < len(file.Named) && w.Error() == nil; i++ {
		offset := exDay(file.Named[i], &row)
		w.Splice(passed, offset-at)
		_ = w.WriteRow(&row)
		at = offset
	}
	w.Splice(passed, info.Size()-at)
	return w.Close()
}

func exDaySeries(s *book.Series, row *table.Row) int64 {
	if s.Into(row); !s.Expired {
		changeISINs(row, s.Product)
	}
	if s.Change != nil {
		moveTo(row, s)
		row.Set(table.SettlementPrice, s.NewPrice())
		row.Set(table.AdjustedFor, string(s.Product.Action.ExDate))
	}
	return s.Offset
}

func exDayPosition(p *book.Position, row *table.Row) int64 {
	if p.Into(row); !p.Expired {
		changeISINs(row, p.Product)
	}
	if p.Series != nil {
		moveTo(row, p.Series)
	}
	return p.Offset
}

// moveTo gives a row the terms of an adjusted series. It states lepo, since a
// standard strike can land on a LEPO's.
func moveTo(row *table.Row, s *book.Series) {
	row.Set(table.ContractSize, s.NewSize())
	if s.Product.IsOption() {
		key := s.NewKey()
		row.Set(table.Strike, key.Strike)
		row.Set(table.Version, strconv.FormatInt(key.Version, 10))
		row.Set(table.LEPO, book.YesNo(s.IsLEPO))
	}
}

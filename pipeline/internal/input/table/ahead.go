package table

import (
	"context"
	"errors"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/problem"
)

// A batch is handed over once its rows reach one of these limits. With a few of them under way, neither side waits long for the other.
const (
	batchBytes      = 128 << 10
	batchCells      = 8 << 10
	batchesUnderWay = 4
)

var errStopped = errors.New("no more rows wanted")

// batch is some rows, on their way from the core that reads them to the one that visits them.
type batch struct {
	// rows keep their memory for the next turn, and the first used of them are filled.
	rows []*Row
	used int
	// bytes is the length of their lines, which their cells keep alive.
	bytes int
	// faults are those of the lines between its last row and the next.
	faults problem.List
}

func (b *batch) nextRow(h *Header, rec *cells.Record) *Row {
	if b.used == len(b.rows) {
		b.rows = append(b.rows, h.NewRow())
	}
	b.used++
	b.bytes += rec.Size
	return b.rows[b.used-1]
}

func (b *batch) isFull(h *Header) bool {
	return b.used*len(h.all) >= batchCells || b.bytes >= batchBytes
}

// visitAll leaves the batch empty.
func (b *batch) visitAll(ctx context.Context, problems *problem.List, visit func(*Row) error) error {
	for _, row := range b.rows[:b.used] {
		if err := visit(row); err != nil {
			return err
		}
	}
	problems.Merge(&b.faults)
	*b = batch{rows: b.rows}
	return context.Cause(ctx)
}

// Each visits every row; the Row is reused, so use Hold to keep one. Rows of
// the wrong length go to problems instead, and so does a fault that ends the
// pass. The error is visit's, or a failure of the system.
//
// The rows are read on another core, so visit must not read cells or rows through the same Reader,
// nor ask it for its Trailer, Titles or Rejections.
func (r *Reader) Each(ctx context.Context, problems *problem.List, visit func(*Row) error) error {
	full, free := make(chan *batch, batchesUnderWay), make(chan *batch, batchesUnderWay)
	for range batchesUnderWay {
		free <- new(batch)
	}
	var readErr error
	go func() {
		defer close(full)
		readErr = r.fillBatches(ctx, free, full)
	}()
	defer func() {
		close(free)
		for range full { //nolint:revive // This waits until the reading has stopped.
		}
	}()

	for b := range full {
		if err := b.visitAll(ctx, problems, visit); err != nil {
			return problems.Collect(err)
		}
		free <- b
	}
	return readErr
}

// fillBatches stops when no free batch will come any more. A faulty line ends a batch, so that all faults keep the order of the file.
func (r *Reader) fillBatches(ctx context.Context, free <-chan *batch, full chan<- *batch) error {
	var faults problem.List
	b := <-free
	handOver := func() {
		b.faults, faults = faults, problem.List{}
		full <- b
	}
	err := r.eachRecord(ctx, &faults, func(rec *cells.Record) error {
		if b.isFull(r.Header) || faults.Count() > 0 {
			handOver()
			b = <-free
		}
		if b == nil {
			return errStopped
		}
		r.read(b.nextRow(r.Header, rec), rec)
		return nil
	})
	if b != nil {
		handOver()
	}
	return err
}

package cells

import (
	"io"
	"slices"
	"strings"
)

const writeBuffer = 64 << 10

// Writer writes UTF-8 CSV with commas and LF. After the first error it writes
// nothing more, and Close reports it.
type Writer struct {
	out     io.Writer
	buffer  []byte
	flushed int64
	err     error
}

// NewWriter returns a Writer to out.
func NewWriter(out io.Writer) *Writer {
	return &Writer{out: out, buffer: make([]byte, 0, 2*writeBuffer)}
}

// Write writes one row of cells.
func (w *Writer) Write(cells []string) error { return w.endRow(appendCells(w.buffer, cells)) }

// Splice passes on the next n bytes of rows that another Writer wrote.
func (w *Writer) Splice(rows io.Reader, n int64) {
	for n > 0 && w.err == nil {
		start := len(w.buffer)
		length := int(min(n, writeBuffer))
		w.buffer = slices.Grow(w.buffer, length)[:start+length]
		_, w.err = io.ReadFull(rows, w.buffer[start:])
		n -= int64(length)
		if len(w.buffer) >= writeBuffer {
			w.Flush()
		}
	}
}

func (w *Writer) endRow(b []byte) error {
	b = append(b, '\n')
	w.buffer = b
	if len(b) >= writeBuffer {
		w.Flush()
	}
	return w.err
}

// Offset returns the number of bytes written so far.
func (w *Writer) Offset() int64 { return w.flushed + int64(len(w.buffer)) }

// Flush writes what is buffered.
func (w *Writer) Flush() {
	if w.err == nil && len(w.buffer) > 0 {
		_, w.err = w.out.Write(w.buffer)
	}
	w.flushed = w.Offset()
	w.buffer = w.buffer[:0]
}

// Error returns the first error of a write.
func (w *Writer) Error() error { return w.err }

// Close flushes, and returns the first error of a write.
func (w *Writer) Close() error {
	w.Flush()
	return w.err
}

// isPunctuation has a 1 for each byte that may call for quotes, or for a guard inside a cell.
var isPunctuation = [256]uint8{',': 1, '"': 1, ';': 1, '\t': 1, '\r': 1, '\n': 1}

// appendCells copies each cell as it is, and does it again with care if the cell may need quotes or a guard.
func appendCells(b []byte, cells []string) []byte {
	for _, cell := range cells {
		var hasPunctuation uint8
		for i := range len(cell) { // Cells are short, so a plain loop beats a copy.
			hasPunctuation |= isPunctuation[cell[i]]
			b = append(b, cell[i])
		}
		if hasPunctuation != 0 || needsGuard(cell) {
			b = appendWithCare(b[:len(b)-len(cell)], cell)
		}
		b = append(b, ',')
	}
	return b[:len(b)-min(1, len(cells))]
}

func appendWithCare(b []byte, cell string) []byte {
	if needsGuard(cell) {
		cell = "'" + cell
	}
	guarded := guardInside(cell)
	if guarded == cell && !strings.ContainsAny(cell, ",\"\n\r") {
		return append(b, cell...)
	}
	b = append(b, '"')
	b = append(b, strings.ReplaceAll(guarded, `"`, `""`)...)
	return append(b, '"')
}

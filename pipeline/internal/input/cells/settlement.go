package cells

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// Eurex Clearing's settlement-price file has no header. A P line opens a
// product, an E line an expiry, each S line is a series, and a trailer counts them:
//
//	P;product;tick size;tick value;currency;margin style
//	E;contract yy;contract m;expiry yy;expiry m;expiry day;underlying price
//	S;call or put;strike;version;status;size;settlement type;style;flex product;flex;price;...
//	*EOF*;P;number of S lines;business date;...
const (
	productCells = 6
	expiryCells  = 6
	seriesCells  = 11
	trailerCells = 4
)

var settlementHeaders = []string{
	"product", "expiry", "call_put", "strike", "version", "status", "contract_size",
	"settlement_type", "exercise_style", "flex_product", "flex", "settlement_price",
}

// FetchAgain is the remedy for a settlement-price file that is damaged.
const FetchAgain = "fetch the file again"

func isSettlementFile(firstLine string) bool {
	return strings.HasPrefix(firstLine, "P;") && strings.Count(firstLine, ";") >= productCells-1
}

// Underlying is what the settlement-price file says of a series' underlying.
type Underlying struct{ Price, Currency string }

// settlementFile yields the S lines as records under settlementHeaders.
type settlementFile struct {
	lines           Splitter
	product, expiry string
	// underlying is replaced and never changed, since earlier records still point at it.
	underlying *Underlying
	series     int
	trailer    problem.Place
	record     Record
	proof      fieldProof
}

func newSettlementFile(lines LineReader, file problem.File) *settlementFile {
	return &settlementFile{lines: Splitter{Lines: lines, File: file, Delimiter: ';'}, underlying: &Underlying{}}
}

// Next implements records.
func (f *settlementFile) Next() (*Record, error) {
	for {
		r, err := f.lines.Next()
		if err == nil && !r.IsEmpty() {
			err = f.proof.see(r.Cells, f.underlying.Price, f.lines.place)
		}
		switch {
		case errors.Is(err, io.EOF) && f.trailer.Line == 0:
			return nil, f.lines.place("").Problem("the settlement-price file is cut off: its *EOF* trailer is missing", FetchAgain)
		case err != nil:
			return nil, err
		case r.IsEmpty():
		case r.Cells[0] == "S" && len(r.Cells) >= seriesCells && f.isWithinExpiry():
			f.series++
			f.record.Line = r.Line
			f.record.Size = r.Size
			f.record.Underlying = f.underlying
			f.record.Cells = append(f.record.Cells[:0], f.product, f.expiry)
			f.record.Cells = append(f.record.Cells, r.Cells[1:seriesCells]...)
			return &f.record, nil
		default:
			if err := f.heading(r.Cells); err != nil {
				return nil, err
			}
		}
	}
}

func (f *settlementFile) isWithinExpiry() bool { return f.expiry != "" && f.trailer.Line == 0 }

// heading takes in a line that is not a series.
func (f *settlementFile) heading(cells []string) error {
	beforeTrailer := f.trailer.Line == 0
	switch {
	case beforeTrailer && cells[0] == "P" && len(cells) >= productCells:
		f.underlying = &Underlying{Price: f.underlying.Price, Currency: cells[4]}
		f.product = cells[1]
		f.expiry = ""
	case beforeTrailer && cells[0] == "E" && len(cells) >= expiryCells:
		f.expiry = value.JoinDate(Trim(cells[3]), Trim(cells[4]), Trim(cells[5]))
		f.underlying = &Underlying{Currency: f.underlying.Currency}
		if len(cells) > expiryCells {
			f.underlying.Price = cells[expiryCells]
		}
	case beforeTrailer && cells[0] == "*EOF*" && len(cells) >= trailerCells:
		if stated, err := strconv.Atoi(cells[2]); err != nil || stated != f.series {
			what := fmt.Sprintf("the settlement-price file is cut off: it holds %d series, and its trailer has another count", f.series)
			return f.lines.place(cells[2]).Problem(what, FetchAgain)
		}
		f.trailer = f.lines.place(strings.Clone(cells[3]))
		return f.proof.verdict()
	default:
		return f.lines.place(strings.Join(cells, ";")).
			Problem("the settlement-price file is cut off or damaged: this is not a whole P, E, S or *EOF* line in its place", FetchAgain)
	}
	return nil
}

// Package ta111 streams the option series of Eurex's report RPTTA111, or of RPTTA711
// that replaced it, from its XML.
//
// Its tags are known from a third party's parser. We have seen no real file, and
// assume that RPTTA711 differs only by the number in its tags.
package ta111

import (
	"cmp"
	"context"
	"errors"
	"io"
	"strings"

	"rfactor/pipeline/internal/input/markup"
	"rfactor/pipeline/internal/problem"
)

// Header names the cells of a Series by their tags.
var Header = []string{"prodId", "cntrVersNo", "lepoFlg", "trdUntShares", "trdUnt", "rptPrntEffDat"}

// Series is what the report says of an option's delivery, without the padding.
// The strike is left out, since a delivery goes by product and version.
type Series struct {
	// Line is where its record starts.
	Line int

	product, version, lepo, shares, size, reportDay string
	isOption                                        bool
}

// Cells returns the series in the order of the Header.
func (s Series) Cells() []string {
	return []string{s.product, s.version, s.lepo, s.shares, s.size, s.reportDay}
}

// Reader is one pass over a report.
type Reader struct {
	walker       *markup.Walker
	reportDay    string
	groupProduct string
	sawRecord    bool
}

// NewReader starts a pass.
func NewReader(ctx context.Context, xml io.Reader) *Reader {
	return &Reader{walker: markup.NewWalker(ctx, xml)}
}

// Next returns the next option series, or io.EOF once the report has proved whole.
func (r *Reader) Next() (Series, error) {
	for e := range r.walker.Inside(markup.Document) {
		switch e.Name {
		case "rptPrntEffDat":
			r.reportDay = r.text(e)
		case "ta111Grp", "ta711Grp":
			r.groupProduct = ""
		case "ta111KeyGrp", "ta711KeyGrp":
			r.groupProduct = r.readID(e).product
		case "ta111CntrRec", "ta711CntrRec":
			r.sawRecord = true
			if s := r.readRecord(e); s.isOption && r.walker.Err() == nil {
				return s, nil
			}
		}
	}
	return Series{}, r.end()
}

func (r *Reader) end() error {
	var fault markup.Error
	switch err := r.walker.Err(); {
	case errors.As(err, &fault):
		return problem.Place{Line: fault.Line}.Problem("the XML is damaged or cut off ("+fault.What+")", "fetch the report again")
	case err != nil:
		return err
	case !r.sawRecord:
		return problem.New("the report has no series under the tag ta111CntrRec or ta711CntrRec",
			"check that it is whole, or give a CSV file with product, version and deliverable_shares")
	}
	return io.EOF
}

// readRecord reads a record's own tags, and not those of any other contract that it names.
func (r *Reader) readRecord(record markup.Element) Series {
	s := Series{Line: r.walker.Line(), reportDay: r.reportDay}
	var id contractID
	for e := range r.walker.Inside(record) {
		if e.Depth() > record.Depth()+1 {
			continue
		}
		switch e.Name {
		case "cntrIdGrp":
			id = r.readID(e)
		case "lepoFlg":
			s.lepo = r.text(e)
		case "trdUnt":
			s.size = r.text(e)
		case "trdUntShares":
			s.shares = r.text(e)
		}
	}
	s.product = cmp.Or(id.product, r.groupProduct)
	if id == (contractID{}) {
		s.isOption = true // It may be one, so it goes on to be refused for its missing version.
		return s
	}
	s.version = cmp.Or(id.version, "0")
	s.isOption = id.class != ""
	return s
}

// contractID names a series. A future has no class.
type contractID struct{ product, class, version string }

func (r *Reader) readID(group markup.Element) (id contractID) {
	for e := range r.walker.Inside(group) {
		switch e.Name {
		case "prodId":
			id.product = r.text(e)
		case "cntrClasCod":
			id.class = r.text(e)
		case "cntrVersNo":
			id.version = r.text(e)
		}
	}
	return id
}

func (r *Reader) text(e markup.Element) string { return strings.TrimSpace(r.walker.Text(e)) }

package ta111

import (
	"errors"
	"io"
	"strings"
	"testing"
)

// report is made up: a future, which has no class, and then an option.
const report = `<ta111><ta111Grp>
<ta111CntrRec><cntrIdGrp><prodId>KLNF</prodId></cntrIdGrp><trdUnt>100</trdUnt></ta111CntrRec>
<ta111CntrRec><cntrIdGrp><cntrClasCod>P</cntrClasCod><prodId>KLN </prodId><cntrDtlGrp><cntrVersNo>1</cntrVersNo></cntrDtlGrp></cntrIdGrp>
<trdUnt>104.5000</trdUnt><trdUntShares>104</trdUntShares></ta111CntrRec>
</ta111Grp></ta111>`

func TestOptionsComeWithoutPaddingAndFuturesAreLeftOut(t *testing.T) {
	r := NewReader(t.Context(), strings.NewReader(report))
	s, err := r.Next()
	if err != nil || s.Line != 3 || s.product != "KLN" || s.version != "1" || s.shares != "104" || s.size != "104.5000" {
		t.Fatalf("got %+v, %v", s, err)
	}
	if _, err := r.Next(); !errors.Is(err, io.EOF) {
		t.Errorf("after the last series: %v", err)
	}
}

func TestACutOffReportDoesNotEndAsWhole(t *testing.T) {
	r := NewReader(t.Context(), strings.NewReader(strings.TrimSuffix(report, "</ta111>")))
	var err error
	for err == nil {
		_, err = r.Next()
	}
	if errors.Is(err, io.EOF) {
		t.Errorf("got %v", err)
	}
}

package source

import (
	"errors"
	"strings"
	"testing"

	"rfactor/pipeline/internal/problem"
)

// madeUpReport has an option without a version, one that names another contract, and a future.
const madeUpReport = `<?xml version="1.0"?><!-- made up -->
<e:ta111 xmlns:e="urn:any"><rptHdr><rptPrntEffDat>2026-05-08</rptPrntEffDat></rptHdr>
<ta111Grp><ta111KeyGrp><prodId>KLN </prodId></ta111KeyGrp>
<ta111CntrRec><cntrIdGrp><cntrClasCod>P</cntrClasCod></cntrIdGrp><trdUnt>100</trdUnt><trdUntShares>100</trdUntShares></ta111CntrRec>

<ta111CntrRec><cntrIdGrp><cntrClasCod>C</cntrClasCod><prodId> KLN </prodId><cntrDtlGrp><cntrVersNo>3</cntrVersNo></cntrDtlGrp></cntrIdGrp>
<other><cntrIdGrp><prodId>X</prodId></cntrIdGrp><trdUnt>1</trdUnt></other>
<lepoFlg>Y</lepoFlg><trdUnt>+120.5000</trdUnt><trdUntShares>+119.0000</trdUntShares></ta111CntrRec></ta111Grp>
<ta111Grp><ta111CntrRec><cntrIdGrp><prodId>KLNF</prodId></cntrIdGrp><trdUnt>100</trdUnt></ta111CntrRec></ta111Grp>
</e:ta111>`

func TestSeriesReportBecomesLines(t *testing.T) {
	const want = "prodId,cntrVersNo,lepoFlg,trdUntShares,trdUnt,rptPrntEffDat\n\n\nKLN,0,,100,100,2026-05-08\n\nKLN,3,Y,+119.0000,+120.5000,2026-05-08\n"
	utf16 := "\xff\xfe" + strings.Join(strings.Split(strings.Replace(madeUpReport, `"?>`, `" encoding="UTF-16"?>`, 1), ""), "\x00") + "\x00"
	for _, content := range []string{madeUpReport, "\ufeff" + madeUpReport, utf16, zipOf(t, "report.XML", madeUpReport)} {
		src := sourceOf(content)
		got, err := allLines(t, src)
		if err != nil || got != want || !src.SeriesReport() {
			t.Errorf("got %q, %v", got, err)
		}
	}
}

func TestSeriesReportCutOffAnywhereIsRefused(t *testing.T) {
	for end := strings.Index(madeUpReport, "xmlns"); end < len(madeUpReport); end++ {
		_, err := allLines(t, sourceOf(madeUpReport[:end]))
		wantRefusal(t, err, "cut off")
	}
	_, err := allLines(t, sourceOf("<ta111><otherTags/></ta111>"))
	wantRefusal(t, err, "no series")
}

func FuzzSeriesReport(f *testing.F) {
	f.Add(madeUpReport)
	f.Fuzz(func(t *testing.T, content string) {
		text, err := allLines(t, sourceOf("<ta111>"+content+"</ta111>"))
		if err != nil && !errors.Is(err, problem.ErrInput) {
			t.Fatalf("not a refusal: %v", err)
		}
		wantWholeLines(t, text)
	})
}

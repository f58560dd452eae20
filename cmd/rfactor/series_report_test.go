package main

import (
	"fmt"
	"strings"
	"testing"
)

func reportRecord(product string, version int, size, shares string) string {
	return fmt.Sprintf("<ta111CntrRec><cntrIdGrp><cntrClasCod>C</cntrClasCod><prodId>%-4s</prodId><cntrDtlGrp><cntrVersNo>%d</cntrVersNo></cntrDtlGrp></cntrIdGrp>"+
		"<trdUnt>+%s</trdUnt><trdUntShares>+%s.0000</trdUntShares></ta111CntrRec>\n", product, version, size, shares)
}

func seriesReport(day string, records ...string) string {
	return "<ta111><rptHdr><rptPrntEffDat>" + day + "</rptPrntEffDat></rptHdr><ta111Grp>\n" + strings.Join(records, "") + "</ta111Grp></ta111>\n"
}

func reportDesk(t *testing.T) desk {
	d := newDesk(t)
	d.book(d.read(fixture("tui-2021", "series.csv")), d.read(fixture("tui-2021", "positions.csv")))
	return d
}

var secondVersion = reportRecord("TUI", 2, "187.7047", "186")

func TestSeriesReportAsDelivery(t *testing.T) {
	d := reportDesk(t)
	report := seriesReport("2021-10-08", reportRecord("SAP", 2, "x", "y"), reportRecord("TUI", 0, "100.0000", "100"), reportRecord("TUI", 5, "200.5000", "200"), secondVersion, secondVersion)
	for copied, content := range map[string]string{"delivery.xml": report, "delivery.zip": zipped(report, "report.XML")} {
		out := "from-" + copied
		d.write("report", content)
		d.lacks(d.runInto(out, "--delivery", "report").ok().stderr, "unused-delivery")
		d.contains(d.read(out+"/cash_fractions.csv"), "187.7047,186,1.7047,exchange")
		d.equal(d.read(out+"/inputs/"+copied), content)
		d.rfactor("verify", out).ok()
	}
}

func TestSeriesReportRefusals(t *testing.T) {
	d := reportDesk(t)
	for says, report := range map[string]string{
		"the report gives the size":      seriesReport("2021-10-07", reportRecord("TUI", 1, "110.5000", "110")),
		"cut off":                        strings.TrimSuffix(seriesReport("2021-10-08", secondVersion), "</ta111>\n"),
		"before the last cum day of TUI": seriesReport("2021-10-06", secondVersion),
		"line 2 gives 186 shares":        seriesReport("2021-10-08", secondVersion, reportRecord("TUI", 2, "187.7047", "187")),
		"line 2, column deliverable":     seriesReport("2021-10-08", strings.ReplaceAll(secondVersion, "trdUntShares", "other")),
	} {
		d.write("report", report)
		d.run("--delivery", "report").refused(says)
	}
	d.write("series.csv", seriesReport("2021-10-08", secondVersion))
	d.run().refused("pass it as --delivery")
}

func TestRPTTA711AsDelivery(t *testing.T) {
	d := reportDesk(t)
	d.write("report", strings.ReplaceAll(seriesReport("2021-10-08", secondVersion), "ta111", "ta711"))
	d.run("--delivery", "report").ok()
	d.contains(d.read("out/cash_fractions.csv"), "187.7047,186,1.7047,exchange")
}

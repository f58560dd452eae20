package pipeline_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"os"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"rfactor/pipeline"
	"rfactor/pipeline/internal/sealed/folder"
	tn "rfactor/pipeline/internal/testnight"
)

func enterOwnLayout(t *testing.T, actionFile string) pipeline.Options {
	t.Helper()
	o := enterMethod(t, actionFile)
	o.OwnLayout, o.Strict = true, false
	if actionFile != fairValueAction {
		o.FairValues = ""
	}
	return o
}

func textOf(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	tn.Must(t, err)
	return string(data)
}

func hasBytes(t *testing.T, path, want string) {
	t.Helper()
	if got := textOf(t, path); got != want {
		t.Errorf("%s is\n%q, want\n%q", path, got, want)
	}
}

// R is 0.75: the call 30 becomes 22.50, the put 45 becomes 33.75, and a size of 100 becomes 133.3333.
func TestOwnLayoutKeepsAllButTheChangedValues(t *testing.T) {
	for name, c := range map[string]struct{ book, want string }{
		"German, in Windows-1252": {
			"Bestand\r\n\r\nKonto;Produkt;Verfall;Call/Put;Basispreis;Version;Kontraktgr\xf6\xdfe;Anzahl;Stichtag;Notiz\r\n" +
				"S\xfcd;KLN;18.06.2021;Call; 30,0 ;00;100;3-;10.5.21;\"a;\r\n\"\"b\"\"\"\r\n;;\r\nN;ELSE;18.06.2021;Put;7,0;0;100;+1;10.5.21;=1",
			"Bestand\r\n\r\nKonto;Produkt;Verfall;Call/Put;Basispreis;Version;Kontraktgr\xf6\xdfe;Anzahl;Stichtag;Notiz\r\n" +
				"S\xfcd;KLN;18.06.2021;Call; 22,5 ;01;133,3333;3-;11.5.21;\"a;\r\n\"\"b\"\"\"\r\n;;\r\nN;ELSE;18.06.2021;Put;7,0;0;100;+1;11.5.21;=1",
		},
		"a decimal comma needs quotes": {
			"\ufeffproduct,expiry,call_put,strike,version,quantity\nKLN,2021-06,C,\"30,00\",0,1\nKLN,2021-06,P,45,0,1,\n",
			"\ufeffproduct,expiry,call_put,strike,version,quantity\nKLN,2021-06,C,\"22,50\",1,1\nKLN,2021-06,P,\"33,75\",1,1,\n",
		},
		"a carried size, and the mark of a carried price": {
			"product|expiry|call_put|strike|version|quantity|Multiplier|Kurs\rKLN|2021-06|P|45|0|1|100|5,40\r",
			"product|expiry|call_put|strike|version|quantity|Multiplier|Kurs\rKLN|2021-06|P|33,75|1|1|133,3333|5,40\r",
		},
		"the column's words": {
			"product,expiry,call_put,strike,version,quantity,lepo\nKLN,2021-06,P,45,0,1,\nELSE,2021-06,C,0.01,0,1,Ja\n",
			"product,expiry,call_put,strike,version,quantity,lepo\nKLN,2021-06,P,33.75,1,1,Nein\nELSE,2021-06,C,0.01,0,1,Ja\n",
		},
	} {
		t.Run(name, func(t *testing.T) {
			o := enterOwnLayout(t, tn.Action)
			tn.Write(t, "positions.csv", c.book)
			o.Hints.DecimalMark = map[bool]string{true: "comma"}[strings.Contains(name, "quotes")]
			sealAndVerify(t, o)
			hasBytes(t, "out/own-layout/positions.csv", c.want)
		})
	}
}

func TestOwnLayoutDropsClosedRowsAndRenames(t *testing.T) {
	const (
		header = "product;expiry;call_put;strike;version;quantity;underlying_isin;note\n"
		other  = "ELSE;2021-06;C;30;0;1;;\n"
		book   = header + "kln;2021-06;C;30;0;1;XX0000000002;\"two\nlines\"\n" + other
	)
	for actionFile, want := range map[string]string{
		fairValueAction: header + other,
		renameAction:    header + "kln2;2021-06;C;30;0;1;XX0000000010;\"two\nlines\"\n" + other,
	} {
		o := enterOwnLayout(t, actionFile)
		tn.Write(t, "positions.csv", book)
		sealAndVerify(t, o)
		hasBytes(t, "out/own-layout/positions.csv", want)
	}
}

func TestOwnLayoutOfAFirmsCodesAndSeriesCells(t *testing.T) {
	const (
		columns = "product,expiry,call_put,strike,quantity\n"
		oneCell = "Produkt,Anzahl\n"
		both    = "Instrument,product,expiry,call_put,strike,quantity\n"
	)
	for _, c := range []struct{ actionFile, book, want string }{
		{tn.Action, columns + "KIL,2021-06,P,45,1\nKIL,,,,300\n", columns + "KIL,2021-06,P,33.75,1\nKIL,,,,300\n"},
		{renameAction, columns + "KIL,2021-06,P,45,1\nKIL,2021-06,,,2\nKIL,,,,300\n", columns + "KLN2,2021-06,P,45,1\nKIL,2021-06,,,2\nKIL,,,,300\n"},
		{tn.Action, oneCell + "KIL P45.00 18JUN21,1\nKILN AG,300\n", oneCell + "KIL P33.75 18JUN21,1\nKILN AG,300\n"},
		{renameAction, oneCell + "KIL P45.00 18JUN21,1\n", oneCell + "KLN2 P45.00 18JUN21,1\n"},
		{tn.Action, both + "KLN P45.00 18JUN21,KLN,2021-06,P,45,1\n", both + "KLN P33.75 18JUN21,KLN,2021-06,P,33.75,1\n"},
		{tn.Action, columns + "KLN P45.00 18JUN21,,,,1\n", columns + "KLN P33.75 18JUN21,,,,1\n"},
	} {
		o := enterOwnLayout(t, c.actionFile)
		o.Hints.ProductCodes = []string{"KIL=KLN", "KIL=KLNF"}
		tn.Write(t, "positions.csv", c.book)
		sealAndVerify(t, o)
		hasBytes(t, "out/own-layout/positions.csv", c.want)
	}
}

func TestOwnLayoutRewritesTheSettlementPriceFile(t *testing.T) {
	const (
		product = "P;KLN;0.01;0.01;EUR;T\r\n"
		ended   = "E;21;5;21;5;10;40.000000\r\nS;C;30.000000;0;A;100.0000;S;A;;N;10.000000;10.000000;1.0\r\n"
		june    = "E;21;6;21;6;18;40.000000\r\n"
		call    = "S;C;30.000000;0;A;100.0000;S;A;;N;10.200000;10.210000;0.9\r\n"
		other   = "P;ELSE;0.01;0.01;EUR;T\r\nE;21;6;21;6;18;9.000000\r\nS;;0.000000;0;A;100.0000;C;;;N;9.000000;9.000000;\r\n"
		file    = product + ended + june + call + other + "*EOF*;P;3;20210510;EUREX\r\n"
	)
	for actionFile, want := range map[string]string{
		tn.Action:       product + ended + june + "S;C;22.500000;1;A;133.3333;S;A;;N;10.200000;10.210000;0.9\r\n" + other + "*EOF*;P;3;20210511;EUREX\r\n",
		fairValueAction: product + ended + june + other + "*EOF*;P;2;20210511;EUREX\r\n",
		renameAction:    product + ended + "P;KLN2;0.01;0.01;EUR;T\r\n" + june + call + other + "*EOF*;P;3;20210511;EUREX\r\n",
	} {
		o := enterOwnLayout(t, actionFile)
		tn.Write(t, "series.csv", file)
		tn.Write(t, "positions.csv", "product,expiry,call_put,strike,version,quantity\nKLN,2021-06,C,30,0,1\n")
		sealAndVerify(t, o)
		hasBytes(t, "out/own-layout/series.csv", want)
	}
}

func TestOwnLayoutOfAPackedExportIsUnpacked(t *testing.T) {
	o := enterOwnLayout(t, renameAction)
	var gzipped, zipped bytes.Buffer
	stream := gzip.NewWriter(&gzipped)
	_, _ = stream.Write([]byte(tn.Series))
	tn.Must(t, stream.Close())
	archive := zip.NewWriter(&zipped)
	member, err := archive.Create("book.csv")
	tn.Must(t, err)
	_, _ = member.Write([]byte(tn.Positions))
	tn.Must(t, archive.Close())
	tn.Write(t, "series.csv", gzipped.String())
	tn.Write(t, "positions.csv", zipped.String())
	sealAndVerify(t, o)
	hasBytes(t, "out/own-layout/series.csv", strings.ReplaceAll(tn.Series, "KLN,", "KLN2,"))
	hasBytes(t, "out/own-layout/positions.csv", strings.ReplaceAll(tn.Positions, "KLN,", "KLN2,"))
}

func TestOwnLayoutRefusesASpellingThatNothingShows(t *testing.T) {
	o := enterOwnLayout(t, tn.Action)
	tn.Write(t, "positions.csv", "product;expiry;call_put;strike;version;quantity\nKLN;2021-06;C;30;0;1\n")
	for _, o.DryRun = range []bool{true, false} {
		_, err := pipeline.Run(t.Context(), o)
		tn.Refused(t, err, `positions.csv, line 2, column strike, value "30": --own-layout has to write 22.50, and no number`)
	}
	if _, err := os.Stat("out"); err == nil {
		t.Error("a refused night left a folder")
	}
	o.Hints.DecimalMark = "comma"
	result, err := pipeline.Run(t.Context(), o)
	tn.Must(t, err)
	tn.Contains(t, textOf(t, "out/own-layout/positions.csv"), "C;22,5;1;1\n")
	tn.Contains(t, result.Summary, "own-layout/positions.csv has no column for the new contract size")
}

func TestOwnLayoutRefusesAWorkbook(t *testing.T) {
	o := enterOwnLayout(t, tn.Action)
	book := excelize.NewFile()
	tn.Must(t, book.SetSheetRow("Sheet1", "A1", &[]string{"product", "expiry", "quantity"}))
	tn.Must(t, book.SetSheetRow("Sheet1", "A2", &[]string{"KLNF", "2021-06", "1"}))
	tn.Must(t, book.SaveAs("book.xlsx"))
	o.Positions = "book.xlsx"
	for _, o.DryRun = range []bool{true, false} {
		_, err := pipeline.Run(t.Context(), o)
		tn.Refused(t, err, "book.xlsx: a workbook, which --own-layout cannot write")
	}
}

func TestOwnLayoutIsSealedAndReplayed(t *testing.T) {
	o := enterOwnLayout(t, tn.Action)
	sealAndVerify(t, o)
	o.OwnLayout = false
	_, err := pipeline.Run(t.Context(), o)
	tn.Refused(t, err, "--own-layout or --bookings is no longer given")

	const name = "out/own-layout/positions.csv"
	sealed := folder.SumOfBytes([]byte(textOf(t, name)))
	tn.Edit(t, name, "33.75", "33.750")
	tn.Edit(t, "out/SHA256SUMS", string(sealed), string(folder.SumOfBytes([]byte(textOf(t, name)))))
	tn.Write(t, "out/own-layout/note.txt", "")
	verdict, err := pipeline.Verify(t.Context(), "out")
	tn.Must(t, err)
	tn.Contains(t, strings.Join(verdict.Findings, "\n"), "positions.csv, line 3: the replay gives other bytes", "note.txt: added")
}

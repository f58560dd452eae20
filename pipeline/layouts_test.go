package pipeline_test

import (
	"os"
	"strings"
	"testing"

	"rfactor/pipeline"
	tn "rfactor/pipeline/internal/testnight"
)

// bookCase is a made-up book on the made-up split, whose R is 0.75: the strikes 30 and 45 become
// 22.50 and 33.75, an option's size 133, and a future's 133.3333.
type bookCase struct {
	name, book string
	// series are added to the night's, and product to its option.
	series, product string
	codes           []string
	// columns of positions.csv are to have the cells in want.
	columns string
	want    []string
	refusal string
	carried int
}

func runBooks(t *testing.T, cases []bookCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, c.run)
	}
}

func (c bookCase) run(t *testing.T) {
	tn.Enter(t)
	tn.Edit(t, "kiln.yaml", "option}", "option"+c.product+", open_interest: true}")
	tn.Edit(t, "kiln.yaml", "future}", "future, open_interest: true}")
	tn.Edit(t, "kiln.yaml", "products:", "isin: "+kilnISIN+"\nsize_rounding: whole_shares\nproducts:")
	tn.Write(t, "series.csv", tn.Series+c.series)
	tn.Write(t, "positions.csv", c.book)
	o := kiln
	o.Strict = true
	o.Hints.ProductCodes = c.codes
	if c.refusal != "" {
		_, err := pipeline.Run(t.Context(), o)
		tn.Refused(t, err, c.refusal)
		return
	}
	sealAndVerify(t, o)
	tn.Equal(t, cellsOf(t, "out/positions.csv", c.columns), c.want...)
	manifest, err := os.ReadFile("out/run.json")
	tn.Must(t, err)
	if c.carried > 0 {
		tn.Contains(t, string(manifest), `"non_derivatives": `+string(rune('0'+c.carried)))
	} else if strings.Contains(string(manifest), "non_derivatives") {
		t.Error("a row is counted as no derivative")
	}
}

func book(header string, rows ...string) string {
	return header + "\n" + strings.Join(rows, "\n") + "\n"
}

const (
	plainBook = "product,expiry,call_put,strike,quantity"
	moved     = "product strike version"
)

func TestOwnProductCodes(t *testing.T) {
	both := book(plainBook, "kiln,2021-06-18,C,30,1", "KILN,2021-06-18,,,2", "KILN,,,,300")
	runBooks(t, []bookCase{
		{name: "the row's kind decides", book: both, codes: []string{"KILN=KLNF", " kiln = kln"},
			columns: moved, want: []string{"KLN 22.50 1", "KLNF  ", "KILN  "}, carried: 1},
		{name: "the option's code for the future too", book: book(plainBook, "KLN,2021-06-18,C,30,1", "KLN,2021-06-18,,,2"), codes: []string{"KLN=KLNF"},
			columns: moved, want: []string{"KLN 22.50 1", "KLNF  "}},
		{name: "a product that no action names", book: book(plainBook, "OTH1,2021-06-18,C,9,1", "OTH1,2021-06-18,,,2"), codes: []string{"OTH1=OTHF", "OTH1=OTH"},
			columns: moved, want: []string{"OTH 9 ", "OTHF  "}},
		{name: "the future is not given", book: both, codes: []string{"KILN=KLN"}, refusal: "pass --product-code for each"},
		{name: "no equals sign", book: both, codes: []string{"KILN"}, refusal: "not your code and one of Eurex's"},
		{name: "a list", book: both, codes: []string{"KILN=KLN,KLNF"}, refusal: "repeat the flag"},
		{name: "three products", book: both, codes: []string{"KILN=KLN", "KILN=KLNF", "KILN=KLN2"}, refusal: "it cannot stand for"},
		{name: "two options", book: both, product: ", flex_codes: [KLN8]", codes: []string{"KILN=KLN", "KILN=KLN8"}, refusal: "it cannot stand for KLN and KLN8"},
		{name: "a chain", book: both, codes: []string{"KILN=KLX", "KLX=KLN"}, refusal: "KLX is Eurex's code here"},
		{name: "the wrong way round", book: both, codes: []string{"KLN=KILN"}, refusal: "would leave its rows unadjusted"},
	})
}

func TestPositionsWithoutAVersion(t *testing.T) {
	const older = "KLN,2021-06-18,C,30.00,2,120,10.20\n"
	runBooks(t, []bookCase{
		{name: "one version", book: book(plainBook, "KLN,2021-06-18,P,45,1"), columns: moved, want: []string{"KLN 33.75 1"}},
		{name: "the size decides", series: older, book: book(plainBook+",Multiplier", "KLN,2021-06-18,C,30,1,120", "KLN,2021-06-18,C,30,1,100"),
			columns: "version Multiplier", want: []string{"3 160.0000", "1 133.0000"}},
		{name: "no size", series: older, book: book(plainBook, "KLN,2021-06-18,C,30,1"), refusal: "give the position its version"},
		{name: "a size of neither", series: older, book: book(plainBook+",contract_size", "KLN,2021-06-18,C,30,1,110"), refusal: "its series has the size"},
		{name: "a size of both", series: "KLN,2021-06-18,C,30.00,1,100.2,10.20\n", book: book(plainBook+",contract_size", "KLN,2021-06-18,C,30,1,100"),
			refusal: "is ambiguous"},
		{name: "empty is 0 in the margin estimator", series: older, columns: "strike version", want: []string{"22.50 1"},
			book: book("Product ID,Contract Date,Call Put Flag,Exercise Price,Version Number,Net LS Balance", "KLN,20210618,C,30,,1")},
	})
}

func TestRowsThatAreNoDerivative(t *testing.T) {
	const classed = plainBook + ",Asset Class,Underlying ISIN"
	runBooks(t, []bookCase{
		{name: "under the options' code", book: book(plainBook, "KLN,,,,300.5", "EUR,-,-,0,\"1,000.25\"", "KLN,2021-06-18,C,30,1"),
			columns: "product strike quantity", want: []string{"KLN  300.5", "EUR  1000.25", "KLN 22.50 1"}, carried: 2},
		{name: "by their class", columns: moved, want: []string{"KLN  ", "KILN  ", "KLN 30 "}, carried: 3,
			book: book(classed, "KLN,2031-03-01,,,5000,Bond,", "KILN,9999-12-31,,,3,STK,"+kilnISIN, "KLN,2021-06-18,C,30,7,Warrant,"+kilnISIN)},
		{name: "an option without its expiry", book: book(plainBook, "KLN,,C,30,1"), refusal: "column expiry: the value is missing"},
		{name: "a future without its expiry", book: book(classed, "KLNF,,,,1,Equity,"), refusal: "column expiry: the value is missing"},
		{name: "a future by its class", book: book(classed, "KILN,,,,1,FUT,"), codes: []string{"KILN=KLN", "KILN=KLNF"}, refusal: "the value is missing"},
		{name: "a contract by its size", book: book(plainBook+",contract_size", "KLN,,,,1,100"), refusal: "the value is missing"},
		{name: "a total", book: book(plainBook+",Name", "KLN,2021-06-18,C,30,1,", ",,,,35,Total"), columns: moved, want: []string{"KLN 22.50 1"}},
		{name: "a row that has lost its key", book: book(plainBook+",desk", ",,,,35,North"), refusal: "the product is missing"},
	})
}

func TestASeriesInOneCell(t *testing.T) {
	const beside = plainBook + ",Description"
	runBooks(t, []bookCase{
		{name: "each spelling", columns: "product Instrument", carried: 2,
			book: book("Instrument,Qty", "KLN C30.00 18JUN21,1", "P KLN 20210618 45 M,1", "KLN 18JUN21 30 C,1", "KLN SI 20210618 PS AM P 45.00 0,1",
				"KLNF SI 20210618 PS,1", "OTH C30.00 18JUN21,1", "KLN AG,9", "KLN,9"),
			want: []string{"KLN KLN C22.50 18JUN21", "KLN P KLN 20210618 33.75 M", "KLN KLN 18JUN21 22.5 C", "KLN KLN SI 20210618 PS AM P 33.75 1",
				"KLNF KLNF SI 20210618 PS", "OTH OTH C30.00 18JUN21", "KLN AG KLN AG", "KLN KLN"}},
		{name: "under our own header", book: book("product,quantity", "XY C30.00 18JUN21,1"), codes: []string{"XY=KLN"},
			columns: "product input_product", want: []string{"KLN XY C22.50 18JUN21"}},
		{name: "a new code", product: ", new_code: KLN1", book: book("Produkt;Anzahl", "KLN C30,00 18JUN21;1"),
			columns: "product Produkt", want: []string{"KLN1 KLN1 C22,50 18JUN21"}},
		{name: "beside columns", series: "KLN,2021-06-18,C,30.00,2,120,10.20\n", columns: "version Description Comment",
			book: book(beside+",Comment", "KLN,2021-06,C,30,1,KLN SI 20210618 PS AM C 30.00 2,KLN P45.00 18JUN21"),
			want: []string{"3 KLN SI 20210618 PS AM C 22.50 3 KLN P45.00 18JUN21"}},
		{name: "free text beside columns", book: book(beside, "KLN,2021-06-18,C,30,1,KLN June 30 Call"), columns: "strike", want: []string{"22.50"}},
		{name: "another strike", book: book(beside, "KLN,2021-06-18,C,30,1,KLN 18JUN21 45 C"), refusal: "contradicts the row's strike, 30"},
		{name: "another day", book: book(beside, "KLN,2021-06,C,30,1,KLN 11JUN21 30 C"), refusal: "matches no series"},
		{name: "another product", book: book(beside, "KLN,2021-06-18,C,30,1,OTH 18JUN21 30 C"), refusal: "is of OTH, and the row's product is KLN"},
		{name: "under another product", book: book(beside, "OTH,2021-06-18,C,30,1,KLN 18JUN21 30 C"), refusal: "is of KLN, and the row's product is OTH"},
		{name: "no share", book: book(beside, "KLN,,,,1,KLN 18JUN21 30 C"), refusal: "contradicts the row's expiry"},
		{name: "unreadable", book: book("Instrument,Qty", "KLN C30.00 18JUN21,1", "KLN P45.0O 18JUN21,1"), refusal: "seems to be a series of KLN"},
		{name: "unreadable under an own code", book: book("Instrument,Qty", "XY C30.00 18JUN21,1", "XY 45 Put,1"), codes: []string{"XY=KLN"},
			refusal: "seems to be a series of XY"},
		{name: "unreadable beside columns", book: book(beside, "KLN,2021-06-18,C,30,1,KLN 18JUN21 30 C", "KLN,2021-06-18,P,45,1,KLN 18JUN21 45"),
			refusal: "not a series in a spelling that can be rewritten"},
	})
}

func TestLenientRows(t *testing.T) {
	const mixed = plainBook + ",long,short"
	call := func(expiry string) string { return book(plainBook, "KLN,"+expiry+",C,30,1") }
	runBooks(t, []bookCase{
		{name: "signed and two-sided", book: book(mixed, "KLN,2021-06-18,C,30,-4,,", "KLN,2021-06-18,P,45,,5,1"),
			columns: "strike quantity long", want: []string{"22.50 -4 ", "33.75  5"}},
		{name: "neither", book: book(mixed, "KLN,2021-06-18,C,30,,,"), refusal: "the value is missing"},
		{name: "an empty date column", book: book("Verfall,"+plainBook, "2021-06-18,KLN,,C,30,1"), columns: "expiry strike", want: []string{"2021-06-18 22.50"}},
		{name: "two spare dates", book: book(plainBook+",Maturity,Contract Date", "KLN,,C,30,1,2021-06-18,2021-09-17"), refusal: "another date column has"},
		{name: "a week", book: book(plainBook+",Expiry Week", "KLN,2021-06,C,30,1,2"), refusal: "a week of expiry"},
		{name: "notes", book: book(plainBook, "Desk 4", "\"Made on 10 May 2021, late\"", "KLN,2021-06-18,C,30,1"), columns: "strike", want: []string{"22.50"}},
		{name: "a stale note", book: book(plainBook, "Positions as of 2021-04-01", "KLN,2021-06-18,C,30,1"), refusal: "may be of another day"},
		{name: "a note and no row", book: book(plainBook, "Desk 4"), refusal: "the row is cut off"},
		{name: "another delimiter", book: book(plainBook, "KLN;2021-06-18;P;45;1", "KLN,2021-06-18,C,30,1"), refusal: "the row is cut off"},
		{name: "a note among rows", book: call("2021-06-18") + "Desk 4\n", refusal: "the row is cut off"},
		{name: "a time", book: call("2021-06-18T15:30:00.000Z"), columns: "expiry", want: []string{"2021-06-18"}},
		{name: "a time in New York", book: call("2021-06-18T11:30:00-04:00"), columns: "expiry", want: []string{"2021-06-18"}},
		{name: "a local time", book: call("6/18/2021 5:30 PM"), columns: "expiry", want: []string{"2021-06-18"}},
		{name: "Frankfurt's midnight", book: call("2021-06-17T22:00:00Z"), refusal: "it is 2021-06-18 in Frankfurt"},
		{name: "a serial", book: call("44365"), refusal: "a spreadsheet's serial number"},
	})
}

func TestKnownLayouts(t *testing.T) {
	const (
		broker = "ClientAccountID,CurrencyPrimary,AssetClass,SubCategory,Symbol,Description,ISIN,UnderlyingSymbol,UnderlyingSecurityID,Multiplier," +
			"Strike,Expiry,Put/Call,ReportDate,Quantity,MarkPrice,Side,LevelOfDetail,DeliveryType"
		brokersCall = "U1,EUR,OPT,C,C KLN 20210618 30 M,KLN3 18JUN21 30 C,,KLN3," + kilnISIN + ",100,30,20210618,C,20210510,-2,10.2,Short,SUMMARY,"
		brokersRest = "U1,EUR,FUT,,KLNF 20210618 M,KLN3 18JUN21,,KLN3," + kilnISIN + ",100,,20210618,,20210510,1,40,Long,SUMMARY,\n" +
			"U1,EUR,OPT,C,C ODAX 20210618 15000 M,DAX 18JUN21 15000 C,,DAX,,5,15000,20210618,C,20210510,1,9,Long,SUMMARY,\n" +
			"U1,EUR,STK,COMMON,KLN3,KILN AG," + kilnISIN + ",KLN3,,1,,,,20210510,0.5,40,Long,SUMMARY,"
		vendor = "Type,Id,Security Id,Quantity,Long Quantity,Short Quantity,Exchange,Contract Code,Expiry,Expiry Week,Expiry Day,Put Call,Exercise Price"
	)
	broken := func(old, replacement string) string {
		return book(broker, strings.Replace(brokersCall, old, replacement, 1))
	}
	brokers := bookCase{name: "Interactive Brokers", book: book(broker, brokersCall, brokersRest), carried: 1,
		columns: "account product Symbol Description Multiplier", want: []string{
			"U1 KLN C KLN 20210618 22.5 M KLN3 18JUN21 22.5 C 133.0000", "U1 KLNF KLNF 20210618 M KLN3 18JUN21 133.3333",
			"U1 ODAX C ODAX 20210618 15000 M DAX 18JUN21 15000 C 5", "U1 KLN3 KLN3 KILN AG 1",
		}}
	withCodes := brokers
	withCodes.codes = []string{"KLN3=KLN", "KLN3=KLNF"}
	runBooks(t, []bookCase{
		brokers, withCodes,
		{name: "a broken symbol", book: broken("20210618 30 M", "2021 30 M"), refusal: "seems to be a series of KLN"},
		{name: "a broken symbol under an own code", book: broken("C KLN 20210618 30 M", "unknown"), codes: withCodes.codes, refusal: "not a series in a spelling"},
		{name: "another product's symbol", book: broken("C KLN ", "C OTH "), codes: withCodes.codes, refusal: "is of OTH"},
		{name: "DEGIRO", carried: 2, columns: "input_Product", want: []string{"CASH & CASH FUND (EUR)", "KLN P33.75 18JUN21", "KILN AG"},
			book: book("Product,Symbool/ISIN,Aantal,Slotkoers,Lokale waarde,,Waarde in EUR", `CASH & CASH FUND (EUR),,,,EUR,"5,10","5,10"`,
				`KLN P45.00 18JUN21,,-1,"5,40",EUR,"-540,00","-540,00"`, `KILN AG,`+kilnISIN+`,12,"40,00",EUR,"480,00","480,00"`)},
		{name: "DEGIRO without a series", book: book("Produkt,Symbol/ISIN,Anzahl", "KILN AG,"+kilnISIN+",12"), carried: 1, columns: "Produkt", want: []string{"KILN AG"}},
		{name: "Strata", book: book(vendor, "SEC,1,KLN,,12,14.5,,,,,,,", "FUT,2,,-3,,,ECAG,KLNF,2021-06,,,,", "OPT,3,,,4,1,ECAG,KLN,2021-06,,,P,45"),
			carried: 1, columns: moved, want: []string{"  ", "KLNF  ", "KLN 33.75 1"}},
		{name: "Strata by an id alone", book: book(vendor, ",1,O-ECAG-KLN-202106-P45,2,,,,,,,,,"), refusal: "the product is missing"},
		{name: "the margin estimator", columns: "expiry strike", want: []string{"2021-06-18 22.50", "2021-06 33.75", "2021-06-18 "},
			book: book("Product ID,Expiry Year,Expiry Month,Expiry Day,Contract Date,Contract Year,Contract Month,Version Number,Call Put Flag,Exercise Price,Long Balance,Short Balance",
				"KLN,,,,20210618,,,0,C,30,1,0", "KLN,,,,,2021,6,,P,45,0,1", "KLNF,2021,6,18,,,,,,,2,0")},
	})
}

package main

import (
	"os"
	"strings"
	"testing"
)

// A made-up share and its basket. A dividend of 4 on a close of 40 gives R = 0.9.
const (
	kilnHead  = "company: Kiln AG\ncurrency: EUR\nisin: DE000TUAG000\n"
	mayBasket = kilnHead + `ex_date: 2026-05-08
new_isin: DE0007164600
type: basket
terms: {components: [{isin: DE000TUAG000, weight: 1}, {isin: DE0005140008, weight: 0.25}]}
products: [{code: KLN, type: option, new_code: KLNB}, {code: KLNF, type: future}]
`
	juneDividend = kilnHead + `ex_date: 2026-06-08
closing_price: 40
type: special_dividend
terms: {amount: 4}
products:
  - {code: KLN, type: option}
`
	juneWeights = `company: Kiln AG
currency: EUR
isin: DE0007164600
new_isin: DE0007164600
ex_date: 2026-06-08
type: basket
terms: {components: [{isin: DE000TUAG000, weight: 1.11111111}, {isin: DE0005140008, weight: 0.25}]}
products: [{code: KLNB, type: option, new_code: KLNB}]
`
	kilnHeader = seriesHeader + ",open_interest,underlying_isin\n"
	maySeries  = kilnHeader + "KLN,2026-09-18,C,48.00,0,100,3.15,9,DE000TUAG000\nKLNF,2026-09-18,,,0,100,50.10,9,DE000TUAG000\n"
	juneSeries = kilnHeader + `KLN,2026-09-18,C,40.00,0,100,2.00,9,DE000TUAG000
KLNB,2026-09-18,C,48.00,0,100,3.15,9,DE0007164600
KLNF,2026-09-18,,,0,100,50.10,9,DE0007164600
`
	futureOnBasket = "  - {code: KLNF, type: future, r_factor: 0.92}\n"
)

func (d desk) runJune(extra ...string) outcome {
	return d.rfactor(append(strings.Fields("run --action actions --date 2026-06-05 --series series.csv --out out"), extra...)...)
}

func TestProductsOfABasketAreNotLeftOut(t *testing.T) {
	for _, c := range []struct{ basketFile, series string }{
		{"actions/basket.yaml", juneSeries},
		{"actions/done/basket.yaml", strings.NewReplacer("DE0007164600", "", "DE000TUAG000", "").Replace(juneSeries)},
	} {
		d := newDesk(t)
		d.write(c.basketFile, mayBasket)
		d.write("actions/dividend.yaml", juneDividend)
		d.write("series.csv", c.series)
		d.runJune("--strict").refused("KLNB is not named", "KLNF is not named", "on the basket DE0007164600", "[product-left-out]")
		d.runJune().ok("KLNB is not named")
		d.must(os.Remove(c.basketFile))
		d.rfactor("verify", "out").ok("OK")
		d.must(os.RemoveAll("out"))

		d.write(c.basketFile, mayBasket)
		d.write("actions/dividend.yaml", juneDividend+futureOnBasket)
		d.write("actions/weights.yaml", juneWeights)
		d.runJune("--strict").ok()
	}
}

func TestAFutureMayHaveAnotherUnderlyingThanTheShare(t *testing.T) {
	d := newDesk(t)
	d.write("actions/dividend.yaml", juneDividend+futureOnBasket+"  - {code: K2LN, type: dividend_future}\nnew_isin: DE0005140008\n")
	d.write("series.csv", juneSeries+"K2LN,2026-12-18,,,0,1000,1.200,9,XC000A1EZL37\n")
	d.runJune("--strict").ok()
	d.columns(d.read("out/series.csv"), "underlying_isin", "DE0005140008", "DE0007164600", "DE0007164600", "XC000A1EZL37")
}

func TestABasketIsNotExercisedByOutdatedWeights(t *testing.T) {
	d := newDesk(t)
	for name, text := range map[string]string{"may.yaml": mayBasket, "june.yaml": juneWeights, "may.csv": maySeries, "june.csv": juneSeries} {
		d.write(name, text)
	}
	d.write("exercises.csv", "product,expiry,call_put,strike,version,contracts\nKLNB,2026-09-18,C,48.00,0,10\n")
	exercise := func(night, day string) outcome {
		d.write("prices.csv", "isin,date,closing_price\nDE000TUAG000,"+day+",36\nDE0005140008,"+day+",40\n")
		return d.rfactor("exercise", "archive/"+night, "--exercises", "exercises.csv", "--prices", "prices.csv")
	}
	for _, night := range []string{"may", "june"} {
		d.rfactor("run", "--action", night+".yaml", "--series", night+".csv", "--out", "archive/"+night).ok()
	}
	exercise("may", "2026-06-05").ok(",10,1000,")
	exercise("may", "2026-06-08").refused("changed KLNB again", "exercise it from that run")
	exercise("june", "2026-06-08").ok(",10,1110,")
}

func TestFairValuesAreHeldToTheLastPrice(t *testing.T) {
	for value, says := range map[string]string{"41.00": "over four times", "0.20": "under a quarter", "5.90": ""} {
		d := newDesk(t)
		d.write("actions/offer.yaml", kilnHead+"ex_date: 2026-06-08\ntype: close_out\nterms: {basis: fair_value, price: 50}\nproducts: [{code: KLN, type: option}]\n")
		d.write("series.csv", seriesHeader+"\nKLN,2026-09-18,C,52.00,0,100,4.10\nKLN,2026-09-18,C,70.00,0,100,0.01\n")
		d.write("values.csv", "product,expiry,call_put,strike,version,fair_value\nKLN,2026-09-18,C,52,0,"+value+"\nKLN,2026-09-18,C,70,0,0.60\n")
		if got := d.runJune("--fair-values", "values.csv", "--strict"); says == "" {
			got.ok()
		} else {
			got.refused(says, "(1 series like this)")
		}
	}
}

func TestAStaleDeliveryFileIsRefused(t *testing.T) {
	d := newDesk(t)
	d.write("delivery.csv", "business_date,product,version,deliverable_shares\n2021-06-01,TUI,1,116\n")
	d.run("--delivery", "delivery.csv").refused("column business_date", "before the last cum day")
	d.edit("delivery.csv", "2021-06-01", "2021-10-08")
	d.run("--delivery", "delivery.csv").ok()
}

func TestAnActionThatIsNotReadIsNamed(t *testing.T) {
	status := strings.Fields("status --action actions --archive archive --format csv --date")
	for _, file := range []string{"actions/2021/tui.yaml", "actions/tui.yaml.txt"} {
		d := newDesk(t)
		d.write(file, tuiAction)
		d.write("actions/README.txt", "One file for each notice.\n")
		d.write("actions/.cancelled/old.yaml", strings.Replace(tuiAction, "10-08", "09-08", 1))
		night := strings.Fields("run --action actions --series series.csv --out archive/{date} --date")
		d.rfactor(append(night, "2021-10-07")...).ok("nothing due", "Not read: "+file)
		d.lacks(d.rfactor(append(night, "2021-10-08")...).ok().stdout, "Not read")
		d.rfactor(append(status, "2021-10-07")...).ok(",due,", file+" is not read")
		d.rfactor(append(status, "2021-10-08")...).ends(1, ",missed,", file+" is not read")

		d.runInto("archive/night").ok()
		d.lacks(d.rfactor(append(status, "2021-10-08")...).ok().stdout, "tui")
	}
}

func TestARerunIsAsStrictAsARun(t *testing.T) {
	d := newDesk(t)
	d.edit("series.csv", "0.41", "")
	d.edit("positions.csv", "A2,TUI,2021-12-17,P,4.00,0,0,1500\n", "")
	refusal := d.run("--strict")
	refusal.refused("refused for 1 warning")
	d.lacks(refusal.stderr, "problems")
	d.run().ok()
	d.run("--strict").ends(2, "refused for 1 warning", "[no-settlement-price]")
	d.run("--strict", "--accept", "no-settlement-price").ok("already done")
	d.run().ok("already done")

	d.add("tui.yaml", "accept: [no-settlement-price]")
	d.runInto("accepted", "--strict").ok()
	d.runInto("accepted", "--strict").ok("already done")
}

func TestARerunNoticesAnotherProductCode(t *testing.T) {
	d := newDesk(t)
	d.run("--product-code", "TUI1=TUI").ok()
	d.run("--product-code", "TUI2=TUI").ends(2, "--product-code")
}

func TestAnUnknownPlaceholderIsRefused(t *testing.T) {
	d := newDesk(t)
	d.runInto("archive/{YYYYMMDD}").refused("--out", "{YYYYMMDD} is no placeholder")
	d.run("--log-file", "log/{Date}.log").refused("{Date} is no placeholder")
	d.run("--prices", "close-{yyyy-mm-dd}.csv", "--date", "2021-01-04").refused("--prices", "no placeholder")
	d.rfactor("status", "--action", "tui.yaml", "--archive", "archive/{day}").refused("no placeholder")
	d.equal(d.entries("."), []string{"positions.csv", "series.csv", "tui.yaml"})

	d.write("{desk}/note.txt", "")
	d.runInto("{desk}/{date}").ok("{desk}/2021-10-07")
}

func TestARefusalNamesItsLimit(t *testing.T) {
	d := newDesk(t)
	d.write("positions.csv", strings.Repeat("A title\n", 100)+tuiPositions)
	d.run().refused("at most 99 lines")
	d.write("positions.csv", strings.Replace(tuiPositions, "2021", "2100", 1))
	d.run().refused("1990 to 2099")
}

func TestAWrittenSizeDecidesBetweenVersions(t *testing.T) {
	d := newDesk(t)
	d.add("series.csv", "TUI,2021-12-17,C,2.00,1,100.3009,2.08")
	d.write("positions.csv", "product,expiry,call_put,strike,contract_size,quantity\nTUI,2021-12-17,C,2.00,100,10\nTUIF,2021-12-17,,,100,1\n")
	d.run().refused("ambiguous")
	d.edit("positions.csv", "2.00,100,", "2.00,100.0000,")
	d.run("--strict").ok()
	d.columns(d.read("out/positions.csv"), "contract_size", "117.8906", "117.8906")
}

func TestAPositionOnTwoSeriesWithOtherCashIsRefused(t *testing.T) {
	d := newDesk(t)
	d.write("actions/dividend.yaml", juneDividend)
	d.write("series.csv", seriesHeader+",exercise_style\nKLN,2026-09-18,C,40.00,0,100,2.00,A\nKLN,2026-09-18,C,40.00,0,100,1.80,E\n")
	d.write("positions.csv", positionHeader+"\nA1,KLN,2026-09-18,C,40.00,0,10,0\n")
	d.runJune("--positions", "positions.csv").refused("ambiguous")
	d.edit("series.csv", "1.80", "2.00")
	d.runJune("--positions", "positions.csv").ok()
}

func TestAnExerciseOfSeriesThatDeliverDifferentlyIsRefused(t *testing.T) {
	d := newDesk(t)
	d.write("actions/dividend.yaml", juneDividend)
	d.write("series.csv", kilnHeader[:len(kilnHeader)-len("underlying_isin\n")]+`exercise_style,settlement_type
KLN,2026-09-18,C,40.00,0,100,2.00,9,A,S
KLN,2026-09-18,C,40.00,0,100,2.00,9,E,C
KLN,2026-09-18,P,40.00,0,100,2.00,9,A,S
KLN,2026-09-18,P,40.00,0,100,2.00,9,E,S
`)
	d.runJune().ok()
	exercise := func(callPut string) outcome {
		d.write("exercises.csv", "product,expiry,call_put,strike,version,contracts\nKLN,2026-09-18,"+callPut+",36.00,1,1\n")
		return d.rfactor("exercise", "out", "--exercises", "exercises.csv", "--price", "36")
	}
	exercise("C").ends(2, "deliver differently")
	exercise("P").ok(",-111,") // 100 ÷ 0.9, to a whole share
}

func TestAWiderSettlementFileMustProveItsFields(t *testing.T) {
	for rest, says := range map[string]string{
		"2.080000;1;0.5;20211217;4711;TUI SI":   "",
		"4711;TUI SI;M;2.080000;1;0.5":          "does not have their forms",
		"4711.000000;TUI SI;M;2.080000;1;0.5":   "impossible beside the underlying",
		"0.873215;2.080000;1;0.5;4711;TUI SI;M": "off their tick",
	} {
		d := newDesk(t)
		d.write("tui.yaml", tuiHead+"products: [{code: TUI, type: option, open_interest: true}]\n")
		d.write("list.txt", "P;TUI;0.0100;0.0100;EUR;T\nE;21;12;21;12;17;4.060000\nS;C;2.000000;0;A;100.0000;S;A;;N;"+rest+"\n*EOF*;P;1;20211007\n")
		got := d.rfactor("run", "--action", "tui.yaml", "--series", "list.txt", "--strict", "--out", "out")
		if says != "" {
			got.refused("other fields than those of 2015", says)
			continue
		}
		got.ok()
		d.columns(d.read("out/series.csv"), "strike settlement_price", "1.70,2.080000")
	}
}

func TestAFooterIsHeldToTheFile(t *testing.T) {
	for footer, says := range map[string]string{
		"Number of records: 9": "cut off", "Output truncated after 4 rows,,,,,,,": "cut off", "Page 1 of 3": "cut off",
		"TRAILER,20210930,4": "another day", "Positions as of 2021-09-30": "another day",
		"(4 rows)": "", "Page 3 of 3": "", "TRAILER,20211007,4": "", "Gesamtergebnis,,,,,,18,1500": "", "Confidential, for internal use only": "",
	} {
		d := newDesk(t)
		d.add("positions.csv", footer)
		if says == "" {
			d.run("--strict").ok("3 of 4 positions")
			continue
		}
		d.run("--strict").refused("line 6", says)
	}
}

func TestAFuturesOldPriceDoesNotStayBesideItsNewSize(t *testing.T) {
	d := newDesk(t)
	d.write("positions.csv", "product,expiry,call_put,strike,quantity,contract_size,Mark Price\nTUIF,2021-12-17,,,5,100,4.055\nTUI,2021-12-17,C,2,5,100,2.08\n")
	d.run("--strict", "--own-layout").refused("column Mark Price", "old settlement price")
	d.run("--strict").ok()
}

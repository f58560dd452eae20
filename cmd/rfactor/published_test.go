package main

import (
	"encoding/json"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"
)

func rat(number string) *big.Rat {
	r, ok := new(big.Rat).SetString(number)
	if !ok {
		panic("not a number: " + number)
	}
	return r
}

// publishedRow is an input row, and what Eurex printed for it by series.csv's columns.
type publishedRow struct {
	cells []string
	want  map[string]string
}

// checkPublished goes through the real command, and returns how many figures it checked.
func (d desk) checkPublished(action, r string, rows []publishedRow) (figures int) {
	series := seriesHeader + ",open_interest\n"
	for _, row := range rows {
		series += `"` + strings.Join(row.cells, `","`) + "\",1\n"
	}
	d.write("event.yaml", action)
	d.write("series.csv", series)
	d.rfactor("run", "--action", "event.yaml", "--series", "series.csv", "--out", "out").ok()
	if got, _, _ := strings.Cut(d.rfactor("factor", "event.yaml").ok().stdout, "\n"); r != "" {
		if figures++; rat(got).Cmp(rat(r)) != 0 {
			d.Errorf("R is %s, and Eurex's %s", got, r)
		}
	}
	got := d.parse(d.read("out/series.csv"))
	for i, row := range rows {
		for column, want := range row.want {
			if want == "" {
				continue
			}
			if figures++; rat(got[i][column]).Cmp(rat(want)) != 0 {
				d.Errorf("%v: %s is %s, and Eurex's %s", row.cells, column, got[i][column], want)
			}
		}
	}
	return figures
}

func TestPublishedFigures(t *testing.T) {
	var events []struct {
		Name, R, Action string
		Rows            []string
	}
	data, err := os.ReadFile("testdata/published.yaml")
	desk{t}.must(err)
	desk{t}.must(yaml.Unmarshal(data, &events))
	for _, event := range events {
		t.Run(event.Name, func(t *testing.T) {
			var rows []publishedRow
			for i, row := range event.Rows {
				f := strings.Split(strings.ReplaceAll(row, "-", ""), " ")
				callPut := map[bool]string{true: "C"}[f[1] != ""]
				rows = append(rows, publishedRow{
					[]string{f[0], fmt.Sprintf("2030-%02d", i+1), callPut, f[1], f[2], f[3], f[4]},
					map[string]string{"strike": f[5], "contract_size": f[6], "settlement_price": f[7]},
				})
			}
			if newDesk(t).checkPublished("company: "+event.Name+"\n"+event.Action, event.R, rows) == 0 {
				t.Error("no figure was checked")
			}
		})
	}
}

func TestEveryPublishedResult(t *testing.T) {
	files, _ := filepath.Glob(outsideData(t, "eurex-results", "*.json"))
	figures := 0
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			d := newDesk(t)
			var event struct {
				Action json.RawMessage
				R      string `json:"published_r_factor"`
				Series []map[string]any
			}
			d.must(json.Unmarshal([]byte(d.read(file)), &event))
			var rows []publishedRow
			for _, s := range event.Series {
				row := publishedRow{want: map[string]string{}}
				for name := range strings.SplitSeq(seriesHeader, ",") {
					row.cells = append(row.cells, s[name].(string))
				}
				for name, figure := range s["published"].(map[string]any) {
					row.want[strings.TrimPrefix(name, "new_")] = figure.(string)
				}
				rows = append(rows, row)
			}
			figures += d.checkPublished(string(event.Action), event.R, rows)
		})
	}
	if t.Logf("%d figures of %d events", figures, len(files)); figures == 0 {
		t.Error("no figure was checked")
	}
}

const deutscheBank = `company: Deutsche Bank AG
ex_date: 2015-06-04
type: rights_issue
terms: {held: 2, new: 1, subscription_price: 11.65}
currency: EUR
closing_price: 17.195
products:
  - {code: DBK, type: option, open_interest: true}
  - {code: DBKE, type: option, open_interest: true}
  - {code: DBKH, type: future, open_interest: true}
`

func TestRealSeriesList(t *testing.T) {
	list := outsideData(t, "real", "00stlpricepubli20150603eodx.zip")
	d := newDesk(t)
	d.write("dbk.yaml", deutscheBank)
	d.write("none.yaml", strings.ReplaceAll(deutscheBank, "true", "false"))
	d.rfactor("run", "--action", "dbk.yaml", "--series", list, "--out", "out").ok("R = 0.89250751", "Adjusted 920 of 194703 series")
	d.rfactor("run", "--action", "none.yaml", "--series", list, "--out", "before").ok()
	before, after := strings.Split(d.read("before/series.csv"), "\n"), strings.Split(d.read("out/series.csv"), "\n")
	d.equal(len(after), 1+194703+1)
	for i, line := range after {
		code, _, _ := strings.Cut(line, ",")
		if named := code == "DBK" || code == "DBKE" || code == "DBKH"; named == (line == before[i]) {
			t.Fatalf("line %d: %s became %s", i+1, before[i], line)
		}
	}
	sizes := map[string]string{}
	for _, row := range d.parse(d.read("out/adjustments.csv")) {
		if row["lepo"] != "Y" {
			sizes[row["old_contract_size"]] = row["new_contract_size"]
		}
	}
	d.equal(sizes["100.0000"]+" "+sizes["104.8457"], "112.0439 117.4732")
	d.rfactor("verify", "out").ok()
}

func TestRealMarginEstimatorLayouts(t *testing.T) {
	long, short := outsideData(t, "real", "prisma_portfolio_long_2015.csv"), outsideData(t, "real", "prisma_portfolio_short.csv")
	d := newDesk(t)
	d.edit("tui.yaml", "standard_size: 100", "open_interest: true")
	d.write("positions.csv", d.read(long))
	d.runInto("long").ok()
	d.holds("long/positions.csv", "product expiry strike long short", "ORDX,2022-12,500,0,1000", "OGB1,2015-06,151.5,0,1000", "VVU,2015-06,23.5,2000,0")
	d.write("positions.csv", d.read(short))
	d.runInto("short").ok()
	d.holds("short/positions.csv", "product expiry quantity", "FEXD,2031-12-19,100", "OEXD,2031-12-19,-100")
}

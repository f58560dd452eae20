package main

import (
	"fmt"
	"strings"
	"testing"
)

const undatedHeader = "product,expiry,call_put,strike,version,contract_size,settlement_price\n"

func (d desk) confirm(before, after string, extra ...string) outcome {
	return d.rfactor(append([]string{"confirm", "--before", before, "--after", after, "--format", "csv"}, extra...)...)
}

func TestConfirmFollowsCorrections(t *testing.T) {
	d := newDesk(t)
	before, after := fixture("next-day", "series-20260507.csv"), fixture("next-day", "series-20260508.csv")
	statuses := func(want ...string) {
		t.Helper()
		d.columns(d.confirm(before, after, "--archive", "archive/{date}").ends(1).stdout, "status product", want...)
	}
	d.rfactor("run", "--action", fixture("putting-right", "actions"), "--series", before, "--positions", fixture("putting-right", "positions.csv"),
		"--keep-going", "--out", "archive/{date}").ends(1)
	statuses("missed,KLN", "differs,MUS", "missed,OTTF")
	d.rfactor("run", "--corrects", "archive/2026-05-07", "--action", fixture("putting-right", "mended"), "--out", "archive/second").ok()
	statuses("confirmed,KLN", "confirmed,MUS", "missed,OTTF")

	d.write("rfactor.yaml", fmt.Sprintf("date: today\narchive: archive\nseries: %s\npositions: %s\n",
		fixture("next-day", "series-{yyyymmdd}.csv"), fixture("putting-right", "positions.csv")))
	d.rfactor("confirm", "--config", "rfactor.yaml", "--date", "2026-05-08").ok("not_held")
	d.rfactor("confirm", "--config", "rfactor.yaml", "--date", "2026-05-01").ok("Eurex is closed")

	d.write("unchanged.csv", strings.ReplaceAll(d.read(before), "2026-05-07", "2026-05-08"))
	d.columns(d.confirm(before, "unchanged.csv", "--archive", "archive").ends(1).stdout, "status product", "not_adjusted,KLN", "not_adjusted,MUS")

	d.rfactor("run", "--corrects", "archive/second", "--cancel", "kiln", "--out", "archive/third").ok()
	statuses("missed,KLN", "confirmed,MUS", "missed,OTTF")
}

func TestConfirmKnowsEveryMethod(t *testing.T) {
	for name, exDay := range map[string]string{
		"tui-2021": "2021-10-08", "lufthansa-2021": "2021-09-22", "uniper-2023": "2023-12-18",
		"snam-2016": "2016-11-07", "covestro-2025": "2025-11-25", "panalpina-2019": "2019-07-24",
	} {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t)
			before, after := fixture(name, "series.csv"), fixture(name, "expected", "series.csv")
			args := []string{"run", "--action", fixture(name, "action.yaml"), "--series", before, "--positions", fixture(name, "positions.csv"), "--out", "out"}
			switch name {
			case "lufthansa-2021":
				args = append(args, "--prices", fixture(name, "prices.csv"))
			case "covestro-2025":
				args = append(args, "--fair-values", fixture(name, "fair-values.csv"))
			}
			d.rfactor(args...).ok()
			d.confirm(before, after, "--date", exDay, "--archive", "out").ok("confirmed")
			d.confirm(before, after, "--date", exDay).ends(1, "missed")
		})
	}
}

func TestConfirmRefusesWrongFiles(t *testing.T) {
	d := newDesk(t)
	before, after := fixture("next-day", "series-20260507.csv"), fixture("next-day", "series-20260508.csv")
	d.confirm(before, before).refused("the same file")
	d.confirm(after, before).refused("swapped")
	d.confirm(before, after, "--date", "2026-05-11").refused("it is of 2026-05-08")
	d.write("late.csv", strings.ReplaceAll(d.read(after), "2026-05-08", "2026-05-11"))
	d.confirm(before, "late.csv").refused("the exchange day before 2026-05-11 is 2026-05-08")

	var rows []string
	for i := range 40 {
		rows = append(rows, fmt.Sprintf("P%02d,2026-06-19,C,10,0,100,1\nP%02d,2026-06-19,C,11,0,100,1\n", i, i))
	}
	whole := undatedHeader + strings.Join(rows, "")
	d.write("whole.csv", whole)
	d.write("copy.csv", whole)
	d.write("half.csv", undatedHeader+strings.Join(rows[:15], ""))
	d.write("tail.csv", undatedHeader+strings.Join(rows[:36], ""))
	d.write("broken.csv", undatedHeader+strings.Join(rows[:38], "")+"P38,2026-06-19,C,10,0,100,1\n")
	d.write("adjusted.csv", strings.ReplaceAll(whole, rows[3], "P03,2026-06-19,C,5,1,200,1\nP03,2026-06-19,C,5.5,1,200,1\n"))
	d.confirm("whole.csv", "half.csv").refused("neither file states its day")
	day := []string{"--date", "2026-05-08"}
	d.confirm("whole.csv", "copy.csv", day...).refused("both are of one day")
	d.confirm("adjusted.csv", "whole.csv", day...).refused("swapped", "P03")
	for _, cut := range []string{"half.csv", "tail.csv", "broken.csv"} {
		d.confirm("whole.csv", cut, day...).refused(cut, "cut off")
	}
	d.confirm("half.csv", "whole.csv", day...).refused("half.csv", "cut off")
}

func TestConfirmTellsAnOrdinaryDayFromAnAction(t *testing.T) {
	const (
		header  = "product,expiry,call_put,strike,version,contract_size,settlement_price,flex\n"
		staying = "AAA,2026-06-19,C,10,0,100,1,N\nAAA,2026-06-19,C,12,0,100,1,N\n"
		future  = "BBBF,2026-06-19,,,0,100,20,N\n"
		ending  = "AAA,2026-05-07,C,10,0,100,1,N\nAAA,2026-06-19,C,9.5,1,105,1,N\nFLX,2026-07-01,C,7.1234,0,100,1,Y\n"
		added   = "AAA,2026-06-19,C,14,0,100,1,N\nAAA,2026-06-10,P,11.11,0,100,1,Y\nCCCF,2026-06-19,,,0,100,20,N\n"
	)
	for name, c := range map[string]struct{ before, after, want string }{
		"ordinary": {staying + ending + future, staying + added + future, ""},
		"moved":    {staying + future, strings.ReplaceAll(staying, "AAA", "AAAB") + future, "missed,AAA,,,\"Eurex moved its series to AAAB"},
		"closed":   {staying + future, staying, "missed,BBBF,,,\"Eurex ended all its series"},
	} {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t)
			d.write("before.csv", header+c.before)
			d.write("after.csv", header+c.after)
			got := d.confirm("before.csv", "after.csv", "--date", "2026-05-08")
			rows := min(len(c.want), 1)
			d.equal(len(d.parse(got.ends(rows, c.want).stdout)), rows)
		})
	}
}

// futures lists one series of each code, at a price.
func futures(price string, codes ...string) string {
	text := undatedHeader
	for _, code := range codes {
		text += code + ",2026-09-18,,,0,100," + price + "\n"
	}
	return text
}

func TestConfirmHidesNothingBehindADamagedFile(t *testing.T) {
	d := newDesk(t)
	all := strings.Fields("AAAF BBBF CCCF DDDF EEEF FFFF GGGF")
	confirm := func(before, after string, extra ...string) outcome {
		d.write("before.csv", before)
		d.write("after.csv", after)
		return d.confirm("before.csv", "after.csv", append(extra, "--date", "2026-05-08")...)
	}
	confirm(futures("10", all[:3]...), futures("11", all...)).refused("before.csv", "cut off")
	confirm(futures("10", all...), futures("11", all[:6]...)).ends(1, "missed,GGGF", "not cut off at its end")

	d.write("positions.csv", positionHeader+"\n")
	confirm(futures("10", all...), futures("11", all[1:]...), "--positions", "positions.csv").refused("no positions")

	const standard = undatedHeader + "KLN,2026-09-18,C,40,0,100,2\nKLN,2026-09-18,P,40,0,100,2\n"
	confirm(standard, standard+"KLN.,2026-09-18,C,36,1,111,4\n").refused(`"KLN."`, "unusual signs")
	confirm(standard, standard+"KLN,2026-09-18,C,36,1,111,4\n").ok()
}

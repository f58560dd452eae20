package archive_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"rfactor/pipeline/archive"
	"rfactor/pipeline/internal/testnight"
)

const (
	cumDay = "2021-05-10"
	exDay  = "2021-05-11"
	sealed = "archive/" + cumDay
)

// checkStatus checks the one action's row, and that only "missed" and "changed" are findings.
func checkStatus(t *testing.T, pattern, date, status, folder, note string) {
	t.Helper()
	var out strings.Builder
	missed, err := archive.Status(t.Context(), &out, archive.Options{Actions: []string{"kiln.yaml"}, Archive: pattern, Date: date, Format: "csv"})
	testnight.Must(t, err)
	want := "action,status,last_cum_date,ex_date,folder,note\n" + strings.Join([]string{"kiln", status, cumDay, exDay, folder, note}, ",") + "\n"
	if out.String() != want || missed != (status == "missed" || status == "changed") {
		t.Errorf("%s as of %s: missed is %v, with\n%swant\n%s", pattern, date, missed, out.String(), want)
	}
}

func TestWithoutARunTheDateDecides(t *testing.T) {
	testnight.Enter(t)
	for date, status := range map[string]string{"2021-05-07": "upcoming", cumDay: "due", exDay: "missed"} {
		checkStatus(t, "archive/{date}", date, status, "", "")
	}
}

func TestEachFormOfThePatternFindsTheRun(t *testing.T) {
	testnight.Enter(t)
	testnight.Run(t, sealed)
	for _, pattern := range []string{"archive/{date}", "archive/{date}*", "archive/*", "archive"} {
		checkStatus(t, pattern, exDay, "done", sealed, "")
	}
}

func TestPatternsOfNestedAndSuffixedFolders(t *testing.T) {
	const nested = "archive/2021/desk7-120210510-b"
	testnight.Enter(t)
	testnight.Run(t, nested)
	testnight.Write(t, nested+".sig", "")
	for _, pattern := range []string{"archive", "archive/", "archive/*", "./archive/*/*{yyyymmdd}*", "archive/2021/desk7-1{yyyymmdd}-b"} {
		checkStatus(t, pattern, exDay, "done", nested, "")
	}
	for _, pattern := range []string{"archive/*/{yyyymmdd}*", "archive/*/*{date}*", "archive/*/*7-{yyyymmdd}*", "absent", "archive/["} {
		checkStatus(t, pattern, exDay, "missed", "", "")
	}
}

func TestJSONCountsEachStatus(t *testing.T) {
	testnight.Enter(t)
	testnight.Run(t, sealed)
	for i, day := range []string{"05-04", "05-05", "05-12", "05-18", "05-19", "05-20"} {
		testnight.Write(t, fmt.Sprintf("more/%d.yaml", i), strings.Replace(testnight.Action, "05-11", day, 1))
	}
	var out bytes.Buffer
	_, err := archive.Status(t.Context(), &out, archive.Options{Actions: []string{"kiln.yaml", "more"}, Archive: "archive", Date: exDay, Format: "json"})
	testnight.Must(t, err)
	var got struct{ Summary map[string]any }
	testnight.Must(t, json.Unmarshal(out.Bytes(), &got))
	if text := fmt.Sprint(got.Summary); text != "map[broken:0 cancelled:0 changed:0 date:2021-05-11 done:1 due:1 missed:2 upcoming:3]" {
		t.Error(text)
	}
}

func TestAmongFoldersWithNoLinkTheOneThatFitsCounts(t *testing.T) {
	testnight.Enter(t)
	testnight.Run(t, sealed)
	testnight.Edit(t, "kiln.yaml", "new_shares: 4", "new_shares: 5")
	checkStatus(t, "archive", exDay, "changed", sealed, changedIn("terms"))
	testnight.Run(t, sealed+"-correction")
	checkStatus(t, "archive", exDay, "done", sealed+"-correction", "")
}

func TestAProductAddedLaterIsAChange(t *testing.T) {
	testnight.Enter(t)
	testnight.Run(t, sealed)
	testnight.Write(t, "kiln.yaml", testnight.Action+"  - {code: KLNG, type: future}\n")
	checkStatus(t, "archive", exDay, "changed", sealed, changedIn("products"))
}

func TestAHiddenDraftIsNoRun(t *testing.T) {
	testnight.Enter(t)
	testnight.Run(t, sealed)
	testnight.Must(t, os.Rename(sealed, "archive/."+cumDay+".rfactor-partial"))
	checkStatus(t, "archive", exDay, "missed", "", "")
	checkStatus(t, "archive/*", exDay, "missed", "", "")
}

func TestAFolderThatLacksAFileIsNoRun(t *testing.T) {
	testnight.Enter(t)
	testnight.Run(t, sealed)
	testnight.Must(t, os.Remove(sealed+"/positions.csv"))
	checkStatus(t, "archive", exDay, "missed", "", sealed+" is not a whole run folder")
}

func TestRefusals(t *testing.T) {
	testnight.Enter(t)
	for phrase, o := range map[string]archive.Options{
		"--date":      {Actions: []string{"kiln.yaml"}, Date: "soon"},
		"--format":    {Actions: []string{"kiln.yaml"}, Format: "xml"},
		"absent.yaml": {Actions: []string{"absent.yaml"}},
	} {
		_, err := archive.Status(t.Context(), io.Discard, o)
		testnight.Refused(t, err, phrase)
	}
}

// The night's R is 3/4, and its close 40.00.
func TestOnlyAChangeOfMeaningCounts(t *testing.T) {
	testnight.Enter(t)
	testnight.Write(t, "kiln.yaml", testnight.Action+"closing_price: 40.00\n")
	testnight.Run(t, sealed)
	for _, c := range []struct{ old, replacement, key string }{
		{"company: Kiln AG", "# Checked.\ncompany: Kiln SE\naccept: [odd-dates]", ""},
		{"old_shares: 3, new_shares: 4", "new_shares: 4.0, old_shares: 3", ""},
		{"KLN, type: option}\n  - {code: KLNF, type: future", "KLNF, type: future}\n  - {code: KLN, type: option, strike_decimals: 2", ""},
		{"currency: EUR", "currency: EUR\nr_factor: 0.750\nclosing_price: 40\nlast_cum_date: 2021-05-10\nsize_rounding: four_decimals", ""},
		{"currency: EUR", "currency: EUR\nr_factor: 0.76", "r_factor"},
		{"currency: EUR", "currency: EUR\nclosing_price: 40.10", "closing_price"},
		{"currency: EUR", "currency: EUR\nsize_rounding: whole_shares", "size_rounding"},
		{"type: future", "type: future, new_code: KLNG", "products"},
		{"  - {code: KLNF, type: future}\n", "", "products"},
	} {
		testnight.Write(t, "kiln.yaml", testnight.Action)
		testnight.Edit(t, "kiln.yaml", c.old, c.replacement)
		if c.key == "" {
			checkStatus(t, "archive", exDay, "done", sealed, "")
		} else {
			checkStatus(t, "archive", exDay, "changed", sealed, changedIn(c.key))
		}
	}
}

func changedIn(key string) string {
	return `"the action file has changed since, in ` + key + `; restore it, or use run --corrects"`
}

func TestAPostponedActionIsChangedAndAReusedNameIsNot(t *testing.T) {
	testnight.Enter(t)
	testnight.Run(t, sealed)
	for _, c := range []struct{ exDay, terms, status string }{
		{"2021-05-18", "new_shares: 4", "changed"},
		{"2021-04-20", "new_shares: 4", "changed"},
		{"2021-05-18", "new_shares: 5", "upcoming"},
		{"2022-05-18", "new_shares: 4", "upcoming"},
	} {
		testnight.Write(t, "kiln.yaml", strings.NewReplacer(exDay, c.exDay, "new_shares: 4", c.terms).Replace(testnight.Action))
		for _, pattern := range patterns {
			var out strings.Builder
			found, err := archive.Status(t.Context(), &out, archive.Options{Actions: []string{"kiln.yaml"}, Archive: pattern, Date: exDay, Format: "csv"})
			testnight.Must(t, err)
			if !strings.Contains(out.String(), "kiln,"+c.status) || found != (c.status == "changed") {
				t.Errorf("%v in %s: found is %v, with\n%s", c, pattern, found, out.String())
			}
		}
	}
}
